// HASH's way: search for the acceptable set, and average it.

import { quaternionOf } from "../likelihood/orientation.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import { confidenceRadius } from "../likelihood/radius.ts";
import { doubleCoupleOf, planeOf } from "../mechanism/planes.ts";
import type { AcceptableSet, PreferredMechanism, Solution } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { gridOf } from "../search/grid.ts";
import { type Clustering, preferredOfLatestSearch, searchGrid } from "../search/kernel.ts";
import { searchProblem } from "./data.ts";
import type { Estimate, TracedEvent } from "./job.ts";
import type { Method } from "./methods.ts";
import { gradeOf, misfitOf } from "./misfit.ts";
import { withSetSpread } from "./set_spread.ts";

/** `most` of the numbers, taken evenly through them. */
function listedSet(numbers: Int32Array, gridSpacing: number, most: number): AcceptableSet {
  const count = numbers.length;
  const listed = Math.min(count, most);
  // An array that is made at its full length is several times slower to send between threads.
  const gridNumbers: number[] = [];
  for (let i = 0; i < listed; i++) gridNumbers.push(numbers[Math.floor(i * count / listed)]);
  return { gridSpacing, count, gridNumbers };
}

/** What `find` gives for the settings' clusters, in the method's order. */
export function preferredIn(
  method: Method,
  { clusterAngle, minProbability }: Settings,
  find: (clustering: Clustering) => PreferredMechanism[],
): PreferredMechanism[] {
  const found = find({ clusterAngle: method.clusterLimit(clusterAngle), minProbability });
  return method.mostProbableFirst ? found.sort((a, b) => b.probability - a.probability) : found;
}

export function byAcceptableSet(event: TracedEvent, settings: Settings, method: Method): Estimate {
  const { data, trials, ratioRules } = event;
  const grid = gridOf(settings.gridSpacing);
  const numbers = searchGrid(grid, searchProblem(data, trials, settings));
  const acceptable = listedSet(numbers, settings.gridSpacing, settings.maxListed);
  let weighed: Posterior | undefined;
  const posterior = (): Posterior => weighed ??= new Posterior(event.likelihoodInput(), QUICK);
  const preferred = settings.estimate === "likelihood"
    ? [withSetSpread(planeOf(posterior().mean()), grid, numbers, settings.clusterAngle)]
    : preferredIn(method, settings, preferredOfLatestSearch);
  const solutions = preferred.map((mechanism): Solution => {
    const misfit = misfitOf(mechanism, data, trials, method);
    const grade = gradeOf(mechanism, ratioRules ? undefined : misfit);
    const solution: Solution = Object.assign(mechanism, misfit, { grade });
    if (settings.radius && method.hasRadius) {
      const center = quaternionOf(doubleCoupleOf(mechanism));
      solution.radius90 = confidenceRadius(posterior(), center);
    }
    return solution;
  });
  return { solutions, acceptable };
}
