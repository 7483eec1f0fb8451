// Cells of directions. A grid has far more slips than normals, but they crowd the same sphere. So
// what a ray says of a slip is worked out once for a cell, and holds for all the slips in it.
//
// The cells are the squares on three faces of a cube; u and -u share one. A cell's radius is the
// greatest distance |u - c| of its slips from its centre c. For a unit ray r, |r·u - r·c| is then
// at most the radius.

import { normalCount, slipCount, slipVector } from "./grid";
import { add, all, div, mul, sub, sumLanes } from "./lanes";
import { at, reserve } from "./memory";

/** Squares along the edge of a face. */
const MOST_PER_EDGE = 40;
/** An event with thousands of picks gets fewer cells, so that its tables stay within this. */
export const MOST_TABLE_BYTES: f64 = 32e6;

const centers = memory.data(3 * MOST_PER_EDGE * MOST_PER_EDGE * 16, 16);
const radii = memory.data(3 * MOST_PER_EDGE * MOST_PER_EDGE * 4, 16);
export let cellCount = 0;
/** By grid number, in two bytes: see `signedCellOf`. */
let slipCells: usize = 0;

/** Makes room that lasts as long as the grid. */
export function reserveCells(): void {
  slipCells = reserve(normalCount * slipCount / 2 + 1);
  cellCount = 0;
}

export function cellCenter(cell: i32): v128 {
  return v128.load(at(centers, 4 * cell));
}

export function cellRadius(cell: i32): f32 {
  return load<f32>(at(radii, cell));
}

/** Twice the cell of a grid number's slip, plus 1 where it is -u that lies in the cell. */
export function signedCellOf(number: i32): i32 {
  return load<u16>(slipCells + 2 * usize(number));
}

/** The column of a tangent from -1 to 1. The parabola is near 4 atan(t) / π, for even widths. */
function columnOf(tangent: f32, perEdge: i32): i32 {
  const even: f32 = tangent * (1.33 - 0.33 * abs(tangent));
  return min(perEdge - 1, i32((even + 1) / 2 * f32(perEdge)));
}

function locate(slip: v128, perEdge: i32): i32 {
  const x = f32x4.extract_lane(slip, 0);
  const y = f32x4.extract_lane(slip, 1);
  const z = f32x4.extract_lane(slip, 2);
  const face = abs(x) >= max(abs(y), abs(z)) ? 0 : abs(y) >= abs(z) ? 1 : 2;
  const toward = face == 0 ? x : face == 1 ? y : z;
  const row = columnOf((face == 0 ? y : x) / toward, perEdge);
  const column = columnOf((face == 2 ? y : z) / toward, perEdge);
  return 2 * ((face * perEdge + row) * perEdge + column) + i32(toward < 0);
}

function turnedInto(signedCell: i32, slip: v128): v128 {
  return v128.xor(slip, i32x4.splat(signedCell << 31));
}

function lengthOf(vector: v128): f32 {
  return sqrt(sumLanes(mul(vector, vector)));
}

/** Sorts the slips into cells, and centres each cell on the mean of its slips. */
function findCenters(perEdge: i32): void {
  memory.fill(centers, 0, 16 * cellCount);
  for (let normal = 0; normal < normalCount; normal++) {
    for (let slip = 0; slip < slipCount; slip++) {
      const vector = slipVector(normal, slip);
      const signedCell = locate(vector, perEdge);
      const cell = signedCell >> 1;
      store<u16>(slipCells + 2 * usize(normal * slipCount + slip), signedCell);
      v128.store(at(centers, 4 * cell), add(cellCenter(cell), turnedInto(signedCell, vector)));
    }
  }
  for (let cell = 0; cell < cellCount; cell++) {
    const sum = cellCenter(cell);
    v128.store(at(centers, 4 * cell), div(sum, all(max<f32>(0.5, lengthOf(sum)))));
  }
}

function findRadii(): void {
  memory.fill(radii, 0, 4 * cellCount);
  for (let normal = 0; normal < normalCount; normal++) {
    for (let slip = 0; slip < slipCount; slip++) {
      const signedCell = signedCellOf(normal * slipCount + slip);
      const cell = signedCell >> 1;
      const vector = turnedInto(signedCell, slipVector(normal, slip));
      const distance = lengthOf(sub(vector, cellCenter(cell)));
      if (distance > cellRadius(cell)) store<f32>(at(radii, cell), distance);
    }
  }
}

/** Makes the cells for a table of `bytesPerCell`, unless those of the last event will do. */
export function divideSlips(bytesPerCell: usize): void {
  const size = normalCount * slipCount;
  let perEdge = min(MOST_PER_EDGE, i32(Math.ceil(0.62 * Math.cbrt(size))));
  while (3 * f64(perEdge * perEdge) * f64(bytesPerCell) > MOST_TABLE_BYTES) {
    perEdge = perEdge * 2 / 3;
  }
  if (cellCount == 3 * perEdge * perEdge) return;
  cellCount = 3 * perEdge * perEdge;
  findCenters(perEdge);
  findRadii();
}
