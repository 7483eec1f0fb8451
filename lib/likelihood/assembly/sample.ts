// Samples of the weighted cells. They are systematic, so they need no random numbers.

import { add, all, mul, sub, sumLanes } from "../../search/assembly/lanes";
import { at, reserve } from "../../search/assembly/memory";
import { CENTER, GROUP_BYTES, HALF_WIDTH, placeGroup, QUATERNION, WEIGHT } from "./cells";
import { cells, cellsEnd, totalWeight } from "./weigh";

function chanceOf(group: usize, byRoot: bool): v128 {
  const weight = v128.load(group, WEIGHT);
  return byRoot ? f32x4.sqrt(weight) : weight;
}

function totalOfRoots(): f32 {
  let total = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    total = add(total, chanceOf(group, true));
  }
  return sumLanes(total);
}

function slotOf(sample: usize, index: i32): usize {
  return sample + (index >> 2) * GROUP_BYTES + 4 * (index & 3);
}

function copyField(cell: usize, slot: usize, field: usize): void {
  store<f32>(slot + field, load<f32>(cell + field));
}

/**
 * Returns the address of `groups` new groups, which hold the place and size of `count` cells.
 * Cells are chosen in proportion to their weight w, or with `byRoot` in proportion to √w. The weight
 * of a chosen cell is set to that chance, which for √w makes up for the difference.
 */
function chooseCells(groups: i32, count: i32, byRoot: bool): usize {
  const sample = reserve(groups * i32(GROUP_BYTES / 4));
  const step = f64(byRoot ? totalOfRoots() : totalWeight) / count;
  // Half a step at each end is far more than the rounding of the total, so all are chosen.
  let ahead = step / 2;
  let chosen = 0;
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const ofGroup = sumLanes(chanceOf(group, byRoot));
    if (ahead >= ofGroup) {
      ahead -= ofGroup;
      continue;
    }
    for (let cell = group; cell < group + 16; cell += 4) {
      const chance = byRoot ? sqrt(load<f32>(cell, WEIGHT)) : load<f32>(cell, WEIGHT);
      for (ahead -= chance; ahead < 0 && chosen < count; ahead += step) {
        const slot = slotOf(sample, chosen);
        for (let field = CENTER; field <= HALF_WIDTH; field += 16) copyField(cell, slot, field);
        store<f32>(slot, chance, WEIGHT);
        chosen++;
      }
    }
  }
  return sample;
}

/** From -1 to 1. Multiples of the three steps used below fill a cube evenly. */
function scatter(numbers: v128, step: f32): v128 {
  const turns = mul(numbers, all(step));
  return mul(all(2), sub(turns, f32x4.nearest(turns)));
}

/** Moves each chosen cell's centre by up to `reach` half-widths, and fills in its mechanism. */
function placeSample(sample: usize, groups: i32, reach: f32): usize {
  for (let index = 0; index < groups; index++) {
    const group = sample + index * GROUP_BYTES;
    const numbers = add(all(4 * f32(index)), f32x4(1, 2, 3, 4));
    const halfWidth = v128.load(group, HALF_WIDTH);
    const most = mul(halfWidth, all(reach));
    placeGroup(
      group,
      add(v128.load(group, CENTER), mul(most, scatter(numbers, 0.8191725))),
      add(v128.load(group, CENTER + 16), mul(most, scatter(numbers, 0.6710436))),
      add(v128.load(group, CENTER + 32), mul(most, scatter(numbers, 0.5497005))),
      halfWidth,
    );
  }
  return sample;
}

function storeHalfDiagonals(address: usize, t: f32, p: f32): void {
  store<f32>(address, Mathf.SQRT1_2 * (t + p));
  store<f32>(address, Mathf.SQRT1_2 * (t - p), 12);
}

/**
 * Returns the address of `count` equally likely mechanisms. Each has six numbers: its normal
 * (T + P) / √2, then its slip (T - P) / √2.
 */
export function draw(count: i32): usize {
  const groups = (count + 3) >> 2;
  const sample = placeSample(chooseCells(groups, count, false), groups, 1);
  const couples = reserve(6 * count);
  for (let index = 0; index < count; index++) {
    const cell = slotOf(sample, index);
    const w = load<f32>(cell, QUATERNION);
    const x = load<f32>(cell, QUATERNION + 16);
    const y = load<f32>(cell, QUATERNION + 32);
    const z = load<f32>(cell, QUATERNION + 48);
    const couple = at(couples, 6 * index);
    storeHalfDiagonals(couple, 1 - 2 * (y * y + z * z), 2 * (x * y - w * z));
    storeHalfDiagonals(couple + 4, 2 * (x * y + w * z), 1 - 2 * (x * x + z * z));
    storeHalfDiagonals(couple + 8, 2 * (x * z - w * y), 2 * (y * z + w * x));
  }
  return couples;
}

/** Returns the address of weighted groups, rich in the light cells that matter without some pick. */
export function weightedSample(groups: i32): usize {
  return placeSample(chooseCells(groups, 4 * groups, true), groups, 0);
}

/** Returns the address of groups whose cells are equally likely. */
export function evenSample(groups: i32): usize {
  return placeSample(chooseCells(groups, 4 * groups, false), groups, 0);
}
