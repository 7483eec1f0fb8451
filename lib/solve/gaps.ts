import { wrapAzimuth } from "../mechanism/vector.ts";

/** The widest gaps between rays, in whole degrees. */
export interface Gaps {
  azimuthalGap: number;
  takeoffGap: number;
}

/** So that an exact 90° is not truncated to 89. */
const ROUNDING = 1e-9;

/** Typed arrays sort quickly, but are slow to make. So one is kept. */
let scratch = new Float64Array(256);

function widestStep(sorted: Float64Array, before: number, after: number): number {
  let widest = after - sorted[sorted.length - 1];
  for (let i = 0; i < sorted.length; i++) {
    widest = Math.max(widest, sorted[i] - (i === 0 ? before : sorted[i - 1]));
  }
  return Math.floor(widest + ROUNDING);
}

/** Down-going rays are folded through the source, since they see the same radiation. */
export function gapsOf(azimuths: number[], takeoffs: number[]): Gaps {
  const count = azimuths.length;
  if (scratch.length < 2 * count) scratch = new Float64Array(2 * count);
  const around = scratch.subarray(0, count);
  const outward = scratch.subarray(count, 2 * count);
  for (let i = 0; i < count; i++) {
    around[i] = wrapAzimuth(azimuths[i] + (takeoffs[i] > 90 ? 180 : 0));
    outward[i] = Math.min(takeoffs[i], 180 - takeoffs[i]);
  }
  around.sort();
  outward.sort();
  return {
    azimuthalGap: widestStep(around, around[0], around[0] + 360),
    takeoffGap: widestStep(outward, 0, 90),
  };
}
