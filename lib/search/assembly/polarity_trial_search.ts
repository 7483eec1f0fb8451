// For wide bundles: which mechanisms pass the polarity test, and in which of a block's trials.
//
// A first pass bounds every arc of neighbouring slips. A second takes the normals best first, so
// that the limits are soon tight. It keeps every open mechanism as a candidate, with its bounds in
// place of costs, and scores only the trials whose limit might fall. So the limits are final in the
// third pass, which scores the trials that are still open.

import {
  beginCandidates,
  candidateBytes,
  candidates,
  candidatesEnd,
  COSTS,
  keepCandidate,
  makeRoomForCandidates,
  PASSING,
} from "./candidates";
import { BLOCK, ratioCount } from "./event";
import { normalCount, slipCount } from "./grid";
import { sumOfIntegers } from "./lanes";
import { at, reserve } from "./memory";
import { beginPlanes, findSidesOfNormal, sidesOfNormal } from "./planes";
import { noteCost, passes } from "./polarity_limits";
import { beginTrialBounds, boundArc, boundMechanism, boundsBytes } from "./polarity_trial_bounds";
import {
  beginTrialCosts,
  cost,
  fullCost,
  preparedTrials,
  scoreTrial,
} from "./polarity_trial_costs";
import {
  copyLimits,
  inBytes,
  likeliestTrials,
  openTrials,
  promisingTrials,
} from "./polarity_trial_limits";
import { mayStop } from "./stopping";

/** This many neighbouring slips are bounded together before any is bounded alone. */
const ARC = 6;
/** By normal, then arc. */
let arcBounds: usize = 0;

/** The normals are sorted into lists by rank: the first of each list, and the next of each normal. */
const RANKS = 1024;
const firstNormals = memory.data(4 * RANKS);
let nextNormals: usize = 0;

function boundsOfArcs(normal: i32): usize {
  return arcBounds + usize(normal * ((slipCount + ARC - 1) / ARC)) * boundsBytes;
}

/** Bounds a normal's arcs. Its rank is the sum over the trials of their least bound. */
function boundArcs(normal: i32): i32 {
  const sides = findSidesOfNormal(normal);
  const end = (normal + 1) * slipCount;
  let low = i8x16.splat(-1);
  let high = low;
  let bounds = boundsOfArcs(normal);
  for (let first = normal * slipCount; first < end; first += ARC) {
    boundArc(bounds, sides, first, min(end, first + ARC) - 1);
    bounds += boundsBytes;
    low = i8x16.min_u(low, v128.load(bounds - 32));
    high = i8x16.min_u(high, v128.load(bounds - 16));
  }
  const sums = i16x8.extadd_pairwise_i8x16_u(i8x16.avgr_u(low, high));
  return sumOfIntegers(i32x4.extadd_pairwise_i16x8_u(sums)) * RANKS / (16 * 256);
}

function keepOpenSlips(normal: i32): void {
  let sides: usize = 0;
  let bounds = boundsOfArcs(normal);
  for (let first = 0; first < slipCount; first += ARC, bounds += boundsBytes) {
    if (openTrials(bounds) == 0) continue;
    if (sides == 0) sides = sidesOfNormal(normal);
    makeRoomForCandidates(ARC);
    const end = min(slipCount, first + ARC);
    for (let slip = first; slip < end; slip++) {
      boundMechanism(candidatesEnd + COSTS, sides, normal * slipCount + slip);
      keepCandidate(normal, slip, openTrials(candidatesEnd + COSTS) != 0);
    }
  }
}

function lowerLimits(candidate: usize): void {
  for (let left = promisingTrials(candidate + COSTS); left != 0; left &= left - 1) {
    const trial = ctz(left);
    scoreTrial(candidate, trial);
    store<u8>(candidate + trial, inBytes(cost), COSTS);
    if (noteCost(trial, cost, fullCost)) copyLimits(trial);
  }
}

/** Of `trials`, those that the candidate passes. */
function passingOf(candidate: usize, trials: i32): i32 {
  let passing = 0;
  for (; trials != 0; trials &= trials - 1) {
    const trial = ctz(trials);
    scoreTrial(candidate, trial);
    passing |= i32(passes(trial, cost, fullCost)) << trial;
    if (passing != 0 && ratioCount == 0) break;
  }
  return passing;
}

/** Without ratios one trial is enough to accept a candidate, so the cheap and likely go first. */
function scoreOpenTrials(candidate: usize, trials: i32): i32 {
  mayStop();
  const open = openTrials(candidate + COSTS) & trials;
  if (open == 0 || ratioCount > 0) return passingOf(candidate, open);
  const cheap = open & preparedTrials(candidate);
  const likely = open & ~cheap & likeliestTrials(candidate + COSTS);
  return passingOf(candidate, cheap) || passingOf(candidate, likely) ||
    passingOf(candidate, open & ~cheap & ~likely);
}

export function searchByTrials(trials: i32): void {
  beginPlanes();
  beginTrialBounds();
  beginTrialCosts();
  for (let trial = 0; trial < BLOCK; trial++) copyLimits(trial);
  arcBounds = reserve(normalCount * ((slipCount + ARC - 1) / ARC) * i32(boundsBytes / 4));
  nextNormals = reserve(normalCount);
  memory.fill(firstNormals, 255, 4 * RANKS);
  for (let normal = 0; normal < normalCount; normal++) {
    mayStop();
    const first = at(firstNormals, boundArcs(normal));
    store<i32>(at(nextNormals, normal), load<i32>(first));
    store<i32>(first, normal);
  }
  beginCandidates(ratioCount > 0 ? 4 * BLOCK : boundsBytes);
  for (let rank = 0; rank < RANKS; rank++) {
    let normal = load<i32>(at(firstNormals, rank));
    for (; normal >= 0; normal = load<i32>(at(nextNormals, normal))) {
      mayStop();
      let candidate = candidatesEnd;
      keepOpenSlips(normal);
      for (; candidate < candidatesEnd; candidate += candidateBytes) lowerLimits(candidate);
    }
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    store<i32>(candidate, scoreOpenTrials(candidate, trials), PASSING);
  }
}
