// The definition of the weights and the radius. Runs use the kernel, which is tested against this.

import { alignmentTrace } from "../mechanism/kagan.ts";
import { type DoubleCouple, doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import { S_TO_P_SCALE } from "../mechanism/radiation.ts";
import { cross, RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import {
  BIWEIGHT_SUPPORT_SQUARED,
  DEGREES_OF_FREEDOM,
  NODAL_OFFSET,
  NODAL_SLOPE,
  T_SCALE_SQUARED,
} from "./assembly/constants.ts";
import { dispersionOf } from "./dispersion.ts";
import type { LikelihoodInput } from "./input.ts";
import { square, TERMS, type UncertainRay, writeRayTerms } from "./terms.ts";

/** A double couple as its moment tensor (nn, ee, ne, nd, ed) and its null axis. */
interface Source {
  tensor: number[];
  nullAxis: readonly number[];
}

function sourceOf({ normal: n, slip: u }: DoubleCouple): Source {
  const part = (i: number, j: number): number => n[i] * u[j] + n[j] * u[i];
  return {
    tensor: [part(0, 0), part(1, 1), part(0, 1), part(0, 2), part(1, 2)],
    nullAxis: cross(n, u),
  };
}

function termsOf(ray: UncertainRay): Float64Array {
  const terms = new Float64Array(TERMS.count);
  writeRayTerms(ray, terms, 0);
  return terms;
}

function along(parts: readonly number[], terms: Float64Array, at: number): number {
  return parts.reduce((sum, part, index) => sum + part * terms[at + index], 0);
}

/**
 * F = 2 Φ(A / D) - 1, where A is the mean P amplitude on the ray, D² its variance and Φ the normal
 * distribution. The integral of a biweight stands in for Φ: F = (15u - 10u³ + 3u⁵) / 8, with
 * u = A / (√7 D) kept within ±1.
 */
function signOf({ tensor }: Source, terms: Float64Array): number {
  const variance = square(along(tensor, terms, TERMS.byTakeoff)) +
    square(along(tensor, terms, TERMS.byAzimuth)) + terms[TERMS.curvature];
  const reaches = along(tensor, terms, TERMS.amplitude) /
    Math.sqrt(BIWEIGHT_SUPPORT_SQUARED * variance);
  const u = Math.max(-1, Math.min(1, reaches));
  return u * (15 - 10 * u * u + 3 * square(u * u)) / 8;
}

/**
 * The square of an observed log10(S/P)'s residual over its scale, and the square of that scale. S² = 1 - P² - B², where B
 * is the ray's part along the null axis. The predicted value is log10(4.9 S / √(P² + 0.25 D²)), and
 * the squared scale is 0.9 σ² + D² / (0.68 P² + D²) / ln²10, where σ is the `spread` and D is the
 * standard deviation that the ray's errors give to P / S, times S.
 */
function ratioResidual(
  { tensor, nullAxis }: Source,
  terms: Float64Array,
  observed: number,
  spread: number,
): { zz: number; scale: number } {
  const p = along(tensor, terms, TERMS.amplitude);
  const b = along(nullAxis, terms, TERMS.ray);
  const ss = Math.max(1e-5, 1 - b * b - p * p);
  // S times the change in P/S.
  const change = (ofAmplitude: number, ofRay: number): number => {
    const dp = along(tensor, terms, ofAmplitude);
    const db = along(nullAxis, terms, ofRay);
    return dp + p * (p * dp + b * db) / ss;
  };
  const dd = square(change(TERMS.byTakeoff, TERMS.rayByTakeoff)) +
    square(change(TERMS.byAzimuth, TERMS.rayByAzimuth)) + terms[TERMS.curvature];
  const predicted = Math.log10(S_TO_P_SCALE * Math.sqrt(ss / (p * p + NODAL_OFFSET * dd)));
  const scale = T_SCALE_SQUARED * spread * spread +
    dd / (NODAL_SLOPE * p * p + dd) / square(Math.LN10);
  return { zz: square(observed - predicted) / scale, scale };
}

/** The chance that the true ray leaves where first motions are up, less that of down. */
export function expectedSign(couple: DoubleCouple, ray: UncertainRay): number {
  return signOf(sourceOf(couple), termsOf(ray));
}

/** For each mechanism, the sum over the pools of their exponents times what the two functions give. */
function summed(
  couples: DoubleCouple[],
  { rays, polarities, logRatios, ratioSpreads, exponents }: LikelihoodInput,
  ofPolarity: (x: number) => number,
  ofRatio: (residual: ReturnType<typeof ratioResidual>) => number,
): number[] {
  const terms = rays.map(termsOf);
  return couples.map(sourceOf).map((source) =>
    exponents.reduce((sum, exponent, pool) => {
      const ratio = pool - polarities.length;
      const value = ratio < 0
        ? ofPolarity(polarities[pool] * signOf(source, terms[pool]))
        : ofRatio(ratioResidual(source, terms[pool], logRatios[ratio], ratioSpreads[ratio]));
      return sum + exponent * value;
    }, 0)
  );
}

/**
 * The likelihood of each mechanism, up to a factor that they share. A polarity gives 1 + x, where
 * x = s (1 - 2b) F, and a ratio gives Student's t density. Each is raised to its exponent.
 */
export function likelihoods(couples: DoubleCouple[], input: LikelihoodInput): number[] {
  const nu = DEGREES_OF_FREEDOM;
  return summed(
    couples,
    input,
    Math.log1p,
    ({ zz, scale }) => -((nu + 1) * Math.log1p(zz / nu) + Math.log(scale)) / 2,
  ).map(Math.exp);
}

/**
 * The dispersion φ, from the score U for the level of the noise. Where the stated noise is right, U
 * has the mean 0 and the variance I. Both are averaged over the mechanisms by their `weights`.
 */
export function dispersion(
  couples: DoubleCouple[],
  weights: number[],
  input: LikelihoodInput,
): number {
  const nu = DEGREES_OF_FREEDOM;
  const mean = (values: number[]): number =>
    values.reduce((sum, value, at) => sum + weights[at] * value, 0) /
    weights.reduce((sum, weight) => sum + weight);
  const scores = summed(
    couples,
    input,
    (x) => x * (x - 1),
    ({ zz }) => ((nu + 1) * zz / (nu + zz) - 1) / 2,
  );
  const information = summed(couples, input, (x) => x * x * (1 - x * x), () => nu / (2 * (nu + 3)));
  return dispersionOf(mean(scores), mean(information));
}

/** The Kagan angle in degrees about `center` that holds `share` of the weights. */
export function plainRadius(
  couples: DoubleCouple[],
  weights: number[],
  center: Plane,
  share: number,
): number {
  const reference = doubleCoupleOf(center);
  const nearestFirst = couples.map((couple, index) => ({
    trace: alignmentTrace(reference, couple),
    weight: weights[index],
  })).sort((a, b) => b.trace - a.trace);
  let missing = share * weights.reduce((sum, weight) => sum + weight);
  const { trace } = nearestFirst.find(({ weight }) => (missing -= weight) <= 0)!;
  return Math.acos(Math.min(1, (trace - 1) / 2)) / RADIANS_PER_DEGREE;
}
