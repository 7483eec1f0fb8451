// What the weighted cells say of the mechanism. A centre is a unit quaternion (w, x, y, z).

import { add, all, dot, mul, signs, size, sub, sumLanes } from "../../search/assembly/lanes";
import { at, mark, release, reserveZeros } from "../../search/assembly/memory";
import {
  GROUP_BYTES,
  LOG_VOLUME,
  LOG_WEIGHT,
  QUATERNION,
  TENSOR,
  UNCLAIMED,
  WEIGHT,
} from "./cells";
import { cells, cellsEnd, GONE, totalWeight } from "./weigh";

/** Of the sine of half the Kagan angle, from 0 to 1. */
const BINS = 1024;

/** Where the functions below leave their answers. */
const answers: usize = memory.data(32, 16);

let centerW = all(1);
let centerX = all(0);
let centerY = all(0);
let centerZ = all(0);

/** The quaternion of a rotation from the centre to each cell of a group, in the centre's axes. */
let turnW = all(0);
let turnX = all(0);
let turnY = all(0);
let turnZ = all(0);

/** The functions below measure from this mechanism. */
export function setCenter(w: f32, x: f32, y: f32, z: f32): void {
  centerW = all(w);
  centerX = all(x);
  centerY = all(y);
  centerZ = all(z);
}

/**
 * Finds the rotation from the centre, and returns the cosine of half the Kagan angle. A half turn
 * about an axis leaves a double couple as it is and permutes the quaternion's parts, so that
 * cosine is the largest of the four.
 */
function halfCosine(group: usize): v128 {
  const a = v128.load(group, QUATERNION);
  const b = v128.load(group, QUATERNION + 16);
  const c = v128.load(group, QUATERNION + 32);
  const d = v128.load(group, QUATERNION + 48);
  turnW = add(mul(centerW, a), dot(centerX, centerY, centerZ, b, c, d));
  turnX = sub(add(mul(centerW, b), mul(centerZ, c)), add(mul(centerX, a), mul(centerY, d)));
  turnY = sub(add(mul(centerW, c), mul(centerX, d)), add(mul(centerY, a), mul(centerZ, b)));
  turnZ = sub(add(mul(centerW, d), mul(centerY, b)), add(mul(centerZ, a), mul(centerX, c)));
  return f32x4.pmax(f32x4.pmax(size(turnW), size(turnX)), f32x4.pmax(size(turnY), size(turnZ)));
}

/** In the lanes of `mask`, makes the rotation (w, x, y, z). */
function replaceTurn(mask: v128, w: v128, x: v128, y: v128, z: v128): void {
  turnW = v128.bitselect(w, turnW, mask);
  turnX = v128.bitselect(x, turnX, mask);
  turnY = v128.bitselect(y, turnY, mask);
  turnZ = v128.bitselect(z, turnZ, mask);
}

/** Makes the rotation the least of the four, by half turns about T and P. Returns its `turnW`. */
function leastTurn(group: usize): v128 {
  const cosine = inline.always(halfCosine(group));
  const isFar = f32x4.gt(cosine, f32x4.pmax(size(turnW), size(turnX)));
  inline.always(replaceTurn(isFar, turnY, turnZ, f32x4.neg(turnW), f32x4.neg(turnX)));
  const isStillFar = f32x4.gt(cosine, size(turnW));
  inline.always(replaceTurn(isStillFar, turnX, f32x4.neg(turnW), f32x4.neg(turnZ), turnY));
  return cosine;
}

function answer(index: i32, sum: v128): void {
  store<f32>(at(answers, index), sumLanes(sum) / totalWeight);
}

function addToBin(bins: usize, bin: i32, weight: f32): void {
  store<f32>(at(bins, bin), load<f32>(at(bins, bin)) + weight);
}

/** The sine of half the Kagan angle about the centre that holds `share` of the weight. */
export function halfSineHolding(share: f32): f32 {
  const start = mark();
  const bins = reserveZeros(BINS);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const cosine = inline.always(halfCosine(group));
    const sine = f32x4.sqrt(f32x4.pmax(all(0), sub(all(1), mul(cosine, cosine))));
    const bin = i32x4.trunc_sat_f32x4_s(mul(sine, all(f32(BINS))));
    addToBin(bins, i32x4.extract_lane(bin, 0), load<f32>(group, WEIGHT));
    addToBin(bins, i32x4.extract_lane(bin, 1), load<f32>(group, WEIGHT + 4));
    addToBin(bins, i32x4.extract_lane(bin, 2), load<f32>(group, WEIGHT + 8));
    addToBin(bins, i32x4.extract_lane(bin, 3), load<f32>(group, WEIGHT + 12));
  }
  let bin = 0;
  let missing = share * totalWeight;
  while (bin < BINS - 1 && load<f32>(at(bins, bin)) < missing) {
    missing -= load<f32>(at(bins, bin++));
  }
  release(start);
  return (f32(bin) + missing / load<f32>(at(bins, bin))) / f32(BINS);
}

