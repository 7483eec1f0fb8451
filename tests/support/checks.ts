import assert from "node:assert/strict";
import * as fc from "fast-check";

export function assertNear(actual, expected, tolerance, what = "value") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what}: ${actual} is not within ${tolerance} of ${expected}`,
  );
}

/** Checks a fast-check property with a fixed seed. */
export function holds(property, numRuns = 100) {
  return fc.assert(property, { seed: 20080131, numRuns });
}

export function between(min, max) {
  return fc.integer({ min: 0, max: 1e6 }).map((step) => min + (max - min) * step / 1e6);
}

/** Any mechanism, with the vertical and horizontal ones well represented. */
export const anyPlane = fc.record({
  strike: fc.oneof(between(0, 360), fc.constantFrom(0, 90, 180, 270)),
  dip: fc.oneof(between(0, 90), fc.constantFrom(0, 45, 90)),
  rake: fc.oneof(between(-180, 180), fc.constantFrom(-180, -90, 0, 90, 180)),
});
