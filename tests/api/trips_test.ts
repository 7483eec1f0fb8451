// What the author of a script can do by mistake, or in an order that the command never uses.

import assert from "node:assert/strict";
import * as hashfm from "../../mod.ts";
import { eventWith } from "../diagnostics/support.ts";
import { temporaryFolder } from "../support/sources.ts";

const QUICK = { trials: 1, gridSpacing: 30, onWarning() {} };
const flipsOf = ({ polarities }) =>
  polarities.map(({ polarity, reversed }) => [polarity, reversed]);

Deno.test("a result that is solved again is not flipped again, with or without its lists", () => {
  const noise = { classes: [], sensors: [{ station: "S3", wrongShare: 0.9 }] };
  const reversals = [{ station: "S1" }, { station: "S2" }];
  for (const lists of [{ reversals }, { noise }, { reversals, noise }]) {
    const once = hashfm.solveEvent(eventWith(), { ...QUICK, ...lists });
    assert.ok(once.polarities.some(({ reversed }) => reversed));
    for (const again of [lists, {}]) {
      assert.deepEqual(flipsOf(hashfm.solveEvent(once, { ...QUICK, ...again })), flipsOf(once));
    }
  }
});

Deno.test("the geometry refuses a result, and says what to give", () => {
  const result = hashfm.solveEvent(eventWith(), QUICK);
  for (const call of [hashfm.kaganAngle, hashfm.auxiliaryPlane, hashfm.principalAxes]) {
    assert.throws(() => call(result, result), { name: "UsageError", message: /solutions\[0\]/ });
  }
});

Deno.test("events that are read first keep their QuakeML, and a clone has no paths", async () => {
  using folder = temporaryFolder();
  const scope = hashfm.createScope({ read: [folder.path], write: [folder.path] });
  const { files } = await hashfm.writeSyntheticCatalog(folder.at("in"), {
    scope,
    events: 2,
    format: "quakeml",
  });
  const events = await Array.fromAsync(hashfm.readEvents(files.picks, { scope }));
  const changed = events.map((event) => ({ ...event, magnitude: 2 }));
  const ways = [
    changed.map((event) => hashfm.solveEvent(event, QUICK)),
    hashfm.solveCatalog(changed, QUICK),
  ];
  for (const results of ways) {
    await hashfm.writeResults(folder.at("out.xml"), results, { scope });
    assert.equal(Deno.readTextFileSync(folder.at("out.xml")).match(/<pick /g).length, 60);
  }
  const [result] = await Array.fromAsync(
    hashfm.solveFiles({ picks: files.picks }, { scope, ...QUICK }),
  );
  assert.ok(result.inputs.paths.size > 0);
  const clone = structuredClone(result);
  assert.ok(!JSON.stringify({ ...clone, place: undefined }).includes(folder.path));
  await hashfm.writeResults(folder.at("out.csv"), [clone], { scope });
});

Deno.test("rows that match no pick are named in one way for every list", async () => {
  const rows = [{ station: "S1" }, { station: "S1O" }, { station: "FAR" }];
  const ratios = eventWith().polarities.map(({ station }) => ({ station, ratio: 3 }));
  const run = hashfm.solveCatalog([eventWith(undefined, { ratios })], {
    ...QUICK,
    reversals: rows,
    corrections: rows.map((row) => ({ ...row, correction: 0.1 })),
    noise: { classes: [], sensors: rows.map((row) => ({ ...row, wrongShare: 0.2 })) },
  });
  await Array.fromAsync(run);
  const names = ["S1O", "FAR"];
  assert.deepEqual(run.summary.unmatchedRows, {
    reversals: names,
    corrections: names,
    noise: names,
  });
  const example = "the list has S1O and the picks S10, which differ in the spelling of the station";
  assert.deepEqual(
    run.warningRecords.map((warning) => [warning.code, warning.example]),
    Array(3).fill(["unmatched-rows", example]),
  );
});

Deno.test("take-offs that already count from up are not turned again in silence", () => {
  const warnings = [];
  const options = { ...QUICK, takeoffFrom: "down", onWarning: (text) => warnings.push(text) };
  const takeoffsOf = ({ polarities }) => polarities.map(({ takeoff }) => takeoff);
  const down = eventWith(({ takeoff }) => ({ takeoff: 180 - takeoff }));
  const result = hashfm.solveEvent(down, options);
  assert.deepEqual(takeoffsOf(hashfm.solveEvent(result, options)), takeoffsOf(eventWith()));
  assert.deepEqual(warnings, []);

  const rows = down.polarities.map(({ polarity, takeoff, azimuth }) => (
    { p_polarity: polarity, takeoff, azimuth }
  ));
  hashfm.solveEvent(rows, options);
  assert.deepEqual(warnings, []);
  hashfm.solveEvent(hashfm.eventsFromRows(rows, options)[0], options);
  assert.match(warnings.join(), /already counted from straight up/);
});

Deno.test("a run of chosen events does not say that the others' rows match no pick", async () => {
  const other = { ...eventWith(), id: "other" };
  other.polarities = other.polarities.map((pick) => ({ ...pick, station: `T${pick.station}` }));
  const run = hashfm.solveCatalog([{ ...eventWith(), id: "chosen" }, other], {
    ...QUICK,
    reversals: [{ station: "TS1" }],
    eventIds: ["chosen"],
  });
  assert.equal((await Array.fromAsync(run)).length, 1);
  assert.equal(run.summary.unmatchedRows, undefined);
});

Deno.test("an ending that promises another kind of file gets a warning", async () => {
  using folder = temporaryFolder();
  const scope = hashfm.createScope({ write: [folder.path] });
  const results = [hashfm.solveEvent(eventWith(), QUICK)];
  const said = [];
  const onWarning = (text) => said.push(text.match(/format (\w+), .* ends in (\.\w+)/).slice(1));
  for (const [name, format] of [["a.jsonl.gz"], ["b.json"], ["c.json", "geojson"], ["d.txt"]]) {
    await hashfm.writeResults(folder.at(name), results, { scope, format, onWarning });
  }
  assert.deepEqual(said, [["csv", ".gz"], ["csv", ".json"]]);
});
