// For narrow bundles: which mechanisms pass the polarity test, and in which of a block's trials.

import {
  beginCandidates,
  candidateBytes,
  candidates,
  candidatesEnd,
  COSTS,
  FULL_COSTS,
  keepCandidate,
  makeRoomForCandidates,
  PASSING,
} from "./candidates";
import { beginUndecided, clearUndecided, listUndecided, undecidedCount } from "./undecided";
import { emergentCount, firstEmergent, firstRatio, impulsiveCount } from "./event";
import { normalCount, slipCount } from "./grid";
import { at, release, reserve, roundUpToFour } from "./memory";
import { boundPolarities } from "./polarity_bundle_bounds";
import { addCosts } from "./polarity_bundle_costs";
import {
  limits,
  NO_COSTS,
  noteLeastCosts,
  passingTrials,
  trialsWithin,
  UNLIMITED,
  widestFullLimit,
  widestLimit,
} from "./polarity_limits";
import { mayStop } from "./stopping";

/** How many promising mechanisms are scored first, so that the limits start out tight. */
const SEEDS = 24;
/** A normal's slips are taken in runs of equal length, so that each has a bit in one integer. */
const LONGEST_RUN = 32;

/** Where most polarities are emergent, the limit on the full cost is the one that prunes. */
let byFullCost = false;
/** For a group of normals, by run, then normal: the slips whose bounds are within the limit. */
let stepsByRun: usize = 0;

/**
 * Scores the slips of a normal that `steps` has a bit for, counted from `firstSlip`. Those that
 * pass the limits as they now stand join the candidates.
 */
function scoreRun(normal: i32, firstSlip: i32, steps: i32): void {
  mayStop();
  clearUndecided();
  const first = firstSlip + ctz(steps);
  const last = firstSlip + 31 - clz(steps);
  const decided = listUndecided(normal, first, last, 0, firstEmergent);
  const undecidedImpulsive = undecidedCount;
  const decidedEmergent = emergentCount > 0
    ? listUndecided(normal, first, last, firstEmergent, firstRatio)
    : 0;
  makeRoomForCandidates(LONGEST_RUN);
  for (; steps != 0; steps &= steps - 1) {
    const candidate = candidatesEnd;
    const costs = candidate + COSTS;
    const slip = firstSlip + ctz(steps);
    addCosts(costs, NO_COSTS, decided, slip, 0, undecidedImpulsive);
    if (trialsWithin(costs, limits) == 0) continue;
    if (emergentCount > 0) {
      addCosts(
        candidate + FULL_COSTS,
        costs,
        decidedEmergent,
        slip,
        undecidedImpulsive,
        undecidedCount,
      );
    }
    noteLeastCosts(candidate);
    keepCandidate(normal, slip);
  }
}

/** Scores the mechanisms of a group of four normals whose bounds are within the limit. */
function scoreGroup(bounds: usize, firstNormal: i32): void {
  const runs = (slipCount + LONGEST_RUN - 1) / LONGEST_RUN;
  const length = (slipCount + runs - 1) / runs;
  const limit = i32x4.splat(byFullCost ? widestFullLimit : widestLimit);
  let any = i32x4.splat(0);
  for (let run = 0; run < runs; run++) {
    let steps = i32x4.splat(0);
    for (let slip = min(slipCount, (run + 1) * length) - 1; slip >= run * length; slip--) {
      steps = i32x4.sub(
        i32x4.add(steps, steps),
        i32x4.le_s(v128.load(at(bounds, 4 * slip)), limit),
      );
    }
    v128.store(at(stepsByRun, 4 * run), steps);
    any = v128.or(any, steps);
  }
  if (!v128.any_true(any)) return;
  for (let lane = 0; lane < min(4, normalCount - firstNormal); lane++) {
    for (let run = 0; run < runs; run++) {
      const steps = load<i32>(at(stepsByRun, 4 * run + lane));
      if (steps != 0) scoreRun(firstNormal + lane, run * length, steps);
    }
  }
}

/** Bounds the cost of the slots before `endSlot`, and scores some of the lowest-bounded. */
function boundAndSeed(bounds: usize, endSlot: i32): void {
  const least = i32x4.splat(boundPolarities(bounds, endSlot));
  const vectors = roundUpToFour(normalCount) / 4 * slipCount;
  let promising = 0;
  for (let index = 0; index < vectors; index++) {
    promising += i32(v128.any_true(i32x4.eq(v128.load(at(bounds, 4 * index)), least)));
  }
  beginCandidates();
  let seen = 0;
  for (let index = 0; index < vectors; index++) {
    const lanes = i32x4.bitmask(i32x4.eq(v128.load(at(bounds, 4 * index)), least));
    if (lanes == 0 || seen++ % (promising / SEEDS + 1) != 0) continue;
    scoreRun(index / slipCount * 4 + ctz(lanes), index % slipCount, 1);
  }
  release(candidates);
}

export function searchByBundles(): void {
  beginUndecided();
  const bounds = reserve(roundUpToFour(normalCount) * slipCount);
  stepsByRun = reserve(4 * slipCount);
  byFullCost = false;
  boundAndSeed(bounds, impulsiveCount);
  byFullCost = emergentCount > impulsiveCount && widestFullLimit < UNLIMITED;
  if (byFullCost) boundAndSeed(bounds, firstEmergent + emergentCount);
  beginCandidates();
  for (let normal = 0; normal < normalCount; normal += 4) {
    scoreGroup(at(bounds, normal * slipCount), normal);
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    store<i32>(candidate, passingTrials(candidate), PASSING);
  }
}
