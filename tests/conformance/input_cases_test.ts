// The cases of inputs, and the samples of relocated catalogues and phase files.

import assert from "node:assert/strict";
import { median } from "../../lib/records/quantile.ts";
import { createScope, kaganAngle, solveFiles } from "../../mod.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { right, testCases, warns } from "./cases.ts";

const withHeadings = right(28, undefined, /is read as/);
const relocated = ({ origin }) => assert.deepEqual([origin.latitude, origin.depthKm], [-21.5, 7.5]);

testCases("inputs", {
  "reversed-column": withHeadings,
  "reversed-horizontal": withHeadings,
  "nonlinloc-back-azimuths": (outcome) => {
    warns(/differ by 180°/)(outcome);
    right(28, undefined, /differ by 180°/)(outcome);
  },
  "nonlinloc-rarefaction": right(28),
  "seed-id-as-station": right(28),
  "questionable-onset": right(
    28,
    ({ polarities }) => assert.equal(polarities.filter(({ emergent }) => emergent).length, 3),
  ),
  "archive-model-top": right(28),
  "archive-seafloor-datum": right(28, ({ origin }) => assert.equal(origin.datumM, -1500)),
  "archive-cut-short": warns(/event.arc:21: .*looks cut short/),
  "depths-in-metres": warns(/depths look like metres/),
  "all-down": warns(/336 polarities are all down/),
  "ratios-upside-down": warns(/look inverted/),
  "noise-of-no-sensor": warns(/SO3/),
  "title-and-own-headings": withHeadings,
  "model-with-a-formula-error": ({ refusal }) => assert.match(refusal, /model.txt:5: found "#DIV/),
  "blank-separated": right(28),
  "taup-model": right(28),
  "nlloc-obs": right(28),
  "hypo71-cards": right(28),
  "hypodd-catalogue": right(28, relocated),
  "growclust-catalogue": right(28, relocated),
});

async function solved(files, options) {
  const paths = Object.entries(files).map(([kind, path]) => [kind, outside("samples", path)]);
  const scope = createScope({ read: [outside("samples")] });
  const quick = { threads: 1, onWarning() {} };
  const run = solveFiles(Object.fromEntries(paths), { scope, ...quick, ...options });
  return { results: await Array.fromAsync(run), ...run.summary };
}

conformanceTest(
  "relocated events at Calaveras keep the mechanisms of the archive's angles",
  async () => {
    const at = (name) => `relocated/calaveras/${name}`;
    const picks = at("Calaveras.arc");
    const own = await solved({ picks });
    const { results, warnings, relocation } = await solved({
      picks,
      catalog: at("hypoDD.reloc"),
      stations: at("station.dat"),
      models: at("added.model.txt"),
    });
    // Most events have grade D, and so differ with any small change of their rays.
    const isGood = (solution) => solution && solution.grade !== "D";
    const angles = results.map((
      { solutions },
      index,
    ) => [solutions[0], own.results[index].solutions[0]])
      .filter((pair) => pair.every(isGood)).map((pair) => kaganAngle(...pair));
    assert.ok(angles.length >= 4 && median(angles) < 15, `${angles}`);
    assert.match(relocation, /moved 38 of 39 events, by [\d.]+ km on average/);
    assert.deepEqual(warnings, []);
  },
);

conformanceTest("the samples of phases say what they lack", async () => {
  for (
    const [picks, count] of [
      ["phases/ventimiglia/vinti.obs", 5],
      ["phases/alaska/2018-11-30-mww70-southern-alaska.obs", 7],
    ]
  ) {
    const { results } = await solved({ picks });
    assert.equal(results.length, count);
    assert.deepEqual(results.filter(({ rejection }) => rejection.reason === "bad-input"), []);
  }
  await assert.rejects(solved({ picks: "relocated/calaveras/Calaveras.pha" }), /no first motions/);
});

conformanceTest("Ventimiglia's cards join NonLinLoc's one location by time", async () => {
  const control = "nonlinloc/ventimiglia/nlloc_sample.in";
  const { results } = await solved({
    picks: "phases/ventimiglia/vinti.obs",
    catalog: "nonlinloc/ventimiglia/vinti.hyp",
    stations: control,
    models: control,
  });
  assert.deepEqual(results.map(({ origin }) => origin !== undefined), [
    false,
    false,
    true,
    false,
    false,
  ]);
});
