// Which picks are undecided over a run of one normal's slips. A pick whose bundle no nodal plane of
// the run touches is right or wrong throughout; the others are listed with their crossings.

import { bundleOf, centersAlong, reachAlong } from "./bundles";
import { CROSSING_BYTES, writeCrossings } from "./crossings";
import { firstRatio, observed, weights } from "./event";
import { down, east, normalVector, north, slipVector } from "./grid";
import { negativeLanes, size, sumOfIntegers } from "./lanes";
import { at, reserve } from "./memory";

export let undecidedCount = 0;
export let undecidedCrossings: usize = 0;
export let undecidedWeights: usize = 0;
let undecidedSlots: usize = 0;

export function beginUndecided(): void {
  undecidedCrossings = reserve(firstRatio * i32(CROSSING_BYTES / 4));
  undecidedWeights = reserve(firstRatio);
  undecidedSlots = reserve(firstRatio);
}

export function clearUndecided(): void {
  undecidedCount = 0;
}

function centersOf(group: usize, direction: v128): v128 {
  return inline.always(centersAlong(group, north(direction), east(direction), down(direction)));
}

/** The lanes whose bundle is cut by the plane at right angles to `direction`. */
function cutLanes(group: usize, alongC: v128, direction: v128): v128 {
  const x = north(direction);
  return f32x4.le(
    size(alongC),
    inline.always(reachAlong(group, x, east(direction), down(direction))),
  );
}

/** Lists those of some slots that are undecided, and returns the cost of the others. */
export function listUndecided(
  normal: i32,
  firstSlip: i32,
  lastSlip: i32,
  slot: i32,
  endSlot: i32,
): i32 {
  const n = normalVector(normal);
  const first = slipVector(normal, firstSlip);
  const last = slipVector(normal, lastSlip);
  let decided = i32x4.splat(0);
  let count = undecidedCount;
  for (; slot < endSlot; slot += 4) {
    const group = bundleOf(slot);
    const weight = v128.load(at(weights, slot));
    const alongNormal = inline.always(centersOf(group, n));
    const alongFirst = inline.always(centersOf(group, first));
    const alongLast = inline.always(centersOf(group, last));
    // A bundle on one side of the run's first and last planes is on that side of all between.
    let undecided = negativeLanes(v128.xor(alongFirst, alongLast));
    undecided = v128.or(undecided, inline.always(cutLanes(group, alongNormal, n)));
    undecided = v128.or(undecided, inline.always(cutLanes(group, alongFirst, first)));
    undecided = v128.or(undecided, inline.always(cutLanes(group, alongLast, last)));
    const wrong = negativeLanes(
      v128.xor(v128.xor(alongNormal, alongFirst), v128.load(at(observed, slot))),
    );
    decided = i32x4.add(decided, v128.and(weight, v128.andnot(wrong, undecided)));
    // Padding has no weight. Every slot is written and only an undecided one is kept, which needs no branch.
    const lanes = i32x4.bitmask(v128.and(undecided, i32x4.neg(weight)));
    for (let lane = 0; lane < 4; lane++) {
      store<i32>(at(undecidedSlots, count), slot + lane);
      count += lanes >> lane & 1;
    }
  }
  writeCrossings(
    undecidedCrossings + usize(undecidedCount) * CROSSING_BYTES,
    normal,
    at(undecidedSlots, undecidedCount),
    at(undecidedSlots, count),
  );
  for (; undecidedCount < count; undecidedCount++) {
    const weight = load<i32>(at(weights, load<i32>(at(undecidedSlots, undecidedCount))));
    store<i32>(at(undecidedWeights, undecidedCount), weight);
  }
  return sumOfIntegers(decided);
}
