// Neighbouring rays pass through the same rock, so they share a part of their errors. Their
// likelihoods are therefore raised to exponents below 1, as in a weighted composite likelihood.

import { dot, RADIANS_PER_DEGREE, type Vector } from "../mechanism/vector.ts";
import type { Pool } from "./pools.ts";
import { square } from "./terms.ts";

// These three are fitted: see tools/accuracy/refit/likelihood.ts.
/** Rays farther apart than this many degrees share no error. */
const CORRELATION_RANGE = 35;
/** Between the errors of two stations' picks on nearly the same ray. */
export const POLARITY_CORRELATION = 0.015;
export const RATIO_CORRELATION = 0.05;

/** Exponents are rounded to this many steps in each halving. The kernel takes a logarithm a step. */
const STEPS = 4;

/**
 * The exponent of each pool: 1 / (1 + Σ √(ρ ρ') K), summed over the other pools. K = (1 - x²)² falls
 * from 1 to 0, where x is the chord between the two rays, over that of the range. A pool of n
 * stations has averaged their own errors away, so the `correlation` ρ₁ of single stations becomes
 * ρ = n ρ₁ / (1 + (n - 1) ρ₁).
 */
export function exponentsOf(
  pools: Pool[],
  directions: Vector[],
  stations: number[] | undefined,
  correlation: number,
): number[] {
  const leastCosine = Math.cos(CORRELATION_RANGE * RADIANS_PER_DEGREE);
  const roots = pools.map((pool) => {
    const n = stations ? new Set(pool.map((pick) => stations[pick])).size : pool.length;
    return Math.sqrt(n * correlation / (1 + (n - 1) * correlation));
  });
  const sums = pools.map(() => 1);
  for (let a = 0; a < pools.length; a++) {
    for (let b = 0; b < a; b++) {
      const inside = dot(directions[pools[a][0]], directions[pools[b][0]]) - leastCosine;
      if (inside <= 0) continue;
      const shared = roots[a] * roots[b] * square(inside / (1 - leastCosine));
      sums[a] += shared;
      sums[b] += shared;
    }
  }
  return sums.map((sum) => 2 ** (-Math.round(STEPS * Math.log2(sum)) / STEPS));
}
