// The members of a set that lie farthest from the reference. A lower trace is a greater angle.
//
// Only those beyond the cluster's angle matter. For a rotation, d = √(3 - trace) is a distance. So a
// group whose members lie a distance m inside the limit need not be looked at again until the
// reference has moved by m in all.

import { reference, traces } from "./alignment";
import { removeMember } from "./average";
import { all, greatestLane, sub, sumOfIntegers } from "./lanes";
import { GROUP_BYTES, PRESENT, SLIPS } from "./mechanism_set";
import { at, reserve, roundUpToFour } from "./memory";

/** More than single precision can move a distance, and one step's distance. */
const ROUNDING: f32 = 2e-3;
const STEP_ROUNDING: f32 = 1e-5;

/** The reference's normal, slip and null axis at the last step, and the length of its path. */
const lastAxes = memory.data(9 * 4, 16);
let path: f32 = 0;
/** By group: the length of path from which a member may be beyond the limit. */
let duePaths: usize = 0;
/** The numbers of the groups that were due, and their members' traces, or infinity if not present. */
let dueGroups: usize = 0;
let memberTraces: usize = 0;
let tracesEnd: usize = 0;
/** The farthest members: trace in the high half and number in the low, so that they sort. */
let outliers: usize = 0;

/** Makes room for sets of up to `count` members. */
export function beginOutliers(count: i32): void {
  memberTraces = reserve(roundUpToFour(count));
  outliers = reserve(2 * count);
  duePaths = reserve(count / 4 + 1);
  dueGroups = reserve(count / 4 + 1);
}

/** To be called before another set is measured. */
export function forgetTraces(count: i32): void {
  memory.fill(duePaths, 0, roundUpToFour(count));
  path = 0;
}

function squaredStep(index: i32, value: f32): f32 {
  const step = value - load<f32>(at(lastAxes, index));
  store<f32>(at(lastAxes, index), value);
  return step * step;
}

/** d² is half the summed squares of the changes in the three axes. */
function followReference(): void {
  let squares: f32 = 0;
  for (let part = 0; part < 3; part++) {
    const own = at(reference, 4 * part);
    const next = at(reference, 4 * ((part + 1) % 3));
    const last = at(reference, 4 * ((part + 2) % 3));
    const nullAxis = load<f32>(next) * load<f32>(last, SLIPS) -
      load<f32>(last) * load<f32>(next, SLIPS);
    squares += squaredStep(part, load<f32>(own)) + squaredStep(3 + part, load<f32>(own, SLIPS)) +
      squaredStep(6 + part, nullAxis);
  }
  path += sqrt(squares / 2) + STEP_ROUNDING * (1 + path / 64);
}

/** Measures at least all the members whose traces are below `leastTrace`. */
export function measureTraces(set: usize, end: usize, leastTrace: f32): void {
  followReference();
  const now = path;
  const groups = i32((end - set) / GROUP_BYTES);
  const dues = duePaths;
  let listEnd = dueGroups;
  // Every group is written and only one that is due is kept, which needs no branch.
  for (let group = 0; group < groups; group++) {
    store<i32>(listEnd, group);
    listEnd += 4 * usize(!(load<f32>(at(dues, group)) > now));
  }
  const reach = now + sqrt<f32>(3 - leastTrace) - ROUNDING;
  let out = memberTraces;
  for (let listed = dueGroups; listed < listEnd; listed += 4, out += 16) {
    const number = load<i32>(listed);
    const group = set + number * GROUP_BYTES;
    const trace = v128.bitselect(
      inline.always(traces(group)),
      all(Infinity),
      v128.load(group, PRESENT),
    );
    v128.store(out, trace);
    const squared = greatestLane(sub(all(3), trace));
    store<f32>(at(dues, number), squared == -Infinity ? f32.MAX_VALUE : reach - sqrt(abs(squared)));
  }
  tracesEnd = out;
}

export function countBelow(trace: f32): i32 {
  let counts = i32x4.splat(0);
  for (let four = memberTraces; four < tracesEnd; four += 16) {
    counts = i32x4.sub(counts, f32x4.lt(v128.load(four), all(trace)));
  }
  return sumOfIntegers(counts);
}

function outlier(index: i32): u64 {
  return load<u64>(at(outliers, 2 * index));
}

function listBelow(trace: f32): i32 {
  let count = 0;
  for (let four = memberTraces; four < tracesEnd; four += 16) {
    let lanes = i32x4.bitmask(f32x4.lt(v128.load(four), all(trace)));
    for (; lanes != 0; lanes &= lanes - 1) {
      const member = at(four, ctz(lanes));
      const entry = at(outliers, 2 * count++);
      store<i32>(entry, 4 * load<i32>(dueGroups + ((four - memberTraces) >> 2)) + ctz(lanes));
      // A trace can round to below 0, where bits no longer sort as floats do.
      store<f32>(entry, max<f32>(0, load<f32>(member)), 4);
    }
  }
  return count;
}

/** Moves the `wanted` farthest outliers to the front (quickselect). */
function selectFarthest(count: i32, wanted: i32): void {
  let high = count;
  for (let low = 0; low < wanted && wanted < high;) {
    const middle = (low + high) >> 1;
    const pivot = outlier(middle);
    store<u64>(at(outliers, 2 * middle), outlier(high - 1));
    let split = low;
    for (let index = low; index < high - 1; index++) {
      const entry = outlier(index);
      store<u64>(at(outliers, 2 * index), outlier(split));
      store<u64>(at(outliers, 2 * split), entry);
      split += i32(entry < pivot);
    }
    store<u64>(at(outliers, 2 * (high - 1)), outlier(split));
    store<u64>(at(outliers, 2 * split), pivot);
    if (split < wanted) low = split + 1;
    else high = split;
  }
}

/** Removes the `wanted` farthest members, of the `count` whose traces are below `trace`. */
export function removeFarthest(set: usize, wanted: i32, count: i32, trace: f32): void {
  // Counting is far cheaper than listing, so the range of traces is first halved a few times.
  let low: f32 = 0;
  for (let halving = 0; halving < 6 && count > 2 * wanted + 32; halving++) {
    const middle = (low + trace) / 2;
    const below = countBelow(middle);
    if (below < wanted) {
      low = middle;
    } else {
      trace = middle;
      count = below;
    }
  }
  selectFarthest(listBelow(trace), wanted);
  for (let index = 0; index < wanted; index++) removeMember(set, i32(outlier(index)));
}
