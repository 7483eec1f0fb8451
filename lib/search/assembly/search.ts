// The acceptable set: the union of what each block of trials accepts.

import { makeBundles, meanWidth } from "./bundles";
import { BLOCK, firstRatio, ratioCount, trialCount } from "./event";
import { reserveCells } from "./cells";
import { endGrid, makeSlips, normalCount, slipCount } from "./grid";
import { at, mark, release, reserve, reserveZeros } from "./memory";
import { candidateBytes, candidates, candidatesEnd, NORMAL, PASSING, SLIP } from "./candidates";
import { beginCrossings } from "./crossings";
import { searchByBundles } from "./polarity_bundle_search";
import { beginLimits } from "./polarity_limits";
import { searchByTrials } from "./polarity_trial_search";
import { searchRatios } from "./ratio_search";
import { reservePredictions } from "./ratio_tables";
import { makeRays } from "./rays";

/** Wider bundles of polarities are faster by trials. Take-off errors of 3° give about this. */
const WIDE: f32 = 0.125;

/** The grid numbers of the latest acceptable set, in rising order. */
export let accepted: usize = 0;
let count = 0;

export function acceptedCount(): i32 {
  return count;
}

/** To be called once the frames are written. */
export function finishGrid(spacingRadians: f64): void {
  makeSlips(spacingRadians);
  reserveCells();
  reservePredictions();
  endGrid();
}

/** Searches with the polarity and S/P allowances, and returns `accepted`. */
export function search(total: i32, extra: i32, ratioTotal: f32, ratioExtra: f32): usize {
  const words = (normalCount * slipCount + 31) >> 5;
  const acceptedBits = reserveZeros(words);
  const start = mark();
  for (let firstTrial = 0; firstTrial < trialCount; firstTrial += BLOCK) {
    // A bit for each trial of the block that is not padding.
    const trials = -1 >>> max(0, firstTrial + BLOCK - trialCount);
    makeRays(firstTrial);
    makeBundles();
    beginLimits(total, extra);
    beginCrossings();
    if (meanWidth(0, firstRatio) > WIDE) searchByTrials(trials);
    else searchByBundles();
    if (ratioCount > 0) searchRatios(trials, ratioTotal, ratioExtra);
    for (let candidate = candidates; candidate < candidatesEnd; candidate += candidateBytes) {
      const number = load<i32>(candidate, NORMAL) * slipCount + load<i32>(candidate, SLIP);
      const word = at(acceptedBits, number >> 5);
      const passes = (load<i32>(candidate, PASSING) & trials) != 0;
      store<i32>(word, load<i32>(word) | i32(passes) << number);
    }
    release(start);
  }

  count = 0;
  for (let word = 0; word < words; word++) count += popcnt(load<i32>(at(acceptedBits, word)));
  accepted = reserve(count);
  let listed = 0;
  for (let word = 0; word < words; word++) {
    for (let bits = load<i32>(at(acceptedBits, word)); bits != 0; bits &= bits - 1) {
      store<i32>(at(accepted, listed++), 32 * word + ctz(bits));
    }
  }
  return accepted;
}
