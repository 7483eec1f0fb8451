// The exact S/P misfit of one mechanism in a group of four trials.
//
// With x and y the ray's components along normal and slip, (S/P)² = 1/4x² + 1/4y² - 1. Let q be
// the predicted ratio over the observed one, squared. The misfit, a sum of |log10 q| / 2, is then
// one logarithm of the product of max(q, 1/q).

import { RAY_BYTES, RAY_GROUP_BYTES, raysOf } from "./rays";
import { BLOCK, firstRatio, observed, ratioCount } from "./event";
import { down, east, normalVector, north, slipVector } from "./grid";
import { add, all, broadcast, clamp, div, dotAt, mul, sub } from "./lanes";
import { at, reserve } from "./memory";

export const S_TO_P_SCALE: f64 = 4.9;
export const LEAST_LOG_RATIO: f32 = -2;
export const GREATEST_LOG_RATIO: f32 = 4;

/** By ratio: q for (S/P)² = 1/4, the least q, the greatest q, and 1. */
let scales: usize = 0;
/** By group of four trials, then ratio: the part of q that depends on the normal alone. */
let normalParts: usize = 0;
/** By group of four trials: the normal that its parts hold for. */
const preparedNormals = memory.data(BLOCK);
/** The misfit that no mechanism escapes, from ratios beyond all that is ever predicted. */
export let unavoidableCost: f32 = 0;

/** The observed log ratio, kept within what can be predicted. */
export function reachableRatio(ratio: i32): f32 {
  const value = load<f32>(at(observed, firstRatio + ratio));
  return min(GREATEST_LOG_RATIO, max(LEAST_LOG_RATIO, value));
}

/** The log ratio that is predicted where |r·n| = x and |r·u| = y. It falls as either grows. */
export function predictedRatio(x: f64, y: f64): f32 {
  const squared = max(0, 0.25 / (x * x) + 0.25 / (y * y) - 1);
  const value = Mathf.log(f32(S_TO_P_SCALE * S_TO_P_SCALE * squared)) * (Mathf.LOG10E / 2);
  return min(GREATEST_LOG_RATIO, max(LEAST_LOG_RATIO, value));
}

export function beginRatioCosts(): void {
  scales = reserve(4 * ratioCount);
  normalParts = reserve(BLOCK * ratioCount);
  memory.fill(preparedNormals, 255, BLOCK);
  unavoidableCost = 0;
  for (let ratio = 0; ratio < ratioCount; ratio++) {
    const value = reachableRatio(ratio);
    const perObserved = Math.exp(-2 * Math.LN10 * value);
    unavoidableCost += abs(load<f32>(at(observed, firstRatio + ratio)) - value);
    store<f32>(at(scales, 4 * ratio), f32(perObserved * S_TO_P_SCALE * S_TO_P_SCALE / 4));
    store<f32>(at(scales, 4 * ratio), f32(perObserved * 1e-4), 4);
    store<f32>(at(scales, 4 * ratio), f32(perObserved * 1e8), 8);
    store<f32>(at(scales, 4 * ratio), 1, 12);
  }
}

function prepareNormal(normal: i32, group: i32): void {
  store<i32>(at(preparedNormals, group), normal);
  const vector = normalVector(normal);
  const x = north(vector);
  const y = east(vector);
  const z = down(vector);
  let part = at(normalParts, 4 * group * ratioCount);
  let ray = raysOf(firstRatio) + usize(group) * RAY_GROUP_BYTES;
  const end = at(scales, 4 * ratioCount);
  for (let entry = scales; entry < end; entry += 16, ray += RAY_BYTES, part += 16) {
    const scale = broadcast(entry);
    const along = dotAt(ray, x, y, z);
    v128.store(part, sub(div(scale, mul(along, along)), mul(scale, all(4))));
  }
}

/** The natural logarithm of lanes from 1 to 2, by the series of atanh. */
function logOfMantissa(mantissa: v128): v128 {
  const s = div(sub(mantissa, all(Mathf.SQRT2)), add(mantissa, all(Mathf.SQRT2)));
  const ss = mul(s, s);
  const series = add(
    all(2),
    mul(ss, add(all(2.0 / 3), mul(ss, add(all(0.4), mul(ss, all(2.0 / 7)))))),
  );
  return add(all(Mathf.LN2 / 2), mul(s, series));
}

