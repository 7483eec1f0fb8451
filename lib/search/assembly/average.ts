// Aligning a set with a reference mechanism, and averaging it.
//
// With nn, uu, nu and un the dot products between two mechanisms' normals and slips, the rotation
// between them has the trace |nn + uu| + k as they are, or |nu + un| - k with normal and slip
// swapped, where k = nn uu - nu un. The larger trace is the lesser rotation.

import { add, all, broadcast, dotAt, mul, signs, size, sub, sumLanes } from "./lanes";
import { GROUP_BYTES, NORMALS, PRESENT, SLIPS } from "./mechanism_set";
import { reserve, roundUpToFour } from "./memory";

/** The mechanism that a set is compared with, laid out as one member of a group. */
export const reference = memory.data(96, 16);

/** Radians: set by `measureSpread`. */
export let normalSpread: f64 = 0;
export let slipSpread: f64 = 0;

function dotWith(vectors: usize, direction: usize): v128 {
  return dotAt(vectors, broadcast(direction), broadcast(direction + 16), broadcast(direction + 32));
}

/** The trace of the least rotation from the reference to each of a group's members. */
export function traces(group: usize, mechanism: usize): v128 {
  const nn = dotWith(group + NORMALS, mechanism + NORMALS);
  const uu = dotWith(group + SLIPS, mechanism + SLIPS);
  const nu = dotWith(group + NORMALS, mechanism + SLIPS);
  const un = dotWith(group + SLIPS, mechanism + NORMALS);
  const k = sub(mul(nn, uu), mul(nu, un));
  return f32x4.pmax(add(size(add(nn, uu)), k), sub(size(add(nu, un)), k));
}

/** The lanes that align better with normal and slip swapped. */
function swappedLanes(nn: v128, uu: v128, nu: v128, un: v128): v128 {
  const k = sub(mul(nn, uu), mul(nu, un));
  return f32x4.gt(sub(size(add(nu, un)), k), add(size(add(nn, uu)), k));
}

function storeDirection(address: usize, x: f64, y: f64, z: f64): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  store<f32>(address, f32(x / length));
  store<f32>(address, f32(y / length), 16);
  store<f32>(address, f32(z / length), 32);
}

/** By group: normal + slip, then normal - slip, of its members once aligned. */
let aligned: usize = 0;
const ALIGNED_BYTES: usize = 96;

/** Makes room for averaging sets of up to `count` members. */
export function beginAverages(count: i32): void {
  aligned = reserve(6 * roundUpToFour(count));
}

/** Aligns a set with its member `first`. Swapping normal and slip only negates their difference. */
export function alignWith(set: usize, end: usize, first: usize): void {
  let out = aligned;
  for (let group = set; group < end; group += GROUP_BYTES, out += ALIGNED_BYTES) {
    const nn = dotWith(group + NORMALS, first + NORMALS);
    const uu = dotWith(group + SLIPS, first + SLIPS);
    const nu = dotWith(group + NORMALS, first + SLIPS);
    const un = dotWith(group + SLIPS, first + NORMALS);
    const swapped = swappedLanes(nn, uu, nu, un);
    const sumSign = signs(v128.bitselect(add(nu, un), add(nn, uu), swapped));
    const differenceSign = v128.xor(sumSign, signs(swapped));
    for (let part: usize = 0; part < SLIPS; part += 16) {
      const normal = v128.load(group + part, NORMALS);
      const slip = v128.load(group + part, SLIPS);
      v128.store(out + part, v128.xor(add(normal, slip), sumSign));
      v128.store(out + part, v128.xor(sub(normal, slip), differenceSign), 48);
    }
  }
}

/** Sets the reference to the mean normal and mean slip of the aligned members that are present. */
function takeMean(set: usize, end: usize): void {
  let tx = all(0);
  let ty = tx;
  let tz = tx;
  let px = tx;
  let py = tx;
  let pz = tx;
  let terms = aligned;
  for (let group = set; group < end; group += GROUP_BYTES, terms += ALIGNED_BYTES) {
    const present = v128.load(group, PRESENT);
    tx = add(tx, v128.and(present, v128.load(terms)));
    ty = add(ty, v128.and(present, v128.load(terms, 16)));
    tz = add(tz, v128.and(present, v128.load(terms, 32)));
    px = add(px, v128.and(present, v128.load(terms, 48)));
    py = add(py, v128.and(present, v128.load(terms, 64)));
    pz = add(pz, v128.and(present, v128.load(terms, 80)));
  }
  storeDirection(
    reference + NORMALS,
    sumLanes(add(tx, px)),
    sumLanes(add(ty, py)),
    sumLanes(add(tz, pz)),
  );
  storeDirection(
    reference + SLIPS,
    sumLanes(sub(tx, px)),
    sumLanes(sub(ty, py)),
    sumLanes(sub(tz, pz)),
  );
}

