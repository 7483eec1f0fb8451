// Three-component seismograms of an invented earthquake, and the times that a picker would give.

import { miniseedBytes } from "../formats/waveforms/write_miniseed.ts";
import { doubleCoupleOf } from "../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../mechanism/radiation.ts";
import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import { Random } from "../rays/random.ts";
import type { EventRecord, PickRay } from "../records/event.ts";
import type { Trace } from "../records/waveform.ts";
import type { Earthquake } from "./earthquakes.ts";
import { addNoise, addWave } from "./waves.ts";

const RATE = 100;
const P_VELOCITY = 6;
const VP_VS = 1.73;
const MARGIN_MS = 5000;
const NOISE_COUNTS = 20;
/** P's height in counts, at 1 km from an earthquake of magnitude 2, where it is strongest. */
const P_COUNTS = 200_000;
/** Scattered P waves come from all over the focal sphere, so they remain at a nodal plane. */
const P_CODA = 0.12;
const PICK_ERROR_MS = { p: 20, s: 60 };
const S_PICK_SHARE = 0.7;

/** The vertical, north and east traces along a true ray. */
function componentsOf(
  { time, origin, magnitude, mechanism }: Earthquake,
  { azimuth = 0, takeoff = 0, distanceKm = 0 }: PickRay,
  random: Random,
): { traces: Trace[]; pMs: number; sMs: number } {
  const pathKm = Math.max(1, Math.hypot(distanceKm, origin.depthKm));
  const pMs = Date.parse(time) + 1000 * pathKm / P_VELOCITY;
  const sMs = pMs + (VP_VS - 1) * 1000 * pathKm / P_VELOCITY;
  const [couple, ray] = [doubleCoupleOf(mechanism), rayVector(azimuth, takeoff)];
  const size = P_COUNTS * 10 ** (magnitude - 2) / pathKm * Math.exp(0.3 * random.normal());
  const p = size * pRadiation(couple, ray);
  const s = Math.abs(p) * 10 ** predictedLogRatio(couple, ray);
  const [radial, sway] = [azimuth * RADIANS_PER_DEGREE, 2 * Math.PI * random.uniform()];
  // Near the surface a ray is steep, so P is mostly vertical and S mostly horizontal.
  const shares = [
    [0.9, 0.25],
    [0.44 * Math.cos(radial), 0.97 * Math.cos(sway)],
    [0.44 * Math.sin(radial), 0.97 * Math.sin(sway)],
  ];
  const frequencyHz = 4 + 6 * random.uniform();
  const startMs = 10 * Math.floor((pMs - MARGIN_MS) / 10);
  const traces = shares.map(([ofP, ofS]) => {
    const samples = new Float64Array(Math.ceil((sMs + MARGIN_MS - startMs) * RATE / 1000));
    const trace = { startMs, rate: RATE, samples };
    const shape = { order: 3, frequencyHz, codaSeconds: 0.5 };
    addWave(trace, {
      ...shape,
      timeMs: pMs,
      amplitude: ofP * p,
      coda: P_CODA * size * Math.max(0.3, ofP),
    }, random);
    addWave(trace, {
      ...shape,
      timeMs: sMs,
      amplitude: ofS * s,
      coda: 0.15 * s,
      frequencyHz: 0.7 * frequencyHz,
    }, random);
    addNoise(trace, [0.5, 15], NOISE_COUNTS, random);
    return trace;
  });
  return { traces, pMs, sMs };
}

/**
 * `event` has the picks as they are reported, and `trueRays` their rays with no noise. Gives the
 * event with arrival times on its picks, and its traces as the pieces of a miniSEED file.
 */
export function recorded(
  earthquake: Earthquake,
  event: EventRecord,
  trueRays: PickRay[],
  seed: number,
): { timed: EventRecord; miniseed: Uint8Array[] } {
  const random = new Random(`seismograms/${seed}/${event.id}`);
  const miniseed: Uint8Array[] = [];
  const polarities = event.polarities.map((pick, i) => {
    const { traces, pMs, sMs } = componentsOf(earthquake, trueRays[i], random);
    traces.forEach((trace, component) => {
      const channel = pick.channel!.slice(0, 2) + "ZNE"[component];
      miniseed.push(miniseedBytes({ ...pick, channel }, trace));
    });
    const hasS = random.uniform() < S_PICK_SHARE;
    return {
      ...pick,
      pTimeMs: pMs + PICK_ERROR_MS.p * random.normal(),
      sTimeMs: hasS ? sMs + PICK_ERROR_MS.s * random.normal() : undefined,
    };
  });
  return { timed: { ...event, polarities }, miniseed };
}
