// For wide bundles: the limits and least costs of polarity_limits.ts in bytes, as the bounds are.
// A trial is open for a mechanism while its bound is within the limit.

import { BLOCK, emergentCount } from "./event";
import { at } from "./memory";
import { fullLimits, leastCosts, leastFullCosts, limits, settledCost } from "./polarity_limits";
import { boundUnit, FULL_BOUNDS } from "./polarity_trial_bounds";

/** Laid out as bounds: the greatest that is open, and the greatest that could lower a least cost. */
const byteLimits = memory.data(2 * BLOCK, 16);
const byteLeasts = memory.data(2 * BLOCK, 16);
const ZEROS = memory.data(BLOCK, 16);
/** A bit for each trial whose limit can still fall. */
let unsettled = 0;

export function inBytes(cost: i32): u8 {
  return u8(min(255, max(0, cost) / boundUnit));
}

/** Takes over a trial's limits as they now stand. */
export function copyLimits(trial: i32): void {
  const least = load<i32>(at(leastCosts, trial));
  store<u8>(byteLimits + trial, inBytes(load<i32>(at(limits, trial))));
  store<u8>(byteLimits + trial, inBytes(load<i32>(at(fullLimits, trial))), FULL_BOUNDS);
  store<u8>(byteLeasts + trial, inBytes(least - 1));
  store<u8>(byteLeasts + trial, inBytes(load<i32>(at(leastFullCosts, trial)) - 1), FULL_BOUNDS);
  unsettled = unsettled & ~(1 << trial) | i32(least > max(0, settledCost)) << trial;
}

function notAbove(bounds: usize, greatest: usize): i32 {
  const low = v128.load(bounds);
  const high = v128.load(bounds, 16);
  return i8x16.bitmask(i8x16.le_u(low, v128.load(greatest))) |
    i8x16.bitmask(i8x16.le_u(high, v128.load(greatest, 16))) << 16;
}

export function openTrials(bounds: usize): i32 {
  const open = inline.always(notAbove(bounds, byteLimits));
  if (emergentCount == 0) return open;
  return open & inline.always(notAbove(bounds + FULL_BOUNDS, byteLimits + FULL_BOUNDS));
}

/** The trials in which a mechanism with these bounds might lower a limit. */
export function promisingTrials(bounds: usize): i32 {
  const promising = unsettled & inline.always(notAbove(bounds, byteLeasts));
  if (emergentCount == 0) return promising;
  // The full cost counts only with no impulsive misfit.
  return promising |
    notAbove(bounds, ZEROS) & notAbove(bounds + FULL_BOUNDS, byteLeasts + FULL_BOUNDS);
}

/** The trials whose bounds lie farthest below their limits. */
export function likeliestTrials(bounds: usize): i32 {
  const part = emergentCount > 0 ? FULL_BOUNDS : 0;
  const low = i8x16.sub_sat_u(v128.load(byteLimits + part), v128.load(bounds + part));
  const high = i8x16.sub_sat_u(v128.load(byteLimits + part, 16), v128.load(bounds + part, 16));
  let most = i8x16.max_u(low, high);
  most = i8x16.max_u(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  most = i8x16.max_u(most, v128.shuffle<i32>(most, most, 1, 0, 3, 2));
  most = i8x16.max_u(most, i32x4.shr_u(most, 16));
  most = i8x16.swizzle(i8x16.max_u(most, i32x4.shr_u(most, 8)), i8x16.splat(0));
  return i8x16.bitmask(i8x16.eq(low, most)) | i8x16.bitmask(i8x16.eq(high, most)) << 16;
}
