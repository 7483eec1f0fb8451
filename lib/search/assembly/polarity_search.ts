// Which mechanisms pass the polarity test, and in which of a block's trials.

import { BLOCK, emergentCount, firstEmergent, firstRatio, impulsiveCount } from "./event";
import { boundIndex, normalCount, slipCount, slipVector } from "./grid";
import { at, mark, release, reserve, roundUpToFour } from "./memory";
import { boundPolarities } from "./polarity_bounds";
import { addPolarityCosts, beginPolarityCosts, prepareNormal } from "./polarity_costs";

/** A candidate: its normal and slip, a bit for each trial that passes it, and its 32 costs. */
export const NORMAL: usize = 0;
export const SLIP: usize = 4;
export const PASSING: usize = 8;
export const COSTS: usize = 16;
/** The costs with emergent polarities added; present only where there are some. */
const FULL_COSTS: usize = COSTS + BLOCK * 4;

/** The candidates lie one after another at the top of memory. */
export let candidates: usize = 0;
export let candidatesEnd: usize = 0;
export let candidateBytes: usize = 0;

/** Stands for no limit, and leaves room to add an allowance. */
const UNLIMITED = 1 << 30;
/** How many promising mechanisms are scored first, so that the limits start out tight. */
const SEEDS = 48;

// By trial: the least impulsive cost so far, the least full cost where that is 0, and their limits.
const leastCosts = memory.data(BLOCK * 4, 16);
const leastFullCosts = memory.data(BLOCK * 4, 16);
const limits = memory.data(BLOCK * 4, 16);
const fullLimits = memory.data(BLOCK * 4, 16);
let widestLimit = 0;
let widestFullLimit = 0;
let totalAllowance = 0;
let extraAllowance = 0;

function updateLimits(): void {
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

/** A bit for each trial whose cost is within its limit. */
function trialsWithin(costs: usize, limitsByTrial: usize): i32 {
  let beyond = 0;
  for (let lane = 0; lane < BLOCK; lane += 4) {
    const over = i32x4.gt_s(v128.load(at(costs, lane)), v128.load(at(limitsByTrial, lane)));
    beyond |= i32x4.bitmask(over) << lane;
  }
  return ~beyond;
}

function passingTrials(candidate: usize): i32 {
  const passing = trialsWithin(candidate + COSTS, limits);
  return emergentCount == 0 ? passing : passing & trialsWithin(candidate + FULL_COSTS, fullLimits);
}

/** Lowers the least costs to the candidate's. The full cost counts only with no impulsive misfit. */
function noteLeastCosts(candidate: usize): void {
  let lowered = i32x4.splat(0);
  for (let lane = 0; lane < BLOCK; lane += 4) {
    const cost = v128.load(at(candidate, lane), COSTS), least = v128.load(at(leastCosts, lane));
    lowered = v128.or(lowered, i32x4.lt_s(cost, least));
    v128.store(at(leastCosts, lane), i32x4.min_s(cost, least));
    if (emergentCount == 0) continue;
    const leastFull = v128.load(at(leastFullCosts, lane));
    const full = v128.load(at(candidate, lane), FULL_COSTS);
    const better = v128.and(i32x4.eq(cost, i32x4.splat(0)), i32x4.lt_s(full, leastFull));
    lowered = v128.or(lowered, better);
    v128.store(at(leastFullCosts, lane), v128.bitselect(full, leastFull, better));
  }
  if (v128.any_true(lowered)) updateLimits();
}

/** Scores a mechanism into `candidate`, and says whether it passes the limits as they now stand. */
function score(candidate: usize, normal: i32, slip: i32): bool {
  const vector = slipVector(normal, slip);
  prepareNormal(normal);
  for (let lane = 0; lane < BLOCK; lane += 4) {
    v128.store(at(candidate, lane), i32x4.splat(0), COSTS);
  }
  addPolarityCosts(candidate + COSTS, vector, 0, firstEmergent);
  if (trialsWithin(candidate + COSTS, limits) == 0) return false;
  if (emergentCount > 0) {
    for (let lane = 0; lane < BLOCK; lane += 4) {
      v128.store(at(candidate, lane), v128.load(at(candidate, lane), COSTS), FULL_COSTS);
    }
    addPolarityCosts(candidate + FULL_COSTS, vector, firstEmergent, firstRatio);
  }
  noteLeastCosts(candidate);
  store<i32>(candidate, normal, NORMAL);
  store<i32>(candidate, slip, SLIP);
  return true;
}

/** Bounds the cost of the slots before `endSlot`, and scores some of the lowest-bounded. */
function boundAndSeed(bounds: usize, endSlot: i32): void {
  const least = i32x4.splat(boundPolarities(bounds, endSlot));
  const vectors = roundUpToFour(normalCount) / 4 * slipCount;
  let promising = 0;
  for (let index = 0; index < vectors; index++) {
    promising += i32(v128.any_true(i32x4.eq(v128.load(at(bounds, 4 * index)), least)));
  }
  const start = mark(), candidate = reserve(i32(candidateBytes) / 4);
  for (let index = 0, seen = 0; index < vectors; index++) {
    const lanes = i32x4.bitmask(i32x4.eq(v128.load(at(bounds, 4 * index)), least));
    if (lanes == 0 || seen++ % (promising / SEEDS + 1) != 0) continue;
    score(candidate, index / slipCount * 4 + ctz(lanes), index % slipCount);
  }
  release(start);
}

/** Leaves the candidates, each with the trials that it passes. */
export function searchPolarities(total: i32, extra: i32): void {
  totalAllowance = total;
  extraAllowance = extra;
  candidateBytes = emergentCount > 0 ? FULL_COSTS + BLOCK * 4 : FULL_COSTS;
  for (let trial = 0; trial < BLOCK; trial++) {
    store<i32>(at(leastCosts, trial), UNLIMITED);
    store<i32>(at(leastFullCosts, trial), UNLIMITED);
  }
  updateLimits();
  beginPolarityCosts();
  const bounds = reserve(roundUpToFour(normalCount) * slipCount);
  boundAndSeed(bounds, impulsiveCount);
  // Where most polarities are emergent, the limit on the full cost is the one that prunes.
  const byFullCost = emergentCount > impulsiveCount && widestFullLimit < UNLIMITED;
  if (byFullCost) boundAndSeed(bounds, firstEmergent + emergentCount);

  candidates = candidatesEnd = mark();
  for (let normal = 0; normal < normalCount; normal++) {
    release(candidatesEnd);
    reserve(slipCount * i32(candidateBytes) / 4);
    const limit = byFullCost ? widestFullLimit : widestLimit;
    for (let slip = 0, bound = at(bounds, boundIndex(normal, 0)); slip < slipCount; slip++) {
      if (load<i32>(at(bound, 4 * slip)) <= limit && score(candidatesEnd, normal, slip)) {
        candidatesEnd += candidateBytes;
      }
    }
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    store<i32>(candidate, passingTrials(candidate), PASSING);
  }
}
