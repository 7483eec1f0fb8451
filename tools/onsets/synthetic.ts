// Synthetic onsets with a known first motion, as varied as real ones. The reader assumes a sharp
// change of variance in steady Gaussian noise and a Gaussian pick; most of these break that.

import { Random } from "../../lib/rays/random.ts";
import type { Trace } from "../../lib/records/waveform.ts";
import { highPass, lowPass } from "../../lib/signal/filter.ts";
import { addNoise, addWave } from "../../lib/synthetic/waves.ts";

export interface SyntheticOnset {
  trace: Trace;
  pickMs: number;
  polarity: number;
}

const RATES = [20, 40, 50, 80, 100, 100, 100, 100, 125, 200, 250];
const ONSET_MS = 4500;
const SECONDS = 6;
const OVERSAMPLING = 4;
const HALF_TAPS = 12 * OVERSAMPLING;
/** A windowed sinc that cuts at 0.44 of the final rate. It rings before a sharp onset. */
const TAPS = Float64Array.from({ length: 2 * HALF_TAPS + 1 }, (_, i) => {
  const x = Math.PI * (i - HALF_TAPS) * 0.88 / OVERSAMPLING;
  const window = 0.54 + 0.46 * Math.cos(Math.PI * (i - HALF_TAPS) / HALF_TAPS);
  return (x === 0 ? 1 : Math.sin(x) / x) * window * 0.88 / OVERSAMPLING;
});

function decimated(fine: Trace, isCausal: boolean): Trace {
  const rate = fine.rate / OVERSAMPLING;
  const input = isCausal ? lowPass(lowPass(fine, 0.35 * rate), 0.35 * rate).samples : fine.samples;
  const samples = new Float64Array(input.length / OVERSAMPLING).map((_, i) => {
    if (isCausal) return input[i * OVERSAMPLING];
    let sum = 0;
    const first = i * OVERSAMPLING - HALF_TAPS;
    const end = Math.min(TAPS.length, input.length - first);
    for (let tap = Math.max(0, -first); tap < end; tap++) sum += TAPS[tap] * input[first + tap];
    return sum;
  });
  return { startMs: 0, rate, samples };
}

/** `strength` is the size of P over the noise's standard deviation. With 0 there is only noise. */
export function syntheticOnset(key: string, strength: number): SyntheticOnset {
  const random = new Random(`onset/${key}`);
  const chance = (share: number): boolean => random.uniform() < share;
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const rate = RATES[Math.floor(random.uniform() * RATES.length)];
  const polarity = chance(0.5) ? 1 : -1;
  const onsetMs = ONSET_MS + 50 * random.uniform();
  let fine: Trace = {
    startMs: 0,
    rate: OVERSAMPLING * rate,
    samples: new Float64Array(SECONDS * OVERSAMPLING * rate),
  };
  // Near a nodal plane, and for a head wave, the first swing is far smaller than what follows.
  addWave(fine, {
    timeMs: onsetMs,
    amplitude: polarity * strength * between(0.05, 1),
    frequencyHz: between(2, Math.min(25, 0.3 * rate)),
    order: 2 + Math.floor(4 * random.uniform()),
    coda: strength * between(0.3, 1),
    codaSeconds: between(0.08, 0.6),
  }, random);
  const isGeophone = chance(0.35);
  if (isGeophone) fine = highPass(fine, between(1, 4.5));
  const trace = decimated(fine, chance(0.3));
  addNoise(trace, [between(0.5, 4), between(0.06, 0.45) * rate], 1, random);
  const [microseism, hum] = [isGeophone ? 0 : between(0.3, 20), chance(0.15) ? between(0.5, 3) : 0];
  const [swellHz, humHz, phase] = [between(0.12, 0.5), between(0.1, 0.45) * rate, between(1, 7)];
  const swell = chance(0.3) ? 0.5 : 0;
  const [countsPerUnit, offset] = [between(1.5, 300), 5000 * random.normal()];
  const clip = chance(0.05) ? 30 + 0.3 * strength : Infinity;
  const noise = trace.samples.map(() => 0);
  // Noise that comes and goes, as from wind or traffic.
  if (swell) addNoise({ ...trace, samples: noise }, [2, 0.3 * rate], between(0.5, 2), random);
  trace.samples = trace.samples.map((value, i) => {
    const turn = 2 * Math.PI * i / rate;
    const sum = value + microseism * Math.sin(swellHz * turn + phase) +
      hum * Math.sin(humHz * turn) + noise[i] * (1 + Math.sin(0.3 * turn + 3 * phase));
    return Math.round(offset + countsPerUnit * Math.max(-clip, Math.min(clip, sum)));
  });
  const pickError = chance(0.05) ? 0.1 : between(0.01, 0.06);
  return { trace, pickMs: onsetMs + 1000 * (0.01 + pickError * random.normal()), polarity };
}
