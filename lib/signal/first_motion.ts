// Reads the first motion near a P pick. Every sample near the pick may be the onset, and from each
// the first swing that stands out of the noise votes with its sign. The constants were tuned on the
// synthetic onsets of tools/onsets, where fit.ts refits `CALIBRATION`.

import { cut, sampleAt, type TimeWindow, type Trace } from "../records/waveform.ts";
import { highPass, lowPass } from "./filter.ts";

export interface OnsetRecipe {
  /** One standard deviation of the pick's time, in seconds. */
  pickErrorSeconds: number;
  /** The corner of the high-pass. The windows below are in periods of it. */
  onsetHighPassHz: number;
}

export interface FirstMotion {
  /** 1 up, -1 down, 0 where nothing stands out of the noise. */
  polarity: number;
  /** The chance that the polarity is right, from 0.5 to 0.98. */
  probability: number;
  /** P's peak over the noise's standard deviation, in the best band. */
  signalToNoise: number;
  /** The terms that `CALIBRATION` multiplies. */
  evidence: number[];
  /** The trace after the high-pass. */
  filtered: Trace;
}

/** The probability has no meaning for a P peak under this many standard deviations of the noise. */
export const LEAST_ONSET_STRENGTH = 8;
/** The onset is sought within this many pick errors of the pick. */
const REACH = 3;
const PERIODS = { settling: 1.5, noise: 2, leastNoise: 1, peak: 0.5, variance: 0.1, swing: 0.05 };
/** Low-pass corners as shares of the sample rate. They are used where above `LEAST_BAND` corners. */
const LOW_PASSES = [0.2, 0.1];
const LEAST_BAND = 4;
/** In standard deviations of the noise. */
const THRESHOLDS = [2, 2.4, 2.8, 3.4, 4];
/** The noise counts as at least this share of the peak, since digitisers ring before a sharp onset. */
const RIPPLE = 1 / 160;
/** Samples are not independent, so each counts for this much in a likelihood. */
const SAMPLE_WEIGHT = 0.1;
/**
 * The log-odds of being right are |v| (a + b ln(h/σ) + c d). v is the mean vote, h the first swing's
 * height, and d its delay after the pick in pick errors: a late swing may be the second.
 */
export const CALIBRATION: readonly number[] = [-1.74, 3.09, -1.33];
/** Real sensors and picks fail in ways that no trace shows. */
const MOST_PROBABILITY = 0.98;

/** Where the onset is sought, the samples that are wanted, and those without which none is read. */
export function onsetWindows(
  pickMs: number,
  { pickErrorSeconds, onsetHighPassHz }: OnsetRecipe,
): Record<"search" | "wanted" | "needed", TimeWindow> {
  const periodMs = 1000 / onsetHighPassHz;
  const [from, to] = [-1, 1].map((side) => pickMs + side * 1000 * REACH * pickErrorSeconds);
  const end = to + PERIODS.peak * periodMs;
  return {
    search: [from, to],
    wanted: [from - (PERIODS.noise + PERIODS.settling) * periodMs, end],
    needed: [from - PERIODS.leastNoise * periodMs, end],
  };
}

/** Places in a trace, and the pick's error, in samples. */
interface Search {
  noiseStart: number;
  first: number;
  last: number;
  pick: number;
  pickError: number;
  varianceEnd: number;
  swingEnd: number;
  peakEnd: number;
}

/**
 * The chance that each sample of the search is the onset: the likelihood that the variance rises
 * there from σ², as in an AIC picker, times the Gaussian of the pick's error.
 */
function onsetChances(samples: Float64Array, sigma: number, search: Search): Float64Array {
  const { first, last, pick, pickError, varianceEnd } = search;
  const chances = new Float64Array(last - first + 1);
  let energy = 0;
  let most = -Infinity;
  for (let i = varianceEnd - 1; i >= first; i--) {
    energy += (samples[i] / sigma) ** 2;
    if (i > last) continue;
    const count = varianceEnd - i;
    const variance = Math.max(1, energy / count);
    const gain = energy - energy / variance - count * Math.log(variance);
    chances[i - first] = (SAMPLE_WEIGHT * gain - ((i - pick) / pickError) ** 2) / 2;
    most = Math.max(most, chances[i - first]);
  }
  let sum = 0;
  for (let i = 0; i < chances.length; i++) sum += chances[i] = Math.exp(chances[i] - most);
  for (let i = 0; i < chances.length; i++) chances[i] /= sum;
  return chances;
}

