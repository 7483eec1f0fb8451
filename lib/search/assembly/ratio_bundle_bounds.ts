// For each mechanism, an S/P misfit that none of the trials goes below.
//
// (S/P)² = 1/4x² + 1/4y² - 1 falls as |x| and |y| grow, so the least and greatest |x| and |y| in a
// bundle bracket its prediction. Only an observation outside the bracket adds to the bound.

import { A, B, bundleOf, C, HALF_A, HALF_B, LEAST_COSINE } from "./bundles";
import { firstRatio, ratioCount } from "./event";
import {
  FRAME_GROUP_BYTES,
  frameGroups,
  normalCount,
  slipCosines,
  slipCount,
  slipSines,
} from "./grid";
import { add, all, broadcast, div, dotAt, mul, size, sub } from "./lanes";
import { at } from "./memory";
import { reachableRatio, S_TO_P_SCALE } from "./ratio_costs";
import { mayStop } from "./stopping";

/** About the median of the log ratios that mechanisms predict. */
const USUAL_RATIO: f32 = 0.9;
/** A float's bits, read as an integer, are 2²³ (log2 + 127), less at most this many octaves. */
const LOG_ERROR: f64 = 0.0861;
const BITS_PER_OCTAVE: f64 = 8388608;
/** Bounds drop this many low bits, so that the sum over any number of ratios fits. */
const DROPPED_BITS = 16;
/** Bound units in a misfit of 1. */
export const BOUND_UNITS: f32 = f32(
  2 * Math.LN10 / Math.LN2 * BITS_PER_OCTAVE / f64(1 << DROPPED_BITS),
);

/** The bits that 4 (S/P)² would have for a log10 ratio, give or take `octaves`. */
function bitsOfRatio(logRatio: f32, octaves: f64): v128 {
  const log2 = 2 + 2 * (logRatio * Math.LN10 - Math.log(S_TO_P_SCALE)) / Math.LN2;
  return i32x4.splat(i32((log2 + 127 + octaves) * BITS_PER_OCTAVE));
}

function inverseSquare(value: v128): v128 {
  return div(all(1), mul(value, value));
}

function boundOneRatio(bounds: usize, ratio: i32, enough: v128): void {
  mayStop();
  const bundle = bundleOf(firstRatio + ratio);
  const leastCosine = broadcast(bundle + LEAST_COSINE);
  if (load<f32>(bundle + LEAST_COSINE) == 0) return;
  const halfA = broadcast(bundle + HALF_A);
  const halfB = broadcast(bundle + HALF_B);
  const cx = broadcast(bundle + C);
  const cy = broadcast(bundle + C + 16);
  const cz = broadcast(bundle + C + 32);
  const ax = mul(halfA, broadcast(bundle + A));
  const ay = mul(halfA, broadcast(bundle + A + 16));
  const az = mul(halfA, broadcast(bundle + A + 32));
  const bx = mul(halfB, broadcast(bundle + B));
  const by = mul(halfB, broadcast(bundle + B + 16));
  const zero = all(0);
  const widest = inverseSquare(leastCosine);
  const above = bitsOfRatio(reachableRatio(ratio), 0);
  const below = bitsOfRatio(reachableRatio(ratio), -LOG_ERROR);
  // Predictions are kept within a range, so the gap to the observation cannot pass its ends.
  const mostAbove = i32x4.sub(bitsOfRatio(4, 0), above);
  const mostBelow = i32x4.sub(bitsOfRatio(reachableRatio(ratio), 0), bitsOfRatio(-2, 0));

  let frame = frameGroups;
  for (let normal = 0; normal < normalCount; normal += 4) {
    const x = size(dotAt(frame, cx, cy, cz));
    const xReach = add(size(dotAt(frame, ax, ay, az)), size(dotAt(frame, bx, by, zero)));
    const lowPart = sub(inverseSquare(add(x, xReach)), all(4));
    const highPart = sub(mul(widest, inverseSquare(f32x4.pmax(zero, sub(x, xReach)))), all(4));
    const c1 = dotAt(frame + 48, cx, cy, cz);
    const c2 = dotAt(frame + 96, cx, cy, cz);
    const a1 = dotAt(frame + 48, ax, ay, az);
    const a2 = dotAt(frame + 96, ax, ay, az);
    const b1 = dotAt(frame + 48, bx, by, zero);
    const b2 = dotAt(frame + 96, bx, by, zero);
    for (let slip = 0; slip < slipCount; slip++, bounds += 16) {
      if (i32x4.all_true(i32x4.gt_s(v128.load(bounds), enough))) continue;
      const cos = broadcast(at(slipCosines, slip));
      const sin = broadcast(at(slipSines, slip));
      const y = size(add(mul(c1, cos), mul(c2, sin)));
      const yReach = add(
        size(add(mul(a1, cos), mul(a2, sin))),
        size(add(mul(b1, cos), mul(b2, sin))),
      );
      const yLeast = f32x4.pmax(zero, sub(y, yReach));
      const low = f32x4.pmax(zero, add(lowPart, inverseSquare(add(y, yReach))));
      const high = f32x4.pmax(zero, add(highPart, div(widest, mul(yLeast, yLeast))));
      const gap = i32x4.max_s(
        i32x4.min_s(i32x4.sub(low, above), mostAbove),
        i32x4.min_s(i32x4.sub(below, high), mostBelow),
      );
      v128.store(
        bounds,
        i32x4.add(v128.load(bounds), i32x4.shr_u(i32x4.max_s(gap, zero), DROPPED_BITS)),
      );
    }
    frame += FRAME_GROUP_BYTES;
  }
}

/** Adds to `bounds` until they pass `enough`, in `BOUND_UNITS` and without the unavoidable cost. */
export function boundRatios(bounds: usize, enough: i32): void {
  // Ratios far from the usual prediction add most, so they go first and let the rest be skipped.
  for (let pass = 0; pass < 3; pass++) {
    for (let ratio = 0; ratio < ratioCount; ratio++) {
      const rank = 2 - min(2, i32(abs(reachableRatio(ratio) - USUAL_RATIO) / 0.3));
      if (rank == pass) boundOneRatio(bounds, ratio, i32x4.splat(enough));
    }
  }
}
