// Takes from each candidate the trials in which it fails the S/P test.

import { BLOCK, firstRatio, ratioCount } from "./event";
import { boundIndex, normalCount, permutedNormal, slipCount } from "./grid";
import { add, all } from "./lanes";
import { at, reserveZeros, roundUpToFour } from "./memory";
import {
  candidateBytes,
  candidates,
  candidatesEnd,
  COSTS,
  NORMAL,
  PASSING,
  SLIP,
} from "./candidates";
import { BOUND_UNITS, boundRatios } from "./ratio_bundle_bounds";
import { beginTrialBounds, openGroups, setCeiling, takeNormal } from "./ratio_trial_bounds";
import { meanWidth } from "./bundles";
import { beginRatioCosts, scoreRatios, screenRatios, unavoidableCost } from "./ratio_costs";
import { mayStop } from "./stopping";

// By trial: the least misfit of any mechanism, the least of those that pass the polarity test,
// and the limit.
const leastCosts = memory.data(BLOCK * 4, 16);
const leastPassingCosts = memory.data(BLOCK * 4, 16);
const limits = memory.data(BLOCK * 4, 16);

/** Wider bundles of ratios are faster by trials. Take-off errors of 3° give about this. */
const WIDE: f32 = 0.12;

/** All bits set in those of the four trials from `lane` that the candidate passes. */
function passingLanes(candidate: usize, lane: i32): v128 {
  const bits = i32x4(1, 2, 4, 8);
  return i32x4.eq(v128.and(i32x4.splat(load<i32>(candidate, PASSING) >> lane), bits), bits);
}

/** A misfit matters where it is the least so far, or where its trial may yet accept it. */
function scoreCandidate(candidate: usize, total: f32, extra: f32): void {
  mayStop();
  const normal = load<i32>(candidate, NORMAL);
  const slip = load<i32>(candidate, SLIP);
  for (let lane = 0; lane < BLOCK; lane += 4) {
    if ((load<i32>(candidate, PASSING) >> lane & 15) == 0) continue;
    const passing = passingLanes(candidate, lane);
    const least = v128.load(at(leastCosts, lane));
    const leastPassing = v128.load(at(leastPassingCosts, lane));
    const widest = f32x4.pmax(all(total), add(leastPassing, all(extra)));
    const costs = scoreRatios(normal, slip, lane >> 2, v128.bitselect(widest, least, passing));
    v128.store(at(candidate, lane), costs, COSTS);
    v128.store(at(leastCosts, lane), f32x4.pmin(least, costs));
    const lower = f32x4.pmin(leastPassing, costs);
    v128.store(at(leastPassingCosts, lane), v128.bitselect(lower, leastPassing, passing));
  }
}

/** The trials in which a lower least misfit could cost a candidate its place, a bit for each. */
function unsettledTrials(total: f32, extra: f32): i32 {
  let trials = 0;
  for (let lane = 0; lane < BLOCK; lane += 4) {
    const limit = add(v128.load(at(leastCosts, lane)), all(extra));
    let found = i32x4.splat(0);
    let candidate = candidates;
    for (; candidate < candidatesEnd && !i32x4.all_true(found); candidate += candidateBytes) {
      const cost = v128.load(at(candidate, lane), COSTS);
      const atStake = v128.and(f32x4.gt(cost, all(total)), f32x4.le(cost, limit));
      found = v128.or(found, v128.and(atStake, passingLanes(candidate, lane)));
    }
    trials |= i32x4.bitmask(found) << lane;
  }
  return trials;
}

/** The trials whose limits could still fall, and the highest bundle bound that could lower one. */
let unsettled = 0;
let usefulBound = 0;

function updateCeilings(total: f32, extra: f32): void {
  let highest: f32 = -1;
  for (let trials = unsettled; trials != 0; trials &= trials - 1) {
    const trial = ctz(trials);
    const least = load<f32>(at(leastCosts, trial));
    if (least + extra <= total) unsettled &= ~(1 << trial);
    else highest = max(highest, (least - unavoidableCost) * BOUND_UNITS + 1);
    setCeiling(trial, least);
  }
  usefulBound = i32(highest);
}

