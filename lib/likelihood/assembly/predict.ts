// What the other picks predict for each pick. A cell's weight, divided by the pick's own likelihood,
// is exactly the weight that the cell would have had without that pick.

import { add, all, mul, sumLanes } from "../../search/assembly/lanes";
import { at, reserve } from "../../search/assembly/memory";
import { GROUP_BYTES, WEIGHT } from "./cells";
import { binaryLog, powerOfTwo } from "./exponentials";
import {
  expectedSign,
  EXPONENT,
  logRatioFit,
  PICK_BYTES,
  polarityFit,
  residual,
  scaleSquared,
} from "./likelihood";
import { weightedSample } from "./sample";
import { picksEnd, polarities, ratios, weighedEnd, weighings } from "./weigh";

/** Predictions are means over this many groups of cells. */
const SAMPLE_GROUPS = 40;

let sample: usize = 0;
/** For each polarity, a vector for each group of the sample: the weights without that polarity. */
let weightsWithout: usize = 0;
/** The terms of other rays for the polarities. */
let others: usize = 0;
let answers: usize = 0;

function polarityCount(): i32 {
  return i32((ratios - polarities) / PICK_BYTES);
}

function weightWithout(group: usize, pick: usize, logFit: v128): v128 {
  const logarithm = mul(logFit, v128.load32_splat(pick, EXPONENT));
  return mul(v128.load(group, WEIGHT), inline.always(powerOfTwo(f32x4.neg(logarithm))));
}

/** The weighing that the sample was drawn from, and the one that `weightsWithout` belongs to. */
let sampledAt = -1;
let keptAt = -1;

function prepare(): void {
  if (sampledAt == weighings) return;
  sampledAt = weighings;
  sample = weightedSample(SAMPLE_GROUPS);
  weightsWithout = reserve(4 * SAMPLE_GROUPS * polarityCount());
  answers = reserve(2 * i32((picksEnd - polarities) / PICK_BYTES));
  others = reserve(polarityCount() * i32(PICK_BYTES / 4));
}

/** Returns where the caller may write the terms of other rays, one for each polarity. */
export function otherRays(): usize {
  if (keptAt != weighings) predictSigns(false);
  return others;
}

/** Returns the address of each polarity's expected sign: on its own ray, or on the other ray. */
export function predictSigns(onOtherRays: bool): usize {
  prepare();
  keptAt = weighings;
  let kept = weightsWithout;
  for (let index = 0; index < polarityCount(); index++) {
    const pick = (onOtherRays ? others : polarities) + index * PICK_BYTES;
    let total = all(0);
    let signs = all(0);
    for (let group = sample; group < sample + SAMPLE_GROUPS * GROUP_BYTES; group += GROUP_BYTES) {
      const sign = inline.always(expectedSign(group, pick));
      if (!onOtherRays) {
        v128.store(
          kept,
          inline.always(weightWithout(group, pick, binaryLog(polarityFit(sign, pick)))),
        );
      }
      total = add(total, v128.load(kept));
      signs = add(signs, mul(v128.load(kept), sign));
      kept += 16;
    }
    store<f32>(at(answers, index), sumLanes(signs) / sumLanes(total));
  }
  return answers;
}

/** Returns the address of each ratio's residual, followed by the squared scale of each. */
export function predictRatios(): usize {
  prepare();
  const count = i32((picksEnd - ratios) / PICK_BYTES);
  for (let index = 0; index < count; index++) {
    const pick = ratios + index * PICK_BYTES;
    let total = all(0);
    let residuals = all(0);
    let squares = all(0);
    for (let group = sample; group < sample + SAMPLE_GROUPS * GROUP_BYTES; group += GROUP_BYTES) {
      const logFit = logRatioFit(group, pick);
      const weight = pick < weighedEnd
        ? weightWithout(group, pick, logFit)
        : v128.load(group, WEIGHT);
      total = add(total, weight);
      residuals = add(residuals, mul(weight, residual));
      squares = add(squares, mul(weight, add(mul(residual, residual), scaleSquared)));
    }
    const mean = sumLanes(residuals) / sumLanes(total);
    store<f32>(at(answers, index), mean);
    store<f32>(at(answers, count + index), sumLanes(squares) / sumLanes(total) - mean * mean);
  }
  return answers;
}
