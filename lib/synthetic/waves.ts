// Invented ground velocity: a direct pulse, the scattered waves after it, and noise.

import type { Random } from "../rays/random.ts";
import { sampleAt, type Trace } from "../records/waveform.ts";
import { highPass, lowPass } from "../signal/filter.ts";

/** One phase, such as P, as a station records it. */
export interface Wave {
  timeMs: number;
  /** The height of the first swing, with its sign. */
  amplitude: number;
  /** Where the spectrum peaks. */
  frequencyHz: number;
  /** From 2, a sharp start, to 5, a gradual one. */
  order: number;
  /** The height of the scattered waves, which have no sign of their own. */
  coda: number;
  /** When they are strongest, in seconds after the direct pulse. */
  codaSeconds: number;
}

/** Turns each spike into the velocity of a displacement t^order exp(-t/τ). */
function shape(spikes: Float64Array, rate: number, { frequencyHz, order }: Wave): Float64Array {
  const decay = Math.exp(-2 * Math.PI * frequencyHz * Math.sqrt(order) / rate);
  for (let pass = 0; pass <= order; pass++) {
    for (let i = 1; i < spikes.length; i++) spikes[i] += decay * spikes[i - 1];
  }
  for (let i = spikes.length - 1; i > 0; i--) spikes[i] -= spikes[i - 1];
  return spikes;
}

export function addWave(trace: Trace, wave: Wave, random: Random): void {
  const { rate, samples } = trace;
  const first = sampleAt(trace, wave.timeMs);
  const period = Math.ceil(rate / wave.frequencyHz);
  const pulse = shape(new Float64Array(period + 1).fill(1, 0, 1), rate, wave);
  const spikes = new Float64Array(samples.length - first).fill(wave.amplitude, 0, 1);
  for (let i = Math.ceil(period / 4); i < spikes.length; i++) {
    const age = i / rate / wave.codaSeconds;
    spikes[i] = wave.coda * random.normal() / Math.sqrt(period) * 2 * age / (1 + age ** 3);
  }
  const height = Math.max(...pulse);
  shape(spikes, rate, wave).forEach((value, i) => samples[first + i] += value / height);
}

/** Adds Gaussian noise of one band, with a standard deviation of `size`. */
export function addNoise(
  trace: Trace,
  [lowHz, highHz]: [number, number],
  size: number,
  random: Random,
): void {
  const white = trace.samples.map((_, i) => i === 0 ? 0 : random.normal());
  const { samples } = lowPass(highPass({ ...trace, samples: white }, lowHz), highHz);
  const rms = Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
  samples.forEach((value, i) => trace.samples[i] += size * value / rms);
}
