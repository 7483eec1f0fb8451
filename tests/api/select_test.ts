import assert from "node:assert/strict";
import { outputFormats } from "../../lib/formats/registry/choose.ts";
import {
  createScope,
  readMechanisms,
  selectResults,
  solveControlFile,
  solveFiles,
  writeOutputs,
  writeSyntheticCatalog,
} from "../../mod.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";
import { fixture } from "./support.ts";

const scope = createScope("anywhere");
const quiet = { scope, onWarning() {} };
const text = (path) => Deno.readTextFileSync(path);
const idsOf = async (results) => (await Array.fromAsync(results)).map(({ id }) => id);

const TABLE = `id,lat,lon,depth,mag,strike,dip,rake,quality,cluster
a,10,179,2,1.5,10,45,-90,A,north
a,10,179,2,1.5,100,45,90,C,other
b,11,-179,8,,10,45,90,B,south
c,12,150,14,3.5,10,90,0,A,north
d,13,178,20,2.5,10,90,0,D,
`;

function withTable() {
  const folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("t.csv"), TABLE);
  return folder;
}

Deno.test("converting saved JSON Lines gives what solving gives, in every format", async () => {
  using folder = temporaryFolder();
  const { at } = folder;
  const options = { scope, events: 16, picks: 11, format: "nordic" };
  const { files } = await writeSyntheticCatalog(at("in"), options);
  const solve = () => solveFiles(files, { ...quiet, threads: 1, trials: 5 });
  const results = await Array.fromAsync(solve());
  assert.deepEqual(new Set(results.map(({ solutions }) => Math.min(2, solutions.length))).size, 3);
  const others = (name) =>
    Object.fromEntries(["leftOut", "acceptable", "residuals"].map((key) => [key, at(name + key)]));
  await writeOutputs(results, { output: at("saved.jsonl"), ...others("solved") }, quiet);
  await writeOutputs(selectResults(at("saved.jsonl"), quiet), others("converted"), quiet);
  assert.deepEqual(...["converted", "solved"].map((name) => Object.values(others(name)).map(text)));
  const mechanisms = async (path) =>
    (await Array.fromAsync(readMechanisms(path, quiet))).map(({ place: _, ...rest }) => rest);
  for (const { name: format } of outputFormats()) {
    const [solved, converted, again] = ["solved", "converted", "again"].map((to) =>
      at(to + format)
    );
    await writeOutputs(results, { output: solved, format }, quiet);
    await writeOutputs(
      selectResults(at("saved.jsonl"), quiet),
      { output: converted, format },
      quiet,
    );
    const expected = await mechanisms(solved);
    assert.ok(expected.length >= 4, format);
    assert.deepEqual(await mechanisms(converted), expected, format);
    // Solving copies the picks of a Nordic file, and output 2 needs the acceptable sets.
    if (format !== "nordic") assert.equal(text(converted), text(solved), format);
    if (format === "hash-acceptable") continue;
    await writeOutputs(selectResults(solved, quiet), { output: again, format }, quiet);
    assert.deepEqual(await mechanisms(again), expected, format);
  }
});

Deno.test("each format gives back the uncertainties and the fit that it holds", async () => {
  using folder = temporaryFolder();
  const { files } = await writeSyntheticCatalog(folder.at("in"), { scope, events: 1, ratios: 9 });
  const results = await Array.fromAsync(solveFiles(files, { ...quiet, threads: 1, trials: 5 }));
  const fit = ["polarityMisfit", "stationDistribution"];
  const planes = [...fit, "faultPlaneUncertainty", "auxiliaryPlaneUncertainty"];
  const all = [...planes, "probability", "ratioMisfit", "radius90"];
  for (
    const [format, names] of Object.entries({
      "csv": all,
      "geojson": all,
      "jsonl": all,
      "quakeml": all,
      "hash": all.slice(0, -1),
      "hash-acceptable": all.slice(0, -2),
      "nordic": [...planes, "ratioMisfit"],
      "fpfit": fit,
      "gmt": [],
    })
  ) {
    const output = folder.at(format);
    await writeOutputs([{ ...results[0], inputs: undefined }], { output, format }, quiet);
    const [read] = await Array.fromAsync(readMechanisms(output, quiet));
    assert.deepEqual(
      all.filter((name) => read[name] !== undefined).sort(),
      names.toSorted(),
      format,
    );
    for (const name of names) {
      const value = results[0].solutions[0][name];
      assert.ok(Math.abs(read[name] - value) <= (value > 2 ? 0.5 : 0.0101), `${format} ${name}`);
    }
  }
});

