// For wide bundles: the sides (sides.ts) of every nodal plane of the grid. The fault plane has those
// of its normal, and the auxiliary plane those of its slip's cell (cells.ts).

import {
  cellCenter,
  cellCount,
  cellRadius,
  divideSlips,
  MOST_TABLE_BYTES,
  signedCellOf,
} from "./cells";
import { firstRatio, observed, weights } from "./event";
import { normalCount, normalVector } from "./grid";
import { at, reserve } from "./memory";
import { beginSides, BEHIND, SIDES_GROUP_BYTES, sidesBytes, writeSides } from "./sides";
import { mayStop } from "./stopping";

let cellSides: usize = 0;
/** With thousands of picks only the first normals keep their sides. The others share one place. */
let normalSides: usize = 0;
let keptNormals = 0;
/** By group of eight slots: a bit for each that is up, then for each that is down, in all trials. */
let signSlots: usize = 0;

function writeSignSlots(): void {
  signSlots = reserve(i32(sidesBytes / 4));
  for (let slot = 0; slot < firstRatio; slot += 8) {
    let ups = 0;
    let downs = 0;
    for (let bit = 0; bit < 8; bit++) {
      if (load<i32>(at(weights, slot + bit)) == 0) continue;
      if (load<f32>(at(observed, slot + bit)) > 0) ups |= 1 << bit;
      else downs |= 1 << bit;
    }
    const group = signSlots + usize(slot >> 3) * SIDES_GROUP_BYTES;
    v128.store(group, i8x16.splat(i8(ups)));
    v128.store(group, i8x16.splat(i8(downs)), 16);
  }
}

export function beginPlanes(): void {
  beginSides();
  writeSignSlots();
  divideSlips(sidesBytes);
  keptNormals = min(normalCount, i32(MOST_TABLE_BYTES / 4 / f64(max<usize>(1, sidesBytes))));
  normalSides = reserve((keptNormals + 1) * i32(sidesBytes / 4));
  cellSides = reserve(cellCount * i32(sidesBytes / 4));
  for (let cell = 0; cell < cellCount; cell++) {
    mayStop();
    writeSides(cellSides + cell * sidesBytes, cellCenter(cell), cellRadius(cell));
  }
}

function swapSides(address: usize, ups: v128, downs: v128): void {
  const ahead = v128.load(address);
  const behind = v128.load(address, BEHIND);
  v128.store(address, v128.or(v128.and(ahead, downs), v128.and(behind, ups)));
  v128.store(address, v128.or(v128.and(behind, downs), v128.and(ahead, ups)), BEHIND);
}

/** The sides are swapped for up, so a polarity is wrong wherever its slip's side is the same. */
export function findSidesOfNormal(normal: i32): usize {
  const sides = normalSides + min(normal, keptNormals) * sidesBytes;
  writeSides(sides, normalVector(normal), 0);
  for (let group: usize = 0; group < sidesBytes; group += SIDES_GROUP_BYTES) {
    const ups = v128.load(signSlots + group);
    const downs = v128.load(signSlots + group, 16);
    inline.always(swapSides(sides + group, ups, downs));
    inline.always(swapSides(sides + group + 16, ups, downs));
  }
  return sides;
}

/** What `findSidesOfNormal` gave before. */
export function sidesOfNormal(normal: i32): usize {
  return normal < keptNormals ? normalSides + normal * sidesBytes : findSidesOfNormal(normal);
}

/** Of a grid number. Where -u lies in the cell, behind the cell's plane is ahead of the slip's. */
export function sidesOfSlip(number: i32): usize {
  const signedCell = usize(signedCellOf(number));
  return cellSides + (signedCell >> 1) * sidesBytes + (signedCell & 1) * BEHIND;
}
