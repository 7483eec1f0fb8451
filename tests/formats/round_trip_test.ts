import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CSV } from "../../lib/formats/csv/family.ts";
import { FPFIT } from "../../lib/formats/fpfit/family.ts";
import { GEOJSON } from "../../lib/formats/geojson/family.ts";
import { GMT } from "../../lib/formats/gmt/family.ts";
import { HYPOINVERSE } from "../../lib/formats/hypoinverse/family.ts";
import { HYPOINVERSE_PICKS } from "../../lib/formats/hypoinverse/write_picks.ts";
import { JSONL } from "../../lib/formats/jsonl/family.ts";
import { NORDIC } from "../../lib/formats/nordic/family.ts";
import { NORDIC_PICKS } from "../../lib/formats/nordic/write_picks.ts";
import { QUAKEML } from "../../lib/formats/quakeml/family.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { kaganAngle } from "../../lib/mechanism/kagan.ts";
import { anyPlane, assertNear, between, holds } from "../support/checks.ts";
import { lineOf, pickFile, readWith, resultOf, sampleEvent, SAVINGS, written } from "./support.ts";

const anyEvent = fc.record({
  id: fc.stringMatching(/^[a-z0-9][a-z0-9<&"~/]{0,13}$/),
  time: fc.integer({ min: 0, max: 4e12 }).map((ms) => new Date(ms).toISOString()),
  magnitude: between(-0.9, 9),
  origin: fc.record({
    latitude: between(-90, 90),
    longitude: between(-180, 180),
    depthKm: between(-3, 700),
    horizontalErrorKm: between(0, 90),
    verticalErrorKm: between(0, 90),
  }),
  polarities: fc.array(fc.record({
    station: fc.stringMatching(/^[A-Z0-9]{1,5}$/),
    polarity: fc.constantFrom(-1, 0, 1),
    emergent: fc.boolean(),
    azimuth: between(0, 359),
    takeoff: between(0, 180),
    distanceKm: between(0, 900),
  })),
});

function assertSamePlace(found, event) {
  assert.equal(found.id, event.id);
  assertNear(found.magnitude, event.magnitude, 0.051);
  for (const [name, tolerance] of [["latitude", 1e-4], ["longitude", 1e-4], ["depthKm", 0.0051]]) {
    assertNear(found.origin[name], event.origin[name], tolerance, name);
  }
}

const PICK_FILES = [
  [NORDIC, NORDIC_PICKS],
  [HYPOINVERSE, HYPOINVERSE_PICKS],
  [QUAKEML, QUAKEML_PICKS],
];

for (const [family, writer] of PICK_FILES) {
  const [format] = family.picks;

  Deno.test(`${format.name}: picks that we write read back, anywhere on Earth`, async () => {
    await holds(
      fc.asyncProperty(fc.array(anyEvent, { minLength: 1, maxLength: 3 }), async (events) => {
        const { items, detected, warnings } = await readWith(format, pickFile(writer, events));
        assert.deepEqual([detected, warnings, items.length], [true, [], events.length]);
        events.forEach((event, index) => {
          const found = items[index];
          assert.ifError(found.fault);
          assertSamePlace(found, event);
          assertNear(Date.parse(found.time), Date.parse(event.time), 5);
          for (const name of ["horizontalErrorKm", "verticalErrorKm"]) {
            assertNear(found.origin[name], event.origin[name], 0.051, name);
          }
          const labels = ({ polarities }) =>
            polarities.map((p) => [p.station, p.polarity, p.emergent]);
          assert.deepEqual(labels(found), labels(event));
          for (
            const [name, tolerance] of [["azimuth", 0.5], ["takeoff", 1], ["distanceKm", 0.051]]
          ) {
            event.polarities.forEach((pick, at) =>
              assertNear(found.polarities[at][name], pick[name], tolerance, name)
            );
          }
        });
      }),
    );
  });

  Deno.test(`${format.name}: a file reads the same however it is saved`, async () => {
    const text = pickFile(writer, [sampleEvent("1"), sampleEvent("2")]);
    for (const save of Object.values(SAVINGS)) {
      assert.deepEqual(await readWith(format, save(text)), await readWith(format, text));
    }
  });
}

for (
  const [family, precision] of [
    [FPFIT, 1.5],
    [GMT, 0.15],
    [QUAKEML, 0.15],
    [NORDIC, 0.15],
    [
      CSV,
      0.15,
    ],
    [JSONL, 1e-4],
    [GEOJSON, 0.15],
  ]
) {
  const [format] = family.mechanisms;
  const [output] = family.outputs;

  Deno.test(`${format.name}: mechanisms that we write read back`, async () => {
    await holds(
      fc.asyncProperty(
        anyEvent,
        fc.array(anyPlane, { minLength: 1, maxLength: 3 }),
        async (event, planes) => {
          const result = resultOf({ ...event, place: { file: "a", line: 1 } }, planes);
          const bytes = await written(output, [result], [["a", NORDIC_PICKS.event(event)]]);
          const { items, detected, warnings } = await readWith(format, bytes);
          assert.deepEqual([detected, warnings, items.length], [true, [], planes.length]);
          items.forEach((found, index) => {
            assertSamePlace(found, event);
            assertNear(kaganAngle(found, planes[index]), 0, precision);
          });
        },
      ),
    );
  });

  if (family === NORDIC) continue;
  Deno.test(`${format.name}: an event with no origin reads back, and a rejected one gives nothing`, async () => {
    const plane = { strike: 300, dip: 50, rake: -120 };
    const bytes = await written(output, [
      resultOf({ id: "no" }, []),
      resultOf({ id: "a b" }, [plane]),
    ]);
    const { items, detected } = await readWith(format, bytes);
    assert.ok(detected);
    assert.deepEqual(items.map((m) => [m.id, m.origin, m.magnitude, m.strike, m.dip, m.rake]), [
      ["a b", undefined, undefined, 300, 50, -120],
    ]);
  });
}

Deno.test("a card holds the dip direction, and a short one is reported by its line", async () => {
  const card = lineOf({ 1: "20310409 1726  8.25 21s30.00 169e15.00  11.50", 84: " 30 50-120" });
  const { items, warnings } = await readWith(FPFIT.mechanisms[0], [card.slice(0, -1), card]);
  assert.deepEqual(items.map((m) => [m.strike, m.origin.latitude, m.origin.longitude]), [[
    300,
    -21.5,
    169.25,
  ]]);
  assert.match(warnings[0], /^input:1, columns 84-93: .*too short to hold a mechanism/);
  const ours = await written(FPFIT.outputs[0], [resultOf(sampleEvent(), [items[0], items[0]])]);
  assert.deepEqual(
    String(ours).trimEnd().split("\n").map((text) => [text.slice(83, 93), text.slice(130)]),
    [
      [" 30 50-120", "       7001"],
      [" 30 50-120", "*      7001"],
    ],
  );
});

Deno.test("meca lines of other conventions are not taken for strike, dip and rake", () => {
  const detects = (line) => GMT.mechanisms[0].detect([line]);
  assert.ok(detects("169.2 -21.5 11 300 50 -120 2.6"));
  for (const title of [1, 7, 7001]) assert.ok(detects(`169.2 -21.5 11 300 50 -120 2.6 ${title}`));
  assert.ok(!detects("169.2 -21.5 11 1.2 0.4 -1.6 0.3 0.1 0.9 22"));
  assert.ok(!detects("169.2 -21.5 11 300 50 -120 162 48 -59 3.1 22"));
  assert.ok(!detects("169.2 -21.5 11 300 50 162 -1 2.6"));
});

Deno.test("a name too long for its columns is refused, not cut", () => {
  for (const writer of [NORDIC_PICKS, HYPOINVERSE_PICKS]) {
    assert.throws(() => writer.event(sampleEvent("x".repeat(17))), /columns for the event id/);
  }
});