/** Sums over bands, thresholds and onsets. `cast` is the part of `weight` that found a swing. */
type Tally = Record<"weight" | "cast" | "vote" | "logHeight" | "delay" | "signalToNoise", number>;

/** A band counts by how far P stands out in it. */
function addVotes(tally: Tally, samples: Float64Array, search: Search): void {
  const { noiseStart, first, last, pick, pickError, swingEnd, peakEnd } = search;
  let energy = 0;
  let peak = 0;
  for (let i = noiseStart; i < first; i++) energy += samples[i] ** 2;
  for (let i = first; i < peakEnd; i++) peak = Math.max(peak, Math.abs(samples[i]));
  if (peak === 0) return;
  const noise = Math.sqrt(energy / (first - noiseStart));
  const sigma = Math.max(noise, RIPPLE * peak);
  const chances = onsetChances(samples, sigma, search);
  tally.signalToNoise = Math.max(tally.signalToNoise, peak / noise);
  for (const threshold of THRESHOLDS) {
    tally.weight += peak / sigma;
    // Going backward, `swing` is always the next sample beyond the threshold.
    let swing = -1;
    let logHeight = 0;
    for (let i = swingEnd - 1; i >= first; i--) {
      const height = Math.abs(samples[i]) / sigma;
      if (height > threshold) {
        const isSameSwing = swing === i + 1 && samples[i] * samples[swing] > 0;
        logHeight = Math.max(isSameSwing ? logHeight : 0, Math.log(height));
        swing = i;
      }
      if (i > last || swing < 0) continue;
      const weight = chances[i - first] * peak / sigma;
      tally.cast += weight;
      tally.vote += weight * Math.sign(samples[swing]);
      tally.logHeight += weight * logHeight;
      tally.delay += weight * (swing - pick) / pickError;
    }
  }
}

/** The trace must cover the window `needed`. An S wave at `sTimeMs` is kept out of the reading. */
export function readFirstMotion(
  trace: Trace,
  pickMs: number,
  recipe: OnsetRecipe,
  sTimeMs = Infinity,
): FirstMotion {
  const { pickErrorSeconds, onsetHighPassHz } = recipe;
  const { rate } = trace;
  const windows = onsetWindows(pickMs, recipe);
  const filtered = highPass(cut(trace, windows.wanted), onsetHighPassHz);
  const span = (periods: number): number =>
    Math.max(3, Math.round(periods * rate / onsetHighPassHz));
  const pick = (pickMs - filtered.startMs) * rate / 1000;
  const end = Math.min(
    filtered.samples.length,
    Math.max(
      Math.round(pick) + 3,
      sampleAt(filtered, sTimeMs),
    ),
  );
  const first = sampleAt(filtered, windows.search[0]);
  const last = Math.min(end - 1, sampleAt(filtered, windows.search[1]));
  const search: Search = {
    noiseStart: Math.max(0, first - span(PERIODS.noise)),
    first,
    last,
    pick,
    pickError: Math.max(0.5, pickErrorSeconds * rate),
    varianceEnd: Math.min(end, last + span(PERIODS.variance)),
    swingEnd: Math.min(end, last + 1 + span(PERIODS.swing)),
    peakEnd: Math.min(end, Math.max(last + 1, Math.round(pick) + span(PERIODS.peak))),
  };
  const tally: Tally = { weight: 0, cast: 0, vote: 0, logHeight: 0, delay: 0, signalToNoise: 0 };
  addVotes(tally, filtered.samples, search);
  for (const share of LOW_PASSES) {
    if (share * rate < LEAST_BAND * onsetHighPassHz) continue;
    addVotes(tally, lowPass(filtered, share * rate).samples, search);
  }
  const { weight, cast, vote, logHeight, delay, signalToNoise } = tally;
  const evidence = [cast, logHeight, Math.max(0, delay)]
    .map((sum) => cast > 0 ? Math.abs(vote) / weight * sum / cast : 0);
  const logOdds = evidence.reduce((sum, term, i) => sum + CALIBRATION[i] * term, 0);
  const probability = Math.min(MOST_PROBABILITY, 1 / (1 + Math.exp(-Math.max(0, logOdds))));
  return { polarity: Math.sign(vote), probability, signalToNoise, evidence, filtered };
}
