import assert from "node:assert/strict";
import * as exported from "../../lib/plot/mod.ts";
import { gallery } from "../../tools/gallery.ts";
import { guideFigures } from "../../tools/guide_figures.ts";

Deno.test("each figure is as stored in docs/images", async () => {
  const figures = { ...await gallery("fixtures"), ...await guideFigures("fixtures") };
  const changed = Object.entries(figures)
    .filter(([name, { svg }]) => svg !== Deno.readTextFileSync(`docs/images/${name}.svg`))
    .map(([name]) => name);
  assert.deepEqual(
    changed,
    [],
    `${changed} changed. If that is meant, run \`deno task figures\` and look at them.`,
  );
});

Deno.test("the gallery draws every figure and mark", () => {
  const source = Deno.readTextFileSync("tools/gallery.ts");
  const undrawn = Object.keys(exported).filter((name) => !source.includes(`hashfm.${name}(`));
  // The two figures of traces are drawn in their guide and their lesson.
  assert.deepEqual(undrawn, [
    "collectCatalog",
    "onsetFigure",
    "readOverlay",
    "toPng",
    "traceSphereFigure",
    "writeFigure",
  ]);
});
