// The first-motion reader on synthetic onsets that its constants were not fitted to.

import assert from "node:assert/strict";
import { resolveMeasureSettings } from "../../../lib/records/measure_settings.ts";
import { LEAST_ONSET_STRENGTH, readFirstMotion } from "../../../lib/signal/first_motion.ts";
import { syntheticOnset } from "../../../tools/onsets/synthetic.ts";

const SETTINGS = resolveMeasureSettings({});

/** The onsets that are strong enough to get a probability. */
function readings(strength, count) {
  return Array.from({ length: count }, (_, i) => {
    const { trace, pickMs, polarity } = syntheticOnset(`test/${strength}/${i}`, strength);
    const { probability, signalToNoise, polarity: read } = readFirstMotion(trace, pickMs, SETTINGS);
    // Where nothing was read, a guess would be right half of the time.
    return { probability, signalToNoise, right: (1 + read * polarity) / 2 };
  }).filter(({ signalToNoise }) => signalToNoise >= LEAST_ONSET_STRENGTH);
}

const isDecided = ({ probability }) => probability >= SETTINGS.minOnsetProbability;

function validateCalibration(name, group) {
  const [stated, right] = ["probability", "right"]
    .map((key) => group.reduce((sum, reading) => sum + reading[key], 0) / group.length);
  console.log(
    `${name}: ${group.length} onsets, stated ${stated.toFixed(3)}, right ${right.toFixed(3)}`,
  );
  assert.ok(group.length >= 100 && Math.abs(stated - right) <= 0.05, name);
}

Deno.test("under 1 % of pure noise is decided, and of onsets that are lost in it", () => {
  for (const strength of [0, 4]) {
    const decided = readings(strength, 5000).filter(isDecided).length;
    console.log(`strength ${strength}: ${decided} of 5000 decided`);
    assert.ok(decided < 50);
  }
});

Deno.test("the probabilities are right within 0.05, at every strength and every probability", () => {
  const all = [6, 10, 20, 40, 80, 160, 400, 2000].flatMap((strength) => {
    // Few weak onsets get a probability, so it takes many to test them.
    const count = strength < 10 ? 60_000 : strength < 20 ? 4000 : 1500;
    const group = readings(strength, count);
    validateCalibration(`strength ${strength}, with the doubtful`, group);
    validateCalibration(`strength ${strength}, decided of ${count}`, group.filter(isDecided));
    return group;
  });
  for (
    const [low, high] of [[0.5, 0.6], [0.6, 0.7], [0.7, 0.85], [0.85, 0.9], [0.9, 0.95], [0.95, 1]]
  ) {
    const group = all.filter(({ probability }) => probability >= low && probability < high);
    validateCalibration(`probability ${low} to ${high}`, group);
  }
});
