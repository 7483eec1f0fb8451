// Composites of earthquakes that lie close together, so that their rays share the model's error.

import { positionAt } from "../../lib/rays/geodesy.ts";
import { Random } from "../../lib/rays/random.ts";
import { type Earthquake, Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import type { EventRecord, SolveOptions } from "../../mod.ts";
import type { Seeds } from "./arrays.ts";
import { solveAll } from "./catalogs.ts";
import { type Score, scoreOf } from "./scores.ts";

const MEMBERS = 10;
const WITHIN_KM = 2;

/** Each member has its own depth error, and is picked at 15 of the 25 stations. */
function compositeOf(synthesizer: Synthesizer, first: Earthquake, random: Random): EventRecord {
  const polarities = Array.from({ length: MEMBERS }, (_, member) => {
    const bearing = { distanceKm: WITHIN_KM * random.uniform(), azimuth: 360 * random.uniform() };
    const place = { ...first.origin, ...positionAt(first.origin, bearing) };
    const { id, origin, polarities } = synthesizer.picked({
      ...first,
      id: `${first.id}/${member}`,
      origin: place,
    }, { picks: 15 });
    return polarities.map((pick) => ({ ...pick, member: { id, origin } }));
  }).flat();
  return { id: first.id, polarities };
}

/** Rays are traced in five models. One of them is the true crust for all the members. */
export async function compositeScores(
  { firstSeed, seeds, events }: Seeds,
  options: SolveOptions,
): Promise<Score[]> {
  const scores: Score[] = [];
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    const region = syntheticRegion({ seed, stations: 25 });
    const { stations, models } = region;
    const synthesizer = new Synthesizer(
      { ...region, models: [models[seed % models.length]] },
      seed,
    );
    const random = new Random(`composites/${seed}`);
    const firsts = Array.from({ length: events }, (_, index) => synthesizer.earthquake(index));
    const records = firsts.map((first) => compositeOf(synthesizer, first, random));
    const results = await solveAll(records, { stations, models, ...options });
    scores.push(...results.map((result, at) => scoreOf(result, firsts[at].mechanism)));
  }
  return scores;
}
