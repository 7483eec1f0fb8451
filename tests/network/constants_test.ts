// The effect of each fitted constant of lib/network, on a case that is small enough to work out.
// `deno task accuracy guards` shows that a test fails when the constant in its name is changed.

import assert from "node:assert/strict";
import { RatioNoise } from "../../lib/network/corrections.ts";
import { joined } from "../../lib/network/families.ts";
import { Looks } from "../../lib/network/looks.ts";
import { PickTable } from "../../lib/network/pick_table.ts";
import { PolarityNoise } from "../../lib/network/polarity_noise.ts";
import { findReversals } from "../../lib/network/reversals.ts";
import { fitScatter, SCATTERS } from "../../lib/network/scatter.ts";
import { rowsBySensor } from "../../lib/network/sensor_picks.ts";
import { predictFromStacks } from "../../lib/network/stack.ts";
import { evidenceOfFault } from "../../lib/network/stretches.ts";
import { likelihoodRatios, withSharedErrors } from "../../lib/network/verdicts.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { assertNear } from "../support/checks.ts";

const range = (length) => Array.from({ length }, (_, at) => at);

function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** `pickOf` gives a sign, 0 for a ratio, or nothing. The sensors lie evenly around the events. */
function stored(eventCount, sensorCount, pickOf, { spread = 5, classOf = () => 0 } = {}) {
  const table = new PickTable();
  const events = range(eventCount).map((index) => {
    const start = table.count;
    for (const sensor of range(sensorCount)) {
      const sign = pickOf(index, sensor);
      const ray = { azimuth: 360 * (sensor + 0.5) / sensorCount, takeoff: sensor % 2 ? 60 : 110 };
      const pick = { sign, pickClass: classOf(index), value: 1 };
      if (sign === undefined) continue;
      table.add({ ...ray, azimuthSpread: spread, takeoffSpread: spread }, pick, sensor, index);
    }
    const firstRatio = table.signOf(start) === 0 ? start : table.count;
    return { index, traced: true, sets: [{ start, firstRatio, end: table.count }] };
  });
  const sensors = range(sensorCount).map(() => ({}));
  return { table, events, sensors, settings: DEFAULT_SETTINGS, times: { get: (index) => index } };
}

/** One family, whose picks are each right nine times in ten. */
function looksOf(catalog, signOf) {
  const looks = new Looks(new Uint8Array(catalog.table.count));
  const rowsOf = rowsBySensor(catalog, "polarities");
  const observed = (row) => 0.8 * catalog.table.signOf(row);
  looks.fit(rowsOf, signOf, observed);
  return { looks, rowsOf, observed };
}

const strikeSlip = (sensor, sensorCount) => Math.floor(4 * sensor / sensorCount) % 2 ? -1 : 1;

Deno.test("JOINING_CORRELATION: a family joins a larger one that differs at 1 sensor in 20, not 3", () => {
  const differing = [0, 1, 3];
  const correlation = (family) => 1 - 2 * differing[family] / 20;
  assert.deepEqual(joined({ sizes: [50, 5, 5], correlation }), [0, 0, 2]);
});

Deno.test("SELECTION_GAIN: it takes two sensors that repeat to make events correlated", () => {
  const correlation = (sensors) =>
    looksOf(stored(40, sensors, () => 1), () => 0).looks.correlationOf([0]);
  assert.deepEqual([correlation(1), correlation(2)], [0, 0.9]);
});

Deno.test("LEAST_TESTED_CORRELATION: two picks of a loose family share 35 % of their error", () => {
  const { looks } = looksOf(stored(2, 1, () => 1), () => 0);
  looks.correlationOf = () => 0.15;
  // The mean of (2p - 1)² is ρ + (1 - ρ) / 10, where p moves in tenths.
  assertNear(Math.exp(looks.logLikelihood([0, 1], () => 1)), 1 + 0.35 + 0.65 / 10, 1e-9);
});

/** The first sensor of a family of repeaters is predicted to be up with a chance of 95 %. */
function ratiosOfFirst(signOf) {
  const catalog = stored(100, 10, (event, sensor) => sensor === 0 ? signOf(event) : 1);
  const { looks, rowsOf: [picks], observed } = looksOf(catalog, (row) => row % 10 ? 0 : 0.9);
  const supports = Float64Array.from(picks, (row) => 0.9 * observed(row));
  return withSharedErrors(likelihoodRatios(supports, true), picks, looks, observed);
}

Deno.test("MARGIN_OF_LOOKS: a hundred repeats against odds of 19 to 1 are one look", () => {
  const { reversal, proof } = ratiosOfFirst(() => -1);
  assertNear(Math.exp(reversal), 23, 3);
  assertNear(Math.exp(proof - reversal), 3, 1e-6);
});

Deno.test("PRIOR_CHANGE_CHANCE: a change of sign within a family counts ten times as much", () => {
  const period = ratiosOfFirst((event) => event >= 30 && event < 60 ? -1 : 1);
  assert.deepEqual(period.stretches, [{ start: 30, end: 60 }]);
  assertNear(Math.exp(period.reversal - ratiosOfFirst(() => -1).reversal), 10, 2);
});

