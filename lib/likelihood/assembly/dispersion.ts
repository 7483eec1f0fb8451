// How much noisier an event's picks are than was stated. ../plain.ts gives the formula.

import { add, all, div, mul, sub, sumLanes } from "../../search/assembly/lanes";
import { mark, release } from "../../search/assembly/memory";
import { GROUP_BYTES } from "./cells";
import {
  expectedSign,
  EXPONENT,
  logRatioFit,
  NU,
  OBSERVED,
  PICK_BYTES,
  residual,
  scaleSquared,
} from "./likelihood";
import { evenSample } from "./sample";
import { polarities, ratios, weighedEnd } from "./weigh";

/** The mean over the posterior is taken over this many groups of cells. */
const SAMPLE_GROUPS = 4;

const answers: usize = memory.data(8, 4);

/** Returns the address of the score, followed by its variance. */
export function noiseScore(): usize {
  const start = mark();
  const sample = evenSample(SAMPLE_GROUPS);
  let score = all(0);
  let information = all(0);
  for (let group = sample; group < sample + SAMPLE_GROUPS * GROUP_BYTES; group += GROUP_BYTES) {
    for (let pick = polarities; pick < ratios; pick += PICK_BYTES) {
      const x = mul(inline.always(expectedSign(group, pick)), v128.load32_splat(pick, OBSERVED));
      const weighted = mul(x, v128.load32_splat(pick, EXPONENT));
      score = add(score, mul(weighted, sub(x, all(1))));
      information = add(information, mul(mul(weighted, x), sub(all(1), mul(x, x))));
    }
    for (let pick = ratios; pick < weighedEnd; pick += PICK_BYTES) {
      logRatioFit(group, pick);
      const exponent = v128.load32_splat(pick, EXPONENT);
      const squared = mul(residual, residual);
      const share = div(squared, add(squared, mul(scaleSquared, all(NU))));
      score = add(score, mul(exponent, sub(mul(share, all((NU + 1) / 2)), all(0.5))));
      information = add(information, mul(exponent, all(NU / (2 * (NU + 3)))));
    }
  }
  release(start);
  const cellCount = <f32> (SAMPLE_GROUPS << 2);
  store<f32>(answers, sumLanes(score) / cellCount);
  store<f32>(answers, sumLanes(information) / cellCount, 4);
  return answers;
}
