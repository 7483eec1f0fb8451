import assert from "node:assert/strict";
import { conditionTests } from "../../lib/records/conditions.ts";
import { resultOf, sampleEvent } from "../formats/support.ts";

const NORMAL = { strike: 10, dip: 45, rake: -90, radius90: 30 };
const EVENT = resultOf(sampleEvent("007"), [NORMAL, { strike: 0, dip: 90, rake: 0, radius90: 5 }]);
const meets = (conditions, changes) => conditionTests(conditions)[0].test({ ...EVENT, ...changes });
const inRegion = (region, longitude, latitude) =>
  meets({ region }, { origin: { longitude, latitude, depthKm: 1 } });

Deno.test("each condition includes its limits, and judges the first solution", () => {
  for (
    const [name, met, failed] of [
      ["eventIds", ["x", "7"], ["70"]],
      ["grades", ["a", "b"], ["A"]],
      ["maxRadius", 30, 29.9],
      ["minPolarities", 12, 13],
      ["depthKm", [11.5, 11.5], [undefined, 11.4]],
      ["magnitude", [-1, undefined], [2.7, 9]],
      ["types", ["normal"], ["strike-slip", "oblique"]],
      ["time", ["2031-04-09T17:26:08.25", undefined], ["2031-04-09 17:26:08.251", undefined]],
      ["time", ["2031-04-09", "2031-04-09"], [undefined, "2031-04-08"]],
      ["time", ["2031", "2031-04"], [undefined, "2031-03"]],
      ["time", [undefined, "2031"], [undefined, "2031-04-09T18:00+01:00"]],
      ["time", [new Date(0), null], [null, new Date(0)]],
    ]
  ) assert.deepEqual([meets({ [name]: met }), meets({ [name]: failed })], [true, false], name);
});

Deno.test("an event that lacks a value neither meets a condition on it nor fails it", () => {
  const bare = { time: undefined, origin: undefined, magnitude: undefined, grade: undefined };
  const tests = conditionTests({
    grades: ["A"],
    maxRadius: 180,
    minPolarities: 0,
    region: [-180, 180, -90, 90],
    depthKm: [0, 700],
    magnitude: [0, 9],
    time: ["1900", "2100"],
    types: ["normal"],
  });
  const answers = tests.map(({ test }) => test({ ...EVENT, ...bare, counts: {}, solutions: [] }));
  assert.deepEqual(answers, Array(8).fill(undefined));
});

Deno.test("a region may cross the date line, as a box or as a polygon", () => {
  const box = (west, east) => [[west, -5], [east, -5], [east, 5], [west, 5], [west, -5]];
  const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
  const longitudes = [169, 175, 180, -180, -175, -169, 0];
  for (
    const region of [
      [170, -170, -5, 5],
      [170, 190, -5, 5],
      [-190, -170, -5, 5],
      polygon(box(170, -170)),
      polygon(box(170, 190).slice(0, -1)),
      { type: "MultiPolygon", coordinates: [[box(170, 180)], [box(-180, -170)]] },
    ]
  ) {
    const inside = longitudes.filter((longitude) => inRegion(region, longitude, 1));
    assert.deepEqual(inside, [175, 180, -180, -175], JSON.stringify(region));
    assert.ok(!inRegion(region, 175, 6));
  }
  for (const world of [[-180, 180, -5, 5], [0, 360, -5, 5], polygon(box(-180, 180))]) {
    assert.ok(longitudes.every((longitude) => inRegion(world, longitude, 0)));
  }
  const ring = { type: "Feature", geometry: polygon(box(0, 30), [[10, -2], [20, -2], [10, 2]]) };
  assert.deepEqual([5, 12, 19, 31].map((x) => inRegion(ring, x, 0)), [true, false, true, false]);
});

Deno.test("a mistaken condition is refused by its name", () => {
  for (
    const [conditions, message] of [
      [{ depthKm: [15, 5] }, /`depthKm` is \[15,5\]; expected the lower end first/],
      [{ magnitude: 3 }, /two ends/],
      [{ grades: "A" }, /a list/],
      [{ maxRadius: NaN }, /0 or more/],
      [{ time: ["3/4/2020", undefined] }, /times such as/],
      [{ time: ["2021-02-30", undefined] }, /times such as/],
      [{ time: ["2021-13", undefined] }, /times such as/],
      [{ types: ["normall"] }, /Did you mean normal/],
      [{ region: [34, 35, -119, -118] }, /within 90°/],
      [{ region: { type: "LineString", coordinates: [[0, 0], [1, 1]] } }, /polygons/],
    ]
  ) assert.throws(() => conditionTests(conditions), message);
});
