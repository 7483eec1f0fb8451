// The average of a set: its mean normal and mean slip, turned to a right angle.

import { align, reference } from "./alignment";
import { add, all, sub, sumLanes } from "./lanes";
import { GROUP_BYTES, memberOf, NORMALS, PRESENT, SLIPS } from "./mechanism_set";
import { reserve, roundUpToFour } from "./memory";
import { measureSpread, normalSpread, slipSpread } from "./spread";

function storeDirection(address: usize, x: f64, y: f64, z: f64): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  store<f32>(address, f32(x / length));
  store<f32>(address, f32(y / length), 16);
  store<f32>(address, f32(z / length), 32);
}

/** Laid out as the set is: normal + slip and normal - slip once aligned, or 0 if not present. */
let terms: usize = 0;

/** Makes room for averaging sets of up to `count` members. */
export function beginAverages(count: i32): void {
  terms = reserve(7 * roundUpToFour(count));
}

/** Aligns a set with its member `first`. */
export function alignWith(set: usize, end: usize, first: usize): void {
  let out = terms;
  for (let group = set; group < end; group += GROUP_BYTES, out += GROUP_BYTES) {
    const present = v128.load(group, PRESENT);
    inline.always(align(group, first, out));
    for (let part = out; part < out + SLIPS; part += 16) {
      const normal = v128.and(present, v128.load(part, NORMALS));
      const slip = v128.and(present, v128.load(part, SLIPS));
      v128.store(part, add(normal, slip), NORMALS);
      v128.store(part, sub(normal, slip), SLIPS);
    }
  }
}

export function removeMember(set: usize, index: i32): void {
  store<i32>(memberOf(set, index), 0, PRESENT);
  const term = memberOf(terms, index);
  for (let field: usize = 0; field < PRESENT; field += 16) store<f32>(term + field, 0);
}

/** Sets the reference to the mean normal and mean slip of the aligned members that are present. */
function takeMean(set: usize, end: usize): void {
  let tx = all(0);
  let ty = tx;
  let tz = tx;
  let px = tx;
  let py = tx;
  let pz = tx;
  const last = terms + end - set;
  for (let group = terms; group < last; group += GROUP_BYTES) {
    tx = add(tx, v128.load(group));
    ty = add(ty, v128.load(group, 16));
    tz = add(tz, v128.load(group, 32));
    px = add(px, v128.load(group, 48));
    py = add(py, v128.load(group, 64));
    pz = add(pz, v128.load(group, 80));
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