/** A little less than the misfit that one power of 2 stands for. */
const COST_OF_DOUBLING: f32 = 0.1505;

/** The misfits in a group of four trials, or infinity once all four are above their `ceilings`. */
export function scoreRatios(normal: i32, slip: i32, group: i32, ceilings: v128): v128 {
  if (load<i32>(at(preparedNormals, group)) != normal) prepareNormal(normal, group);
  const vector = slipVector(normal, slip);
  const x = north(vector);
  const y = east(vector);
  const z = down(vector);
  const mostDoublings = div(sub(ceilings, all(unavoidableCost - 1e-4)), all(COST_OF_DOUBLING));
  const one = broadcast(scales + 12);
  // The product so far is kept as a float from 1 to 2 and a power of 2.
  let mantissa = one;
  let exponent = i32x4.splat(0);
  let part = at(normalParts, 4 * group * ratioCount);
  let ray = raysOf(firstRatio) + usize(group) * RAY_GROUP_BYTES;
  const end = at(scales, 4 * ratioCount);
  for (let entry = scales; entry < end;) {
    // A factor is at most 1e12, so three cannot overflow.
    const stop = min(end, entry + 3 * 16);
    do {
      const along = dotAt(ray, x, y, z);
      const free = add(v128.load(part), div(broadcast(entry), mul(along, along)));
      const q = clamp(free, broadcast(entry + 4), broadcast(entry + 8));
      mantissa = mul(mantissa, f32x4.pmax(q, div(one, q)));
      entry += 16;
      part += 16;
      ray += RAY_BYTES;
    } while (entry < stop);
    const gained = i32x4.shr_s(i32x4.sub(mantissa, one), 23);
    exponent = i32x4.add(exponent, gained);
    mantissa = i32x4.sub(mantissa, i32x4.shl(gained, 23));
    const isAbove = f32x4.gt(f32x4.convert_i32x4_s(exponent), mostDoublings);
    if (i32x4.all_true(isAbove)) return all(Infinity);
  }
  const doublings = f32x4.convert_i32x4_s(exponent);
  const log = add(logOfMantissa(mantissa), mul(doublings, all(Mathf.LN2)));
  return add(mul(log, all(Mathf.LOG10E / 2)), all(unavoidableCost));
}

/** A float's bits are 2²³ (log2 + 127), less at most 0.0861 octaves. Sums drop eight of them. */
const MISFIT_OF_BIT: f32 = 0.1505 / 32768;
/** More than that error can add to one ratio's misfit. */
const APPROXIMATION_ERROR: f32 = 0.0135;

/** Those of some groups whose misfits may be within `ceilings`, by logarithms read from bits. */
export function screenRatios(normal: i32, slip: i32, groups: i32, ceilings: usize): i32 {
  for (let left = groups; left != 0; left &= left - 1) {
    if (load<i32>(at(preparedNormals, ctz(left))) != normal) prepareNormal(normal, ctz(left));
  }
  const vector = slipVector(normal, slip);
  const x = north(vector);
  const y = east(vector);
  const z = down(vector);
  const perBit = all(MISFIT_OF_BIT);
  const base = all(unavoidableCost - APPROXIMATION_ERROR * f32(ratioCount));
  const end = at(scales, 4 * ratioCount);
  for (let left = groups; left != 0; left &= left - 1) {
    const group = ctz(left);
    let part = at(normalParts, 4 * group * ratioCount);
    let ray = raysOf(firstRatio) + usize(group) * RAY_GROUP_BYTES;
    let sum = i32x4.splat(0);
    for (let entry = scales; entry < end; entry += 16, part += 16, ray += RAY_BYTES) {
      const along = dotAt(ray, x, y, z);
      const free = add(v128.load(part), div(broadcast(entry), mul(along, along)));
      const q = i32x4.min_s(i32x4.max_s(free, broadcast(entry + 4)), broadcast(entry + 8));
      sum = i32x4.add(sum, i32x4.shr_u(i32x4.abs(i32x4.sub(q, broadcast(entry + 12))), 8));
    }
    const least = add(mul(f32x4.convert_i32x4_s(sum), perBit), base);
    groups ^= i32(i32x4.all_true(f32x4.gt(least, v128.load(at(ceilings, 4 * group))))) << group;
  }
  return groups;
}
