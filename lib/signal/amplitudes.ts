// The amplitudes of P, S and the noise, and the faults of a trace that would falsify them.

import { cut, type TimeWindow, type Trace } from "../records/waveform.ts";
import { highPass, lowPass } from "./filter.ts";

export interface RatioRecipe {
  ratioLowHz: number;
  ratioHighHz: number;
  /** How long before its pick a window starts. */
  leadSeconds: number;
  noiseSeconds: number;
  /** How long after their picks the windows of P and S end. */
  pSeconds: number;
  sSeconds: number;
}

export type RatioWindows = Record<"noise" | "p" | "s", TimeWindow>;

/** Near the source, P's window ends and S's starts at these shares of the time from P to S. */
const P_END = 0.6;
const S_START = 0.7;
/** A filter's corner stays below this share of the sample rate. */
const HIGHEST_CORNER = 0.45;

export function ratioWindows(pMs: number, sMs: number, recipe: RatioRecipe): RatioWindows {
  const start = pMs - 1000 * recipe.leadSeconds;
  return {
    noise: [start - 1000 * recipe.noiseSeconds, start],
    p: [start, pMs + Math.min(1000 * recipe.pSeconds, P_END * (sMs - pMs))],
    s: [
      Math.max(sMs - 1000 * recipe.leadSeconds, pMs + S_START * (sMs - pMs)),
      sMs + 1000 * recipe.sSeconds,
    ],
  };
}

export function bandPass(trace: Trace, { ratioLowHz, ratioHighHz }: RatioRecipe): Trace {
  return lowPass(highPass(trace, ratioLowHz), Math.min(ratioHighHz, HIGHEST_CORNER * trace.rate));
}

function extremes(samples: Float64Array): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < least) least = samples[i];
    if (samples[i] > most) most = samples[i];
  }
  return [least, most];
}

export function peakToPeak(trace: Trace, window: TimeWindow): number {
  const [least, most] = extremes(cut(trace, window).samples);
  return Math.max(0, most - least);
}

/** Shares of the range, from an extreme, within which a sample is at it or near it. */
const AT_EXTREME = 0.002;
const NEAR_EXTREME = 0.05;
/** Fewer samples than these, in all or in a row, may be at an extreme by chance. */
const LEAST_CLIPPED = { all: 5, inRow: 3 };
/** A trace of fewer steps than this has flat tops from rounding alone. */
const LEAST_STEPS = 100;
/** A 24-bit digitiser ends at 2²³ counts. Its sensor saturates below that, and its filter rings above. */
const FULL_SCALE = [0.8 * 2 ** 23, 1.2 * 2 ** 23];

/**
 * Whether a trace reaches full scale, or its samples pile up at an extreme. Of those near a round
 * peak, √0.04 or 20 % are at it; at a flat top most are. A top that a filter has rounded is missed.
 */
export function isClipped({ samples }: Trace): boolean {
  const [least, most] = extremes(samples);
  const peak = Math.max(most, -least);
  if (peak > FULL_SCALE[0] && peak < FULL_SCALE[1]) return true;
  const range = most - least;
  const isPiled = [least, most].some((extreme) => {
    let [at, near, inRow, mostInRow] = [0, 0, 0, 0];
    for (let i = 0; i < samples.length; i++) {
      const distance = Math.abs(samples[i] - extreme);
      if (distance <= NEAR_EXTREME * range) near++;
      inRow = distance <= AT_EXTREME * range ? inRow + 1 : 0;
      if (inRow > 0) at++;
      if (inRow > mostInRow) mostInRow = inRow;
    }
    return (at >= LEAST_CLIPPED.all || mostInRow >= LEAST_CLIPPED.inRow) && at > 0.4 * near;
  });
  return isPiled && samples.some((sample, i) => {
    const step = Math.abs(sample - samples[i - 1]);
    return step > 0 && step * LEAST_STEPS < range;
  });
}

/** Moving ground does not keep one value for this long. */
const FLAT_SECONDS = 0.25;

/** Whether a trace that has begun to move stands still again, as where a gap was filled. */
export function hasFilledGap({ samples, rate }: Trace): boolean {
  let start = 0;
  for (let i = 1; i < samples.length; i++) {
    if (samples[i] !== samples[start]) start = i;
    else if (start > 0 && i - start > FLAT_SECONDS * rate) return true;
  }
  return false;
}
