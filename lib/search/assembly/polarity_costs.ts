// The exact summed weight of the polarities that one mechanism gets wrong, in each of 32 trials.

import { A, B, bundleOf, C, HALF_A, HALF_B, raysOf } from "./bundles";
import { BLOCK, firstRatio, observed, weights } from "./event";
import { down, east, normalVector, north } from "./grid";
import { add, broadcast, dotAt, mul, negativeLanes, size, totalOfIntegers } from "./lanes";
import { at, reserve } from "./memory";

// A polarity is wrong where an odd number of three signs are negative: its own, and those of the
// ray along the normal and along the slip. The first two are combined once for each normal.

/** By slot: all bits set where the two signs differ for the bundle's centre. */
let centerSides: usize = 0;
/** By slot: all bits set where the fault plane cuts the bundle. */
let cutByFault: usize = 0;
/** By slot: the address of 32 such signs, one for each trial. */
let sideRows: usize = 0;
let ownRows: usize = 0;
/** A row with no bit set, then a row with all set: for bundles that the fault plane misses. */
const uniformRows = memory.data(2 * BLOCK * 4, 16);
/** By slot: the sign along the slip of the bundle's centre. */
let slipSides: usize = 0;
let preparedNormal = -1;

export function beginPolarityCosts(): void {
  centerSides = reserve(firstRatio);
  cutByFault = reserve(firstRatio);
  sideRows = reserve(firstRatio);
  slipSides = reserve(firstRatio);
  ownRows = reserve(BLOCK * firstRatio);
  memory.fill(at(uniformRows, BLOCK), 0xff, BLOCK * 4);
  preparedNormal = -1;
}

/** The lanes whose bundle is cut by the plane at right angles to (x, y, z). */
function cutLanes(group: usize, alongC: v128, x: v128, y: v128, z: v128): v128 {
  const alongB = add(mul(v128.load(group, B), x), mul(v128.load(group, B + 16), y));
  const reach = add(
    mul(v128.load(group, HALF_A), size(dotAt(group + A, x, y, z))),
    mul(v128.load(group, HALF_B), size(alongB)),
  );
  return f32x4.le(size(alongC), reach);
}

export function prepareNormal(normal: i32): void {
  if (normal == preparedNormal) return;
  preparedNormal = normal;
  const vector = normalVector(normal), x = north(vector), y = east(vector), z = down(vector);
  for (let first = 0; first < firstRatio; first += 4) {
    const group = bundleOf(first), alongC = dotAt(group + C, x, y, z);
    const sides = negativeLanes(v128.xor(alongC, v128.load(at(observed, first))));
    const cut = cutLanes(group, alongC, x, y, z);
    v128.store(at(centerSides, first), sides);
    v128.store(at(cutByFault, first), cut);
    v128.store(
      at(sideRows, first),
      i32x4.add(i32x4.splat(i32(uniformRows)), i32x4.shl(i32x4.shr_u(sides, 31), 7)),
    );
    for (let lanes = i32x4.bitmask(cut); lanes != 0; lanes &= lanes - 1) {
      const slot = first + ctz(lanes), polarity = broadcast(at(observed, slot));
      const row = at(ownRows, BLOCK * slot);
      store<u32>(at(sideRows, slot), u32(row));
      for (let lane = 0, ray = raysOf(slot); lane < BLOCK; lane += 4, ray += 48) {
        v128.store(at(row, lane), negativeLanes(v128.xor(dotAt(ray, x, y, z), polarity)));
      }
    }
  }
}

function addWrong(cost: v128, sides: usize, slipSide: v128, weight: v128): v128 {
  return i32x4.add(cost, v128.and(weight, v128.xor(slipSide, v128.load(sides))));
}

/**
 * Adds to the 32 `costs` those of up to 32 slots from `first`, for the prepared normal and `slip`.
 */
