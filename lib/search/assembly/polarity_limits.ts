// What each trial of a block accepts. The limits fall as better mechanisms are found.

import { COSTS, FULL_COSTS } from "./candidates";
import { BLOCK, emergentCount } from "./event";
import { at } from "./memory";

/** Stands for no limit, and leaves room to add an allowance. */
export const UNLIMITED = 1 << 30;

export const NO_COSTS = memory.data(BLOCK * 4, 16);

// By trial: the least impulsive cost so far, the least full cost where that is 0, and their limits.
const leastCosts = memory.data(BLOCK * 4, 16);
const leastFullCosts = memory.data(BLOCK * 4, 16);
export const limits = memory.data(BLOCK * 4, 16);
export const fullLimits = memory.data(BLOCK * 4, 16);
export let widestLimit = 0;
export let widestFullLimit = 0;
let totalAllowance = 0;
let extraAllowance = 0;

/** Counts the changes of the limits. */
export let limitChanges = 0;

function updateLimits(): void {
  limitChanges++;
  widestLimit = widestFullLimit = 0;
  for (let trial = 0; trial < BLOCK; trial++) {
    const limit = max(totalAllowance, load<i32>(at(leastCosts, trial)) + extraAllowance);
    const fullLimit = max(totalAllowance, load<i32>(at(leastFullCosts, trial)) + extraAllowance);
    store<i32>(at(limits, trial), limit);
    store<i32>(at(fullLimits, trial), fullLimit);
    widestLimit = max(widestLimit, limit);
    widestFullLimit = max(widestFullLimit, fullLimit);
  }
}

function overLanes(costs: usize, ceilings: usize): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.gt_s(v128.load(costs), v128.load(ceilings)),
    i32x4.gt_s(v128.load(costs, 16), v128.load(ceilings, 16)),
  );
}

/** A bit for each trial whose cost is not above its ceiling. */
export function trialsWithin(costs: usize, ceilings: usize): i32 {
  const low = i8x16.narrow_i16x8_s(
    inline.always(overLanes(costs, ceilings)),
    inline.always(overLanes(costs + 32, ceilings + 32)),
  );
  const high = i8x16.narrow_i16x8_s(
    inline.always(overLanes(costs + 64, ceilings + 64)),
    inline.always(overLanes(costs + 96, ceilings + 96)),
  );
  return ~(i8x16.bitmask(low) | i8x16.bitmask(high) << 16);
}

export function passesIn(candidate: usize, trial: i32): bool {
  if (load<i32>(at(candidate, trial), COSTS) > load<i32>(at(limits, trial))) return false;
  return emergentCount == 0 ||
    load<i32>(at(candidate, trial), FULL_COSTS) <= load<i32>(at(fullLimits, trial));
}

export function passingTrials(candidate: usize): i32 {
  const passing = trialsWithin(candidate + COSTS, limits);
  return emergentCount == 0 ? passing : passing & trialsWithin(candidate + FULL_COSTS, fullLimits);
}

/** A bit for each trial in which the candidate costs less than any before it. */
export function improvedTrials(candidate: usize): i32 {
  const improved = ~trialsWithin(leastCosts, candidate + COSTS);
  if (emergentCount == 0) return improved;
  // The full cost counts only with no impulsive misfit.
  const withoutMisfit = trialsWithin(candidate + COSTS, NO_COSTS);
  return improved | withoutMisfit & ~trialsWithin(leastFullCosts, candidate + FULL_COSTS);
}

/** Lowers the least costs to the candidate's. */
export function noteLeastCosts(candidate: usize): void {
  const improved = improvedTrials(candidate);
  for (let left = improved; left != 0; left &= left - 1) {
    const trial = ctz(left);
    const cost = load<i32>(at(candidate, trial), COSTS);
    store<i32>(at(leastCosts, trial), cost);
    if (cost > 0 || emergentCount == 0) continue;
    store<i32>(at(leastFullCosts, trial), load<i32>(at(candidate, trial), FULL_COSTS));
  }
  if (improved != 0) updateLimits();
}

export function beginLimits(total: i32, extra: i32): void {
  totalAllowance = total;
  extraAllowance = extra;
  for (let trial = 0; trial < BLOCK; trial++) {
    store<i32>(at(leastCosts, trial), UNLIMITED);
    store<i32>(at(leastFullCosts, trial), UNLIMITED);
  }
  updateLimits();
}
