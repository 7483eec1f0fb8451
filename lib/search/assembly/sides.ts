// On which side of a plane each polarity's ray lies, in each trial of a block.
//
// For the plane at right angles to a direction d, a ray r is ahead where r·d > 0 and behind where
// r·d < 0. A ray too near the plane to tell is neither. Each group of eight slots has 32 bytes for
// ahead and 32 for behind: a byte is a trial, and a bit is a slot.

import { A, B, bundleOf, C, HALF_A, HALF_B, LEAST_COSINE } from "./bundles";
import { firstRatio } from "./event";
import { add, all, mul } from "./lanes";
import { reserve } from "./memory";
import { RAY_BYTES, RAY_GROUP_BYTES, raysOf } from "./rays";

export const BEHIND: usize = 32;
export const SIDES_GROUP_BYTES: usize = 64;
/** The size of the sides of one plane. */
export let sidesBytes: usize = 0;

/** Far more than single precision can move a dot product. */
const ROUNDING: f32 = 1e-4;

/** Quantized vectors count in steps of 1/180, so that the dot product of two fits in 16 bits. */
const STEPS: f32 = 180;
/** Rounding moves each vector by at most √3 / 2 steps, and so their dot product by less than this. */
const QUANTIZATION_ERROR: f32 = 0.0097;
/** By slot, then group of eight trials: north, east and down. */
let quantizedRays: usize = 0;
/** By group of eight slots: the bundles' C, halfA A and halfB B, each times the least cosine. */
let quantizedBundles: usize = 0;
const BUNDLE_BYTES: usize = HALF_A;

/** Rounds to whole steps. Once 1.5 × 2²³ is added, a float's low bits hold the nearest integer. */
function quantized(vector: v128): v128 {
  const rounder = all(12582912);
  return i32x4.sub(add(mul(vector, all(STEPS)), rounder), rounder);
}

function quantizedAxis(group: usize, field: usize): v128 {
  const length = field < A ? all(1) : v128.load(group + (field < B ? HALF_A : HALF_B));
  return quantized(mul(mul(v128.load(group + field), length), v128.load(group, LEAST_COSINE)));
}

export function beginSides(): void {
  sidesBytes = usize(firstRatio >> 3) * SIDES_GROUP_BYTES;
  quantizedRays = reserve(firstRatio * i32(RAY_BYTES / 8));
  let steps = quantizedRays;
  for (let ray = raysOf(0); ray < raysOf(firstRatio); ray += 2 * RAY_GROUP_BYTES) {
    for (let part = ray; part < ray + RAY_GROUP_BYTES; part += 16, steps += 16) {
      const first = quantized(v128.load(part));
      v128.store(steps, i16x8.narrow_i32x4_s(first, quantized(v128.load(part, RAY_GROUP_BYTES))));
    }
  }
  steps = quantizedBundles = reserve(firstRatio * i32(BUNDLE_BYTES / 32));
  for (let slot = 0; slot < firstRatio; slot += 8) {
    for (let field = C; field < BUNDLE_BYTES; field += 16, steps += 16) {
      const first = quantizedAxis(bundleOf(slot), field);
      v128.store(steps, i16x8.narrow_i32x4_s(first, quantizedAxis(bundleOf(slot + 4), field)));
    }
  }
}

/** r·d in eight trials, in steps squared. */
function quantizedDot(rays: usize, x: v128, y: v128, z: v128): v128 {
  return i16x8.add(
    i16x8.add(i16x8.mul(v128.load(rays), x), i16x8.mul(v128.load(rays, 16), y)),
    i16x8.mul(v128.load(rays, 32), z),
  );
}

/** A margin for dot products, in steps squared. */
function marginOf(radius: f32, errors: f32): v128 {
  const margin = f32x4.pmin(all(1.01), all(radius + errors * QUANTIZATION_ERROR + ROUNDING));
  const steps = quantized(mul(margin, all(STEPS)));
  return i16x8.narrow_i32x4_s(steps, steps);
}

function storeInAllTrials(address: usize, slots: i32): void {
  const bytes = i8x16.splat(i8(slots));
  v128.store(address, bytes);
  v128.store(address, bytes, 16);
}