/** Lowers the least misfits of some groups of trials, a bit for each, to those of a mechanism. */
function tryMechanism(normal: i32, slip: i32, groups: i32, total: f32, extra: f32): void {
  mayStop();
  // Few of these mechanisms lower anything, and the approximate sum is the cheaper way to see that.
  groups = screenRatios(normal, slip, groups, leastCosts);
  let lowered = i32x4.splat(0);
  for (; groups != 0; groups &= groups - 1) {
    const least = at(leastCosts, 4 * ctz(groups));
    const costs = scoreRatios(normal, slip, ctz(groups), v128.load(least));
    lowered = v128.or(lowered, f32x4.lt(costs, v128.load(least)));
    v128.store(least, f32x4.pmin(v128.load(least), costs));
  }
  if (v128.any_true(lowered)) updateCeilings(total, extra);
}

function findLeastByTrials(total: f32, extra: f32): void {
  beginTrialBounds();
  for (let normal = 0; normal < normalCount && unsettled != 0; normal++) {
    takeNormal(normal, unsettled);
    for (let slip = 0; slip < slipCount; slip++) {
      if (openGroups(slip) != 0) tryMechanism(normal, slip, openGroups(slip), total, extra);
    }
  }
}

function findLeastByBundles(total: f32, extra: f32): void {
  const bounds = reserveZeros(roundUpToFour(normalCount) * slipCount);
  boundRatios(bounds, usefulBound);
  let groups = 0;
  for (let left = unsettled; left != 0; left &= left - 1) groups |= 1 << (ctz(left) >> 2);
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    if ((unsettled & ~load<i32>(candidate, PASSING)) != 0) continue;
    const scored = boundIndex(load<i32>(candidate, NORMAL), load<i32>(candidate, SLIP));
    store<i32>(at(bounds, scored), i32.MAX_VALUE);
  }
  for (let index = 0; index < normalCount && unsettled != 0; index++) {
    const normal = permutedNormal(index);
    // Bounds lie side by side for four normals, so the first of each four stands for them all.
    if (normal % 4 != 0) continue;
    const group = at(bounds, boundIndex(normal, 0));
    let least = i32x4.splat(i32.MAX_VALUE);
    for (let slip = 0; slip < slipCount; slip++) {
      least = i32x4.min_s(least, v128.load(at(group, 4 * slip)));
    }
    let lanes = i32x4.bitmask(i32x4.le_s(least, i32x4.splat(usefulBound)));
    for (; lanes != 0 && normal + ctz(lanes) < normalCount; lanes &= lanes - 1) {
      for (let slip = 0; slip < slipCount; slip++) {
        if (load<i32>(at(group, 4 * slip + ctz(lanes))) > usefulBound) continue;
        tryMechanism(normal + ctz(lanes), slip, groups, total, extra);
      }
    }
  }
}

export function searchRatios(trials: i32, total: f32, extra: f32): void {
  beginRatioCosts();
  for (let trial = 0; trial < BLOCK; trial++) {
    store<f32>(at(leastCosts, trial), Infinity);
    store<f32>(at(leastPassingCosts, trial), Infinity);
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    if (load<i32>(candidate, PASSING) != 0) scoreCandidate(candidate, total, extra);
  }

  // The least misfit is that of the whole grid, so mechanisms that fail on polarity count too.
  const byTrials = meanWidth(firstRatio, firstRatio + ratioCount) > WIDE;
  unsettled = trials & unsettledTrials(total, extra);
  updateCeilings(total, extra);
  if (unsettled != 0 && byTrials) findLeastByTrials(total, extra);
  else if (unsettled != 0) findLeastByBundles(total, extra);

  for (let trial = 0; trial < BLOCK; trial++) {
    const limit = max(total, load<f32>(at(leastCosts, trial)) + extra);
    const leastPassing = load<f32>(at(leastPassingCosts, trial));
    store<f32>(at(limits, trial), leastPassing <= limit ? limit : max(total, leastPassing + extra));
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    let within = 0;
    for (let lane = 0; lane < BLOCK; lane += 4) {
      const cost = v128.load(at(candidate, lane), COSTS);
      within |= i32x4.bitmask(f32x4.le(cost, v128.load(at(limits, lane)))) << lane;
    }
    store<i32>(candidate, load<i32>(candidate, PASSING) & within, PASSING);
  }
}
