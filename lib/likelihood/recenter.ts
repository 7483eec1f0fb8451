import { square, type UncertainRay } from "./terms.ts";

// The first two are fitted: see tools/accuracy/refit/likelihood.ts.
/** The density of take-offs is smoothed over this many of a ray's own standard deviations. */
const BANDWIDTH = 1.1;
/** Smoothing flattens the slope, and this factor makes up for it. */
const SHRINKAGE_GAIN = 1.4;
/** A biweight ends at this many of its standard deviations. */
const REACH = Math.sqrt(7);

/** For each whole degree of take-off, the number of its bin plus one, or 0. */
const binOfDegree = new Uint8Array(181);
const counts = new Float64Array(181);
const centers = new Float64Array(181);

/** Bins the rays by whole degrees, so that a large composite costs no more for each. */
function binTakeoffs(rays: UncertainRay[], weights: number[]): number {
  let bins = 0;
  binOfDegree.fill(0);
  for (let ray = 0; ray < rays.length; ray++) {
    const { takeoff } = rays[ray];
    const degree = Math.max(0, Math.min(180, Math.round(takeoff)));
    if (binOfDegree[degree] === 0) {
      counts[bins] = centers[bins] = 0;
      binOfDegree[degree] = ++bins;
    }
    counts[binOfDegree[degree] - 1] += weights[ray];
    centers[binOfDegree[degree] - 1] += weights[ray] * takeoff;
  }
  for (let bin = 0; bin < bins; bin++) centers[bin] /= counts[bin];
  return bins;
}

/**
 * Noise spreads the measured take-offs wider than the true ones, so each is shrunk toward the
 * event's other take-offs. By Tweedie's formula, a take-off t of standard deviation σ is expected
 * to be t + σ² d ln f(t) / dt, where f is the density of the measured take-offs. With f smoothed
 * over a width h, the slope is (m - t) / h², where m is the weighted mean of the take-offs near t.
 */
export function recenterTakeoffs(rays: UncertainRay[], weights: number[]): void {
  const bins = binTakeoffs(rays, weights);
  for (const ray of rays) {
    const { takeoff } = ray;
    const reach = REACH * BANDWIDTH * ray.takeoffSpread;
    if (reach <= 1 || reach > 180) continue;
    const perReach = 1 / reach;
    let total = 0;
    let offsets = 0;
    for (let bin = 0; bin < bins; bin++) {
      const offset = centers[bin] - takeoff;
      const inside = 1 - square(offset * perReach);
      // Twice the positive part, without a branch that the processor would often mispredict.
      const weight = counts[bin] * square(inside + Math.abs(inside));
      total += weight;
      offsets += weight * offset;
    }
    ray.takeoff += SHRINKAGE_GAIN * offsets / total / square(BANDWIDTH);
  }
}
