import assert from "node:assert/strict";
import { temporaryFolder } from "../support/sources.ts";

/** The plotting modules that a run of the command evaluated, as V8's coverage lists them. */
function plottingLoaded(folder, ...flags) {
  const coverage = Deno.makeTempDirSync({ dir: folder.path });
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--allow-all",
      `--coverage=${coverage}`,
      "cli.ts",
      "run",
      "fixtures/example3.inp",
      "--out-dir",
      folder.path,
      ...flags,
    ],
  }).outputSync();
  assert.ok(success, new TextDecoder().decode(stderr));
  return Array.from(
    Deno.readDirSync(coverage),
    ({ name }) => JSON.parse(Deno.readTextFileSync(`${coverage}/${name}`)).url,
  )
    .filter((url) => /\/lib\/(plot|jupyter)\/|observablehq|linkedom|resvg/.test(url));
}

Deno.test("a run that draws nothing loads no plotting code, and SVG needs no rasterizer", () => {
  using folder = temporaryFolder();
  assert.deepEqual(plottingLoaded(folder), []);
  const drawing = plottingLoaded(folder, "--plots", folder.at("plots")).join(" ");
  assert.match(drawing, /plot_files/);
  assert.doesNotMatch(drawing, /rasterizer|resvg/);
});
