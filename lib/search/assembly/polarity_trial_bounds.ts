// For wide bundles: a polarity misfit that a mechanism cannot go below, in each trial on its own.
//
// The predicted first motion is up where a ray lies on the same side of both nodal planes. So a
// polarity is surely wrong where both sides are known (planes.ts) and give the other sign. The bound
// is the summed weight of those polarities, rounded down. It is a byte for each trial, and a sum
// that overflows stays at 255. With emergent polarities, 32 bytes for the full cost follow.

import { addHighBytes, addLowBytes } from "./byte_sums";
import { BLOCK, emergentCount, firstEmergent, firstRatio, weights } from "./event";
import { at, reserve } from "./memory";
import { sidesOfSlip } from "./planes";
import { BEHIND, SIDES_GROUP_BYTES, sidesBytes } from "./sides";

export const FULL_BOUNDS: usize = BLOCK;
export let boundsBytes: usize = 0;
/** The weight that 1 stands for in a bound. */
export let boundUnit = 1;

/** Unequal weights are summed in a unit that the mean weight holds at most this many times. */
const UNITS_PER_WEIGHT = 8;
/** A byte takes polarities of this many units in all, of which it can count half as wrong. */
const UNITS_PER_BYTE = 512;

/** Equal weights are only counted. */
let areEqual = false;
/** By group of eight slots: the weight of each subset of four, twice over. */
let subsetWeights: usize = 0;
/** Where one byte cannot take all polarities, they are summed in parts, and low bits dropped. */
let partBytes: usize = 0;
let droppedBits = 0;
/** Constants at fixed addresses load faster than they are built. */
const LOW_BITS = memory.data<u32>([0x0f0f0f0f]);

function writeSubsetWeights(table: usize, firstSlot: i32, unit: i32): void {
  for (let subset = 0; subset < 16; subset++) {
    let weight = 0;
    for (let bit = 0; bit < 4; bit++) {
      weight += (subset >> bit & 1) * load<i32>(at(weights, firstSlot + bit));
    }
    store<u8>(table + subset, min(255, weight / unit));
  }
}

export function beginTrialBounds(): void {
  let total: i64 = 0;
  let count = 0;
  let greatest = 1;
  for (let slot = 0; slot < firstRatio; slot++) {
    const weight = load<i32>(at(weights, slot));
    total += weight;
    count += i32(weight > 0);
    greatest = max(greatest, weight);
  }
  areEqual = total == i64(count) * greatest;
  const unit = areEqual ? greatest : 1 + i32(total / (UNITS_PER_WEIGHT * firstRatio));
  partBytes = usize(UNITS_PER_BYTE / 8 / (areEqual ? 1 : UNITS_PER_WEIGHT)) * SIDES_GROUP_BYTES;
  for (droppedBits = 0; partBytes << droppedBits < sidesBytes;) droppedBits++;
  boundUnit = unit << droppedBits;
  boundsBytes = emergentCount > 0 ? 2 * BLOCK : BLOCK;
  subsetWeights = reserve(i32(sidesBytes / 4));
  for (let slot = 0; slot < firstRatio; slot += 4) {
    const table = subsetWeights + usize(slot >> 3) * SIDES_GROUP_BYTES + 4 * usize(slot & 4);
    writeSubsetWeights(table, slot, unit);
  }
}

/** The slots that have one side for the normal and both ends of an arc, in 16 trials. */
function onOneSide(normal: usize, first: usize, last: usize, isArc: bool): v128 {
  const both = v128.and(v128.load(normal), v128.load(first));
  return isArc ? v128.and(both, v128.load(last)) : both;
}

function wrongSlots(normal: usize, first: usize, last: usize, isArc: bool): v128 {
  return v128.or(
    inline.always(onOneSide(normal, first, last, isArc)),
    inline.always(onOneSide(normal + BEHIND, first ^ BEHIND, last ^ BEHIND, isArc)),
  );
}

