// The one place where picks become the input of the likelihood, for solving and for learning alike.

import { exponentsOf, POLARITY_CORRELATION, RATIO_CORRELATION } from "./neighbors.ts";
import { meanRay, type Pool, pooledPolarities, pooledRatios, poolingOf } from "./pools.ts";
import { recenterTakeoffs } from "./recenter.ts";
import { square, type UncertainRay } from "./terms.ts";

/** One event's picks. The polarities are numbered first, then the ratios. */
export interface EventPicks {
  /** A ray for each pick. The take-off of a traced ray is its mean over the trials. */
  rays: UncertainRay[];
  traced: boolean;
  /** 1 up or -1 down. */
  polarities: number[];
  /** log10(S/P), after any correction. */
  logRatios: number[];
  /** A number for each pick's station. It may be left out where no station has two picks of a kind. */
  stations?: number[];
}

/** How noisy each of an event's picks is. */
export interface PickNoise {
  /** For each polarity, the chance b that it is wrong. */
  wrongChances: number[];
  /** For each ratio, the standard deviation of log10(S/P) on a known ray. */
  ratioSpreads: number[];
  /** Degrees, added in quadrature to the standard deviation of every take-off. */
  takeoffScatter: number;
}

/** What the likelihood of one event rests on. Lists have an entry for each pool, polarities first. */
export interface LikelihoodInput {
  /** Where each true ray is expected. */
  rays: UncertainRay[];
  /** s (1 - 2b), where s = ±1 is the polarity and b the chance that it is wrong. */
  polarities: number[];
  logRatios: number[];
  ratioSpreads: number[];
  /** At most 1. Each pool's likelihood is raised to its exponent. */
  exponents: number[];
  traced: boolean;
  pools: Pool[];
  /** The picks that the pools were made of. */
  source: { picks: EventPicks; noise: PickNoise };
}

/** No analyst is so sure that one pick may rule a mechanism out. */
const LEAST_WRONG_CHANCE = 0.005;
const LEAST_RATIO_SPREAD = 0.02;
/** Such a ratio says nothing. A larger spread would overflow in the kernel. */
const GREATEST_RATIO_SPREAD = 1000;

/**
 * The chance b that a polarity of weight w is wrong, where a share β of those of weight 1 are:
 * b / (1 - b) = (β / (1 - β))^w. The search counts a pick of weight one half as half a misfit, and
 * this does the same to the logarithm of the odds.
 */
export function wrongChance(wrongShare: number, weight: number): number {
  const share = Math.min(1 - LEAST_WRONG_CHANCE, Math.max(LEAST_WRONG_CHANCE, wrongShare));
  if (weight === 1) return share;
  const odds = (share / (1 - share)) ** weight;
  return Math.min(1 - LEAST_WRONG_CHANCE, Math.max(LEAST_WRONG_CHANCE, odds / (1 + odds)));
}

/** Where the true rays are expected, and how far they may lie from there. */
export function expectedRays(
  { rays, traced }: Pick<EventPicks, "rays" | "traced">,
  takeoffScatter: number,
  weights: number[] = rays.map(() => 1),
): UncertainRay[] {
  const expected = rays.map(({ azimuth, takeoff, azimuthSpread, takeoffSpread }) => ({
    azimuth,
    takeoff,
    azimuthSpread,
    takeoffSpread: Math.sqrt(square(takeoffSpread) + square(takeoffScatter)),
  }));
  if (!traced) recenterTakeoffs(expected, weights);
  return expected;
}

export function likelihoodInput(picks: EventPicks, noise: PickNoise): LikelihoodInput {
  const { rays, traced, stations, polarities: { length: firstRatio } } = picks;
  const ofPolarities = poolingOf(rays, stations, 0, firstRatio);
  const ofRatios = poolingOf(rays, stations, firstRatio, rays.length);
  const pools = ofPolarities.pools.concat(ofRatios.pools);
  const exponents = exponentsOf(ofPolarities, stations, POLARITY_CORRELATION)
    .concat(exponentsOf(ofRatios, stations, RATIO_CORRELATION));
  const meanRays = pools.map((pool) => meanRay(rays, pool));
  const { logRatios, ratioSpreads } = pooledRatios(
    ofRatios.pools,
    (pick) => picks.logRatios[pick - firstRatio],
    (pick) =>
      Math.min(
        GREATEST_RATIO_SPREAD,
        Math.max(LEAST_RATIO_SPREAD, noise.ratioSpreads[pick - firstRatio]),
      ),
  );
  return {
    rays: expectedRays({ rays: meanRays, traced }, noise.takeoffScatter, exponents),
    traced,
    polarities: pooledPolarities(
      ofPolarities.pools,
      picks.polarities.map((sign, pick) =>
        sign * (1 - 2 * wrongChance(noise.wrongChances[pick], 1))
      ),
    ),
    logRatios,
    ratioSpreads,
    exponents,
    pools,
    source: { picks, noise },
  };
}
