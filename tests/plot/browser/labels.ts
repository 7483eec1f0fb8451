import assert from "node:assert/strict";
import * as figures from "../../../lib/plot/mod.ts";
import { createScope, selectResults } from "../../../mod.ts";
import { gallery, solvedExamples } from "../../../tools/gallery.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { catalogFigures, wordsOf } from "../support.ts";
import { openPage } from "./browser.ts";
import { labelFaults } from "./label_faults.ts";

async function assertClear(named) {
  await using browser = await openPage();
  const faults = [];
  for (const [name, figure] of named) {
    faults.push(...(await labelFaults(browser.page, figure)).map((fault) => `${name}: ${fault}`));
  }
  assert.deepEqual(faults, []);
  console.log(`${named.length} figures have clear labels`);
}

Deno.test("overlapping and clipped labels are found out", async () => {
  await using browser = await openPage();
  const svg =
    '<svg width="99" height="60"><text y="20">one</text><text x="9" y="26">two</text><text x="90" y="50">three</text></svg>';
  assert.deepEqual(await labelFaults(browser.page, { svg }), [
    '"one" overlaps "two"',
    '"three" is clipped',
  ]);
});

Deno.test("the gallery's labels are clear", async () => {
  await assertClear(Object.entries(await gallery("fixtures")));
});

conformanceTest("no label overlaps or is clipped on the USGS examples", async () => {
  const folder = outside("reference/hash-1.2");
  const { examples } = await solvedExamples(folder);
  const named = Object.entries(await gallery(folder));
  for (const [index, results] of examples.entries()) {
    const add = (name, figure) => named.push([`example ${index + 1}, ${name}`, figure]);
    for (const width of [320, undefined, 760]) {
      for (const [name, figure] of Object.entries(catalogFigures(results, { width }))) {
        add(`${name} at ${width}`, figure);
      }
    }
    for (const result of results) {
      const sphere = figures.sphereFigure(result, { stationNames: true });
      const words = wordsOf(sphere).split(" ");
      assert.deepEqual(result.polarities.filter(({ station }) => !words.includes(station)), []);
      add(`sphere of ${result.id}`, sphere);
      add(`take-offs of ${result.id}`, figures.takeoffFigure(result));
    }
  }
  await assertClear(named);
});

conformanceTest("labels are clear at a journal's widths, on Northridge and Mendocino", async () => {
  const { examples: [, traced, withRatios] } = await solvedExamples(outside("reference/hash-1.2"));
  const path = outside("samples/fpfit/ncsn-mendocino/2008-2024.fps");
  const scope = createScope({ read: [path] });
  const { events } = await figures.collectCatalog(selectResults(path, { scope, onWarning() {} }));
  const samples = [
    ["Northridge", withRatios, [-118.63, -118.6, 34.23, 34.25], [-118.62, 34.23, -118.61, 34.25]],
    ["Mendocino", events, [-125, -123.5, 40, 41], [-124.9, 40.45, -123.1, 40.65]],
  ];
  const named = [];
  for (const widthMm of [85, 170]) {
    const add = (name, figure) => named.push([`${name} at ${widthMm} mm`, figure]);
    add("before and after", figures.beforeAfterFigure(traced[0], withRatios[0], { widthMm }));
    for (const [sample, catalog, region, profile] of samples) {
      const drawn = [
        ["mapFigure", { colorBy: "time", profile, swathKm: 1 }],
        ["mapFigure", { colorBy: "depth", region }],
        ["sectionFigure", { colorBy: "type", profile }],
        ...["axesFigure", "roseFigure", "faultingFigure"].flatMap((name) =>
          [undefined, "time", "depth"].map((by) => [name, { by }])
        ),
        ["roseFigure", { of: "p", by: "magnitude" }],
      ];
      for (const [name, options] of drawn) {
        const figure = figures[name](catalog, { ...options, widthMm });
        assert.ok(!figure.isEmpty, figure.note);
        add(`${sample}, ${name} ${JSON.stringify(options)}`, figure);
      }
    }
  }
  await assertClear(named);
});