/** Writes the sides of those of up to 64 slots whose bundles are clear. Returns the other slots. */
function placeBundles(sides: usize, firstSlot: i32, x: v128, y: v128, z: v128, margin: v128): u64 {
  const count = min(64, firstRatio - firstSlot);
  let group = quantizedBundles + usize(firstSlot >> 3) * BUNDLE_BYTES;
  let cut: u64 = 0;
  for (let slot = 0; slot < count; slot += 8, group += BUNDLE_BYTES, sides += SIDES_GROUP_BYTES) {
    const alongC = inline.always(quantizedDot(group + C, x, y, z));
    const alongA = inline.always(quantizedDot(group + A, x, y, z));
    const alongB = i16x8.add(
      i16x8.mul(v128.load(group, B), x),
      i16x8.mul(v128.load(group, B + 16), y),
    );
    // No ray of a bundle has |r·d| below |C·d| less the reach of its half axes.
    const least = i16x8.add_sat_s(i16x8.add_sat_s(i16x8.abs(alongA), i16x8.abs(alongB)), margin);
    const bits = i8x16.bitmask(
      i8x16.narrow_i16x8_s(i16x8.gt_s(alongC, least), i16x8.lt_s(alongC, i16x8.neg(least))),
    );
    storeInAllTrials(sides, bits);
    storeInAllTrials(sides + BEHIND, bits >> 8);
    cut |= u64(~(bits | bits >> 8) & 255) << slot;
  }
  return cut;
}

/** Sets a slot's bit in those of 16 trials that the two masks choose. */
function setBits(address: usize, bit: v128, first: v128, second: v128): void {
  const chosen = v128.and(bit, i8x16.narrow_i16x8_s(first, second));
  v128.store(address, v128.or(v128.load(address), chosen));
}

/** Adds the sides of the `cut` slots, ray by ray. */
function placeRays(
  sides: usize,
  firstSlot: i32,
  cut: u64,
  x: v128,
  y: v128,
  z: v128,
  ahead: v128,
): void {
  const behind = i16x8.neg(ahead);
  const firstRays = quantizedRays + usize(firstSlot) * 4 * RAY_GROUP_BYTES;
  for (; cut != 0; cut &= cut - 1) {
    const slot = usize(ctz(cut));
    const bit = i8x16.splat(i8(i32(1 << i32(slot & 7))));
    const rays = firstRays + slot * 4 * RAY_GROUP_BYTES;
    const group = sides + (slot >> 3) * SIDES_GROUP_BYTES;
    const d0 = quantizedDot(rays, x, y, z);
    const d1 = quantizedDot(rays + RAY_GROUP_BYTES, x, y, z);
    setBits(group, bit, i16x8.gt_s(d0, ahead), i16x8.gt_s(d1, ahead));
    setBits(group + BEHIND, bit, i16x8.lt_s(d0, behind), i16x8.lt_s(d1, behind));
    const d2 = quantizedDot(rays + 2 * RAY_GROUP_BYTES, x, y, z);
    const d3 = quantizedDot(rays + 3 * RAY_GROUP_BYTES, x, y, z);
    setBits(group + 16, bit, i16x8.gt_s(d2, ahead), i16x8.gt_s(d3, ahead));
    setBits(group + BEHIND + 16, bit, i16x8.lt_s(d2, behind), i16x8.lt_s(d3, behind));
  }
}

/** Writes the sides that hold for every direction within `radius` of `direction`. */
export function writeSides(sides: usize, direction: v128, radius: f32): void {
  const steps = quantized(direction);
  const x = v128.shuffle<i16>(steps, steps, 0, 0, 0, 0, 0, 0, 0, 0);
  const y = v128.shuffle<i16>(steps, steps, 2, 2, 2, 2, 2, 2, 2, 2);
  const z = v128.shuffle<i16>(steps, steps, 4, 4, 4, 4, 4, 4, 4, 4);
  for (let slot = 0; slot < firstRatio; slot += 64, sides += 8 * SIDES_GROUP_BYTES) {
    const cut = inline.always(placeBundles(sides, slot, x, y, z, marginOf(radius, 3)));
    inline.always(placeRays(sides, slot, cut, x, y, z, marginOf(radius, 1)));
  }
}
