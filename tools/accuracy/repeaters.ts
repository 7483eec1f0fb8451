// Families of like events, seen by the same sensors along the same wrong rays.

import { doubleCoupleOf, type Plane } from "../../lib/mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../../lib/mechanism/radiation.ts";
import { RADIANS_PER_DEGREE } from "../../lib/mechanism/vector.ts";
import { Random } from "../../lib/rays/random.ts";
import { median } from "../../lib/records/quantile.ts";
import { randomMechanism, scatteredMechanism } from "../../lib/synthetic/mechanisms.ts";
import { checkStations, type EventRecord, type NetworkCheck } from "../../mod.ts";
import { LIKELIHOOD, solveAll } from "./catalogs.ts";
import { containedCount, type Score, scoreOf } from "./scores.ts";
import { degrees, percent, printHeading, printRow } from "./tables.ts";

/** Angles are standard deviations in degrees. */
export interface Repeaters {
  families: number;
  /** In all families together. */
  events: number;
  sensors: number;
  /** Of a family's mechanisms. */
  scatter: number;
  /** Whether the families lie in one place, and so share their rays too. */
  inOnePlace: boolean;
  /** Whether one family follows another in time. Otherwise they take turns. */
  inSequence: boolean;
  /** Of each ray, the same in every event. The solver assumes 10° and 2°. */
  takeoffError: number;
  azimuthError: number;
  wrongShare: number;
  /** The chance that a sensor picks an event. */
  pickedShare: number;
  /** The share of events that belong to no family. */
  backgroundShare: number;
  /** The spread of the sensors' true S/P corrections. Without it there are no ratios. */
  ratioBias?: number;
}

const ONE_FAMILY: Repeaters = {
  families: 1,
  events: 100,
  sensors: 20,
  scatter: 0,
  inOnePlace: false,
  inSequence: true,
  takeoffError: 10,
  azimuthError: 2,
  wrongShare: 0.1,
  pickedShare: 1,
  backgroundShare: 0,
};

export const REPEATERS: Record<string, Partial<Repeaters>> = {
  "One family, identical": {},
  "One family, scattered by 5°": { scatter: 5 },
  "Five families": { families: 5, events: 200 },
};

/** Each breaks something that the solver or the learning assumes. */
export const HARD_REPEATERS: Record<string, Partial<Repeaters>> = {
  "Five families in one place": { families: 5, events: 200, inOnePlace: true, scatter: 5 },
  "One family, scattered by 15°": { scatter: 15 },
  "Rays twice as wrong as stated": { takeoffError: 20, azimuthError: 8, scatter: 5 },
  "20 % wrong, where 10 % is assumed": { wrongShare: 0.2 },
  "60 sensors, each picking a third": { sensors: 60, pickedShare: 1 / 3, scatter: 5 },
  "60 sensors, 2 % wrong": { sensors: 60, wrongShare: 0.02, scatter: 5 },
  "A third of the events unlike the others": { events: 150, backgroundShare: 1 / 3 },
  "S/P ratios that need no correction": { ratioBias: 0 },
  "S/P ratios that need corrections": { ratioBias: 0.3, scatter: 5 },
  "Five families with such ratios": { families: 5, events: 200, ratioBias: 0.3 },
};

const RATIO_NOISE = 0.2;
const FIRST_DAY = Date.UTC(2022, 0, 1);
const DAY = 86_400_000;

