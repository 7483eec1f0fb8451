// For wide bundles: which mechanisms pass the polarity test, and in which of a block's trials.
//
// A first pass keeps every open mechanism as a candidate, with its bounds in place of costs. It
// scores only the trials whose least cost might fall. So the limits are final in the second pass,
// which scores the trials that are still open.

import {
  beginCandidates,
  candidateBytes,
  candidates,
  candidatesEnd,
  keepCandidate,
  makeRoomForCandidates,
  PASSING,
} from "./candidates";
import { ratioCount } from "./event";
import { normalCount, permutedNormal, slipCount } from "./grid";
import {
  improvedTrials,
  limitChanges,
  noteLeastCosts,
  passesIn,
  passingTrials,
} from "./polarity_limits";
import {
  beginTrialBounds,
  isArcOpen,
  isOpen,
  takeNormal,
  updateCeilings,
  writeBounds,
} from "./polarity_trial_bounds";
import { beginTrialCosts, scoreTrial } from "./polarity_trial_costs";
import { mayStop } from "./stopping";

/** This many neighbouring slips are bounded together before any is bounded alone. */
const ARC = 6;

function keepOpen(normal: i32, slip: i32): void {
  const candidate = candidatesEnd;
  writeBounds(candidate);
  keepCandidate(normal, slip);
  const promising = improvedTrials(candidate);
  for (let left = promising; left != 0; left &= left - 1) scoreTrial(candidate, ctz(left));
  if (promising != 0) noteLeastCosts(candidate);
}

/** Looks at up to 32 arcs. All are tested before any is entered, which spares wrong branches. */
function searchArcs(normal: i32, firstSlip: i32, endSlip: i32): void {
  const base = normal * slipCount;
  let arcs = 0;
  let arc = 0;
  for (let slip = firstSlip; slip < endSlip; slip += ARC) {
    arcs |= i32(isArcOpen(base + slip, base + min(endSlip, slip + ARC) - 1)) << arc++;
  }
  for (; arcs != 0; arcs &= arcs - 1) {
    const first = firstSlip + ARC * ctz(arcs);
    for (let slip = first; slip < min(endSlip, first + ARC); slip++) {
      if (isOpen(base + slip)) keepOpen(normal, slip);
    }
  }
}

/** Of `trials`, those that the candidate passes. Without ratios, one is enough to accept it. */
function scoreOpenTrials(candidate: usize, trials: i32): i32 {
  mayStop();
  let passing = 0;
  for (let open = passingTrials(candidate) & trials; open != 0; open &= open - 1) {
    const trial = ctz(open);
    scoreTrial(candidate, trial);
    passing |= i32(passesIn(candidate, trial)) << trial;
    if (passing != 0 && ratioCount == 0) break;
  }
  return passing;
}

export function searchByTrials(trials: i32): void {
  beginTrialBounds();
  beginTrialCosts();
  beginCandidates();
  let seenChanges = limitChanges - 1;
  for (let index = 0; index < normalCount; index++) {
    mayStop();
    if (seenChanges != limitChanges) updateCeilings();
    seenChanges = limitChanges;
    const normal = permutedNormal(index);
    takeNormal(normal);
    makeRoomForCandidates(slipCount);
    for (let slip = 0; slip < slipCount; slip += 32 * ARC) {
      searchArcs(normal, slip, min(slipCount, slip + 32 * ARC));
    }
  }
  for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
    store<i32>(candidate, scoreOpenTrials(candidate, trials), PASSING);
  }
}