Deno.test("LEAST_RAY_SPREAD: no sensor is judged on a ray that is better than 5°", () => {
  const [exact, five, six] = [0, 5, 6].map((spread) =>
    finished(findReversals(stored(1, 16, (_, sensor) => strikeSlip(sensor, 16), { spread })))
      .predicted
  );
  assert.deepEqual(exact, five);
  assert.notDeepEqual(five, six);
});

Deno.test("PRIOR_THROUGHOUT, PRIOR_AT_ONE_END, SHORTEST_MEAN_LENGTH: the prior of a fault's time", () => {
  const priorOf = (start, end) => {
    const series = Float64Array.from(range(20), (at) => at >= start && at < end ? 20 : -20);
    return Math.exp(evidenceOfFault(series) - 20 * (end - start));
  };
  // A passing fault has the chance 0.6, starts at any of 20 picks, and ends at each one time in 24.
  const lasts = (picks) => 0.6 / 20 * (23 / 24) ** (picks - 1);
  assertNear(priorOf(5, 15), lasts(10) / 24, 1e-6);
  assertNear(priorOf(10, 20), 0.1 / 40 + lasts(10), 1e-6);
  assertNear(priorOf(0, 20), 0.3 + 2 * 0.1 / 40 + lasts(20), 1e-6);
});

/** Every pick is predicted to be up for certain, unless `predicted` is less than 1. */
function fitted(catalog, predicted = 1) {
  const noise = new PolarityNoise(catalog.table, 0.1, () => false);
  noise.fit(
    rowsBySensor(catalog, "polarities"),
    new Float32Array(catalog.table.count).fill(predicted),
  );
  return noise;
}

Deno.test("PRIOR_REVERSED_SHARE, PRIOR_OUTLIER_SHARE, PRIOR_LOG_ODDS_SPREAD, PRIOR_SENSOR_COUNT: how far a poor sensor is drawn to the others", () => {
  // Of 20 picks, 2 are wrong at each sensor but the first, which has 8.
  const { shares, networkShare } = fitted(
    stored(20, 20, (event, sensor) => event < (sensor ? 2 : 8) ? -1 : 1),
  );
  assertNear(shares[0], 0.304, 0.005);
  assertNear(networkShare, 0.122, 0.001);
});

Deno.test("PRIOR_WEIGHT_SPREAD: ten picks that are no better than chance cut a class's weight to a third", () => {
  const classOf = (event) => event < 2 ? 1 : 0;
  const catalog = stored(42, 5, (event) => event % 10 === 0 ? -1 : 1, { classOf });
  assertNear(fitted(catalog).weights[1], 0.355, 0.03);
});

Deno.test("DAMPING: a round goes only part of the way to the share that its predictions give", () => {
  const { shares } = fitted(stored(400, 3, (event) => event % 10 < 3 ? -1 : 1));
  // The picks bear out half of 1 - 2b = 0.8, so the predictions are scaled by 0.5^0.3.
  assertNear(shares[0], (1 - 0.4 / 0.5 ** 0.3) / 2, 0.015);
});

Deno.test("PRIOR_MEAN_SCATTER: with no data, the scatter is the mean of its prior up to 28°", () => {
  assertNear(fitScatter([], () => 0, SCATTERS.map(() => new Float32Array())), 6.1, 0.1);
});

Deno.test("PRIOR_RATIO_COUNT: twenty ratios move a sensor's variance half of the way", () => {
  const catalog = stored(20, 30, () => 0);
  const { count } = catalog.table;
  const residuals = Float32Array.from(
    range(count),
    (row) => (row % 60 < 30 ? 1 : -1) * (row % 30 ? 0.2 : 0.6),
  );
  const noise = new RatioNoise(0.3);
  const looks = { of: (rows) => [[...rows]], correlationOf: () => 0, weightIn: () => 1 };
  noise.fit(catalog, { residuals, squaredScales: new Float32Array(count).fill(0.081) }, looks);
  const own = 0.6 ** 2 / 0.9;
  const network = noise.networkSpread ** 2;
  assertNear((noise.sensors[0].spread ** 2 - network) / (own - network), 0.5, 0.05);
});

Deno.test("MOST_OVERLAP, BEST_RELIABILITY: a family is stacked if its events have different sensors", () => {
  const stackedSign = (pickedOfFour) => {
    const catalog = stored(
      40,
      16,
      (event, sensor) => (event + sensor) % 4 < pickedOfFour ? strikeSlip(sensor, 16) : undefined,
    );
    const { looks, rowsOf } = looksOf(catalog, () => 0);
    const signs = new Float32Array(catalog.table.count);
    predictFromStacks(
      catalog,
      looks,
      rowsOf.map((rows) => [...rows]),
      (row) => catalog.table.signOf(row),
      signs,
    );
    return signs[rowsOf[1][0]];
  };
  assert.equal(stackedSign(3), 0);
  assertNear(stackedSign(2), 0.988, 0.002);
});
