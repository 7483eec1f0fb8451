// Causal two-pole Butterworth filters. A zero-phase filter would put a swing before the onset.

import type { Trace } from "../records/waveform.ts";

/** By the bilinear transform, with the corner prewarped. `sign` is 1 for low-pass, -1 for high. */
function butterworth(trace: Trace, cornerHz: number, sign: 1 | -1): Trace {
  const { startMs, rate, samples } = trace;
  const k = Math.tan(Math.PI * cornerHz / rate);
  const scale = 1 / (1 + Math.SQRT2 * k + k * k);
  const b0 = sign === 1 ? k * k * scale : scale;
  const b1 = 2 * sign * b0;
  const a1 = 2 * (k * k - 1) * scale;
  const a2 = (1 - Math.SQRT2 * k + k * k) * scale;
  // The trace is taken to have stayed at its first value, so that an offset makes no step.
  const level = samples[0];
  const restored = sign === 1 ? level : 0;
  const filtered = new Float64Array(samples.length);
  let first = 0;
  let second = 0;
  for (let i = 0; i < samples.length; i++) {
    const x = samples[i] - level;
    const y = b0 * x + first;
    first = b1 * x - a1 * y + second;
    second = b0 * x - a2 * y;
    filtered[i] = y + restored;
  }
  return { startMs, rate, samples: filtered };
}

export function highPass(trace: Trace, cornerHz: number): Trace {
  return butterworth(trace, cornerHz, -1);
}

export function lowPass(trace: Trace, cornerHz: number): Trace {
  return butterworth(trace, cornerHz, 1);
}
