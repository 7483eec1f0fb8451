import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, rayVector } from "../../lib/mechanism/radiation.ts";
import type { Random } from "../../lib/rays/random.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import type { PickRay, Plane, PolarityPick, SolveOptions } from "../../mod.ts";
import { allNear, type Recipe } from "./catalogs.ts";

export interface Scenario extends Recipe {
  name: string;
  events: number;
  /** How many of the events share a network and a crust. The default is 100. */
  eventsPerNetwork?: number;
  /** Another name gives other networks and events. */
  seeds?: string;
  /** Whether rays are traced through the region's models. Otherwise the picks' angles are used. */
  traced?: boolean;
  options?: SolveOptions;
  /** Alters each first motion before it is solved. */
  polarity?(pick: PolarityPick, truth: Plane, random: Random): PolarityPick | PolarityPick[];
}

export function flipped(pick: PolarityPick, chance: number, random: Random): PolarityPick {
  return { ...pick, polarity: random.uniform() < chance ? -pick.polarity : pick.polarity };
}

/** The pick's angles are the model's, and the true ray strays from them, as in a 3-D crust. */
function strayed(pick: PolarityPick, truth: Plane, random: Random): PolarityPick {
  const ray = rayVector(pick.azimuth! + 2 * random.normal(), pick.takeoff! + 10 * random.normal());
  const polarity = pRadiation(doubleCoupleOf(truth), ray) > 0 ? 1 : -1;
  return flipped({ ...usualErrors(pick), polarity }, 0.1, random);
}

/** Solved with the default errors of 10° and 2°, whatever the noise was. */
export function usualErrors<Pick extends PickRay>(pick: Pick): Pick {
  return { ...pick, takeoffError: undefined, azimuthError: undefined };
}

/** The seeds that score the method `likelihood` and the heights. Nothing may be tuned on them. */
export const SCORING = { seeds: "scoring" };

const EXACT_ANGLES = { takeoffNoise: 0, azimuthNoise: 0 };
const TWICE = { wrongShare: 0.2, takeoffNoise: 20, azimuthNoise: 4, ratioNoise: 0.6 };

const CORE: Omit<Scenario, "events">[] = [
  { name: "12 polarities", picks: { picks: 12 } },
  { name: "30 polarities" },
  { name: "60 polarities", picks: { picks: 60 } },
  { name: "30, one-sided network", region: { azimuthSpan: 180 } },
  { name: "30, and 15 S/P ratios", picks: { ratios: 15 } },
];

export const GIVEN: Scenario[] = CORE.map((scenario) => ({ ...scenario, events: 2000 }));
export const TRACED: Scenario[] = GIVEN.map((scenario) => ({ ...scenario, traced: true }));

/** The settings describe the noise rightly. */
export const OTHERS: Scenario[] = [
  { name: "8 polarities", picks: { picks: 8 } },
  { name: "150 polarities", picks: { picks: 150 }, region: { stations: 200 } },
  { name: "Network within 90° of azimuth", region: { azimuthSpan: 90 } },
  { name: "True rays stray 10° from the given ones", picks: EXACT_ANGLES, polarity: strayed },
  {
    name: "A third emergent, of which 25 % are wrong",
    picks: { wrongShare: 0 },
    polarity(pick: PolarityPick, _truth: Plane, random: Random): PolarityPick {
      const emergent = random.uniform() < 1 / 3;
      return flipped({ ...pick, emergent }, emergent ? 0.25 : 0.1, random);
    },
  },
  {
    name: "Weights of 0.2 to 1, with 42 to 10 % wrong",
    picks: { wrongShare: 0 },
    polarity(pick: PolarityPick, _truth: Plane, random: Random): PolarityPick {
      const weight = 0.2 + 0.8 * random.uniform();
      return flipped({ ...pick, weight }, 0.5 - 0.4 * weight, random);
    },
  },
  {
    name: "20 % wrong, and `--bad-polarities 0.2`",
    picks: { wrongShare: 0.2 },
    options: { badPolarityShare: 0.2 },
  },
  {
    name: "Composite of 10 earthquakes on the same rays",
    picks: { wrongShare: 0 },
    polarity: (pick: PolarityPick, _truth: Plane, random: Random): PolarityPick[] =>
      Array.from(
        { length: 10 },
        (_, at) => flipped({ ...pick, member: { id: `${at}` } }, 0.1, random),
      ),
  },
].map((scenario) => ({ ...scenario, events: 1000 }));

/** The settings are the defaults, and the truth is otherwise. */
export const MISLED: Scenario[] = [
  { name: "No wrong polarities", picks: { wrongShare: 0 } },
  { name: "5 % wrong", picks: { wrongShare: 0.05 } },
  { name: "20 % wrong", picks: { wrongShare: 0.2 } },
  { name: "30 % wrong", picks: { wrongShare: 0.3 } },
  { name: "Take-off noise of 20°", picks: { takeoffNoise: 20 } },
  { name: "All noise doubled, 12 polarities", picks: { ...TWICE, picks: 12 } },
  { name: "All noise doubled, 30 polarities", picks: TWICE },
  { name: "All noise doubled, 60 polarities", picks: { ...TWICE, picks: 60 } },
  { name: "All noise doubled, one-sided", picks: TWICE, region: { azimuthSpan: 180 } },
  { name: "All noise doubled, 15 S/P ratios", picks: { ...TWICE, ratios: 15 } },
  {
    name: "Traced in one of the five models",
    traced: true,
    options: { models: syntheticRegion({ models: 1 }).models },
  },
  {
    name: "Traced in a uniform half-space",
    traced: true,
    options: { models: [{ points: [{ depthKm: 0, velocity: 6 }] }] },
  },
  {
    name: "Traced in one model with a steep gradient",
    traced: true,
    options: { models: [{ points: [{ depthKm: 0, velocity: 4 }, { depthKm: 30, velocity: 8 }] }] },
  },
  { name: "Traced, but true rays stray 10°", traced: true, picks: EXACT_ANGLES, polarity: strayed },
  { name: "All near one strike-slip mechanism", ...allNear({ strike: 30, dip: 90, rake: 0 }) },
  { name: "All near one thrust mechanism", ...allNear({ strike: 30, dip: 45, rake: 90 }) },
].map((scenario) => ({ ...scenario, events: 1000 }));