/** Every sensor is sound. There is an event a day. */
export function repeaters(
  key: string,
  chosen: Partial<Repeaters>,
): { events: EventRecord[]; truths: Plane[] } {
  const recipe = { ...ONE_FAMILY, ...chosen };
  const random = new Random(`repeaters/${key}`);
  const biases = Array.from({ length: recipe.sensors }, () => random.normal());
  const raysOfPlace = () =>
    biases.map((bias, at) => {
      const azimuth = 360 * random.uniform();
      const takeoff = Math.acos(0.9 - 1.6 * random.uniform()) / RADIANS_PER_DEGREE;
      const trueRay = rayVector(
        azimuth + recipe.azimuthError * random.normal(),
        takeoff + recipe.takeoffError * random.normal(),
      );
      return { pick: { station: `S${at + 1}`, channel: "HHZ", azimuth, takeoff }, trueRay, bias };
    });
  const firstPlace = raysOfPlace();
  const families = Array.from({ length: recipe.families }, () => ({
    mechanism: randomMechanism(random),
    rays: recipe.inOnePlace ? firstPlace : raysOfPlace(),
  }));
  const truths: Plane[] = [];
  const events = Array.from({ length: recipe.events }, (_, day): EventRecord => {
    const turn = recipe.inSequence ? Math.floor(day * families.length / recipe.events) : day;
    const { mechanism, rays } = families[turn % families.length];
    truths[day] = random.uniform() < recipe.backgroundShare
      ? randomMechanism(random)
      : scatteredMechanism(mechanism, recipe.scatter, random);
    const couple = doubleCoupleOf(truths[day]);
    const picked = rays.filter(() => random.uniform() < recipe.pickedShare);
    return {
      id: String(day),
      time: new Date(FIRST_DAY + day * DAY).toISOString(),
      polarities: picked.map(({ pick, trueRay }) => ({
        ...pick,
        polarity: pRadiation(couple, trueRay) > 0 === random.uniform() < recipe.wrongShare ? -1 : 1,
      })),
      ratios: recipe.ratioBias === undefined ? undefined : picked.map((ray) => ({
        ...ray.pick,
        ratio: 10 ** (predictedLogRatio(couple, ray.trueRay) + recipe.ratioBias! * ray.bias +
          RATIO_NOISE * random.normal()),
      })),
    };
  });
  return { events, truths };
}

/** How `likelihood` fares without learning and with it. */
export interface RepeaterScores {
  plain: Score[];
  learned: Score[];
  /** The catalogues in which a sensor was called reversed, or had a polarity flipped. */
  falseAlarms: number;
  checks: NetworkCheck[];
}

export async function repeaterScores(
  keys: string[],
  recipe: Partial<Repeaters>,
): Promise<RepeaterScores> {
  const scores: RepeaterScores = { plain: [], learned: [], falseAlarms: 0, checks: [] };
  for (const key of keys) {
    const { events, truths } = repeaters(key, recipe);
    const plain = await solveAll(events, LIKELIHOOD);
    const check = await checkStations(plain);
    const learned = await solveAll(events, { ...LIKELIHOOD, noise: check.noise });
    truths.forEach((truth, at) => {
      if (plain[at].solutions.length === 0) return;
      scores.plain.push(scoreOf(plain[at], truth));
      scores.learned.push(scoreOf(learned[at], truth));
    });
    scores.checks.push(check);
    scores.falseAlarms += Number(
      check.reversals.length > 0 ||
        learned.some(({ polarities }) => polarities.some(({ reversed }) => reversed)),
    );
  }
  return scores;
}

export function medianError(scores: Score[]): number {
  return median(scores.map(({ error }) => error));
}

/** No constant was chosen on keys that begin with `scoring`. */
export function keysOf(purpose: "tuning" | "scoring", name: string, count: number): string[] {
  return Array.from({ length: count }, (_, seed) => `${purpose}/${name}/${seed}`);
}

export async function studyRepeaters(): Promise<void> {
  const seeds = 40;
  printHeading(
    "Repeaters",
    "Catalogue",
    "False alarms",
    "Error",
    "Learned",
    "Contained",
    "Learned",
  );
  for (const [name, recipe] of Object.entries({ ...REPEATERS, ...HARD_REPEATERS })) {
    const { plain, learned, falseAlarms } = await repeaterScores(
      keysOf("scoring", name, seeds),
      recipe,
    );
    printRow(
      name,
      `${falseAlarms} of ${seeds}`,
      ...[plain, learned].map((scores) => degrees(scores.map(({ error }) => error))),
      ...[plain, learned].map((scores) => percent(containedCount(scores), scores.length)),
    );
  }
}
