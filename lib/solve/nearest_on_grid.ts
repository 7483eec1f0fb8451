import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import { type Grid, gridOf } from "../search/grid.ts";

/** The grid's normals lie on rings about the vertical, and are evenly spaced along each. */
interface Rings {
  grid: Grid;
  /** The number of each ring's first normal, and last the count of all normals. */
  starts: Int32Array;
  /** e1 and e2 of each normal. */
  frames: Float64Array;
}

let latest: Rings | undefined;

function ringsOf(grid: Grid): Rings {
  const { normals } = grid;
  const starts = normals.flatMap(({ normal }, index) =>
    normal[2] === normals[index - 1]?.normal[2] ? [] : index
  );
  return {
    grid,
    starts: Int32Array.from([...starts, normals.length]),
    frames: Float64Array.from(normals.flatMap(({ e1, e2 }) => [...e1, ...e2])),
  };
}

/** `Math.atan2` to within 0.05°, in a fifth of the time. */
function roughAtan2(y: number, x: number): number {
  const sizeOfY = Math.abs(y);
  const sizeOfX = Math.abs(x);
  // The tangent of the angle less 45°, from -1 to 1.
  const t = (sizeOfY - sizeOfX) / (sizeOfY + sizeOfX + 1e-30);
  const tt = t * t;
  const fromVertical = t * (0.995354 + tt * (-0.288679 + tt * 0.079331)) - Math.PI / 4;
  return (2 * Number(y >= 0) - 1) * (Math.PI / 2 + (2 * Number(x >= 0) - 1) * fromVertical);
}

/**
 * For each double couple, the number of a grid mechanism within about one step of it. `couples`
 * holds six numbers for each: its normal, then its slip.
 */
export function nearestOnGrid(spacing: number, couples: Float32Array): Int32Array {
  const grid = gridOf(spacing);
  const { starts, frames } = latest = latest?.grid === grid ? latest : ringsOf(grid);
  const { slipCount } = grid;
  const perStep = 1 / (spacing * RADIANS_PER_DEGREE);
  const numbers = new Int32Array(couples.length / 6);
  for (let at = 0; at < couples.length; at += 6) {
    // The grid has only the slips that point along e2, where (normal × slip) points down. The other
    // plane then has the mechanism. Rounding can tip the balance, so that plane is tried second,
    // and then both again with the next normal on the ring.
    let normal = at + 3 * Number(couples[at] * couples[at + 4] < couples[at + 1] * couples[at + 3]);
    let leastMiss = Infinity;
    for (let attempt = 0; attempt < 4; attempt++, normal = 2 * at + 3 - normal) {
      const slip = 2 * at + 3 - normal;
      const down = 2 * Number(couples[normal + 2] >= 0) - 1;
      const north = down * couples[normal];
      const east = down * couples[normal + 1];
      const polar = roughAtan2(Math.sqrt(north * north + east * east), down * couples[normal + 2]);
      const ring = Math.min(starts.length - 2, (polar * perStep + 0.5) | 0);
      const onRing = starts[ring + 1] - starts[ring];
      const turns = roughAtan2(east, north) / (2 * Math.PI) + 1;
      const place = turns * onRing;
      const nearest = (place + 0.5) | 0;
      const taken = attempt < 2 ? nearest : nearest + (place > nearest ? 1 : -1);
      const index = starts[ring] + (taken + onRing) % onRing;
      let alongE1 = 0;
      let alongE2 = 0;
      for (let axis = 0; axis < 3; axis++) {
        alongE1 += couples[slip + axis] * frames[6 * index + axis];
        alongE2 += couples[slip + axis] * frames[6 * index + 3 + axis];
      }
      const angle = roughAtan2(down * alongE2, down * alongE1);
      const steps = (angle < -Math.PI / 2 ? angle + 2 * Math.PI : angle) * perStep;
      const slipStep = Math.max(0, Math.min(slipCount - 1, Math.floor(steps + 0.5)));
      const miss = (steps - slipStep) ** 2 + (place - taken) ** 2;
      if (miss < leastMiss) numbers[at / 6] = index * slipCount + slipStep;
      if (miss <= 0.5) break;
      leastMiss = Math.min(leastMiss, miss);
    }
  }
  return numbers;
}
