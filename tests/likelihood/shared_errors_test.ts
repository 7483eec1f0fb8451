// slow/shared_errors.ts scores these over many seeds. Here are the rules themselves.

import assert from "node:assert/strict";
import { likelihoodInput } from "../../lib/likelihood/input.ts";
import { Posterior, QUICK } from "../../lib/likelihood/posterior.ts";
import { kaganAngle, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { byLikelihood, eventOf, OPEN, region } from "./support.ts";

const rayAt = (azimuth) => ({ azimuth, takeoff: 90, azimuthSpread: 2, takeoffSpread: 10 });

function inputOf(azimuths, { polarities = [], logRatios = [], stations }) {
  return likelihoodInput(
    { rays: azimuths.map(rayAt), traced: true, polarities, logRatios, stations },
    {
      wrongChances: polarities.map(() => 0.1),
      ratioSpreads: logRatios.map(() => 0.3),
      takeoffScatter: 0,
    },
  );
}

const thrice = (values) => values.flatMap((value) => [value, value, value]);
const AROUND = Array.from({ length: 24 }, (_, at) => 15 * at);

Deno.test("picks are pooled by their rays, and one station's picks over a wider angle", () => {
  const polarities = [1, 1, 1, 1, 1];
  const azimuths = [8, 11, 16, 30, 50];
  assert.deepEqual(inputOf(azimuths, { polarities }).pools, [[0, 1], [2], [3], [4]]);
  const { pools, rays } = inputOf(azimuths, { polarities, stations: [0, 1, 0, 0, 4] });
  assert.deepEqual(pools, [[0, 1, 2], [3], [4]]);
  assertNear(rays[0].azimuth, 35 / 3, 1e-9);
  assertNear(inputOf([359, 2], { polarities: [1, 1] }).rays[0].azimuth, 0.5, 1e-9);
});

Deno.test("channels that never disagree count as one, and those that do as a surer pick", () => {
  const agreeing = thrice(AROUND.map(() => 1));
  assertNear(inputOf(thrice(AROUND), { polarities: agreeing }).polarities[0], 0.8, 0.01);
  const polarities = agreeing.map((sign, at) => at % 9 === 8 ? -sign : sign);
  const [unanimous, , split] = inputOf(thrice(AROUND), { polarities }).polarities;
  assertNear(unanimous, 0.98, 0.01);
  assertNear(split, 0.8, 0.01);
});

Deno.test("ratios on one ray average away only the noise by which they differ", () => {
  const same = inputOf(thrice(AROUND), { logRatios: thrice(AROUND.map(() => 0.5)) });
  assertNear(same.ratioSpreads[0], 0.3, 0.005);
  const apart = inputOf(thrice(AROUND), { logRatios: AROUND.flatMap(() => [0.2, 0.5, 0.8]) });
  assertNear(apart.logRatios[0], 0.5, 1e-12);
  assertNear(apart.ratioSpreads[0], 0.3 * Math.sqrt(0.1 + 0.9 / 3), 0.001);
});

Deno.test("a fibre is worth a few picks, however many channels it has", () => {
  const worth = (channels) => {
    const azimuths = Array.from({ length: channels }, (_, at) => 60 * at / channels);
    return inputOf(azimuths, { polarities: azimuths.map(() => 1) }).exponents.reduce((a, b) =>
      a + b
    );
  };
  assert.equal(worth(2), 2);
  assertNear(worth(2000), 2.5, 0.5);
  assertNear(worth(10_000), 2.5, 0.6);
});

Deno.test("a line of stations 5° apart counts a little less for polarities, and less again for ratios", () => {
  const azimuths = Array.from({ length: 72 }, (_, at) => 5 * at);
  const values = azimuths.map(() => 1);
  // Σ K over the neighbours is 6.5, so the exponents are near 1 / 1.1 and 1 / 1.33.
  assertNear(inputOf(azimuths, { polarities: values }).exponents[9], 2 ** -0.25, 1e-9);
  assertNear(inputOf(azimuths, { logRatios: values }).exponents[9], 2 ** -0.5, 1e-9);
});

Deno.test("copies of each pick leave the solution and the radius as they were", () => {
  const event = eventOf(7, { ratios: 10 });
  const copied = (picks) =>
    picks.flatMap((pick) => ["HHZ", "BHZ", "HNZ"].map((channel) => ({ ...pick, channel })));
  const tripled = { ...event, polarities: copied(event.polarities), ratios: copied(event.ratios) };
  for (const options of [{ method: "likelihood" }, { estimate: "likelihood", gridSpacing: 45 }]) {
    const [once, three] = [event, tripled].map((each) =>
      solveEvent(each, { ...OPEN, ...options }).solutions[0]
    );
    assertNear(kaganAngle(once, three), 0, 1.5);
    assertNear(three.radius90, once.radius90, 0.05 * once.radius90);
  }
});

Deno.test("the order of the picks does not matter", () => {
  for (let index = 0; index < 10; index++) {
    const event = eventOf(index, { picks: 70, ratios: 30, takeoffNoise: 1 });
    const reversed = {
      ...event,
      polarities: event.polarities.toReversed(),
      ratios: event.ratios.toReversed(),
    };
    const [first, second] = [event, reversed].map((each) => byLikelihood(each).solutions[0]);
    assertNear(kaganAngle(first, second), 0, 0.01);
    assertNear(first.radius90, second.radius90, 0.01);
  }
});

Deno.test("a site's other channels do not predict its pick", () => {
  const signsWith = (sign) => {
    const polarities = thrice(AROUND.map((azimuth) => azimuth % 180 < 90 ? 1 : -1)).fill(
      sign,
      9,
      12,
    );
    return new Posterior(inputOf(thrice(AROUND), { polarities }), QUICK).predictions().signs();
  };
  assert.equal(signsWith(1).length, 72);
  assert.ok(signsWith(1)[10] > 0.8);
  assertNear(signsWith(-1)[10], signsWith(1)[10], 0.03);
});

Deno.test("one velocity model gives a wider radius than two that agree", () => {
  const radiusIn = (models) =>
    byLikelihood(eventOf(3, { picks: 60 }), { stations: region.stations, models }).solutions[0]
      .radius90;
  const [model] = region.models;
  assert.ok(radiusIn([model]) > 1.2 * radiusIn([model, model]));
});
