import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";

/** A ray with normal errors. The angles and their standard deviations are in degrees. */
export interface UncertainRay {
  azimuth: number;
  takeoff: number;
  azimuthSpread: number;
  takeoffSpread: number;
}

/**
 * Where the numbers that describe one pick lie; ./assembly/likelihood.ts reads this layout.
 *
 * The P amplitude on a ray g is A = g·M g, which is linear in the moment tensor M. The first three
 * entries have five numbers each. Their dot products with M (nn, ee, ne, nd, ed) are the mean of A
 * over the ray's errors, and its change over one standard deviation of each angle. The three `ray`
 * entries are the same for g itself (north, east, down).
 */
export const TERMS = {
  amplitude: 0,
  byTakeoff: 5,
  byAzimuth: 10,
  /** The variance of A that those two linear changes leave out. */
  curvature: 15,
  ray: 16,
  rayByTakeoff: 19,
  rayByAzimuth: 22,
  /** For a polarity s (1 - 2b), and for a ratio log10(S/P). */
  observed: 25,
  /** For a ratio, the standard deviation of log10(S/P) on a known ray. */
  ratioSpread: 26,
  /** The power to which the pick's likelihood is raised. Picks of one exponent lie together. */
  exponent: 27,
  /** The kernel notes here where the picks of that exponent end. */
  exponentEnd: 28,
  count: 29,
} as const;

/** The mean square over all mechanisms of the amplitude's second harmonic along a great circle. */
const MEAN_SQUARE_HARMONIC = 0.2;
/** Keeps a ray with no error from dividing by zero on a nodal plane. */
const LEAST_VARIANCE = 1e-6;

/**
 * Writes the terms of a ray, which are all before `observed`. For a normal error e of standard
 * deviation σ, the mean of cos(k (x + e)) is exp(-k²σ²/2) cos(k x), and likewise for the sine. These
 * means are exact, so even huge errors behave. The step of an angle is the standard deviation of
 * sin(2e) / 2, which is σ for small errors.
 */
export function writeRayTerms(
  ray: UncertainRay,
  terms: Float32Array | Float64Array,
  at: number,
): void {
  const t = ray.takeoff * RADIANS_PER_DEGREE;
  const a = ray.azimuth * RADIANS_PER_DEGREE;
  const sinT = Math.sin(t);
  const cosT = Math.cos(t);
  const sinA = Math.sin(a);
  const cosA = Math.cos(a);
  // The factor exp(-k²σ²/2) for k = 1. For k = 2 it is the fourth power of that.
  const keptT = Math.exp(-0.5 * (ray.takeoffSpread * RADIANS_PER_DEGREE) ** 2);
  const keptA = Math.exp(-0.5 * (ray.azimuthSpread * RADIANS_PER_DEGREE) ** 2);
  const kept2T = square(square(keptT));
  const kept2A = square(square(keptA));
  const stepT = Math.sqrt((1 - square(square(kept2T))) / 8);
  const stepA = Math.sqrt((1 - square(square(kept2A))) / 8);
  const sin2T = 2 * sinT * cosT;
  const cos2T = cosT * cosT - sinT * sinT;
  const sin2A = 2 * sinA * cosA;
  const cos2A = cosA * cosA - sinA * sinA;
  const level = (1 - kept2T * cos2T) / 2;
  const tilt = kept2T * sin2T;
  const north = keptA * cosA;
  const east = keptA * sinA;
  const northward = (1 + kept2A * cos2A) / 2;

  terms[at++] = level * (1 + northward) - 1;
  terms[at++] = level * (2 - northward) - 1;
  terms[at++] = level * kept2A * sin2A;
  terms[at++] = -tilt * north;
  terms[at++] = -tilt * east;

  terms[at++] = stepT * sin2T * (1 + northward);
  terms[at++] = stepT * sin2T * (2 - northward);
  terms[at++] = stepT * sin2T * kept2A * sin2A;
  terms[at++] = -2 * stepT * cos2T * north;
  terms[at++] = -2 * stepT * cos2T * east;

  terms[at++] = -stepA * level * sin2A;
  terms[at++] = stepA * level * sin2A;
  terms[at++] = 2 * stepA * level * cos2A;
  terms[at++] = stepA * tilt * sinA;
  terms[at++] = -stepA * tilt * cosA;

  terms[at++] = LEAST_VARIANCE +
    MEAN_SQUARE_HARMONIC / 2 * (square(1 - square(kept2T)) + level * square(1 - square(kept2A)));

  terms[at++] = keptT * sinT * north;
  terms[at++] = keptT * sinT * east;
  terms[at++] = -keptT * cosT;
  terms[at++] = stepT * cosT * north;
  terms[at++] = stepT * cosT * east;
  terms[at++] = stepT * sinT;
  terms[at++] = -stepA * sinT * sinA;
  terms[at++] = stepA * sinT * cosA;
  terms[at] = 0;
}

export function square(value: number): number {
  return value * value;
}
