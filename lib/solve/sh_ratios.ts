// Both methods fit the whole S over P. An amplitude on the transverse component is SH alone, which
// is smaller by a factor that depends on the mechanism. So that factor is estimated first.

import type { DoubleCouple } from "../mechanism/planes.ts";
import {
  pRadiation,
  predictedLogRatio,
  predictedShLogRatio,
  rayVector,
} from "../mechanism/radiation.ts";
import { gridMechanism, gridOf } from "../search/grid.ts";
import { type Data, dataOf } from "./data.ts";
import type { Answer, Job } from "./job.ts";

/** The factor changes slowly with the mechanism, so a coarse grid and a fixed noise will do. */
const GRID_SPACING = 7.5;
const WRONG_POLARITY_CHANCE = 0.1;
/** Of Student's t, for a residual of log10(S/P). The scale allows for the grid and for the rays' errors. */
const [SCALE, DEGREES_OF_FREEDOM] = [0.35, 4];
/** A mechanism whose probability is this much below the best one's is passed over. */
const NEGLIGIBLE = 1e-4;

let mechanisms: DoubleCouple[] | undefined;

function coarseMechanisms(): DoubleCouple[] {
  const grid = gridOf(GRID_SPACING);
  return Array.from({ length: grid.size }, (_, number) => gridMechanism(grid, number));
}

/**
 * For each ratio, what turns its log10(SH/P) into log10(S/P): the mean of log10(S/SH) over all
 * mechanisms, each weighed by how well it fits the polarities and the ratios as they were measured.
 * It is 0 for a ratio of the whole S. The angles are those of all picks, the polarities first.
 */
function shToWholeS(
  { polarities, logRatios }: Data,
  isSh: readonly boolean[],
  azimuths: readonly number[],
  takeoffs: readonly number[],
): number[] {
  mechanisms ??= coarseMechanisms();
  const rays = azimuths.map((azimuth, pick) => rayVector(azimuth, takeoffs[pick]));
  const first = polarities.length;
  const predicted = (couple: DoubleCouple, ratio: number): number =>
    isSh[ratio]
      ? predictedShLogRatio(couple, rays[first + ratio], azimuths[first + ratio])
      : predictedLogRatio(couple, rays[first + ratio]);
  const logLikelihoods = mechanisms.map((couple) => {
    const wrong = polarities.filter((sign, pick) =>
      sign * pRadiation(couple, rays[pick]) < 0
    ).length;
    return logRatios.reduce(
      (sum, observed, ratio) =>
        sum - (DEGREES_OF_FREEDOM + 1) / 2 *
          Math.log1p(((observed - predicted(couple, ratio)) / SCALE) ** 2 / DEGREES_OF_FREEDOM),
      wrong * Math.log(WRONG_POLARITY_CHANCE / (1 - WRONG_POLARITY_CHANCE)),
    );
  });
  const best = logLikelihoods.reduce((most, value) => Math.max(most, value));
  const likely = mechanisms.map((couple, at) => ({
    couple,
    weight: Math.exp(logLikelihoods[at] - best),
  }))
    .filter(({ weight }) => weight > NEGLIGIBLE);
  const total = likely.reduce((sum, { weight }) => sum + weight, 0);
  return logRatios.map((_, ratio) =>
    likely.reduce(
      (sum, { couple, weight }) =>
        sum + weight * (predictedLogRatio(couple, rays[first + ratio]) - predicted(couple, ratio)),
      0,
    ) / total
  );
}

/** The job with ratios of the whole S, and the data of its certain picks. `answer` notes the change. */
export function withWholeS(job: Job, answer: Answer): { job: Job; data: Data } {
  const added = answer.shToS = shToWholeS(job.data, job.isSh!, job.rays.azimuths, answer.takeoffs);
  const data = { ...job.data, logRatios: job.data.logRatios.map((value, at) => value + added[at]) };
  const certain = [...answer.takeoffs.keys()].filter((pick) => !answer.uncertain.includes(pick));
  return { job: { ...job, data }, data: dataOf(data, certain) };
}
