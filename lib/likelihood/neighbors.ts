// Neighbouring rays pass through the same rock, so they share a part of their errors. Their
// likelihoods are therefore raised to exponents below 1, as in a weighted composite likelihood.

import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import type { Pool, Pooling } from "./pools.ts";
import { square } from "./terms.ts";

// These three are fitted: see tools/accuracy/refit/likelihood.ts.
/** Rays farther apart than this many degrees share no error. */
const CORRELATION_RANGE = 35;
/** Between the errors of two stations' picks on nearly the same ray. */
export const POLARITY_CORRELATION = 0.015;
export const RATIO_CORRELATION = 0.05;

const RANGE_COSINE = Math.cos(CORRELATION_RANGE * RADIANS_PER_DEGREE);

/** Exponents are rounded to powers of this, since the kernel takes a logarithm for each one. */
const STEP = 2 ** -0.25;

function roundedInverse(sum: number): number {
  let exponent = 1;
  while (square(exponent * sum) * STEP > 1) exponent *= STEP;
  return exponent;
}

function stationCount(pool: Pool, stations: number[] | undefined): number {
  return stations && pool.length > 1
    ? new Set(pool.map((pick) => stations[pick])).size
    : pool.length;
}

/**
 * The exponent of each pool: 1 / (1 + Σ √(ρ ρ') K), summed over the other pools. K = (1 - x²)² falls
 * from 1 to 0, where x is the chord between the two rays, over that of the range. A pool of n
 * stations has averaged their own errors away, so the `correlation` ρ₁ of single stations becomes
 * ρ = n ρ₁ / (1 + (n - 1) ρ₁).
 */
export function exponentsOf(
  { pools, directions }: Pooling,
  stations: number[] | undefined,
  correlation: number,
): number[] {
  const roots: number[] = [];
  const sums: number[] = [];
  for (let a = 0; a < pools.length; a++) {
    const n = stationCount(pools[a], stations);
    const root = Math.sqrt(n * correlation / (1 + (n - 1) * correlation)) / (1 - RANGE_COSINE);
    const x = directions[3 * a];
    const y = directions[3 * a + 1];
    const z = directions[3 * a + 2];
    let sum = 1;
    for (let b = 0; b < a; b++) {
      const at = 3 * b;
      const inside = x * directions[at] + y * directions[at + 1] + z * directions[at + 2] -
        RANGE_COSINE;
      // The positive part, without a branch that the processor would often mispredict.
      const shared = root * roots[b] * square((inside + Math.abs(inside)) / 2);
      sum += shared;
      sums[b] += shared;
    }
    roots.push(root);
    sums.push(sum);
  }
  return sums.map(roundedInverse);
}
