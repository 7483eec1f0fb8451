import { Random } from "../../lib/rays/random.ts";
import { type Earthquake, type PickOptions, Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { scatteredMechanism } from "../../lib/synthetic/mechanisms.ts";
import { type Region, type RegionOptions, syntheticRegion } from "../../lib/synthetic/region.ts";
import {
  type EventRecord,
  type EventResult,
  type Plane,
  solveCatalog,
  type SolveOptions,
} from "../../mod.ts";

/** Seeds below this were free for tuning and tests. No constant was chosen on those from here up. */
export const FIRST_SCORING_SEED = 100_000;

export const LIKELIHOOD = { method: "likelihood" } as const;

export interface Catalog {
  region: Region;
  earthquakes: Earthquake[];
  events: EventRecord[];
}

export interface Recipe {
  region?: Partial<RegionOptions>;
  picks?: Partial<PickOptions>;
  /** Replaces an earthquake before it is picked. */
  earthquake?(earthquake: Earthquake, random: Random): Earthquake;
}

/** As in an aftershock sequence. */
export function allNear(plane: Plane): Recipe {
  return {
    earthquake: (earthquake, random) => ({
      ...earthquake,
      mechanism: scatteredMechanism(plane, 10, random),
    }),
  };
}

/** Each `key` gives its own network, crust, earthquakes and noise. */
export function catalogOf(key: string, count: number, recipe: Recipe): Catalog {
  const random = new Random(`accuracy/${key}`);
  const seed = FIRST_SCORING_SEED + Math.floor(1e9 * random.uniform());
  const region = syntheticRegion({ ...recipe.region, seed });
  const synthesizer = new Synthesizer(region, seed);
  const earthquakes = Array.from({ length: count }, (_, index) => synthesizer.earthquake(index))
    .map((earthquake) => recipe.earthquake?.(earthquake, random) ?? earthquake);
  const events = earthquakes.map((earthquake) => synthesizer.picked(earthquake, recipe.picks));
  return { region, earthquakes, events };
}

/** No event is turned away for its gaps, so that the hard ones are scored too. */
export function solveAll(events: EventRecord[], options: SolveOptions): Promise<EventResult[]> {
  const open = { maxAzimuthalGap: 360, maxTakeoffGap: 360, maxListed: 0, onWarning(): void {} };
  return Array.fromAsync(solveCatalog(events, { ...open, ...options, threads: 1 }));
}
