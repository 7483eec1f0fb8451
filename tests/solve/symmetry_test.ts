import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  kaganAngle,
  preferredMechanisms,
  principalAxes,
  solveCatalog,
  solveEvent,
} from "../../mod.ts";
import { planeFromAxes } from "../../lib/mechanism/axes.ts";
import { Random } from "../../lib/rays/random.ts";
import { median } from "../../lib/records/quantile.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { scatteredMechanism } from "../../lib/synthetic/mechanisms.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { anyPlane, assertNear, between, holds } from "../support/checks.ts";

const region = syntheticRegion();
const synthesizer = new Synthesizer(region, 7);
const eventAt = (index, options) =>
  synthesizer.picked(synthesizer.earthquake(index), { picks: 50, wrongShare: 0.03, ...options });
const withPicks = (event, change) => ({
  ...event,
  polarities: event.polarities.map((pick) => ({ ...pick, ...change(pick) })),
});
const OPEN = { maxAzimuthalGap: 360, maxTakeoffGap: 360 };

/** The grid does not turn with the picks, so a solution comes back only to about its spacing. */
function assertFollows(arbitrary, change, expected) {
  const errors = [];
  const options = { ...OPEN, gridSpacing: 2 };
  holds(
    fc.property(fc.nat(10_000), arbitrary, (index, value) => {
      const event = eventAt(index);
      const [before] = solveEvent(event, options).solutions;
      fc.pre(before.probability > 0.9);
      const [after] = solveEvent(
        withPicks(event, (pick) => change(pick, value)),
        options,
      ).solutions;
      errors.push(kaganAngle(after, expected(before, value)));
      assert.ok(
        errors.at(-1) < 1.5 * options.gridSpacing,
        `the solution is ${errors.at(-1)}° from where it should be`,
      );
    }),
    20,
  );
  assert.ok(median(errors) < options.gridSpacing / 2);
}

Deno.test("turning all azimuths turns the solution", () => {
  assertFollows(
    between(0, 360),
    ({ azimuth }, turn) => ({ azimuth: azimuth + turn }),
    (plane, turn) => ({ ...plane, strike: plane.strike + turn }),
  );
});

Deno.test("flipping all polarities swaps P and T", () => {
  assertFollows(fc.constant(0), ({ polarity }) => ({ polarity: -polarity }), (plane) => {
    const { p, t } = principalAxes(plane);
    return planeFromAxes({ p: t, t: p });
  });
});

Deno.test("with standard, a result does not depend on the events before it", async () => {
  await holds(
    fc.asyncProperty(
      fc.uniqueArray(fc.nat(1000), { minLength: 2, maxLength: 5 }),
      fc.boolean(),
      async (indexes, traced) => {
        const events = indexes.map((index) => eventAt(index, { picks: 20, ratios: index % 2 * 5 }));
        const options = {
          ...OPEN,
          ...traced && { stations: region.stations, models: region.models },
        };
        const all = await Array.fromAsync(solveCatalog(events, options));
        assert.deepEqual(all.at(-1), solveEvent(events.at(-1), options));
      },
    ),
    15,
  );
});

Deno.test("with hash1.2, it does: all events share one random stream", async () => {
  const events = [eventAt(1), eventAt(2)];
  const options = { ...OPEN, method: "hash1.2" };
  const [first, second] = await Array.fromAsync(solveCatalog(events, options));
  assert.deepEqual(first, solveEvent(events[0], options));
  assert.notDeepEqual(second.acceptable, solveEvent(events[1], options).acceptable);
});

Deno.test("a cloud averages to its centre, and a second cloud becomes a second solution", () => {
  holds(
    fc.property(anyPlane, (plane) => {
      const random = new Random("cloud");
      const { p, t } = principalAxes(plane);
      const opposite = planeFromAxes({ p: t, t: p });
      const cloud = (center, count) =>
        Array.from({ length: count }, () => scatteredMechanism(center, 5, random));
      const [first, second, ...others] = preferredMechanisms([
        ...cloud(plane, 700),
        ...cloud(opposite, 300),
      ]);
      assert.ok(kaganAngle(first, plane) < 1.5 && kaganAngle(second, opposite) < 1.5);
      assert.deepEqual([first.probability, second.probability, others.length], [0.7, 0.3, 0]);
      const [alone] = preferredMechanisms(cloud(plane, 2000));
      // Each of a vector's two ways to turn has a standard deviation of 5°.
      assertNear(alone.faultPlaneUncertainty, 5 * Math.SQRT2, 0.4);
      assertNear(alone.auxiliaryPlaneUncertainty, 5 * Math.SQRT2, 0.4);
    }),
    30,
  );
});
