// A rough count of the doubts that are wrong, in a byte a trial. It is never too high, and it rules
// out most of the mechanisms that the bundles' bound has let through.

import { CROSSING_BYTES, slipPhases, TOP_BYTES } from "./crossings";
import { doubtCount, doubtCrossings, doubtWeights } from "./doubts";
import { at } from "./memory";

/** The low bytes may borrow one, so a difference of 0 or -128 could go either way. */
function addRoughly(sum: v128, phaseAndOne: v128, crossing: v128, weight: v128): v128 {
  return i8x16.add_sat_u(
    sum,
    v128.and(weight, i8x16.lt_s(i8x16.sub(crossing, phaseAndOne), i8x16.splat(-1))),
  );
}

function roughPhase(slip: i32): v128 {
  return i8x16.splat(i8((load<i32>(at(slipPhases, slip)) >> 24) + 1));
}

function roomAt(limits: usize, sure: v128, shift: i32): v128 {
  return i32x4.shr_s(i32x4.sub(v128.load(limits), sure), shift);
}

/** What sixteen trials' limits leave for the picks in doubt, as bytes. */
function roomBytes(limits: usize, sure: v128, shift: i32): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(roomAt(limits, sure, shift), roomAt(limits + 16, sure, shift)),
    i16x8.narrow_i32x4_s(roomAt(limits + 32, sure, shift), roomAt(limits + 48, sure, shift)),
  );
}

/** 1 where some trial's count is within its room. */
function fits(low: v128, high: v128, lowRoom: v128, highRoom: v128): i32 {
  return i32(
    !i8x16.all_true(i8x16.min_u(i8x16.sub_sat_u(low, lowRoom), i8x16.sub_sat_u(high, highRoom))),
  );
}

/**
 * Those of `steps`, a bit a slip from `firstSlip`, that may pass some trial. Three slips are
 * counted at a time, and weights are rounded down until the limits fit in a byte.
 */
export function screen(
  firstSlip: i32,
  steps: i32,
  sure: i32,
  limits: usize,
  widestLimit: i32,
): i32 {
  if (sure > widestLimit) return 0;
  const shift = max(0, 24 - clz(widestLimit - sure));
  const lowRoom = roomBytes(limits, i32x4.splat(sure), shift),
    highRoom = roomBytes(limits + 64, i32x4.splat(sure), shift);
  let passing = 0;
  for (let left = steps; left != 0;) {
    const step = ctz(left),
      j0 = roughPhase(firstSlip + step),
      j1 = roughPhase(firstSlip + step + 1),
      j2 = roughPhase(firstSlip + step + 2);
    let low0 = i8x16.splat(0), high0 = low0, low1 = low0, high1 = low0, low2 = low0, high2 = low0;
    for (
      let doubt = 0, crossing = doubtCrossings + TOP_BYTES;
      doubt < doubtCount;
      doubt++, crossing += CROSSING_BYTES
    ) {
      const weight = i8x16.splat(i8(min(255, load<i32>(at(doubtWeights, doubt)) >> shift)));
      const low = v128.load(crossing), high = v128.load(crossing, 16);
      low0 = addRoughly(low0, j0, low, weight);
      low1 = addRoughly(low1, j1, low, weight);
      low2 = addRoughly(low2, j2, low, weight);
      high0 = addRoughly(high0, j0, high, weight);
      high1 = addRoughly(high1, j1, high, weight);
      high2 = addRoughly(high2, j2, high, weight);
    }
    passing |= (fits(low0, high0, lowRoom, highRoom) | fits(low1, high1, lowRoom, highRoom) << 1 |
      fits(low2, high2, lowRoom, highRoom) << 2) << step;
    left &= ~(7 << step);
  }
  return steps & passing;
}
