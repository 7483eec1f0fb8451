// Runs the small invented inputs of a group of cases, each as its `command` says.

import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { Arguments } from "../../lib/cli/command.ts";
import { filesOf } from "../../lib/cli/input_flags.ts";
import { settingsOf } from "../../lib/cli/setting_flags.ts";
import { COMMAND } from "../../lib/cli/solve.ts";
import { createScope, HashfmError, solveFiles, writeOutputs } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { temporaryFolder } from "../support/sources.ts";

const FLAGS = Object.assign({}, ...Object.values(COMMAND.flags));
const QUICK = { trials: 3, gridSpacing: 15, threads: 1 };

const rowsOf = (text) => parse(text, { columns: true });

async function run(group, name) {
  const at = (...parts) => outside("cases", group, ...parts);
  using folder = temporaryFolder();
  const inputs = Array.from(Deno.readDirSync(at(name)), (entry) => entry.name);
  const words = Deno.readTextFileSync(at(name, "command")).trim().split(" ").slice(2);
  const args = new Arguments(words.map((w) => inputs.includes(w) ? at(name, w) : w), FLAGS);
  const outputs = {
    output: folder.at(args.text("output") ?? "out.csv"),
    leftOut: folder.at("left.csv"),
  };
  const scope = createScope({ read: [at(name)], write: [folder.path] });
  const truth = new Map(
    rowsOf(Deno.readTextFileSync(at(inputs.includes("truth.csv") ? name : "", "truth.csv"))).map((
      row,
    ) => [row.station, row]),
  );
  const results = [];
  const warnings = [];
  const solving = solveFiles(filesOf(args), {
    ...settingsOf(args),
    ...QUICK,
    scope,
    onResult: (result) => results.push(result),
    onWarning: (warning) => warnings.push(warning),
  });
  try {
    await writeOutputs(solving, outputs, { scope });
  } catch (error) {
    if (error instanceof HashfmError) return { results, warnings, refusal: error.message };
    throw error;
  }
  const [output, leftOut] = Object.values(outputs).map((path) => Deno.readTextFileSync(path));
  return { truth, results, warnings, output, leftOut: rowsOf(leftOut) };
}

/** Each event is solved from `count` picks with the true polarities and angles, with no warning. */
export function right(count, more = () => {}, allowedWarning = /^$/) {
  return (outcome) => {
    assert.equal(outcome.refusal, undefined);
    assert.ok(outcome.results.length > 0);
    for (const { rejection, polarities } of outcome.results) {
      assert.deepEqual([rejection, polarities.length], [undefined, count]);
      for (const { station, polarity, takeoff, azimuth } of polarities) {
        const row = outcome.truth.get(station);
        assert.equal(polarity, Number(row.p_polarity), station);
        assertNear(takeoff, Number(row.takeoff), 1, `take-off of ${station}`);
        assertNear(azimuth, Number(row.azimuth), 1, `azimuth of ${station}`);
      }
    }
    assert.deepEqual(outcome.warnings.filter((warning) => !allowedWarning.test(warning)), []);
    more(outcome.results[0], outcome);
  };
}

export function leavingOut(count, reason) {
  return (_, { leftOut }) =>
    assert.deepEqual(leftOut.map((row) => row.reason), Array(count).fill(reason));
}

export function warns(pattern) {
  return ({ warnings, refusal }) => {
    assert.deepEqual([refusal, warnings.length], [undefined, 1], warnings.join("\n"));
    assert.match(warnings[0], pattern);
  };
}

/** A test for each case of a group, and one that no case is left without its right result. */
export function testCases(group, checks) {
  conformanceTest(`every case of ${group} has its right result written down`, () => {
    const folders = Array.from(Deno.readDirSync(outside("cases", group))).filter((
      { isDirectory },
    ) => isDirectory);
    assert.deepEqual(folders.map(({ name }) => name).sort(), Object.keys(checks).sort());
  });
  for (const [name, check] of Object.entries(checks)) {
    conformanceTest(`${group}: ${name}`, async () => check(await run(group, name)));
  }
}
