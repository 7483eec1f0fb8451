// What each trial of a block accepts. The limits fall as better mechanisms are found.

import { COSTS, FULL_COSTS } from "./candidates";
import { BLOCK, emergentCount } from "./event";
import { at } from "./memory";

/** Stands for no limit, and leaves room to add an allowance. */
export const UNLIMITED = 1 << 30;

export const NO_COSTS = memory.data(BLOCK * 4, 16);

// By trial: the least impulsive cost so far, the least full cost where that is 0, and their limits.
export const leastCosts = memory.data(BLOCK * 4, 16);
export const leastFullCosts = memory.data(BLOCK * 4, 16);
export const limits = memory.data(BLOCK * 4, 16);
export const fullLimits = memory.data(BLOCK * 4, 16);
export let widestLimit = 0;
export let widestFullLimit = 0;
let totalAllowance = 0;
let extraAllowance = 0;

/** A least cost that falls below this lowers its limit no further. */
export let settledCost = 0;

function setLeastCosts(trial: i32, least: i32, leastFull: i32): void {
  store<i32>(at(leastCosts, trial), least);
  store<i32>(at(leastFullCosts, trial), leastFull);
  store<i32>(at(limits, trial), max(totalAllowance, least + extraAllowance));
  store<i32>(at(fullLimits, trial), max(totalAllowance, leastFull + extraAllowance));
}

/** Lowers a trial's least costs to those of a mechanism, and says whether either fell. */
export function noteCost(trial: i32, cost: i32, fullCost: i32): bool {
  const least = load<i32>(at(leastCosts, trial));
  const leastFull = load<i32>(at(leastFullCosts, trial));
  // The full cost counts only with no impulsive misfit.
  const full = cost == 0 && emergentCount > 0 ? min(leastFull, fullCost) : leastFull;
  if (cost >= least && full == leastFull) return false;
  setLeastCosts(trial, min(least, cost), full);
  return true;
}

function findWidestLimits(): void {
  widestLimit = widestFullLimit = 0;
  for (let trial = 0; trial < BLOCK; trial++) {
    widestLimit = max(widestLimit, load<i32>(at(limits, trial)));
    widestFullLimit = max(widestFullLimit, load<i32>(at(fullLimits, trial)));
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

export function passes(trial: i32, cost: i32, fullCost: i32): bool {
  return cost <= load<i32>(at(limits, trial)) && fullCost <= load<i32>(at(fullLimits, trial));
}

export function passingTrials(candidate: usize): i32 {
  const passing = trialsWithin(candidate + COSTS, limits);
  return emergentCount == 0 ? passing : passing & trialsWithin(candidate + FULL_COSTS, fullLimits);
}

/** A bit for each trial in which the candidate costs less than any before it. */
function improvedTrials(candidate: usize): i32 {
  const improved = ~trialsWithin(leastCosts, candidate + COSTS);
  if (emergentCount == 0) return improved;
  const withoutMisfit = trialsWithin(candidate + COSTS, NO_COSTS);
  return improved | withoutMisfit & ~trialsWithin(leastFullCosts, candidate + FULL_COSTS);
}

/** Lowers the least costs to the candidate's. */
export function noteLeastCosts(candidate: usize): void {
  const improved = improvedTrials(candidate);
  for (let left = improved; left != 0; left &= left - 1) {
    const costs = at(candidate, ctz(left));
    noteCost(
      ctz(left),
      load<i32>(costs, COSTS),
      emergentCount > 0 ? load<i32>(costs, FULL_COSTS) : 0,
    );
  }
  if (improved != 0) findWidestLimits();
}

export function beginLimits(total: i32, extra: i32): void {
  totalAllowance = total;
  extraAllowance = extra;
  settledCost = total - extra;
  for (let trial = 0; trial < BLOCK; trial++) setLeastCosts(trial, UNLIMITED, UNLIMITED);
  findWidestLimits();
}
