// The grid of mechanisms, as ../grid.ts defines it.

import { add, broadcast, mul } from "./lanes";
import { at, mark, releaseAll, reserve, reserveZeros, roundUpToFour } from "./memory";

export let normalCount = 0;
export let slipCount = 0;
/** The grid's spacing. */
export let slipRadians: f64 = 0;

/** For each normal: n, e1 and e2, each a vector of north, east, down and 0. */
let frames: usize = 0;

/** The same for groups of four normals, a vector to a component: n, e1, e2 at bytes 0, 48, 96. */
export let frameGroups: usize = 0;
export const FRAME_GROUP_BYTES: usize = 144;

export let slipCosines: usize = 0;
export let slipSines: usize = 0;

/** Where the grid's memory ends. */
export let gridEnd: usize = 0;

/** Returns where the caller is to write the frames. */
export function beginGrid(normals: i32, slips: i32): usize {
  releaseAll();
  normalCount = normals;
  slipCount = slips;
  return frames = reserveZeros(12 * roundUpToFour(normals));
}

export function makeSlips(spacingRadians: f64): void {
  slipRadians = spacingRadians;
  slipCosines = reserve(slipCount);
  slipSines = reserve(slipCount);
  for (let slip = 0; slip < slipCount; slip++) {
    store<f32>(at(slipCosines, slip), f32(Math.cos(slip * spacingRadians)));
    store<f32>(at(slipSines, slip), f32(Math.sin(slip * spacingRadians)));
  }
  frameGroups = reserve(9 * roundUpToFour(normalCount));
  for (let normal = 0; normal < roundUpToFour(normalCount); normal++) {
    // The last group is filled up with the last normal.
    const frame = at(frames, 12 * min(normal, normalCount - 1));
    for (let component = 0; component < 9; component++) {
      const value = load<f32>(at(frame, component + component / 3));
      store<f32>(at(frameGroups, 36 * (normal >> 2) + 4 * component + (normal & 3)), value);
    }
  }
}

/** All that has been reserved so far lasts as long as the grid. */
export function endGrid(): void {
  gridEnd = mark();
}

export function frameOf(normal: i32): usize {
  return at(frames, 12 * normal);
}

export function normalVector(normal: i32): v128 {
  return v128.load(frameOf(normal));
}

export function slipVector(normal: i32, slip: i32): v128 {
  const frame = frameOf(normal);
  return add(
    mul(v128.load(frame, 16), broadcast(at(slipCosines, slip))),
    mul(v128.load(frame, 32), broadcast(at(slipSines, slip))),
  );
}

/**
 * Every normal once as `index` counts up, in leaps over the sphere, so that a search for the least
 * misfit soon comes near it. The leap is a prime, and so shares no factor with the count.
 */
export function permutedNormal(index: i32): i32 {
  return i32(u64(index) * 2654435761 % u64(normalCount));
}

export function north(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 0, 0, 0, 0);
}

export function east(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 1, 1, 1, 1);
}

export function down(vector: v128): v128 {
  return v128.shuffle<f32>(vector, vector, 2, 2, 2, 2);
}

/** Bounds are kept by group of normals, then slip, then normal. */
export function boundIndex(normal: i32, slip: i32): i32 {
  return ((normal >> 2) * slipCount + slip) * 4 + (normal & 3);
}