/** acos(1 - w)² / w as a polynomial in w. The angle is then good to 0.001° up to 90°, 0.02° to 113°. */
const ACOS = memory.data<f32>([
  1.99995,
  0.3350206,
  0.07569133,
  0.06811733,
  -0.04109173,
  0.02967055,
]);

function squaredAngle(cosine: v128): v128 {
  const w = size(sub(all(1), cosine));
  const ww = mul(w, w);
  const low = add(broadcast(ACOS), mul(w, broadcast(ACOS + 4)));
  const middle = add(broadcast(ACOS + 8), mul(w, broadcast(ACOS + 12)));
  const high = add(broadcast(ACOS + 16), mul(w, broadcast(ACOS + 20)));
  return mul(w, add(low, mul(ww, add(middle, mul(ww, high)))));
}

/** The RMS angles of the set's normals and slips about the reference's, once aligned with it. */
export function measureSpread(set: usize, end: usize, count: i32): void {
  let normals = all(0);
  let slips = normals;
  for (let group = set; group < end; group += GROUP_BYTES) {
    const present = v128.load(group, PRESENT);
    if (!v128.any_true(present)) continue;
    const nn = dotWith(group + NORMALS, reference + NORMALS);
    const uu = dotWith(group + SLIPS, reference + SLIPS);
    const nu = dotWith(group + NORMALS, reference + SLIPS);
    const un = dotWith(group + SLIPS, reference + NORMALS);
    const swapped = swappedLanes(nn, uu, nu, un);
    const toNormal = v128.bitselect(un, nn, swapped);
    const toSlip = v128.bitselect(nu, uu, swapped);
    const sign = signs(add(toNormal, toSlip));
    normals = add(normals, v128.and(present, squaredAngle(v128.xor(toNormal, sign))));
    slips = add(slips, v128.and(present, squaredAngle(v128.xor(toSlip, sign))));
  }
  normalSpread = Math.sqrt(f64(sumLanes(normals)) / count);
  slipSpread = Math.sqrt(f64(sumLanes(slips)) / count);
}

/** Turns the reference's two vectors apart or together to 90°, each in proportion to its spread. */
function orthogonalize(): void {
  const nx: f64 = load<f32>(reference);
  const ny: f64 = load<f32>(reference, 16);
  const nz: f64 = load<f32>(reference, 32);
  const ux: f64 = load<f32>(reference, SLIPS);
  const uy: f64 = load<f32>(reference, SLIPS + 16);
  const uz: f64 = load<f32>(reference, SLIPS + 32);
  const excess = Math.asin(nx * ux + ny * uy + nz * uz);
  const spreads = normalSpread + slipSpread;
  const normalTurn = excess * (spreads > 0 ? normalSpread / spreads : 0.5);
  const slipTurn = excess - normalTurn;
  // Turning v by t away from w, in their plane, gives a multiple of v cos(excess - t) - w sin t.
  const ownN = Math.cos(slipTurn);
  const otherN = Math.sin(normalTurn);
  const ownU = Math.cos(normalTurn);
  const otherU = Math.sin(slipTurn);
  storeDirection(
    reference + NORMALS,
    ownN * nx - otherN * ux,
    ownN * ny - otherN * uy,
    ownN * nz - otherN * uz,
  );
  storeDirection(
    reference + SLIPS,
    ownU * ux - otherU * nx,
    ownU * uy - otherU * ny,
    ownU * uz - otherU * nz,
  );
}

/** Sets the reference to the average of the `count` members present, as `alignWith` left them. */
export function average(set: usize, end: usize, count: i32): void {
  takeMean(set, end);
  measureSpread(set, end, count);
  orthogonalize();
}
