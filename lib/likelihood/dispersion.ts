// The noise differs from event to event, and a wrong model shows as misfit. An event whose picks fit
// worse than the stated noise explains gets a wider posterior, as in a quasi-likelihood.

/**
 * I₀: 1 / the variance of the dispersion, before an event's picks are seen. Fitted: see
 * tools/accuracy/refit/likelihood.ts.
 */
const DISPERSION_PRIOR_PRECISION = 4;

/**
 * The factor φ by which the picks are noisier than stated: 1 + U / (I + I₀), one step of Fisher's
 * scoring. Likelihoods are raised to 1 / φ. A good fit may be luck, so φ is never below 1.
 */
export function dispersionOf(score: number, information: number): number {
  return 1 + Math.max(0, score) / (information + DISPERSION_PRIOR_PRECISION);
}
