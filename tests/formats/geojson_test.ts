import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CSV } from "../../lib/formats/csv/family.ts";
import { GEOJSON } from "../../lib/formats/geojson/family.ts";
import { partsOf } from "../../lib/formats/geojson/features.ts";
import { readOverlay, shapesOf } from "../../lib/formats/geojson/overlay.ts";
import { holds } from "../support/checks.ts";
import { sourceOf } from "../support/sources.ts";
import { readWith, resultOf, sampleEvent, SAVINGS, written } from "./support.ts";

const [reader] = GEOJSON.mechanisms;
const textOf = async (family, results) => String(await written(family.outputs[0], results));

const PLANES = [{ strike: 300, dip: 50, rake: -100 }, { strike: 10, dip: 85, rake: 175 }];
const RESULTS = [
  resultOf(sampleEvent('007,"a"]'), PLANES),
  resultOf(sampleEvent("=rejected"), []),
  resultOf({ id: "12" }, [PLANES[0]]),
];

Deno.test("the faulting type follows the plunges, from either nodal plane", async () => {
  // Dip 90, rake r: B plunges 90 - r. Dip d, rake ±90: T or P plunges 45 + min(d, 90 - d).
  const cases = [
    [90, 29, "strike-slip"],
    [90, 30, "oblique"],
    [61, 180, "strike-slip"],
    [60, 180, "oblique"],
    [74, -90, "normal"],
    [16, -90, "normal"],
    [75, -90, "oblique"],
    [84, 90, "reverse"],
    [6, 90, "reverse"],
    [85, 90, "oblique"],
  ];
  const planes = cases.map(([dip, rake]) => ({ strike: 37, dip, rake }));
  const text = await textOf(CSV, [resultOf({ id: "a" }, planes), resultOf({ id: "b" }, [])]);
  assert.deepEqual(
    text.trimEnd().split("\n").map((line) => line.split(",").at(-1)),
    ["faulting_type", ...cases.map(([, , type]) => type), ""],
  );
});

Deno.test("GeoJSON has a point for each row of the CSV table, with typed properties", async () => {
  const { type, features } = JSON.parse(await textOf(GEOJSON, RESULTS));
  const [heading] = (await textOf(CSV, [])).split("\n");
  assert.equal(type, "FeatureCollection");
  for (const { properties } of features) assert.equal(Object.keys(properties).join(), heading);
  const point = { type: "Point", coordinates: [169.25, -21.5] };
  assert.deepEqual(features.map(({ geometry }) => geometry), [point, point, point, null]);
  const column = (name) => features.map(({ properties }) => properties[name]);
  assert.deepEqual(column("event_id"), ['007,"a"]', '007,"a"]', "=rejected", "12"]);
  assert.deepEqual(column("rake"), [-100, 175, null, -100]);
  assert.deepEqual(column("prob_mech"), [70, 70, null, 70]);
  assert.deepEqual(column("mult_solution_flag"), [true, true, false, false]);
  assert.deepEqual(column("reason"), [null, null, "few-polarities: 3 < 8", null]);
  assert.deepEqual(column("faulting_type"), ["normal", "strike-slip", null, "normal"]);
  assert.deepEqual(JSON.parse(await textOf(GEOJSON, [])).features, []);
});

