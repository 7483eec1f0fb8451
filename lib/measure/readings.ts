// One instrument's first motion and S/P ratio, or why they are declined.

import { InputError } from "../records/errors.ts";
import { codesOf, sensorName } from "../records/event.ts";
import type { MeasureSettings } from "../records/measure_settings.ts";
import type { Declined, OnsetReading, RatioReading } from "../records/measurement.ts";
import { cut, sampleAt, type TimeWindow, type Trace } from "../records/waveform.ts";
import {
  bandPass,
  hasFilledGap,
  isClipped,
  peakToPeak,
  ratioWindows,
} from "../signal/amplitudes.ts";
import { LEAST_ONSET_STRENGTH, onsetWindows, readFirstMotion } from "../signal/first_motion.ts";
import { areAlike } from "../signal/join.ts";
import { type Channel, segmentsIn, tracesIn } from "./archive.ts";
import type { Instrument } from "./instruments.ts";

/** The least sample rate for a first motion, in corners of its high-pass. */
const LEAST_ONSET_RATE = 20;
/** The least length of P's window after the pick, in periods of the band's top. */
const LEAST_P_PERIODS = 3;
/** How long the band-pass takes to settle, in periods of the band's bottom. */
const SETTLING_PERIODS = 1.5;
/** A component whose S is under this share of the strongest one's is taken to be broken. */
const DEAD_SHARE = 0.05;

/** The samples of `wanted` that a channel has without a break, which must cover `needed`. */
function traceOf(channel: Channel, wanted: TimeWindow, needed: TimeWindow): Trace | Declined {
  let traces: Trace[];
  try {
    traces = tracesIn(channel, wanted).map((trace) => cut(trace, wanted));
  } catch (error) {
    if (error instanceof InputError) return { reason: "damaged", detail: error.message };
    throw error;
  }
  const [trace, ...others] = traces.filter((trace) =>
    sampleAt(trace, needed[0]) >= 0 && sampleAt(trace, needed[1]) < trace.samples.length &&
    trace.samples.every(Number.isFinite)
  );
  if (trace && others.every((other) => areAlike(cut(trace, needed), cut(other, needed)))) {
    return trace;
  }
  const files = [...new Set(segmentsIn(channel, wanted).map(({ file }) => file))];
  const fault = trace ? undefined : files.find(({ fault }) => fault)?.fault;
  if (fault) return { reason: "damaged", detail: fault.message };
  const detail = `${sensorName(channel)} in ${files.map(({ name }) => name).join(" and ")}`;
  return { reason: trace ? "two-traces" : "gap", detail };
}

function lowRate(rate: number, least: number): Declined | undefined {
  // A clock's drift makes 19.9999 of 20.
  if (rate * 1.001 >= least) return undefined;
  return {
    reason: "low-rate",
    detail: `${Number(rate.toPrecision(4))}, where ${least} are needed`,
  };
}

export function readOnset(
  { vertical, pointsDown, rate }: Instrument,
  pMs: number,
  sMs: number | undefined,
  settings: MeasureSettings,
): OnsetReading {
  const sensor = codesOf(vertical);
  const { search, wanted, needed } = onsetWindows(pMs, settings);
  const raw = lowRate(rate, LEAST_ONSET_RATE * settings.onsetHighPassHz) ??
    traceOf(vertical, wanted, needed);
  if ("reason" in raw) return { polarity: 0, sensor, declined: raw };
  const upright = pointsDown ? { ...raw, samples: raw.samples.map((sample) => -sample) } : raw;
  const { polarity, probability, signalToNoise, filtered } = readFirstMotion(
    upright,
    pMs,
    settings,
    sMs,
  );
  const declined: Declined | undefined = signalToNoise < LEAST_ONSET_STRENGTH
    ? { reason: "weak-onset", detail: `P is ${signalToNoise.toFixed(1)} times the noise` }
    : probability < settings.minOnsetProbability || polarity === 0
    ? { reason: "doubtful-onset", detail: `the probability is ${probability.toFixed(2)}` }
    : hasFilledGap(cut(raw, needed))
    ? { reason: "gap", detail: `${sensorName(sensor)} keeps one value for a time` }
    : undefined;
  return {
    polarity: declined ? 0 : polarity,
    probability: declined?.reason === "weak-onset" ? undefined : probability,
    signalToNoise,
    declined,
    sensor,
    isTurned: pointsDown,
    trace: filtered,
    window: search,
  };
}

export function readRatio(
  { vertical, horizontals, rate }: Instrument,
  pMs: number,
  sMs: number,
  settings: MeasureSettings,
): RatioReading {
  const sensor = codesOf(vertical);
  const windows = ratioWindows(pMs, sMs, settings);
  if (horizontals.length < 2) return { sensor, declined: { reason: "no-horizontals" } };
  if (windows.p[1] - pMs < 1000 * LEAST_P_PERIODS / settings.ratioHighHz) {
    const detail = `S - P is ${((sMs - pMs) / 1000).toFixed(2)} s`;
    return { sensor, declined: { reason: "short-s-p", detail } };
  }
  const needed: TimeWindow = [windows.noise[0], windows.s[1]];
  const wanted: TimeWindow = [needed[0] - 1000 * SETTLING_PERIODS / settings.ratioLowHz, needed[1]];
  const components = [];
  for (const channel of [vertical, ...horizontals]) {
    const raw = lowRate(rate, 2 * settings.ratioHighHz) ?? traceOf(channel, wanted, needed);
    if ("reason" in raw) return { sensor, declined: raw };
    const trace = bandPass(raw, settings);
    const [noise, p, s] = [windows.noise, windows.p, windows.s].map((at) => peakToPeak(trace, at));
    components.push({ channel, shaken: cut(raw, [pMs, needed[1]]), trace, noise, p, s });
  }
  const [weakest, middle, strongest] = components.sort((a, b) => a.s - b.s);
  const [noise, p, s] = (["noise", "p", "s"] as const).map((part) =>
    Math.hypot(weakest[part], middle[part], strongest[part])
  );
  const signalToNoise = Math.min(p, s) / noise || 0;
  const fault = (reason: Declined["reason"], at?: { channel: Channel }): Declined | undefined =>
    at && { reason, detail: sensorName(at.channel) };
  const declined: Declined | undefined = signalToNoise < settings.minSignalToNoise
    ? { reason: "weak-signal", detail: `${signalToNoise.toFixed(1)} times the noise` }
    : fault("dead-component", components.find(({ s }) => s <= DEAD_SHARE * strongest.s)) ??
      fault("clipped", components.find(({ shaken }) => isClipped(shaken))) ??
      fault(
        "gap",
        components.find(({ shaken }) => hasFilledGap(shaken)),
      );
  const amplitudes = { noise, p, s };
  return { sensor, declined, amplitudes, signalToNoise, windows, trace: strongest.trace };
}

/** Names all that a ratio depends on. The number changes whenever the method does. */
export function recipeOf(settings: MeasureSettings): string {
  const { ratioLowHz, ratioHighHz, leadSeconds, noiseSeconds, pSeconds, sSeconds, vpVs } = settings;
  return `hashfm-1 band=${ratioLowHz}-${ratioHighHz} lead=${leadSeconds} noise=${noiseSeconds} ` +
    `p=${pSeconds} s=${sSeconds} vp/vs=${vpVs}`;
}
