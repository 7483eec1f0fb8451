// Weighs coarse cells over the whole space, then splits the heaviest until none holds much.

import {
  add,
  all,
  broadcast,
  greatestLane,
  mul,
  sub,
  sumLanes,
  sumOfIntegers,
} from "../../search/assembly/lanes";
import { mark, release, reserve } from "../../search/assembly/memory";
import {
  CENTER,
  GROUP_BYTES,
  HALF_WIDTH,
  LOG_VOLUME,
  LOG_WEIGHT,
  placeGroup,
  WEIGHT,
} from "./cells";
import { powerOfTwo } from "./exponentials";
import { markExponents, PICK_BYTES, weighGroup } from "./likelihood";

/** The most cells along an edge of the cube, and the most that a round may split. */
const MOST_ALONG_EDGE = 12;
const MOST_SPLITS = 64;
const MOST_ROUNDS = 10;
/** The logarithm of the weight of a cell that has been split. */
export const GONE: f32 = -1e30;

export const cells: usize = reserve(
  (MOST_ALONG_EDGE ** 3 / 4 + 2 * MOST_SPLITS * MOST_ROUNDS) * i32(GROUP_BYTES / 4),
);
const eventStart: usize = mark();

let alongEdge = 0;
let coarseEnd: usize = 0;
let splits = 0;
let greatestShare: f32 = 0;

export let cellsEnd: usize = 0;
export let totalWeight: f32 = 0;
export let polarities: usize = 0;
export let ratios: usize = 0;
export let picksEnd: usize = 0;
/** Where the picks that count toward the weights end. */
export let weighedEnd: usize = 0;
/** Counts the calls of `weigh`, so that what was made of earlier weights is not used. */
export let weighings = 0;

function coarseCenter(index: i32): f32 {
  const odd: i32 = 2 * index + 1;
  return f32(odd) / f32(alongEdge) - 1;
}

function placeCoarseCells(): void {
  const halfWidth: f32 = 1 / f32(alongEdge);
  const groups = alongEdge ** 3 / 4;
  coarseEnd = cells + groups * GROUP_BYTES;
  for (let index = 0; index < groups; index++) {
    const first = 4 * index;
    const row = first / alongEdge;
    placeGroup(
      cells + index * GROUP_BYTES,
      add(all(coarseCenter(first % alongEdge)), mul(f32x4(0, 2, 4, 6), all(halfWidth))),
      all(coarseCenter(row % alongEdge)),
      all(coarseCenter(row / alongEdge)),
      all(halfWidth),
    );
  }
}

/** See `Resolution` in ../posterior.ts. */
export function setResolution(cellsAlongEdge: i32, splitsPerRound: i32, share: f32): void {
  splits = splitsPerRound;
  greatestShare = share;
  if (alongEdge == cellsAlongEdge) return;
  alongEdge = cellsAlongEdge;
  placeCoarseCells();
}

/** Returns where the caller is to write the terms of the polarities, then those of the ratios. */
export function beginPicks(polarityCount: i32, ratioCount: i32): usize {
  release(eventStart);
  polarities = reserve((polarityCount + ratioCount) * i32(PICK_BYTES / 4));
  ratios = polarities + polarityCount * PICK_BYTES;
  picksEnd = ratios + ratioCount * PICK_BYTES;
  return polarities;
}

/** Sets the weights and their total. Returns the logarithm of the heaviest. */
function normalize(): f32 {
  let greatest = all(GONE);
  let total = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    greatest = f32x4.pmax(greatest, v128.load(group, LOG_WEIGHT));
  }
  const peak = greatestLane(greatest);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const weight = powerOfTwo(sub(v128.load(group, LOG_WEIGHT), all(peak)));
    v128.store(group, weight, WEIGHT);
    total = add(total, weight);
  }
  totalWeight = sumLanes(total);
  return peak;
}

function countAbove(logWeight: f32): i32 {
  let count = i32x4.splat(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    count = i32x4.sub(count, f32x4.ge(v128.load(group, LOG_WEIGHT), all(logWeight)));
  }
  return sumOfIntegers(count);
}

/** The logarithm of a weight that nearly `splits` cells reach, and the heaviest always does. */
function splittingLimit(peak: f32): f32 {
  let depth: f32 = 0;
  let step: f32 = 4;
  for (; step < -GONE && countAbove(peak - depth - step) <= splits; step *= 2) depth += step;
  for (let halving = 0; halving < 5; halving++) {
    step /= 2;
    if (countAbove(peak - depth - step) <= splits) depth += step;
  }
  return peak - depth;
}

/** `cell` is the address of a group, moved on to one of its lanes. */
function split(cell: usize): void {
  const halfWidth = mul(broadcast(cell + HALF_WIDTH), all(0.5));
  const a = add(broadcast(cell + CENTER), mul(halfWidth, f32x4(-1, 1, -1, 1)));
  const b = add(broadcast(cell + CENTER + 16), mul(halfWidth, f32x4(-1, -1, 1, 1)));
  const c = broadcast(cell + CENTER + 32);
  placeGroup(cellsEnd, a, b, sub(c, halfWidth), halfWidth);
  placeGroup(cellsEnd + GROUP_BYTES, a, b, add(c, halfWidth), halfWidth);
  cellsEnd += 2 * GROUP_BYTES;
  store<f32>(cell, GONE, LOG_WEIGHT);
}

function splitHeaviest(peak: f32): void {
  const limit = all(splittingLimit(peak));
  const end = cellsEnd;
  const full = end + 2 * splits * GROUP_BYTES;
  for (let group = cells; group < end; group += GROUP_BYTES) {
    let lanes = i32x4.bitmask(f32x4.ge(v128.load(group, LOG_WEIGHT), limit));
    for (; lanes != 0 && cellsEnd < full; lanes &= lanes - 1) split(group + 4 * ctz(lanes));
  }
}

/** Without `withRatios`, the ratios are only there to be predicted. */
export function weigh(withRatios: bool): void {
  weighings++;
  weighedEnd = withRatios ? picksEnd : ratios;
  markExponents(polarities, ratios);
  markExponents(ratios, picksEnd);
  cellsEnd = coarseEnd;
  let group = cells;
  for (let round = 0;; round++) {
    for (; group < cellsEnd; group += GROUP_BYTES) {
      weighGroup(group, polarities, ratios, weighedEnd);
    }
    const peak = normalize();
    if (round == MOST_ROUNDS || (round > 0 && totalWeight * greatestShare >= 1)) return;
    splitHeaviest(peak);
  }
}

/** Raises the likelihood of every cell to a power below 1, which widens the posterior. */
export function temper(power: f32): void {
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const logVolume = v128.load(group, LOG_VOLUME);
    const logLikelihood = sub(v128.load(group, LOG_WEIGHT), logVolume);
    const isSplit = f32x4.eq(v128.load(group, LOG_WEIGHT), all(GONE));
    const logWeight = add(logVolume, mul(logLikelihood, all(power)));
    v128.store(group, v128.bitselect(all(GONE), logWeight, isSplit), LOG_WEIGHT);
  }
  normalize();
}