Deno.test("GeoJSON reads back, however it is laid out and saved", async () => {
  const text = await textOf(GEOJSON, RESULTS);
  const { features } = JSON.parse(text);
  const sorted = { bbox: [0, 0, 1, 1], features, type: "FeatureCollection" };
  const { time, magnitude, origin } = sampleEvent();
  const shared = {
    ...RESULTS[0].solutions[0],
    auxiliaryPlaneUncertainty: 27.3,
    method: "standard",
    polarityCount: 12,
    ratioCount: 0,
  };
  const located = { id: '007,"a"]', time, origin, magnitude, isMultiple: true };
  const unknown = { time: undefined, origin: undefined, magnitude: undefined, isMultiple: false };
  const expected = [
    ...PLANES.map((plane) => ({ ...located, ...shared, ...plane })),
    { id: "12", ...unknown, ...shared },
  ];
  const asText = text.replace(/":(-?[\d.]+)/g, '":"$1"');
  const fromPython = text.replace(/"(strike|dip|rake|magnitude)":null/g, '"$1":NaN');
  for (
    const layout of [
      text,
      asText,
      fromPython,
      JSON.stringify(sorted),
      JSON.stringify(sorted, null, "\t"),
    ]
  ) {
    for (const save of Object.values(SAVINGS)) {
      const { items, detected, warnings } = await readWith(reader, save(layout));
      assert.deepEqual([detected, warnings], [true, []]);
      assert.deepEqual(items.map(({ place: _, ...rest }) => rest), expected);
    }
  }
});

Deno.test("a bad feature is named by its line; a cut or foreign file is refused", async () => {
  const text = await textOf(GEOJSON, RESULTS);
  const { items, warnings } = await readWith(reader, text.replace('"dip":85', '"dip":95'));
  assert.equal(items.length, 2);
  assert.match(warnings.join(), /:3: the property "dip" is 95; expected a number from 0 to 90/);
  for (
    const [changed, message] of [
      [text.slice(0, -40), /:5: a bracket or a quote is never closed/],
      [text.replace('"dip":85,', '"dip":85'), /:3: the feature .* is not a valid JSON object/],
      [text.replace('"hashfm_version":1', '"hashfm_version":2'), /found format version 2/],
      [text.replace(/"(strike|dip|rake)"/g, '"$1_1"'), /no feature has the properties/],
    ]
  ) await assert.rejects(readWith(reader, changed), message);
});

Deno.test("features are found wherever the text is cut into pieces", async () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'\\"[]{},: a') });
  const anyObject = fc.dictionary(anyText, fc.oneof(anyText, fc.array(anyText)), { maxKeys: 3 });
  const sizes = fc.integer({ min: 1, max: 30 });
  await holds(fc.asyncProperty(fc.array(anyObject), anyObject, sizes, async (features, more, n) => {
    const text = JSON.stringify({ ...more, features, last: [more] });
    const source = { name: "a", text: () => text.match(new RegExp(`.{1,${n}}`, "g")) };
    const parts = (await Array.fromAsync(partsOf(source))).map(({ members }) => members);
    const found = { ...parts.at(-1), features: parts.slice(1, -1) };
    assert.equal(JSON.stringify(found), text);
  }));
});

const LINE = [[20, 40], [21, 41, 300]];
const RING = [[0, 0], [1, 0], [0, 1], [0, 0]];
const feature = (type, coordinates) => ({ type: "Feature", geometry: { type, coordinates } });
const collection = (...features) =>
  `{"type":"FeatureCollection","features":[\n${
    features.map((f) => JSON.stringify(f)).join(",\n")
  }]}`;
const overlayOf = async (text) => await readOverlay(await sourceOf(text, "faults.geojson"));

Deno.test("an overlay takes every kind of geometry", async () => {
  const shapes = async (text) => shapesOf(await overlayOf(text), Error);
  const all = collection(
    feature("LineString", LINE),
    feature("MultiLineString", [LINE, []]),
    feature("Polygon", [RING]),
    feature("MultiPolygon", [[RING]]),
    feature("MultiPoint", LINE),
    { type: "Feature", geometry: null },
    {
      type: "Feature",
      geometry: { type: "GeometryCollection", geometries: [feature("Point", [3, 4]).geometry] },
    },
  );
  assert.deepEqual(await shapes(all), {
    lines: [LINE, LINE, RING, RING],
    points: [...LINE, [3, 4]],
  });
  for (const alone of [feature("LineString", LINE), feature("LineString", LINE).geometry]) {
    assert.deepEqual(await shapes(JSON.stringify(alone)), { lines: [LINE], points: [] });
  }
});

Deno.test("a bad overlay is refused with file, line and cause", async () => {
  const second = (...bad) => collection(feature("LineString", LINE), feature(...bad));
  for (
    const [text, message] of [
      [second("LineString", [[381000, 3765000]]), /:3: feature 2: .*not in degrees.*EPSG:4326/],
      [second("Point", [34, -118]), /:3: feature 2: .*the longitude comes first/],
      [second("LineString", [20, 40]), /:3: feature 2: found the position 20; expected \[long/],
      [second("Line", LINE), /:3: feature 2: found the type "Line"/],
      [second("Polygon", undefined), /:3: feature 2: "coordinates" is missing/],
      ['{"type":"Topology","arcs":[]}', /:1: found the type "Topology"/],
      ["> fault\n20 40\n", /:1: found "> fault.*expected GeoJSON/],
      ["", /:1: the file is empty/],
      [collection(), /: the overlay holds no line/],
    ]
  ) {
    await assert.rejects(
      overlayOf(text),
      new RegExp(`InputError: faults.geojson${message.source}`),
    );
  }
});
