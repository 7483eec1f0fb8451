// Fits the scatter of rays. A wrong ray corrupts only polarities near a nodal plane, while a wrong
// reading is as likely anywhere, and that tells the two apart.

import type { Observed } from "./looks.ts";

/** The rows of a look, and what each of them is worth. */
interface WeightedLook {
  rows: number[];
  weight: number;
}

/** Signs are predicted for these scatters, in degrees, and interpolated between them. */
export const SCATTERS = [0, 6, 12, 19, 28];
const STEPS_BETWEEN = 4;
/**
 * Before any data, each further this many degrees are e times less likely. A choice, which `deno
 * task accuracy refit` compares with others on planted scatter.
 */
const PRIOR_MEAN_SCATTER = 8;

/**
 * The logarithm of the product of 1 + c x over the picks, at its greatest over c, by one Newton step
 * from c = 1. Leaving c free keeps a wrong share of errors from passing for scatter.
 */
function logLikelihood(
  below: Float32Array,
  above: Float32Array,
  part: number,
  looks: WeightedLook[],
): number {
  let logs = 0;
  let slope = 0;
  let information = 1;
  for (const { rows, weight } of looks) {
    for (const row of rows) {
      const x = below[row] + part * (above[row] - below[row]);
      logs += weight * Math.log(1 + x);
      slope += weight * x / (1 + x);
      information += weight * (x / (1 + x)) ** 2;
    }
  }
  return logs + slope * slope / information / 2;
}

/** The posterior mean of the scatter. `signs` holds the predictions for each of `SCATTERS`. */
export function fitScatter(
  looks: WeightedLook[],
  observed: Observed,
  signs: Float32Array[],
): number {
  const supports = signs.map((predicted) =>
    predicted.map((sign, row) => sign && sign * observed(row))
  );
  const candidates: { scatter: number; logChance: number }[] = [];
  for (let step = 0; step <= STEPS_BETWEEN * (SCATTERS.length - 1); step++) {
    const at = Math.min(SCATTERS.length - 2, Math.floor(step / STEPS_BETWEEN));
    const part = step / STEPS_BETWEEN - at;
    const scatter = SCATTERS[at] + part * (SCATTERS[at + 1] - SCATTERS[at]);
    const logChance = logLikelihood(supports[at], supports[at + 1], part, looks) -
      scatter / PRIOR_MEAN_SCATTER;
    candidates.push({ scatter, logChance });
  }
  const greatest = Math.max(...candidates.map(({ logChance }) => logChance));
  let total = 0;
  let scatters = 0;
  for (const { scatter, logChance } of candidates) {
    total += Math.exp(logChance - greatest);
    scatters += scatter * Math.exp(logChance - greatest);
  }
  return scatters / total;
}
