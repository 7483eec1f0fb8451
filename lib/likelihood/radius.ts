// The 90 % confidence radius. The likelihood allows for the errors that neighbouring rays share. A
// wrong depth or model turns all rays together, and no number of picks averages that away.

import type { LikelihoodInput } from "./input.ts";
import type { Quaternion } from "./orientation.ts";
import type { Posterior } from "./posterior.ts";
import { square } from "./terms.ts";

// Degrees of radius for each degree of error in the take-offs. Given take-offs are shrunk toward each
// other, and so come to share a part of their errors. Fitted: see tools/accuracy/refit/likelihood.ts.
const COMMON_ERROR_OF_TRACED = 1.25;
/** The refit prefers 0 by a little. But `standard` needs this to cover events of many polarities. */
const COMMON_ERROR_OF_GIVEN = 0.3;

const CONFIDENCE = 0.9;
const GREATEST_KAGAN_ANGLE = 120;

/** The root mean square of the take-offs' standard deviations, weighted by the pools' exponents. */
function rmsTakeoffSpread({ rays, exponents }: LikelihoodInput): number {
  let squares = 0;
  let total = 0;
  exponents.forEach((exponent, pool) => {
    squares += exponent * square(rays[pool].takeoffSpread);
    total += exponent;
  });
  return total > 0 ? Math.sqrt(squares / total) : 0;
}

/**
 * The Kagan angle in degrees about `center` that contains the true mechanism nine times in ten. It
 * is √(ρ² + (a σ)²), where ρ contains 90 % of the posterior and σ is the RMS error of the take-offs.
 */
export function confidenceRadius(posterior: Posterior, center: Quaternion): number {
  const { input } = posterior;
  const common = rmsTakeoffSpread(input) *
    (input.traced ? COMMON_ERROR_OF_TRACED : COMMON_ERROR_OF_GIVEN);
  const squares = square(posterior.angleHolding(center, CONFIDENCE)) + square(common);
  return Math.min(GREATEST_KAGAN_ANGLE, Math.sqrt(squares));
}
