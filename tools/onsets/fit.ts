// Usage: deno run -A tools/onsets/fit.ts
// Refits CALIBRATION in lib/signal/first_motion.ts, by logistic regression on synthetic onsets.
// tests/measure/slow/onsets.ts then tests it on others.

import { resolveMeasureSettings } from "../../lib/records/measure_settings.ts";
import {
  CALIBRATION,
  LEAST_ONSET_STRENGTH,
  readFirstMotion,
} from "../../lib/signal/first_motion.ts";
import { syntheticOnset } from "./synthetic.ts";

const COUNT = 20_000;
const STEPS = 2000;
const settings = resolveMeasureSettings({});

const readings = Array.from({ length: COUNT }, (_, i) => {
  const { trace, pickMs, polarity } = syntheticOnset(`fit/${i}`, 3 * 500 ** (i / COUNT));
  const { evidence, signalToNoise, polarity: read } = readFirstMotion(trace, pickMs, settings);
  return { evidence, signalToNoise, isRight: read === polarity };
}).filter(({ signalToNoise }) => signalToNoise >= LEAST_ONSET_STRENGTH);

let weights = [...CALIBRATION];
for (let step = 0; step < STEPS; step++) {
  const next = [...weights];
  for (const { evidence, isRight } of readings) {
    const logOdds = evidence.reduce((sum, term, i) => sum + weights[i] * term, 0);
    const error = Number(isRight) - 1 / (1 + Math.exp(-logOdds));
    evidence.forEach((term, i) => next[i] += 2 * error * term / readings.length);
  }
  weights = next;
}
console.log(weights.map((weight) => weight.toFixed(2)).join(", "));