Deno.test("a selection counts what each condition removed, and what events lack", async () => {
  using folder = withTable();
  const warnings = [];
  const selection = selectResults(folder.at("t.csv"), {
    scope,
    onWarning: (text, { code }) => code !== "assumed-column" && warnings.push(text),
    eventIds: ["a", "b", "c", "d", "e"],
    grades: ["A", "B"],
    region: [170, -170, 0, 20],
    magnitude: [1, undefined],
  });
  const [only, ...others] = await Array.fromAsync(selection);
  assert.deepEqual([only.id, only.solutions.length, others], ["a", 2, []]);
  assert.deepEqual(selection.summary, {
    read: 4,
    kept: 1,
    removed: { eventIds: 0, grades: 1, region: 1, magnitude: 1 },
    lacking: { magnitude: 1 },
  });
  assert.match(warnings[0], /`eventIds` names "e", but no event/);
  assert.match(warnings[1], /`magnitude` needs a magnitude, and 1 solved event has none/);
  const mechanisms = await Array.fromAsync(readMechanisms(folder.at("t.csv"), quiet));
  assert.deepEqual(await idsOf(selectResults(mechanisms, { types: ["reverse"] })), ["b"]);
});

Deno.test("what the input cannot answer is refused, and no file is written or replaced", async () => {
  using folder = withTable();
  const { at } = folder;
  for (
    const [conditions, outputs, message] of [
      [{ maxRadius: 30 }, { output: at("o.csv") }, /needs a confidence radius, which no event in/],
      [{ by: "zone" }, { output: at("o.csv") }, /column "zone", which no event/],
      [{}, { output: at("o.jsonl") }, /jsonl needs each event's picks.*t\.csv:2 does not give/],
      [{}, { output: at("o.out") }, /hash needs HASH's grade, uncertainties/],
      [{}, { output: at("o.nor") }, /nordic needs an origin time, and event a has none/],
      [{}, { output: at("o.csv"), residuals: at("r.csv") }, /residuals needs each event's picks/],
      [{ by: "depth" }, { output: at("o.gmt") }, /groups of `by` are a column/],
      [{ grades: ["F"] }, { output: at("t.csv") }, /input/],
    ]
  ) {
    const selection = selectResults(at("t.csv"), { ...quiet, ...conditions });
    await assert.rejects(writeOutputs(selection, outputs, quiet), message);
  }
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), ["t.csv"]);
  assert.equal(text(at("t.csv")), TABLE);
  Deno.writeTextFileSync(at("shard"), '{"format":"hashfm-shard","version":1}\n');
  await assert.rejects(idsOf(selectResults(at("shard"), quiet)), /:1: this is one shard.*merge/);
  assert.throws(() => selectResults("t.csv", { scope, grade: ["A"] }), /Did you mean grades/);
});

Deno.test("rows with one title are one event only where they have one place", async () => {
  using folder = temporaryFolder();
  const line = (longitude) => `${longitude} 10 5 30 60 90 2 0 0 swarm\n`;
  Deno.writeTextFileSync(folder.at("a.gmt"), [20, 20, 21].map(line).join(""));
  const results = await Array.fromAsync(selectResults(folder.at("a.gmt"), quiet));
  assert.deepEqual(results.map(({ origin, solutions }) => [origin.longitude, solutions.length]), [[
    20,
    2,
  ], [21, 1]]);
});

Deno.test("the command selects, groups and keeps the user's columns", async () => {
  using folder = withTable();
  const ring = [[170, 0], [190, 0], [190, 20], [170, 20], [170, 0]];
  Deno.writeTextFileSync(
    folder.at("p.geojson"),
    `{"type":"Polygon","coordinates":[${JSON.stringify(ring)}]}`,
  );
  const select = (...args) => hashfm(["select", "t.csv", ...args], { cwd: folder.path });
  const { stdout, said } = await select(
    "--region",
    "p.geojson",
    "--depth",
    "-1/",
    "--by",
    "depth:5",
  );
  const rows = stdout.trimEnd().split("\n").map((line) => line.split(","));
  assert.deepEqual(rows.map((cells) => [cells[0], ...cells.slice(-3)].join()), [
    "event_id,cluster,group,group_number",
    "a,north,under 5 km,1",
    "a,other,under 5 km,1",
    "b,south,5 km or more,2",
    "d,,5 km or more,2",
  ]);
  assert.match(said, /Kept 3 of 4 events\. --region removed 1\. --depth removed 0 more\./);
  assert.match(said, /Group 2, 5 km or more: 2 events/);
  const bad = await select("--depth", "5-10");
  assert.deepEqual([bad.code, /--depth is 5-10; expected MIN\/MAX/.test(bad.said)], [2, true]);
});

Deno.test("an event that is solved alone gets the result that it has in the whole run", async () => {
  const solved = async (eventIds, onWarning) => {
    const options = { scope, threads: 1, trials: 3, eventIds, onWarning };
    const results = await Array.fromAsync(solveControlFile(fixture("example1.inp"), options));
    return results.map(({ id, solutions }) => ({ id, solutions }));
  };
  const warnings = [];
  const last = (await solved()).at(-1);
  assert.deepEqual(await solved([last.id, "x"], (text) => warnings.push(text)), [last]);
  assert.deepEqual(warnings, ['`eventIds` names "x", but no event has such an id']);
});
