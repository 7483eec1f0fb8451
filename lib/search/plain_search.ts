import type { DoubleCouple } from "../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../mechanism/radiation.ts";
import { type Grid, gridMechanism } from "./grid.ts";
import type { Allowance, SearchProblem } from "./problem.ts";

interface Score {
  number: number;
  impulsiveCost: number;
  fullCost: number;
  ratioCost: number;
}

function scoreTrial(problem: SearchProblem, mechanisms: DoubleCouple[], trial: number): Score[] {
  const { polarities, weights, emergent, logRatios, trials } = problem;
  const rays = Array.from({ length: polarities.length + logRatios.length }, (_, pick) => {
    const index = pick * trials.count + trial;
    return rayVector(trials.azimuths[index], trials.takeoffs[index]);
  });
  return mechanisms.map((mechanism, number) => {
    const score = { number, impulsiveCost: 0, fullCost: 0, ratioCost: 0 };
    for (let i = 0; i < polarities.length; i++) {
      if ((pRadiation(mechanism, rays[i]) > 0 ? 1 : -1) === polarities[i]) continue;
      score.fullCost += weights[i];
      if (!emergent[i]) score.impulsiveCost += weights[i];
    }
    for (let i = 0; i < logRatios.length; i++) {
      const predicted = predictedLogRatio(mechanism, rays[polarities.length + i]);
      score.ratioCost += Math.abs(logRatios[i] - predicted);
    }
    return score;
  });
}

/** The most that is accepted of a cost, given the least among `competitors`, if there are any. */
function limitOf(cost: keyof Score, competitors: Score[], { total, extra }: Allowance): number {
  const least = competitors.reduce((least, score) => Math.min(least, score[cost]), Infinity);
  return Math.max(total, least + extra);
}

function acceptInTrial(problem: SearchProblem, scores: Score[]): Score[] {
  const impulsiveLimit = limitOf("impulsiveCost", scores, problem.polarityAllowance);
  const withoutMisfit = scores.filter((score) => score.impulsiveCost === 0);
  const fullLimit = limitOf("fullCost", withoutMisfit, problem.polarityAllowance);
  const passing = scores.filter((score) =>
    score.impulsiveCost <= impulsiveLimit && score.fullCost <= fullLimit
  );
  const fitRatiosAsWellAs = (competitors: Score[]): Score[] => {
    const limit = limitOf("ratioCost", competitors, problem.ratioAllowance);
    return passing.filter((score) => score.ratioCost <= limit);
  };
  const accepted = fitRatiosAsWellAs(scores);
  return accepted.length > 0 ? accepted : fitRatiosAsWellAs(passing);
}

/**
 * The definition of the acceptable set: the grid numbers that any trial accepts, in rising order.
 * Runs use the kernel, which is tested against this.
 */
export function plainSearch(grid: Grid, problem: SearchProblem): number[] {
  const mechanisms = Array.from({ length: grid.size }, (_, number) => gridMechanism(grid, number));
  const accepted = new Set<number>();
  for (let trial = 0; trial < problem.trials.count; trial++) {
    const scores = scoreTrial(problem, mechanisms, trial);
    for (const { number } of acceptInTrial(problem, scores)) accepted.add(number);
  }
  return [...accepted].sort((a, b) => a - b);
}
