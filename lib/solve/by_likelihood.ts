// The method `likelihood`: weigh every mechanism, and take all that is reported from the weights.

import { coupleOf } from "../likelihood/orientation.ts";
import { peaksOf } from "../likelihood/peaks.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import { confidenceRadius } from "../likelihood/radius.ts";
import { planeOf } from "../mechanism/planes.ts";
import type { AcceptableSet, Grade, Solution } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import type { Estimate, TracedEvent } from "./job.ts";
import type { Method } from "./methods.ts";
import { misfitOf } from "./misfit.ts";
import { nearestOnGrid } from "./nearest_on_grid.ts";

const MOST_DRAWS = 10_000;

/** The limits, in degrees, are about the 90th percentiles of the true errors of HASH's grades. */
function gradeOfRadius(radius: number): Grade {
  return radius <= 25 ? "A" : radius <= 40 ? "B" : radius <= 60 ? "C" : "D";
}

function drawnSet(posterior: Posterior, { gridSpacing, maxListed }: Settings): AcceptableSet {
  const count = Math.min(MOST_DRAWS, maxListed);
  const gridNumbers: number[] = [];
  if (count > 0) {
    const numbers = nearestOnGrid(gridSpacing, posterior.draw(count)).sort();
    for (let draw = 0; draw < count; draw++) gridNumbers.push(numbers[draw]);
  }
  return { gridSpacing, count, gridNumbers };
}

export function byLikelihood(event: TracedEvent, settings: Settings, method: Method): Estimate {
  const posterior = new Posterior(event.likelihoodInput(), QUICK);
  const peaks = peaksOf(posterior, settings.clusterAngle, settings.minProbability);
  const solutions = peaks.map(({ center, probability }): Solution => {
    const plane = planeOf(coupleOf(...center));
    const [faultPlaneUncertainty, auxiliaryPlaneUncertainty] = posterior.planeUncertainties(center);
    const radius90 = confidenceRadius(posterior, center);
    return Object.assign(
      plane,
      { probability, faultPlaneUncertainty, auxiliaryPlaneUncertainty },
      misfitOf(plane, event.data, event.trials, method),
      { grade: gradeOfRadius(radius90) },
      settings.radius && { radius90 },
    );
  });
  return { solutions, acceptable: drawnSet(posterior, settings) };
}
