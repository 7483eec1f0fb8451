import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { QUICK, workplace } from "./support.ts";

Deno.test("a file in the working folder that hides another beside the control file is named", async () => {
  using place = workplace();
  await place.ran("example 1 --out-dir there --quiet --grid 30");
  const warnings = async () =>
    (await place.ran(`run there/example1.inp ${QUICK} -q`)).said.match(/warning: .*?from it/g);
  copyFileSync(place.at("there/valley1.phase"), place.at("valley1.phase"));
  assert.equal(await warnings(), null);
  place.write("valley1.phase", place.read("valley1.phase").replace("IPU", "IPD"));
  assert.deepEqual(await warnings(), [
    "warning: valley1.phase is taken from the working folder, though there/valley1.phase, " +
    "beside the control file, differs from it",
  ]);
});
