import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import { leastTurn, type Quaternion, quaternionOf, turned } from "./orientation.ts";
import type { Posterior } from "./posterior.ts";

const MOST_PEAKS = 5;
const MOST_STEPS = 12;
/** A climb ends with a step of less than this many degrees. */
const SETTLED = 0.5;
/** Two peaks are separate where the weight halfway is below this share of that at the lower one. */
const VALLEY = 0.6;

/** A mechanism, and the share of the weight that lies within the cluster angle of it. */
export interface Peak {
  center: Quaternion;
  probability: number;
}

function isWithin(a: Quaternion, b: Quaternion, degrees: number): boolean {
  return leastTurn(a, b)[0] >= Math.cos(degrees * RADIANS_PER_DEGREE / 2);
}

/** Mean shift: moves to the mean of the mechanisms within `angle`, until that no longer moves. */
function climb(posterior: Posterior, start: Quaternion, angle: number): Quaternion {
  let center = start;
  for (let step = 0; step < MOST_STEPS; step++) {
    const before = center;
    center = posterior.cluster(center, angle).mean;
    if (isWithin(before, center, SETTLED)) break;
  }
  return center;
}

/** A long ridge of weight is one uncertain mechanism, not two. */
function areSeparate(posterior: Posterior, a: Quaternion, b: Quaternion, angle: number): boolean {
  if (isWithin(a, b, angle)) return false;
  const [w, x, y, z] = leastTurn(a, b);
  const near = (center: Quaternion): number => posterior.cluster(center, angle / 2).share;
  return near(turned(a, [w + 1, x, y, z])) < VALLEY * Math.min(near(a), near(b));
}

/** Each mechanism counts toward the first peak that it is near, so the shares add up to at most 1. */
function separatePeaks(posterior: Posterior, angle: number, minProbability: number): Peak[] {
  const peaks: Peak[] = [];
  const visited: Quaternion[] = [];
  let rest = posterior.outside(visited, angle);
  while (visited.length < MOST_PEAKS && rest.share > minProbability) {
    const { share, likeliest: start } = rest;
    const center = climb(posterior, start, angle);
    const isNew = peaks.every((peak) => areSeparate(posterior, peak.center, center, angle));
    visited.push(isNew ? center : start);
    rest = posterior.outside(visited, angle);
    if (isNew) peaks.push({ center, probability: share - rest.share });
  }
  return peaks.filter(({ probability }) => probability > 0 && probability >= minProbability);
}

/**
 * The mean of all mechanisms. Where two or more separate peaks each hold `minProbability`, the mean
 * would lie between them, so the peaks are given instead, the most probable first.
 */
export function peaksOf(
  posterior: Posterior,
  clusterAngle: number,
  minProbability: number,
): Peak[] {
  const center = quaternionOf(posterior.mean());
  const probability = posterior.cluster(center, clusterAngle).share;
  const peaks = 1 - probability > minProbability
    ? separatePeaks(posterior, clusterAngle, minProbability)
    : [];
  if (peaks.length < 2) return [{ center, probability }];
  return peaks.sort((a, b) => b.probability - a.probability);
}
