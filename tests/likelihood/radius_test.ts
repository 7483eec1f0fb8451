// slow/coverage.ts holds the radius to the figures of the manual. These are its quick checks.

import assert from "node:assert/strict";
import { confidenceRadius } from "../../lib/likelihood/radius.ts";
import { kaganAngle, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { eventOf, OPEN, region, truthOf } from "./support.ts";

const EVENTS = 200;
const CASES = [[{ picks: 12 }], [{ ratios: 10 }], [{}, {
  stations: region.stations,
  models: region.models,
}]];
const ESTIMATES = {
  "the default estimate": { gridSpacing: 15, trials: 10 },
  "the estimate likelihood": { gridSpacing: 45, estimate: "likelihood" },
  "the method likelihood": { method: "likelihood" },
};

for (const [name, options] of Object.entries(ESTIMATES)) {
  Deno.test(`the radius of ${name} holds about nine truths in ten`, () => {
    let contained = 0;
    for (let index = 0; index < EVENTS * CASES.length; index++) {
      const [picks, rays] = CASES[index % CASES.length];
      const [first] = solveEvent(eventOf(index, picks), { ...OPEN, ...options, ...rays }).solutions;
      contained += kaganAngle(first, truthOf(index)) <= first.radius90;
    }
    // Two and a half standard errors.
    assertNear(contained / (EVENTS * CASES.length), 0.9, 0.03);
  });
}

Deno.test("the radius follows the formula of docs/method.md", () => {
  // The weighted RMS of the spreads is √((1 + 0.5 × 73) / 1.5) = 5°.
  const rays = [1, Math.sqrt(73)].map((takeoffSpread) => ({ takeoffSpread }));
  const radius = (traced, angle) =>
    confidenceRadius({
      input: { rays, exponents: [1, 0.5], traced },
      angleHolding: (_, share) => angle * share / 0.9,
    }, [1, 0, 0, 0]);
  assertNear(radius(false, 12), Math.hypot(12, 0.3 * 5), 1e-9);
  assertNear(radius(true, 12), Math.hypot(12, 1.25 * 5), 1e-9);
  assert.equal(radius(true, 120), 120);
});
