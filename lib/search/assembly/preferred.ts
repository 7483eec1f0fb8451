// Preferred mechanisms: average a set, trim what lies far from the average, and repeat.

import { reference } from "./alignment";
import { alignWith, average, beginAverages } from "./average";
import { endOf, memberOf, newSet, PRESENT } from "./mechanism_set";
import { at } from "./memory";
import { beginOutliers, countBelow, forgetTraces, measureTraces, removeFarthest } from "./outliers";
import { beginSpreads, forgetForms, measureSpread, normalSpread, slipSpread } from "./spread";
import { mayStop } from "./stopping";

const MOST_SOLUTIONS = 5;

/** The count, then for each solution: normal, slip, probability, and both spreads in radians. */
const solutions = memory.data(8 * (1 + 9 * MOST_SOLUTIONS), 8);

/**
 * Trims the set to one cluster, whose average becomes the reference. Returns how many remain, and
 * gives up once they are under `fewest`.
 */
function trim(set: usize, count: i32, leastTrace: f32, fewest: i32): i32 {
  const end = endOf(set, count);
  alignWith(set, end, set);
  forgetForms(set, end);
  forgetTraces(count);
  for (let first = 0; count >= fewest;) {
    mayStop(count / 16);
    if (load<i32>(memberOf(set, first), PRESENT) == 0) {
      while (load<i32>(memberOf(set, first), PRESENT) == 0) first++;
      alignWith(set, end, memberOf(set, first));
    }
    average(set, end, count);
    measureTraces(set, end, leastTrace);
    const beyond = countBelow(leastTrace);
    if (beyond == 0 || count == 1) break;
    const removed = max(1, beyond / 10);
    removeFarthest(set, removed, beyond, leastTrace);
    count -= removed;
  }
  return count;
}

/** A new set of the members that were trimmed from this one, which gets them back as well. */
function takeTrimmed(set: usize, count: i32, trimmedCount: i32): usize {
  const trimmed = newSet(trimmedCount);
  let taken = 0;
  for (let index = 0; index < count; index++) {
    const member = memberOf(set, index);
    if (load<i32>(member, PRESENT) != 0) continue;
    store<i32>(member, -1, PRESENT);
    const copy = memberOf(trimmed, taken++);
    for (let field: usize = 0; field < PRESENT; field += 16) {
      store<f32>(copy + field, load<f32>(member + field));
    }
  }
  return trimmed;
}

/** Returns the address of the solutions of a set of `size` members, as doubles. */
export function findPreferred(
  whole: usize,
  size: i32,
  clusterRadians: f64,
  leastProbability: f64,
): usize {
  const leastTrace = f32(1 + 2 * Math.cos(clusterRadians));
  beginOutliers(size);
  beginAverages(size);
  beginSpreads(size);
  let found = 0;
  let set = whole;
  for (let count = size; count > 0 && found < MOST_SOLUTIONS; found++) {
    if (found > 0 && f64(count) / size < leastProbability) break;
    const kept = trim(set, count, leastTrace, found > 0 ? i32(leastProbability * size) : 0);
    const probability = f64(kept) / size;
    if (found > 0 && probability < leastProbability) break;
    set = takeTrimmed(set, count, count - kept);
    count -= kept;
    forgetForms(whole, endOf(whole, size));
    measureSpread(whole, endOf(whole, size), size);
    const solution = at(solutions, 2 * (1 + 9 * found));
    for (let field = 0; field < 6; field++) {
      store<f64>(at(solution, 2 * field), load<f32>(at(reference, 4 * field)));
    }
    store<f64>(solution, probability, 48);
    store<f64>(solution, normalSpread, 56);
    store<f64>(solution, slipSpread, 64);
  }
  store<f64>(solutions, found);
  return solutions;
}
