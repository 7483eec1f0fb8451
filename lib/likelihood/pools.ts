// Picks that share a ray form a pool: the channels of one site, neighbouring channels of a fibre, or
// one station's picks in a composite. A pool enters the likelihood as one pick, on its mean ray.

import { rayVector } from "../mechanism/radiation.ts";
import { RADIANS_PER_DEGREE, wrapAzimuth } from "../mechanism/vector.ts";
import { square, type UncertainRay } from "./terms.ts";

/** Rays within this many degrees count as one. Fitted: see tools/accuracy/refit/likelihood.ts. */
const SAME_RAY = 4;
/** The same for the rays to one station, which differ between the earthquakes of a composite. */
const SAME_RAY_TO_STATION = 10;
/**
 * However much a pool's picks disagree, at least this share of their noise is taken to be common to
 * them, as from a reversed cable. Fitted: see tools/accuracy/refit/likelihood.ts.
 */
const LEAST_COMMON_SHARE = 0.1;
/** Before an event's own pools are seen, half the noise is common. That counts as this many picks. */
const PRIOR_SAMPLE_SIZE = 4;

const SAME_RAY_COSINE = Math.cos(SAME_RAY * RADIANS_PER_DEGREE);
const SAME_STATION_COSINE = Math.cos(SAME_RAY_TO_STATION * RADIANS_PER_DEGREE);

/** The numbers of the picks that share a ray. */
export type Pool = number[];

/** Pools, with the unit vector of each one's first ray: three numbers a pool. */
export interface Pooling {
  pools: Pool[];
  directions: number[];
}

/**
 * Each pick from `start` up to `end` joins the first pool whose first ray is near its own. Picks are
 * taken by take-off and azimuth, so that their order in the input does not matter.
 */
export function poolingOf(
  rays: readonly { azimuth: number; takeoff: number }[],
  stations: number[] | undefined,
  start: number,
  end: number,
): Pooling {
  const picks: number[] = [];
  for (let pick = start; pick < end; pick++) picks.push(pick);
  picks.sort((a, b) =>
    Math.sign(rays[a].takeoff - rays[b].takeoff || rays[a].azimuth - rays[b].azimuth) | 0
  );
  const pools: Pool[] = [];
  const directions: number[] = [];
  // The pools before this one have take-offs too small for any later pick.
  let first = 0;
  for (let next = 0; next < picks.length; next++) {
    const pick = picks[next];
    const { azimuth, takeoff } = rays[pick];
    const count = pools.length;
    while (first < count && rays[pools[first][0]].takeoff < takeoff - SAME_RAY_TO_STATION) first++;
    const { 0: x, 1: y, 2: z } = rayVector(azimuth, takeoff);
    let pool = first;
    for (let at = 3 * first; pool < count; at += 3, pool++) {
      const cosine = x * directions[at] + y * directions[at + 1] + z * directions[at + 2];
      if (cosine < SAME_STATION_COSINE) continue;
      if (cosine >= SAME_RAY_COSINE || (stations && stations[pools[pool][0]] === stations[pick])) {
        break;
      }
    }
    if (pool < count) pools[pool].push(pick);
    else {
      pools.push([pick]);
      directions.push(x);
      directions.push(y);
      directions.push(z);
    }
  }
  return { pools, directions };
}

/** The mean of a pool's rays. Their scatter about it adds to the mean of their variances. */
export function meanRay(rays: UncertainRay[], pool: Pool): UncertainRay {
  const first = rays[pool[0]];
  const count = pool.length;
  if (count === 1) return first;
  let turns = 0;
  let tilts = 0;
  let turnSquares = 0;
  let tiltSquares = 0;
  for (let at = 0; at < count; at++) {
    const ray = rays[pool[at]];
    const turn = wrapAzimuth(ray.azimuth - first.azimuth + 180) - 180;
    const tilt = ray.takeoff - first.takeoff;
    turns += turn;
    tilts += tilt;
    turnSquares += square(turn) + square(ray.azimuthSpread);
    tiltSquares += square(tilt) + square(ray.takeoffSpread);
  }
  return {
    azimuth: first.azimuth + turns / count,
    takeoff: first.takeoff + tilts / count,
    azimuthSpread: Math.sqrt(turnSquares / count - square(turns / count)),
    takeoffSpread: Math.sqrt(tiltSquares / count - square(tilts / count)),
  };
}

/**
 * The share of the noise that a pool's picks have in common, by an analysis of variance over all of
 * an event's pools. Picks that are misread together never disagree. Picks that are misread apart
 * disagree as much as their variances say.
 */
function commonShare(
  pools: Pool[],
  valueOf: (pick: number) => number,
  varianceOf: (pick: number) => number,
): number {
  let scatter = PRIOR_SAMPLE_SIZE / 2;
  let degreesOfFreedom = PRIOR_SAMPLE_SIZE;
  for (const pool of pools) {
    if (pool.length === 1) continue;
    let sum = 0;
    let squares = 0;
    let variances = 0;
    for (const pick of pool) {
      const value = valueOf(pick);
      sum += value;
      squares += square(value);
      variances += varianceOf(pick);
    }
    scatter += (pool.length * squares - square(sum)) / variances;
    degreesOfFreedom += pool.length - 1;
  }
  return Math.max(LEAST_COMMON_SHARE, 1 - scatter / degreesOfFreedom);
}

/**
 * Each polarity is given as v = s (1 - 2b), and so is each pool. A whole pool is misread with the
 * chance c: the common share of its least b. The rest of each b is the pick's own, and for that the
 * logarithms of the odds add up. So a pool's value is r tanh Σ atanh(v / r), where r = 1 - 2c.
 */
export function pooledPolarities(pools: Pool[], values: number[]): number[] {
  const share = commonShare(
    pools,
    (pick) => Math.sign(values[pick]),
    (pick) => 1 - square(values[pick]),
  );
  return pools.map((pool) => {
    if (pool.length === 1) return values[pool[0]];
    let surest = 0;
    for (const pick of pool) surest = Math.max(surest, Math.abs(values[pick]));
    const r = 1 - share * (1 - surest);
    let sum = 0;
    for (const pick of pool) sum += Math.atanh(values[pick] / r);
    return r * Math.tanh(sum);
  });
}

/**
 * A pool's ratios give their mean, weighted by 1 / σ². For n ratios of like noise it has the
 * variance σ² (c + (1 - c) / n), where c is the common share.
 */
export function pooledRatios(
  pools: Pool[],
  logRatioOf: (pick: number) => number,
  spreadOf: (pick: number) => number,
): { logRatios: number[]; ratioSpreads: number[] } {
  const share = commonShare(pools, logRatioOf, (pick) => square(spreadOf(pick)));
  const logRatios: number[] = [];
  const ratioSpreads: number[] = [];
  for (const pool of pools) {
    let precision = 0;
    let greatest = 0;
    let sum = 0;
    for (const pick of pool) {
      const own = 1 / square(spreadOf(pick));
      precision += own;
      greatest = Math.max(greatest, own);
      sum += own * logRatioOf(pick);
    }
    logRatios.push(sum / precision);
    ratioSpreads.push(Math.sqrt(share / greatest + (1 - share) / precision));
  }
  return { logRatios, ratioSpreads };
}
