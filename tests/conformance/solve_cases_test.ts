// The cases of reading.

import assert from "node:assert/strict";
import { assertNear } from "../support/checks.ts";
import { outside } from "../support/conformance.ts";
import { leavingOut, right, testCases, warns } from "./cases.ts";

const at = (...parts) => outside("cases/reading", ...parts);

const CASES = {
  "reversals-by-day": right(28),
  "reversals-with-all-codes": right(28),
  "reversals-without-dates": right(28),
  "reversals-in-lower-case": right(28),
  "takeoff-angle-column": (outcome) =>
    outcome.refusal
      ? assert.match(outcome.refusal, /--takeoff-from/)
      : right(28, undefined, /takeoff_angle/)(outcome),
  "station-position-in-picks": right(28, undefined, /^(?!.*origin_lat).*\blat\b/),
  "s-rows": right(28, (_, { leftOut }) => {
    assert.deepEqual(new Set(leftOut.map(({ reason }) => reason)), new Set(["not-first-p"]));
  }, /phase/),
  "horizontal-channels": right(28, leavingOut(14, "horizontal")),
  "takeoff-zero": right(22, leavingOut(6, "filler-takeoff")),
  "takeoff-minus-one": right(22, ({ omitted }) => assert.equal(omitted.length, 6)),
  "undecidable": right(25, leavingOut(3, "no-polarity")),
  "one-id-twice": warns(/a sensor stands twice/),
  "id-like-a-comment": right(28, (_, outcome) => warns(/28 rows .* comment/)(outcome), /comment/),
  "id-as-a-float": right(28),
  "depth-negative-down": warns(/negative down/),
  "back-azimuths": warns(/azimuths are 180° from those of the station list/),
  "model-in-metres": warns(/depths look like metres/),
  "model-velocity-first": warns(/columns look swapped/),
  "model-from-matlab": right(28),
  "model-of-layer-tops": right(28),
  "event-not-existing": ({ results, leftOut }) => {
    assert.deepEqual(results.map(({ rejection }) => rejection?.reason), ["withdrawn"]);
    assert.match(leftOut[0].explanation, /not existing/);
    assert.equal(leftOut.length, 1 + 28);
  },
  "confidence-level": right(28, ({ origin }) => assertNear(origin.verticalErrorKm, 2, 0.001)),
  "archive-remarks": right(28),
  "archive-no-magnitude": right(28, ({ magnitude }) => assert.equal(magnitude, undefined)),
  "archive-two-letter-magnitude": right(28, ({ id, magnitude }) => {
    assert.deepEqual([id, magnitude], ["70010001", 4.12]);
  }),
  "nordic-overflowed-seconds": right(28),
  "quakeml-round-trip": right(28, (_, { output }) => {
    const input = Deno.readTextFileSync(at("quakeml-round-trip/event.xml"));
    const added = /<focalMechanism .*?<\/focalMechanism>|<preferredFocalMechanismID>.*?ID>/gs;
    const packed = (text) => text.replace(/\s+/g, "");
    assert.match(output, /<focalMechanism /);
    assert.equal(packed(output.replace(added, "")), packed(input));
  }),
  "left-out-by-a-reader": right(26, leavingOut(2, "rejected")),
};

testCases("reading", CASES);
