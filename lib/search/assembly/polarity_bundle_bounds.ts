// For each mechanism, the summed weight of polarities that it gets wrong in every trial.
//
// As the slip turns about one normal, one ray is wrong over half a turn. A whole bundle is wrong
// over that half turn less its own width at both ends. So a bundle adds its weight to one run of
// slips: a step up where the run starts, a step down where it ends, and one running sum for all.

import { A, B, bundleOf, C, HALF_A, HALF_B } from "./bundles";
import { observed, weights } from "./event";
import { FRAME_GROUP_BYTES, frameGroups, normalCount, slipCount, slipRadians } from "./grid";
import {
  add,
  all,
  broadcast,
  clamp,
  div,
  dotAt,
  mul,
  negativeLanes,
  signs,
  size,
  sub,
} from "./lanes";
import { at, mark, release, reserve, reserveZeros } from "./memory";
import { mayStop } from "./stopping";

// Constants at fixed addresses load faster than they are built.
const ONE = memory.data<f32>([1]);
const HALF = memory.data<f32>([0.5]);
const HALF_TURN = memory.data<f32>([Mathf.PI]);
const LEAST_ALONG = memory.data<f32>([1e-4]);
/** π/4 + atan r is near a + r (b - c r²). */
const ARC_TANGENT = memory.data<f32>([Mathf.PI / 4, 0.97239, 0.19195]);
/** Radians: more than the error of `approximateAngle`. */
const ANGLE_ERROR = memory.data<f32>([0.006]);
/** Adding this rounds a small float to a whole number, which its low bits then hold. */
const ROUNDER = memory.data<f32>([12582912]);
/** The slips in a radian, and in all. */
const SLIPS = memory.data(8, 4);

/** atan2(y, x), to within 0.005 radians. */
function approximateAngle(y: v128, x: v128): v128 {
  const r = div(sub(size(y), size(x)), add(size(y), size(x)));
  const slope = sub(broadcast(ARC_TANGENT + 4), mul(broadcast(ARC_TANGENT + 8), mul(r, r)));
  const acute = add(broadcast(ARC_TANGENT), mul(r, slope));
  const obtuse = v128.and(negativeLanes(x), broadcast(HALF_TURN));
  return v128.xor(size(sub(obtuse, acute)), signs(y));
}

/** The byte offset of the step at the first slip past `angle`, in each of four lanes. */
function stepOffset(angle: v128): v128 {
  const slip = clamp(
    add(mul(angle, broadcast(SLIPS)), broadcast(HALF)),
    all(0),
    broadcast(SLIPS + 4),
  );
  const rounder = broadcast(ROUNDER);
  return i32x4.shl(i32x4.sub(add(slip, rounder), rounder), 4);
}

/** Writes the offsets where the wrong run of a slot starts and ends, for a group of normals. */
function findRun(frame: usize, slot: i32, run: usize): void {
  const bundle = bundleOf(slot);
  const cx = broadcast(bundle + C);
  const cy = broadcast(bundle + C + 16);
  const cz = broadcast(bundle + C + 32);
  const halfA = broadcast(bundle + HALF_A);
  const halfB = broadcast(bundle + HALF_B);
  const alongC = dotAt(frame, cx, cy, cz);
  const alongA = size(
    dotAt(frame, broadcast(bundle + A), broadcast(bundle + A + 16), broadcast(bundle + A + 32)),
  );
  const alongB = size(add(
    mul(v128.load(frame), broadcast(bundle + B)),
    mul(v128.load(frame, 16), broadcast(bundle + B + 16)),
  ));
  const reach = add(mul(halfA, alongA), mul(halfB, alongB));

  // Seen along the normal, the bundle's half width has a tangent of at most across / along.
  const across = add(mul(halfA, alongB), mul(halfB, alongA));
  const along = sub(broadcast(ONE), mul(size(alongC), add(size(alongC), reach)));
  const halfWidth = add(div(across, along), broadcast(ANGLE_ERROR));
  const usable = v128.and(f32x4.gt(size(alongC), reach), f32x4.gt(along, broadcast(LEAST_ALONG)));

  // The slip's component along the ray is e1.C cos z + e2.C sin z; e2 is horizontal.
  const side = signs(v128.xor(alongC, broadcast(at(observed, slot))));
  const inE1 = v128.xor(dotAt(frame + 48, cx, cy, cz), side);
  const inE2 = v128.xor(add(mul(v128.load(frame, 96), cx), mul(v128.load(frame, 112), cy)), side);
  const turnsWrong = inline.always(approximateAngle(inE1, f32x4.neg(inE2)));

  const start = v128.and(usable, inline.always(stepOffset(add(turnsWrong, halfWidth))));
  const turnsRight = add(turnsWrong, broadcast(HALF_TURN));
  const end = v128.and(usable, inline.always(stepOffset(sub(turnsRight, halfWidth))));
  v128.store(run, start);
  v128.store(run, i32x4.max_s(start, end), 16);
}

function addRun(steps: usize, run: usize, weight: i32): void {
  const start = steps + load<u32>(run);
  const end = steps + load<u32>(run, 16);
  store<i32>(start, load<i32>(start) + weight);
  store<i32>(end, load<i32>(end) - weight);
}

/** Fills `bounds` from the slots before `endSlot`, and returns the least bound. */
export function boundPolarities(bounds: usize, endSlot: i32): i32 {
  store<f32>(SLIPS, f32(1 / slipRadians));
  store<f32>(SLIPS, f32(slipCount), 4);
  const start = mark();
  const steps = reserveZeros(4 * (slipCount + 1));
  const runs = reserve(8 * endSlot);
  let least = i32x4.splat(i32.MAX_VALUE);
  let frame = frameGroups;
  for (let normal = 0; normal < normalCount; normal += 4) {
    mayStop();
    for (let slot = 0; slot < endSlot; slot++) {
      inline.always(findRun(frame, slot, at(runs, 8 * slot)));
    }
    for (let slot = 0; slot < endSlot; slot++) {
      const weight = load<i32>(at(weights, slot));
      const run = at(runs, 8 * slot);
      addRun(steps, run, weight);
      addRun(steps + 4, run + 4, weight);
      addRun(steps + 8, run + 8, weight);
      addRun(steps + 12, run + 12, weight);
    }
    let sum = i32x4.splat(0);
    for (let slip = 0; slip < slipCount; slip++, bounds += 16) {
      sum = i32x4.add(sum, v128.load(at(steps, 4 * slip)));
      v128.store(at(steps, 4 * slip), i32x4.splat(0));
      v128.store(bounds, sum);
      least = i32x4.min_s(least, sum);
    }
    frame += FRAME_GROUP_BYTES;
  }
  release(start);
  return min(
    min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1)),
    min(i32x4.extract_lane(least, 2), i32x4.extract_lane(least, 3)),
  );
}
