// The density of axes on the sphere, smoothed by the kernel exp(k (|cos a| - 1)) of the angle a.

import { RADIANS_PER_DEGREE, type Vector } from "../../mechanism/vector.ts";

/** Cells on a side of the grid. */
export const CELLS = 64;

/** The grid reaches a little beyond the rim, where the opposite ends of the axes lie. */
export const REACH = 1.06;

/**
 * Axes within about 3° of each other are joined, so that the cost stops growing with the count.
 * Each bundle has four numbers: north, east, down and its count.
 */
function bundled(axes: Vector[]): Float64Array {
  const bundles = Map.groupBy(
    axes,
    (axis) => axis.reduce((key, part) => 64 * key + Math.round(20 * part), 0),
  );
  return Float64Array.from(
    bundles.values().flatMap((members) => {
      const [north, east, down] = [0, 1, 2].map((i) =>
        members.reduce((sum, axis) => sum + axis[i], 0)
      );
      const length = Math.hypot(north, east, down);
      return [north / length, east / length, down / length, members.length];
    }),
  );
}

/**
 * The density in multiples of a uniform one, at the middles of the cells of a square grid over the
 * equal-area net. Rows run from south to north, and each from west to east. The kernel falls
 * to a half at `halfWidth` degrees.
 */
export function densityGrid(axes: Vector[], halfWidth: number): Float64Array {
  const k = Math.LN2 / (1 - Math.cos(halfWidth * RADIANS_PER_DEGREE));
  const bundles = bundled(axes);
  // The kernel's mean over the sphere.
  const uniform = axes.length * -Math.expm1(-k) / k;
  const position = (cell: number): number => REACH * ((2 * cell + 1) / CELLS - 1);
  return Float64Array.from({ length: CELLS * CELLS }, (_, i) => {
    const [east, north] = [position(i % CELLS), position(Math.floor(i / CELLS))];
    const squared = east * east + north * north;
    if (squared > 1.2 * REACH * REACH) return 0;
    const factor = Math.sqrt(2 - squared);
    const [x, y, z] = [north * factor, east * factor, 1 - squared];
    let sum = 0;
    for (let at = 0; at < bundles.length; at += 4) {
      const cosine = x * bundles[at] + y * bundles[at + 1] + z * bundles[at + 2];
      const exponent = k * (Math.abs(cosine) - 1);
      if (exponent > -9) sum += bundles[at + 3] * Math.exp(exponent);
    }
    return sum / uniform;
  });
}