/** Returns the address of the weighted mean of the moment tensors: nn, ee, ne, nd and ed. */
export function meanTensor(): usize {
  let nn = all(0);
  let ee = all(0);
  let ne = all(0);
  let nd = all(0);
  let ed = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const weight = v128.load(group, WEIGHT);
    nn = add(nn, mul(weight, v128.load(group, TENSOR)));
    ee = add(ee, mul(weight, v128.load(group, TENSOR + 16)));
    ne = add(ne, mul(weight, v128.load(group, TENSOR + 32)));
    nd = add(nd, mul(weight, v128.load(group, TENSOR + 48)));
    ed = add(ed, mul(weight, v128.load(group, TENSOR + 64)));
  }
  answer(0, nn);
  answer(1, ee);
  answer(2, ne);
  answer(3, nd);
  answer(4, ed);
  return answers;
}

/**
 * Of the cells whose half cosine reaches `least`. Returns the address of their share of the weight,
 * followed by the weighted sum of the quaternions that lead to them from the centre.
 */
export function cluster(least: f32): usize {
  let total = all(0);
  let w = all(0);
  let x = all(0);
  let y = all(0);
  let z = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const isInside = f32x4.ge(inline.always(leastTurn(group)), all(least));
    const weight = v128.and(v128.load(group, WEIGHT), isInside);
    const signed = v128.xor(weight, signs(turnW));
    total = add(total, weight);
    w = add(w, mul(signed, turnW));
    x = add(x, mul(signed, turnX));
    y = add(y, mul(signed, turnY));
    z = add(z, mul(signed, turnZ));
  }
  answer(0, total);
  answer(1, w);
  answer(2, x);
  answer(3, y);
  answer(4, z);
  return answers;
}

/** (2 arcsin √s)², by a fitted polynomial that is good to 0.5 % up to 120°. */
function squaredAngle(s: v128): v128 {
  const series = add(all(1.449), mul(s, add(all(-0.109), mul(s, all(1.902)))));
  return mul(s, add(all(4), mul(s, series)));
}

/**
 * Returns the address of the mean squared angles, in radians, by which the cells turn the centre's
 * directions T + P and T - P: the normals of its two planes. A rotation whose quaternion has the
 * vector part v turns a unit vector n by an angle whose half has the squared sine |v|² - (v·n)².
 */
export function planeSpreads(): usize {
  let first = all(0);
  let second = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    inline.always(leastTurn(group));
    const weight = v128.load(group, WEIGHT);
    const zz = mul(turnZ, turnZ);
    const difference = sub(turnX, turnY);
    const sum = add(turnX, turnY);
    const ofFirst = add(zz, mul(all(0.5), mul(difference, difference)));
    const ofSecond = add(zz, mul(all(0.5), mul(sum, sum)));
    first = add(first, mul(weight, inline.always(squaredAngle(ofFirst))));
    second = add(second, mul(weight, inline.always(squaredAngle(ofSecond))));
  }
  answer(0, first);
  answer(1, second);
  return answers;
}

export function unclaimAll(): void {
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    v128.store(group, v128.load(group, WEIGHT), UNCLAIMED);
  }
}

/** Claims the cells whose half cosine reaches `least`, and returns the share that is newly claimed. */
export function claim(least: f32): f32 {
  let total = all(0);
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    const isInside = f32x4.ge(inline.always(halfCosine(group)), all(least));
    const weight = v128.load(group, UNCLAIMED);
    total = add(total, v128.and(weight, isInside));
    v128.store(group, v128.andnot(weight, isInside), UNCLAIMED);
  }
  return sumLanes(total) / totalWeight;
}

/** Returns the address of the quaternion of the likeliest cell that is not claimed. */
export function likeliestUnclaimed(): usize {
  let best = cells;
  let greatest = GONE;
  for (let group = cells; group < cellsEnd; group += GROUP_BYTES) {
    for (let cell = group; cell < group + 16; cell += 4) {
      const logLikelihood = load<f32>(cell, LOG_WEIGHT) - load<f32>(cell, LOG_VOLUME);
      if (logLikelihood <= greatest || load<f32>(cell, UNCLAIMED) == 0) continue;
      greatest = logLikelihood;
      best = cell;
    }
  }
  for (let part = 0; part < 4; part++) {
    store<f32>(at(answers, part), load<f32>(best + 16 * part, QUATERNION));
  }
  return answers;
}
