import assert from "node:assert/strict";
import * as fc from "fast-check";
import { kaganAngle } from "../../lib/mechanism/kagan.ts";
import { doubleCoupleOf, planeOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../../lib/mechanism/radiation.ts";
import { likelihoodInput, wrongChance } from "../../lib/likelihood/input.ts";
import { Posterior, QUICK } from "../../lib/likelihood/posterior.ts";
import { coupleOf, nearestMechanism, quaternionOf } from "../../lib/likelihood/orientation.ts";
import { dispersion, expectedSign, likelihoods, plainRadius } from "../../lib/likelihood/plain.ts";
import { recenterTakeoffs } from "../../lib/likelihood/recenter.ts";
import { Random } from "../../lib/rays/random.ts";
import { gridMechanism, gridOf } from "../../lib/search/grid.ts";
import { nearestOnGrid } from "../../lib/solve/nearest_on_grid.ts";
import { withSetSpread } from "../../lib/solve/set_spread.ts";
import { randomMechanism } from "../../lib/synthetic/mechanisms.ts";
import { anyPlane, assertNear, holds } from "../support/checks.ts";

const FINE = { cellsAlongEdge: 12, splitsPerRound: 64, greatestShare: 0.01 };
const grid = gridOf(5);
const COUPLES = Array.from({ length: grid.size }, (_, number) => gridMechanism(grid, number));
const centerOf = (plane) => quaternionOf(doubleCoupleOf(plane));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The grid covers its equatorial ring twice. */
function statedWeights(input) {
  return likelihoods(COUPLES, input)
    .map((weight, at) => Math.abs(COUPLES[at].normal[2]) < 1e-6 ? weight / 2 : weight);
}

function gridWeights(input) {
  const power = 1 / dispersion(COUPLES, statedWeights(input), input);
  return statedWeights({ ...input, exponents: input.exponents.map((each) => power * each) });
}

function strayRay({ azimuth, takeoff, azimuthSpread, takeoffSpread }, random) {
  return rayVector(
    azimuth + azimuthSpread * random.normal(),
    takeoff + takeoffSpread * random.normal(),
  );
}

function made(key, polarityCount, ratioCount = 0, takeoffSpread = 10, wrongShare = 0.1) {
  const random = new Random(key);
  const truth = randomMechanism(random);
  const couple = doubleCoupleOf(truth);
  const rays = Array.from({ length: polarityCount + ratioCount }, () => {
    const takeoff = Math.acos(2 * random.uniform() - 1) * 180 / Math.PI;
    return { azimuth: 360 * random.uniform(), takeoff, azimuthSpread: 2, takeoffSpread };
  });
  const trueRays = rays.map((ray) => strayRay(ray, random));
  const input = {
    rays,
    polarities: trueRays.slice(0, polarityCount)
      .map((ray) =>
        Math.sign(pRadiation(couple, ray)) * (random.uniform() < wrongShare ? -0.8 : 0.8)
      ),
    logRatios: trueRays.slice(polarityCount)
      .map((ray) => predictedLogRatio(couple, ray) + 0.3 * random.normal()),
    ratioSpreads: Array.from({ length: ratioCount }, (_, at) => at % 2 ? 0.2 : 0.5),
    exponents: rays.map((_, at) => at % 3 === 1 ? 0.6 : 1),
    pools: rays.map((_, at) => [at]),
  };
  input.source = { picks: input, noise: input };
  return { truth, input };
}

Deno.test("a pick's expected sign is near the mean over its perturbed rays, and unbiased", () => {
  const random = new Random("signs");
  // The amplitude is taken as linear in the error, which is roughest near the null axis.
  for (const [spread, tolerance] of [[2, 0.02], [10, 0.08], [30, 0.18], [180, 0.18]]) {
    let squares = 0;
    let bias = 0;
    for (let index = 0; index < 200; index++) {
      const { truth, input: { rays: [uncertain] } } = made(`sign ${index}`, 1, 0, spread);
      const couple = doubleCoupleOf(truth);
      let sum = 0;
      for (let trial = 0; trial < 1000; trial++) {
        sum += Math.sign(pRadiation(couple, strayRay(uncertain, random)));
      }
      const expected = expectedSign(couple, uncertain);
      const miss = sum / 1000 - expected;
      squares += miss * miss;
      bias += miss * Math.sign(expected);
    }
    assertNear(Math.sqrt(squares / 200), 0, tolerance, `RMS at ${spread}°`);
    assertNear(bias / 200, 0, tolerance / 4, `bias at ${spread}°`);
  }
});

Deno.test("near a nodal plane, a ratio has the centre and width of docs/method.md", () => {
  // Near the strike of a vertical strike-slip fault, S = 1, and P and D are twice the ray's azimuth
  // and its error.
  const couples = [doubleCoupleOf({ strike: 0, dip: 90, rake: 0 })];
  for (const azimuth of [0, 1]) {
    const rays = [{ azimuth, takeoff: 90, azimuthSpread: 1, takeoffSpread: 0 }];
    const [pp, dd] = [azimuth, 1].map((degrees) => (2 * degrees * Math.PI / 180) ** 2);
    const center = Math.log10(4.9 / Math.sqrt(pp + 0.25 * dd));
    const width = Math.sqrt(7 * (0.9 * 0.3 ** 2 + dd / (0.68 * pp + dd) / Math.LN10 ** 2));
    const [below, peak, above] = [center - width, center, center + width].map((logRatio) =>
      likelihoods(couples, {
        rays,
        polarities: [],
        logRatios: [logRatio],
        ratioSpreads: [0.3],
        exponents: [1],
      })[0]
    );
    assertNear(below / peak, 1 / 16, 0.001);
    assertNear(above / peak, 1 / 16, 0.001);
  }
});

Deno.test("the kernel's radius is that of the definition", () => {
  for (const [polarities, ratios] of [[1, 0], [13, 0], [12, 8]]) {
    const { truth, input } = made(`radius ${polarities}`, polarities, ratios);
    const weights = gridWeights(input);
    for (const share of [0.5, 0.9]) {
      const expected = plainRadius(COUPLES, weights, truth, share);
      const radius = new Posterior(input, FINE).angleHolding(centerOf(truth), share);
      assertNear(radius, expected, 0.5 + 0.03 * expected, `${polarities}, ${share}`);
    }
  }
});

Deno.test("the kernel widens the posterior of picks that fit badly, as the definition does", () => {
  const { input } = made("noisy", 48, 4, 10, 0.3);
  const truth = planeOf(new Posterior(input, FINE).mean());
  input.logRatios[0] += 2;
  const radiusBy = (weights) => plainRadius(COUPLES, weights, truth, 0.9);
  const expected = radiusBy(gridWeights(input));
  assert.ok(expected > 1.15 * radiusBy(statedWeights(input)), "the case must be widened");
  assertNear(
    new Posterior(input, FINE).angleHolding(centerOf(truth), 0.9),
    expected,
    0.04 * expected,
  );
});

Deno.test("the quick cells give nearly the radius of the fine ones, with little bias", () => {
  // Where the weight has a long thin tail, one coarse cell moves the radius by several degrees.
  const misses = Array.from({ length: 150 }, (_, index) => {
    const { truth, input } = made(`cells ${index}`, ...[[13, 0], [40, 0], [12, 8]][index % 3]);
    const radius = (cells) => new Posterior(input, cells).angleHolding(centerOf(truth), 0.9);
    return radius(QUICK) / radius(FINE) - 1;
  });
  assertNear(total(misses) / misses.length, 0, 0.01, "bias");
  assertNear(Math.hypot(...misses) / Math.sqrt(misses.length), 0, 0.025, "RMS");
  assertNear(Math.max(...misses.map(Math.abs)), 0, 0.12, "worst");
});

Deno.test("probability and plane uncertainties are HASH's measures of the draws", () => {
  for (const count of [13, 26]) {
    const posterior = new Posterior(made(`spread ${count}`, count).input, QUICK);
    const center = quaternionOf(posterior.mean());
    const numbers = nearestOnGrid(5, posterior.draw(3001));
    const drawn = withSetSpread(planeOf(coupleOf(...center)), grid, numbers, 30);
    const [fault, auxiliary] = posterior.planeUncertainties(center);
    assert.ok(Math.abs(fault - auxiliary) > 2.5, "the case must tell the planes apart");
    assertNear(fault, drawn.faultPlaneUncertainty, 1.2);
    assertNear(auxiliary, drawn.auxiliaryPlaneUncertainty, 1.2);
    assertNear(posterior.cluster(center, 30).share, drawn.probability, 0.04);
  }
});

Deno.test("any mechanism is rounded to a near one of the grid", () => {
  for (const spacing of [5, 7, 20]) {
    holds(
      fc.property(anyPlane, (plane) => {
        const { normal, slip } = doubleCoupleOf(plane);
        const [number] = nearestOnGrid(spacing, Float32Array.from([...normal, ...slip]));
        const rounded = planeOf(gridMechanism(gridOf(spacing), number));
        assertNear(kaganAngle(rounded, plane), 0, 1.3 * spacing, `at ${spacing}°`);
      }),
      300,
    );
  }
});

Deno.test("what is predicted for a pick is what the other picks give without it", () => {
  const { input } = made("predict", 12, 2);
  const { rays, polarities, logRatios } = input;
  const wider = rays.map((ray) => ({ ...ray, takeoffSpread: 25 }));
  const predictions = new Posterior(input, QUICK).predictions();
  const signs = [...predictions.signs()];
  const widerSigns = [...predictions.signsOn(wider)];
  for (const left of [0, 7]) {
    const weights = statedWeights({ ...input, polarities: polarities.with(left, 0) });
    const meanSign = (ray) =>
      total(weights.map((weight, at) => weight * expectedSign(COUPLES[at], ray))) / total(weights);
    assertNear(signs[left], meanSign(rays[left]), 0.06, `polarity ${left}`);
    assertNear(widerSigns[left], meanSign(wider[left]), 0.06, `polarity ${left} on a wider ray`);
  }
  const residualWith = (step) => {
    const moved = { ...input, logRatios: logRatios.with(0, logRatios[0] + step) };
    moved.source = { picks: moved, noise: moved };
    return new Posterior(moved, QUICK).predictions().ratios().residuals[0];
  };
  assertNear(residualWith(0.5) - residualWith(0), 0.5, 0.04, "a ratio's own pull");
});

Deno.test("with no picks, the radius is that of random mechanisms about any centre", () => {
  const posterior = new Posterior(made("none", 0).input, FINE);
  // Up to 90°, the share of double couples within an angle x is 4 (x - sin x) / π.
  const share = 4 * (Math.PI / 3 - Math.sin(Math.PI / 3)) / Math.PI;
  holds(
    fc.property(
      anyPlane,
      (plane) => assertNear(posterior.angleHolding(centerOf(plane), share), 60, 2.5),
    ),
  );
  assert.ok(Object.values(planeOf(posterior.mean())).every(Number.isFinite));
});

Deno.test("thousands of picks give a small radius that still holds", () => {
  let contained = 0;
  for (let index = 0; index < 16; index++) {
    const { truth, input } = made(`many ${index}`, 2000);
    const posterior = new Posterior(input, index % 2 ? FINE : QUICK);
    const mean = posterior.mean();
    const radius = posterior.angleHolding(quaternionOf(mean), 0.9);
    assert.ok(radius > 1.5 && radius < 4, `radius ${radius}`);
    contained += kaganAngle(planeOf(mean), truth) <= radius;
  }
  assert.ok(contained >= 12, `${contained} of 16`);
});

Deno.test("exact rays, no noise and wild ratios still give a radius", () => {
  const { truth, input: { rays, polarities, logRatios } } = made("extremes", 40, 10, 0);
  const input = likelihoodInput({
    rays: rays.map((ray) => ({ ...ray, azimuthSpread: 0 })),
    traced: false,
    polarities: polarities.map(Math.sign),
    logRatios: logRatios.with(0, 300),
  }, {
    wrongChances: polarities.map(() => wrongChance(0, 1)),
    ratioSpreads: logRatios.map(() => 0),
    takeoffScatter: 0,
  });
  const radius = new Posterior(input, FINE).angleHolding(centerOf(truth), 0.9);
  assert.ok(radius > 0 && radius <= 120, `radius ${radius}`);
});

Deno.test("other posteriors change neither a posterior nor what it has given", () => {
  const { truth, input } = made("order", 25, 5, 10, 0.25);
  const center = centerOf(truth);
  const answersOf = (posterior, between) => {
    const predictions = posterior.predictions();
    return [
      () => posterior.draw(5),
      () => predictions.signsOn(input.rays),
      () => posterior.angleHolding(center, 0.9),
      () => predictions.signs(),
      () => predictions.ratios(),
      () => posterior.outside([center], 30),
      () => posterior.mean(),
    ].map((ask) => between(ask()));
  };
  const alone = answersOf(new Posterior(input, FINE), structuredClone);
  const other = made("other", 200, 20).input;
  const disturbed = answersOf(new Posterior(input, FINE), (answer) => {
    new Posterior(other, QUICK).predictions().signs();
    return answer;
  });
  assert.deepEqual(disturbed, alone);
});

Deno.test("a moment tensor gives back its double couple", () => {
  holds(fc.property(anyPlane, (plane) => {
    const { normal: n, slip: u } = doubleCoupleOf(plane);
    const tensor = [[0, 0], [1, 1], [0, 1], [0, 2], [1, 2]]
      .map(([i, j]) => 0.3 * (n[i] * u[j] + n[j] * u[i]));
    assertNear(kaganAngle(planeOf(nearestMechanism(tensor)), plane), 0, 0.01);
  }));
});

Deno.test("weights scale the logarithm of the odds", () => {
  assert.equal(wrongChance(0.1, 1), 0.1);
  assertNear(wrongChance(0.1, 0.5), 0.25, 1e-12);
  assertNear(wrongChance(0.9, 0.5), 0.75, 1e-12);
  assert.equal(wrongChance(0.1, 0), 0.5);
});

Deno.test("only an uncertain take-off on the edge of a crowd is moved, and toward it", () => {
  const rays = [[90, 10], [90, 10], [90, 10], [102, 10], [78, 0], [20, 10]]
    .map(([takeoff, takeoffSpread]) => ({ takeoff, takeoffSpread }));
  recenterTakeoffs(rays, rays.map(() => 1));
  assert.ok(rays[3].takeoff > 85 && rays[3].takeoff < 98, `${rays[3].takeoff}`);
  assert.deepEqual([0, 4, 5].map((at) => rays[at].takeoff), [90, 78, 20]);
});
