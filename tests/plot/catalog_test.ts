import assert from "node:assert/strict";
import { axisVector } from "../../lib/mechanism/axes.ts";
import { CELLS, densityGrid } from "../../lib/plot/figures/density.ts";
import * as figures from "../../lib/plot/mod.ts";
import { assertNear } from "../support/checks.ts";
import { elementsOf, RADIANS, titled, wordsOf } from "./support.ts";

const THRUST = { strike: 0, dip: 45, rake: 90 };
const at = (id, longitude, latitude, depthKm = 8, more = {}) => (
  { id, ...THRUST, origin: { longitude, latitude, depthKm }, ...more }
);
const map = (events, options) => figures.mapFigure(events, { coasts: false, ...options });

/** The elements right inside the group of this label. */
const within = ({ svg }, label) =>
  elementsOf(svg).filter(({ parent }) => parent.attributes?.["aria-label"] === label);

function ballIds({ svg }) {
  return elementsOf(svg).filter(({ name, parent }) =>
    name === "title" && parent.parent.attributes["aria-label"] === "beachballs"
  ).map(({ text }) => text.split(":")[0]);
}

Deno.test("where events crowd, the best gets the ball, though a poorer one is larger", () => {
  const events = Array.from(
    { length: 400 },
    (_, i) =>
      at(`${"CBAD"[i % 4]}${i}`, Math.floor(i / 40), Math.floor(i / 4) % 10, 8, {
        grade: "CBAD"[i % 4],
        magnitude: [4, 3, 2, 5][i % 4],
      }),
  );
  const figure = map(events);
  assert.deepEqual(ballIds(figure).map((id) => id[0]), Array(100).fill("A"));
  assert.equal(within(figure, "dots").length, 300);
  assert.match(figure.note, /Beachballs: 100 of 400 events/);
  const stacked = ballIds(map(events, { spread: false })).map((id) => id[0]).join("");
  assert.match(stacked, /^D{100}C{100}B{100}A{100}$/);
});

Deno.test("colours follow depth, time or type, and the legend says how", () => {
  const events = [
    at("a", 0, 0, 0, { time: "2011-06-01T00:00Z" }),
    at("b", 1, 0, 20, { time: "2015-06-01T00:00Z", rake: -90 }),
    at("c", 0, 1, 20),
  ];
  const fills = (figure) => ["a:", "b:", "c:"].map((id) => titled(figure, id)[0].attributes.fill);
  const [byDepth, byTime, byType] = ["depth", "time", "type"].map((colorBy) =>
    map(events, { colorBy })
  );
  const [shallow, deep, alsoDeep] = fills(byDepth);
  assert.ok(shallow !== deep && deep === alsoDeep);
  assert.match(wordsOf(byDepth), /^5 10 15 20 Depth \(km\)/);
  assert.match(wordsOf(byTime), /^2012 2013 2014 2015 Time \(UTC\) No time \(1\)/);
  assert.equal(new Set(fills(byTime)).size, 3);
  assert.match(wordsOf(byType), /^Normal \(1\) Reverse \(2\)/);
  assert.deepEqual(fills(byType), ["#0072b2", "#d55e00", "#0072b2"]);
});

Deno.test("a region sets the frame, across the date line too, and view gives its pixels", () => {
  const events = [at("in", -179.5, -17.25), at("out", 170, -17)];
  const figure = map(events, { region: [179, -179, -18, -17], title: "Above the frame" });
  const { bounds, box } = figure.view;
  Object.values(bounds).forEach((edge, i) => assertNear(edge, [179, 181, -18, -17][i], 1e-9));
  const [ball] = titled(figure, "in:");
  assertNear(ball.x, box.x + box.width / 4, 0.02);
  assertNear(ball.y, box.y - box.height / 4, 0.02);
  assert.match(figure.note, /Not shown: 1 event outside the map/);
  assert.ok(map([], { region: [0, 1, 0, 1] }).view);
});

Deno.test("a section takes the events of its swath, on each side and between its ends", () => {
  // 0.04° of latitude is 4.4 km, and 0.05° is 5.6 km.
  const events = [
    ...[
      at("A", 179.8, 0),
      at("north", 179.9, 0.04),
      at("south", -179.9, -0.04),
      at("end", -179.8, 0),
    ],
    ...[at("wide", 179.9, 0.05), at("behind", 179.79, 0), at("beyond", -179.79, 0)],
  ];
  const line = { profile: [179.8, 0, -179.8, 0], swathKm: 5, spread: false };
  const section = figures.sectionFigure(events, line);
  assert.deepEqual(ballIds(section).sort(), ["A", "end", "north", "south"]);
  const [a, north, end] = ["A:", "north:", "end:"].map((id) => titled(section, id)[0].x);
  assertNear((north - a) / (end - a), 0.25, 1e-3);
  assert.match(section.note, /looking toward 0°.*5 km on each side.*3 events outside the section/);
  const figure = map(events, line);
  const swath = elementsOf(figure.svg).find(({ attributes }) =>
    attributes["aria-label"] === "swath"
  );
  const top = swath.y + Math.min(...swath.attributes.d.match(/(?<=,)[\d.]+/g));
  assert.ok(titled(figure, "wide:")[0].y < top && top < titled(figure, "north:")[0].y);
  const elsewhere = figures.sectionFigure(events, { profile: [0, 0, 1, 0] });
  assert.ok(elsewhere.isEmpty);
  assert.throws(() => figures.sectionFigure(events, { profile: [1, 2, 1, 2] }), /two ends/);
});