function addCostsOfChunk(costs: usize, slip: v128, first: i32, end: i32): void {
  const x = north(slip), y = east(slip), z = down(slip);
  let sure = i32x4.splat(0), cutByAuxiliary = 0, cutByEither = 0;
  for (let slot = first; slot < end; slot += 4) {
    const group = bundleOf(slot), alongC = dotAt(group + C, x, y, z);
    const cut = cutLanes(group, alongC, x, y, z), side = negativeLanes(alongC);
    const either = v128.or(cut, v128.load(at(cutByFault, slot)));
    const weight = v128.andnot(v128.load(at(weights, slot)), either);
    sure = addWrong(sure, at(centerSides, slot), side, weight);
    v128.store(at(slipSides, slot), side);
    cutByAuxiliary |= i32x4.bitmask(cut) << (slot - first);
    cutByEither |= i32x4.bitmask(either) << (slot - first);
  }

  // Eight named sums stay in registers, where an array would not.
  let c0 = totalOfIntegers(sure), c1 = c0, c2 = c0, c3 = c0, c4 = c0, c5 = c0, c6 = c0, c7 = c0;
  for (let slots = cutByEither & ~cutByAuxiliary; slots != 0; slots &= slots - 1) {
    const slot = first + ctz(slots), row = usize(load<u32>(at(sideRows, slot)));
    const weight = broadcast(at(weights, slot)), side = broadcast(at(slipSides, slot));
    c0 = addWrong(c0, row, side, weight);
    c1 = addWrong(c1, row + 16, side, weight);
    c2 = addWrong(c2, row + 32, side, weight);
    c3 = addWrong(c3, row + 48, side, weight);
    c4 = addWrong(c4, row + 64, side, weight);
    c5 = addWrong(c5, row + 80, side, weight);
    c6 = addWrong(c6, row + 96, side, weight);
    c7 = addWrong(c7, row + 112, side, weight);
  }
  for (let slots = cutByAuxiliary; slots != 0; slots &= slots - 1) {
    const slot = first + ctz(slots), row = usize(load<u32>(at(sideRows, slot)));
    const weight = broadcast(at(weights, slot)), ray = raysOf(slot);
    c0 = addWrong(c0, row, negativeLanes(dotAt(ray, x, y, z)), weight);
    c1 = addWrong(c1, row + 16, negativeLanes(dotAt(ray + 48, x, y, z)), weight);
    c2 = addWrong(c2, row + 32, negativeLanes(dotAt(ray + 96, x, y, z)), weight);
    c3 = addWrong(c3, row + 48, negativeLanes(dotAt(ray + 144, x, y, z)), weight);
    c4 = addWrong(c4, row + 64, negativeLanes(dotAt(ray + 192, x, y, z)), weight);
    c5 = addWrong(c5, row + 80, negativeLanes(dotAt(ray + 240, x, y, z)), weight);
    c6 = addWrong(c6, row + 96, negativeLanes(dotAt(ray + 288, x, y, z)), weight);
    c7 = addWrong(c7, row + 112, negativeLanes(dotAt(ray + 336, x, y, z)), weight);
  }
  v128.store(costs, i32x4.add(c0, v128.load(costs)));
  v128.store(costs, i32x4.add(c1, v128.load(costs, 16)), 16);
  v128.store(costs, i32x4.add(c2, v128.load(costs, 32)), 32);
  v128.store(costs, i32x4.add(c3, v128.load(costs, 48)), 48);
  v128.store(costs, i32x4.add(c4, v128.load(costs, 64)), 64);
  v128.store(costs, i32x4.add(c5, v128.load(costs, 80)), 80);
  v128.store(costs, i32x4.add(c6, v128.load(costs, 96)), 96);
  v128.store(costs, i32x4.add(c7, v128.load(costs, 112)), 112);
}

/** Adds to the 32 `costs` those of the slots from `first` to `end`. */
export function addPolarityCosts(costs: usize, slip: v128, first: i32, end: i32): void {
  for (; first < end; first += 32) addCostsOfChunk(costs, slip, first, min(first + 32, end));
}