function weightOf(slots: v128, tables: usize): v128 {
  const lowBits = v128.load32_splat(LOW_BITS);
  return i8x16.add_sat_u(
    i8x16.swizzle(v128.load(tables), v128.and(slots, lowBits)),
    i8x16.swizzle(v128.load(tables, 16), v128.and(i16x8.shr_u(slots, 4), lowBits)),
  );
}

/** Writes the sums over the groups of slots from byte `group` to byte `end` of the sides. */
function sumPart(
  out: usize,
  normal: usize,
  first: usize,
  last: usize,
  group: usize,
  end: usize,
  isArc: bool,
): void {
  const isCount = areEqual;
  const tables = subsetWeights;
  let low = i8x16.splat(0);
  let high = low;
  for (; group < end; group += SIDES_GROUP_BYTES) {
    const n = normal + group;
    const f = first + group;
    const l = last + group;
    const lowWrong = inline.always(wrongSlots(n, f, l, isArc));
    const highWrong = inline.always(wrongSlots(n + 16, f + 16, l + 16, isArc));
    if (isCount) {
      low = i8x16.add_sat_u(low, i8x16.popcnt(lowWrong));
      high = i8x16.add_sat_u(high, i8x16.popcnt(highWrong));
    } else {
      low = i8x16.add_sat_u(low, inline.always(weightOf(lowWrong, tables + group)));
      high = i8x16.add_sat_u(high, inline.always(weightOf(highWrong, tables + group)));
    }
  }
  v128.store(out, low);
  v128.store(out, high, 16);
}

function narrowed(low: v128, high: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(low, droppedBits), i16x8.shr_u(high, droppedBits));
}

/** The same for any number of parts. One slip is an arc from itself to itself. */
function sumParts(
  out: usize,
  normal: usize,
  first: usize,
  last: usize,
  group: usize,
  end: usize,
): void {
  let s0 = i16x8.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (; group < end; group += partBytes) {
    inline.always(sumPart(out, normal, first, last, group, min(end, group + partBytes), true));
    s0 = addLowBytes(s0, v128.load(out));
    s1 = addHighBytes(s1, v128.load(out));
    s2 = addLowBytes(s2, v128.load(out, 16));
    s3 = addHighBytes(s3, v128.load(out, 16));
  }
  v128.store(out, narrowed(s0, s1));
  v128.store(out, narrowed(s2, s3), 16);
}

function writeBounds(out: usize, normal: usize, first: usize, last: usize, isArc: bool): void {
  const impulsiveEnd = usize(firstEmergent >> 3) * SIDES_GROUP_BYTES;
  if (droppedBits > 0) sumParts(out, normal, first, last, 0, impulsiveEnd);
  else inline.always(sumPart(out, normal, first, last, 0, impulsiveEnd, isArc));
  if (emergentCount == 0) return;
  const full = out + FULL_BOUNDS;
  if (droppedBits > 0) sumParts(full, normal, first, last, impulsiveEnd, sidesBytes);
  else inline.always(sumPart(full, normal, first, last, impulsiveEnd, sidesBytes, isArc));
  v128.store(full, i8x16.add_sat_u(v128.load(full), v128.load(out)));
  v128.store(full, i8x16.add_sat_u(v128.load(full, 16), v128.load(out, 16)), 16);
}

/** Writes the bounds of the mechanism of a grid number, given the sides of its normal. */
export function boundMechanism(out: usize, normalSides: usize, number: i32): void {
  const sides = sidesOfSlip(number);
  inline.always(writeBounds(out, normalSides, sides, sides, false));
}

/**
 * The same for all the mechanisms from `first` to `last` at once. As the slip turns through less
 * than 180°, its plane passes a ray once at most. So a ray on one side for both ends of the arc is
 * on that side for all between.
 */
export function boundArc(out: usize, normalSides: usize, first: i32, last: i32): void {
  inline.always(writeBounds(out, normalSides, sidesOfSlip(first), sidesOfSlip(last), true));
}