Deno.test("a section that is exaggerated says so on its axis", () => {
  const events = [at("a", 0, 0, 5), at("b", 0.1, 0, 6.112)];
  const figure = figures.sectionFigure(events, { exaggeration: 5, caption: "" });
  const [a, b] = ["a:", "b:"].map((id) => titled(figure, id)[0]);
  assertNear((b.y - a.y) / (b.x - a.x), 0.5, 1e-3);
  assert.match(wordsOf(figure), /vertical exaggeration 5/);
});

Deno.test("axes lie where the equal-area net has them", () => {
  // P plunges 15° toward 120°, and T 75° toward 300°.
  const figure = figures.axesFigure([{ id: "a", strike: 30, dip: 60, rake: 90 }]);
  const { r } = elementsOf(figure.svg).find(({ parent }) => parent.name === "clipPath").attributes;
  for (const [label, trend, plunge] of [["P axes", 120, 15], ["T axes", 300, 75]]) {
    const [{ attributes: { cx, cy } }] = within(figure, label);
    const reach = r * Math.SQRT2 * Math.sin((90 - plunge) / 2 * RADIANS);
    assertNear(+cx, reach * Math.sin(trend * RADIANS), 0.02);
    assertNear(+cy, -reach * Math.cos(trend * RADIANS), 0.02);
  }
  assert.match(figure.note, /Contours need 10 events/);
});

Deno.test("evenly spread axes have the density 1, out to the rim and beyond", () => {
  const axes = Array.from(
    { length: 1500 },
    (_, i) => axisVector({ trend: 137.508 * i, plunge: Math.asin((i + 0.5) / 1500) / RADIANS }),
  );
  const inside = densityGrid(axes, 15).filter((value) => value > 0);
  assert.ok(inside.length > 0.8 * CELLS ** 2);
  for (const value of inside) assertNear(value, 1, 0.04);
});

Deno.test("contours surround the axes, and their level is that of the legend", () => {
  const events = Array.from(
    { length: 12 },
    (_, i) => ({ id: `${i}`, strike: 30, dip: 85, rake: 90 }),
  );
  const figure = figures.axesFigure(events);
  const all = elementsOf(figure.svg);
  const layers = all.filter(({ attributes }) => attributes["clip-path"]);
  ["P axes", "T axes"].forEach((label, i) => {
    const inner = all.findLast(({ parent }) => parent === layers[i]);
    const points = inner.attributes.d.match(/[\d.]+,[\d.]+/g).map((pair) =>
      pair.split(",").map(Number)
    );
    const [{ x, y, attributes: { cx, cy } }] = within(figure, label);
    const middle = (k) =>
      (Math.min(...points.map((p) => p[k])) + Math.max(...points.map((p) => p[k]))) / 2;
    assertNear(Math.hypot(inner.x + middle(0) - x - cx, inner.y + middle(1) - y - cy), 0, 1.5);
  });
  // The peak of equal axes is ln 2 / (1 - cos 10°) = 45.6.
  assert.match(wordsOf(figure), / 10 20 30 40 × uniform/);
});

Deno.test("a rose counts both planes, or the flat axes, in both directions", () => {
  const slips = [20, 25, 200].map((strike, i) => ({ id: `${i}`, strike, dip: 90, rake: 0 }));
  const petals = (figure) =>
    elementsOf(figure.svg).filter(({ name }) => name === "title").map(({ text }) => text);
  assert.deepEqual(
    petals(figures.roseFigure(slips)),
    ["20° to 30°: 3", "110° to 120°: 3", "200° to 210°: 3", "290° to 300°: 3"],
  );
  // P trends 175° and 5°, whose mean is north and not east.
  const across = [40, 40, 50, 50].map((strike, i) => ({ id: `${i}`, strike, dip: 90, rake: 0 }));
  const figure = figures.roseFigure([...across, { id: "n", strike: 0, dip: 45, rake: -90 }], {
    of: "p",
  });
  assert.deepEqual(petals(figure).slice(0, 2), ["0° to 10°: 2", "170° to 180°: 2"]);
  assert.match(
    wordsOf(figure),
    /\(4 events\) Mean.* N 0° .*1 event with a P axis steeper than 45°/,
  );
});

Deno.test("by gives axes, roses and triangles the same panels", () => {
  const events = [at("a", 0, 0, 2), at("b", 0, 0, 12), at("c", 0, 0, 14), { id: "d", ...THRUST }];
  for (const draw of [figures.axesFigure, figures.roseFigure, figures.faultingFigure]) {
    assert.match(
      wordsOf(draw(events, { by: "depth:10" })),
      /\(a\) under 10 km n = 1 .*\(b\) 10 km or more n = 2 .*Not shown: 1 event without a depth/,
    );
    assert.match(wordsOf(draw(events, { by: (_, i) => i % 2 })), /\(a\) 0 n = 2 .*\(b\) 1 n = 2 /);
    assert.match(
      draw(events, { by: "cluster" }).note,
      /no event has a value in the column "cluster"/,
    );
  }
  const many = Array.from({ length: 25 }, (_, i) => at(`${i}`, 0, 0));
  assert.throws(() => figures.axesFigure(many, { by: ({ id }) => id }), /25 groups/);
});
