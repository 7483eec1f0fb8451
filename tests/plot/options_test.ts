import assert from "node:assert/strict";
import * as figures from "../../lib/plot/mod.ts";
import { madeResult } from "./support.ts";

const RESULT = madeResult("a");
const DATA = {
  kaganFigure: [[], []],
  sphereFigure: [RESULT],
  beforeAfterFigure: [RESULT, RESULT],
  takeoffFigure: [RESULT],
  onsetFigure: [{ polarities: [], recipe: "" }],
  traceSphereFigure: [RESULT, { polarities: [], recipe: "" }],
  stationFigure: [{ sensors: [] }],
};
const FIGURES = Object.entries(figures).filter(([name]) => /(?<!write)Figure$/.test(name))
  .map(([name, draw]) => [name, (options) => draw(...DATA[name] ?? [[]], options)]);

Deno.test("every figure refuses a misspelt option, with a hint", async () => {
  for (const [name, draw] of [...FIGURES, ["plot", figures.plot]]) {
    const message = `${name} has no option widht. Did you mean width?`;
    assert.throws(() => draw({ widht: 400 }), { name: "UsageError", message });
  }
  assert.throws(() => figures.qualityFigure([], { bins: 3 }), /Its options are width, .*caption/);
  assert.throws(() => figures.beachball([], { sectionAzimth: 3 }), /mean sectionAzimuth/);
  assert.throws(() => figures.focalSphere([], { stationName: true }), /mean stationNames/);
  await assert.rejects(figures.toPng({ svg: "" }, { scael: 3 }), /mean scale/);
});

Deno.test("one object with all the options of release 1.1.0 serves every figure", () => {
  const options = {
    ...{ width: 400, theme: "dark", title: "T", subtitle: "S", caption: "", href: () => "#" },
    ...{ spread: false, stations: [], extent: "events", stationNames: true, coasts: false },
    ...{ overlay: { type: "Point", coordinates: [0, 0] }, azimuth: 5, limit: 3, cloud: 0 },
    ...{ maxDepthKm: 30, scale: 4 },
  };
  for (const [name, draw] of FIGURES) assert.match(draw(options).svg, /width="400"/, name);
  assert.equal([RESULT].map(figures.sphereFigure)[0].svg, figures.sphereFigure(RESULT).svg);
});

Deno.test("no option of Plot's is taken for a slip", () => {
  const margins = { margin: 9, marginTop: 9, inset: 1, insetTop: 1, grid: true, label: "L" };
  const marks = [
    figures.beachball([RESULT], { sort: "id", stroke: "red", strokeWidth: 1, select: "first" }),
    figures.focalSphere([RESULT], { clip: true, className: "own", channels: {} }),
  ];
  assert.match(figures.plot({ ...margins, className: "own", marks }).svg, /^<svg/);
});
