import assert from "node:assert/strict";
import { keyedDeviates, Random } from "../../lib/rays/random.ts";
import { deviatesNeeded, spreadsOf, traceTrials } from "../../lib/rays/trials.ts";
import { assertNear } from "../support/checks.ts";

/** Tables whose "take-off" is the distance, so that a trial shows where its epicentre lay. */
const BY_DISTANCE = { takeoff: (_, distanceKm) => distanceKm };
const TABLES = {
  modelCount: 1,
  columnOf: () => 0,
  unperturbed: () => BY_DISTANCE,
  perturbed: () => BY_DISTANCE,
};

Deno.test("trials move the epicentre alike in every direction", () => {
  const count = 4000;
  const rays = {
    traced: true,
    azimuths: [0, 45, 90, 135, 180],
    distancesKm: [50, 50, 50, 50, 50],
    hypocenters: [{ depthKm: 5, verticalErrorKm: 0, horizontalErrorKm: 2 }],
    hypocenterOfPick: [0, 0, 0, 0, 0],
    perturbEpicenter: true,
  };
  const deviates = keyedDeviates("epicentre", deviatesNeeded(rays, count));
  const { azimuths, takeoffs: distances } = traceTrials(rays, count, deviates, TABLES);
  for (const spread of spreadsOf(distances, count)) assertNear(spread, 2, 0.08, "distance");
  // 2 km across, seen from 50 km, is 2.29°.
  for (const spread of spreadsOf(azimuths, count)) assertNear(spread, 2.29, 0.09, "azimuth");
});

Deno.test("the spread of azimuths about north goes the short way round", () => {
  assert.deepEqual(spreadsOf(Float64Array.of(1, 357, 359, 3, 11, 11), 2), [2, 2, 0]);
});

Deno.test("deviates that are drawn in bulk are those drawn one by one", () => {
  for (const count of [0, 1, 2, 501]) {
    const random = new Random("7");
    const oneByOne = Array.from({ length: count }, () => random.normal());
    assert.deepEqual([...keyedDeviates("7", count)], oneByOne);
  }
});
