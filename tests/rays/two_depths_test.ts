import assert from "node:assert/strict";
import * as fc from "fast-check";
import { FirstArrivals } from "../../lib/rays/first_arrival.ts";
import { HeightTable } from "../../lib/rays/height_table.ts";
import { FLAT_EARTH, profileOf, SPHERICAL_EARTH, velocityAt } from "../../lib/rays/layers.ts";
import { Random } from "../../lib/rays/random.ts";
import { FINE_TABLE } from "../../lib/rays/takeoff_table.ts";
import { quantile } from "../../lib/records/quantile.ts";
import { assertNear, between, holds } from "../support/checks.ts";

const DEGREES = 180 / Math.PI;
const modelOf = (...points) => ({
  points: points.map(([depthKm, velocity]) => ({ depthKm, velocity })),
});
const layersOf = (model, earth = FLAT_EARTH) => earth.layersOf(profileOf(model, -10));
const arrival = (layers, source, sensor, km) => new FirstArrivals(layers, source, sensor).at(km);

/** Steps and gradients of either sign, so that there are low-velocity zones. */
const anyModel = fc.tuple(
  between(-3, 1),
  fc.array(fc.tuple(fc.oneof(fc.constant(0), between(0.1, 3)), fc.integer({ min: 20, max: 70 })), {
    minLength: 1,
    maxLength: 8,
  }),
).map(([depth, points]) => modelOf(...points.map(([km, tenths]) => [depth += km, tenths / 10])));

Deno.test("in a half-space, rays between any two depths are straight", () => {
  const layers = layersOf(modelOf([0, 5]));
  holds(fc.property(between(-4, 9), between(-4, 9), between(0.01, 50), (source, sensor, km) => {
    const { takeoff, seconds } = arrival(layers, source, sensor, km);
    assertNear(takeoff, Math.atan2(km, source - sensor) * DEGREES, 1e-3);
    assertNear(seconds, Math.hypot(km, source - sensor) / 5, 1e-6);
  }));
  assert.deepEqual(arrival(layers, 1, 3, 0), { takeoff: 180, seconds: 0.4 });
  assert.deepEqual(arrival(layers, 2, 2, 10), { takeoff: 90, seconds: 2 });
});

Deno.test("in a linear gradient of either sign, rays between any two depths are arcs", () => {
  for (const gradient of [0.15, -0.15]) {
    const velocity = (depth) => 5 + gradient * depth;
    const layers = layersOf(
      modelOf(...Array.from({ length: 151 }, (_, i) => [i / 5 - 10, velocity(i / 5 - 10)])),
    );
    holds(
      fc.property(between(-3, 8), between(-3, 8), between(0.1, 30), (source, sensor, km) => {
        // The centre lies where the velocity would be 0, equally far from both ends.
        const [from, to] = [source, sensor].map((depth) => velocity(depth) / gradient);
        const center = (km * km + to * to - from * from) / (2 * km);
        const stretch = (km * km + (source - sensor) ** 2) / (2 * from * to);
        const { takeoff, seconds } = arrival(layers, source, sensor, km);
        assertNear(takeoff, 90 + Math.atan(center / from) * DEGREES, 0.02);
        assertNear(seconds, Math.acosh(1 + stretch) / Math.abs(gradient), 1e-4);
      }),
      60,
    );
  }
});

Deno.test("source and sensor can change places: the time and the ray parameter stay", () => {
  holds(
    fc.property(anyModel, between(-4, 9), between(-4, 9), between(0.01, 60), (model, a, b, km) => {
      const layers = layersOf(model);
      const there = arrival(layers, a, b, km);
      const back = arrival(layers, b, a, km);
      const slowness = ({ takeoff }, depth) =>
        Math.sin(takeoff / DEGREES) / velocityAt(layers, depth);
      assertNear(there.seconds, back.seconds, 1e-9);
      assertNear(slowness(there, a), slowness(back, b), 1e-9);
    }),
    300,
  );
});

Deno.test("a take-off points where the time falls fastest, whether the ray leaves up or down", () => {
  const shift = 1e-4;
  holds(
    fc.property(anyModel, between(-4, 9), between(-4, 9), between(0.5, 60), (model, a, b, km) => {
      const layers = layersOf(model);
      const [above, at, below] = [-shift, 0, shift].map((dz) => arrival(layers, a + dz, b, km));
      fc.pre(Math.abs(above.takeoff - below.takeoff) < 0.1);
      const slope = (below.seconds - above.seconds) / (2 * shift);
      // A wave that starts by grazing, in a shadow, has no ray to follow.
      fc.pre(at.takeoff !== 90);
      assertNear(slope * velocityAt(layers, a), Math.cos(at.takeoff / DEGREES), 1e-3);
    }),
    300,
  );
});

Deno.test("between two wells under a fast lid, the head wave along its base comes first", () => {
  const model = modelOf([0, 6], [1, 6], [1, 3]);
  for (const earth of [FLAT_EARTH, SPHERICAL_EARTH]) {
    const layers = layersOf(model, earth);
    const far = arrival(layers, 1.5, 2, 10);
    assertNear(far.takeoff, 30, 0.01);
    assertNear(far.seconds, 10 / 6 + 1.5 * Math.cos(30 / DEGREES) / 3, 2e-3);
    assertNear(arrival(layers, 1.5, 2, 0.5).takeoff, 135, 0.01);
  }
});

Deno.test("in the shadow of a low-velocity zone, the ray that grazes the peak stands in", () => {
  const layers = layersOf(modelOf([0, 4], [5, 6], [6, 4]));
  assertNear(
    arrival(layers, 2.5, -1, 100).takeoff,
    180 - Math.asin(Math.sqrt(4 / 6)) * DEGREES,
    1e-6,
  );
});

Deno.test("the table of heights follows exact tracing, from a mine's scale to a region's", () => {
  const model = modelOf([-2, 2.5], [0, 3.9], [2.1, 3.9], [2.1, 5.2], [6, 5.6], [6, 6.1]);
  const table = new HeightTable(model, SPHERICAL_EARTH);
  const { uniform } = new Random("table");
  for (const [top, bottom, reach] of [[1.9, 2.3, 0.3], [-3, 4, 5], [-3, 15, 100]]) {
    const misses = Array.from({ length: 300 }, () => {
      const source = top + (bottom - top) * uniform();
      const sensor = top + (Math.min(bottom, 3) - top) * uniform();
      const km = reach * uniform();
      const exact = table.exactTakeoff(source, sensor, km);
      return [true, false].map((isFirstTrial) =>
        Math.abs(
          table.atDepth(source, isFirstTrial).takeoff(FINE_TABLE.columnOf(km), km, sensor) - exact,
        )
      );
    });
    assertNear(Math.max(...misses.map(([first]) => first)), 0, 0.4, "first trial");
    assertNear(quantile(misses.map(([, other]) => other), 0.9), 0, 0.9, "other trials");
  }
});

Deno.test("a long model loses only the points that barely change it", () => {
  const velocity = (depth) =>
    4 + depth / 15 + (depth > 20 ? 0.5 : 0) - (Math.abs(depth - 9) < 0.02);
  const points = Array.from({ length: 5000 }, (_, i) => [i * 0.012, velocity(i * 0.012)]);
  const layers = layersOf(modelOf(...points));
  assert.ok(layers.length < 125, `${layers.length} layers`);
  for (const [depth, value] of points) assertNear(velocityAt(layers, depth) / value, 1, 1.1e-5);
  assert.equal(profileOf(modelOf(...points.slice(0, 198))).length, 200);
});
