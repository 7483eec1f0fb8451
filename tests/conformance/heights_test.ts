// The invented inputs of cases/heights, each solved as its `command` says.

import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { Arguments } from "../../lib/cli/command.ts";
import { filesOf } from "../../lib/cli/input_flags.ts";
import { settingsOf } from "../../lib/cli/setting_flags.ts";
import { COMMAND } from "../../lib/cli/solve.ts";
import { createScope, solveFiles } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { conformanceTest, outside } from "../support/conformance.ts";

const FLAGS = Object.assign({}, ...Object.values(COMMAND.flags));

async function solved(name, options) {
  const at = (...parts) => outside("cases/heights", name, ...parts);
  const inputs = Array.from(Deno.readDirSync(at()), (entry) => entry.name);
  const words = Deno.readTextFileSync(at("command")).trim().split(" ").slice(2);
  const args = new Arguments(words.map((word) => inputs.includes(word) ? at(word) : word), FLAGS);
  const run = solveFiles(filesOf(args), {
    ...settingsOf(args),
    ...{ trials: 2, gridSpacing: 30, radius: false, threads: 1, onWarning() {} },
    ...options,
    scope: createScope({ read: [at()] }),
  });
  const [{ polarities }] = await Array.fromAsync(run);
  const truth = parse(Deno.readTextFileSync(at("truth.csv")), { columns: true });
  return { polarities, truth, warnings: run.summary.warnings };
}

for (const name of ["volcano-nordic", "above-sea-level", "volcano-csv", "deep-wells", "seafloor"]) {
  conformanceTest(`every take-off of the case ${name} is true`, async () => {
    const { polarities, truth, warnings } = await solved(
      name,
      name === "volcano-csv" && { datum: 0 },
    );
    assert.deepEqual(warnings, []);
    assert.equal(polarities.length, truth.length);
    for (const { station, takeoff } of polarities) {
      assertNear(
        takeoff,
        Number(truth.find((row) => row.station === station).takeoff),
        0.15,
        station,
      );
    }
  });
}

conformanceTest("without a datum, the case volcano-csv warns and names --datum", async () => {
  assert.match((await solved("volcano-csv")).warnings.join(), /heights are ignored.*`datum: 0`/);
});
