// Stacks a family of like events into one event, which has a polarity for each look.

import { likelihoodInput } from "../likelihood/input.ts";
import { meanRay } from "../likelihood/pools.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import { square } from "../likelihood/terms.ts";
import { mean } from "../records/quantile.ts";
import type { Looks } from "./looks.ts";
import type { StoredCatalog } from "./sensor_picks.ts";

/**
 * A stack knows more than its events only if they were picked by different sensors. It is used
 * where at most this share of an event's sensors picked another event too. A choice, which `deno
 * task accuracy refit` compares with others on synthetic repeaters.
 */
const MOST_OVERLAP = 0.65;
/**
 * 1 - 2b for a look that always has one sign. A reversed sensor always has one sign too. A choice,
 * which `deno task accuracy refit` compares with others on synthetic repeaters.
 */
const BEST_RELIABILITY = 0.9;

/** The chance that the sensor of a pick also picked a given one of the family's earthquakes. */
function overlapOf(family: number[][], earthquakeCount: number): number {
  const counts = family.map(({ length }) => length);
  return mean(counts.map(square)) / mean(counts) / earthquakeCount;
}

/**
 * Where a family's stack knows the mechanism better than its events do, this writes the sign that
 * the stack's other looks predict for each look. A sensor that disagrees with it leads the events
 * astray, whether its wiring or its ray is at fault.
 */
export function predictFromStacks(
  { table, events }: StoredCatalog,
  looks: Looks,
  allLooks: number[][],
  signOf: (row: number) => number,
  into: Float32Array,
): void {
  const setsOf = Map.groupBy(
    events.flatMap(({ sets }) => sets),
    ({ start }) => looks.families[start],
  );
  for (const [number, family] of Map.groupBy(allLooks, ([row]) => looks.families[row])) {
    if (!looks.areRepeaters(family[0])) continue;
    if (overlapOf(family, setsOf.get(number)!.length) > MOST_OVERLAP) continue;
    const rays = family.map((look) =>
      meanRay(look.map((row) => table.rayOf(row, 0)), [...look.keys()])
    );
    const observed = family.map((look) =>
      BEST_RELIABILITY * mean(look.map(signOf)) * look.length / (look.length + 1)
    );
    const input = likelihoodInput(
      { rays, traced: true, polarities: observed.map((each) => each < 0 ? -1 : 1), logRatios: [] },
      {
        wrongChances: observed.map((each) => (1 - Math.abs(each)) / 2),
        ratioSpreads: [],
        takeoffScatter: 0,
      },
    );
    const signs = new Posterior(input, QUICK).predictions().signs();
    family.forEach((look, at) => look.forEach((row) => into[row] = signs[at]));
  }
}
