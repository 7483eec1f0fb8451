import assert from "node:assert/strict";
import { copyFileSync, cpSync, readdirSync } from "node:fs";
import { outputFormats } from "../../lib/formats/registry/choose.ts";
import { contentsOf, fixture, QUICK, workplace } from "./support.ts";

const MODELS = "--stations in/stations.txt --model in/crust1.vz --model in/crust2.vz";

/** Runs the shards of a control file into `shards/`, and gives their paths. */
async function controlShards(place, control, count, options) {
  for (let number = 1; number <= count; number++) {
    const line = `run ${QUICK} --out-dir shards --shard ${number}/${count}`;
    await place.ran(line, { more: [control], ...options });
  }
  return readdirSync(place.at("shards")).map((name) => `shards/${name}`).join(" ");
}

Deno.test("shards merge to a single run's bytes in every format, in whatever order", async () => {
  using place = workplace();
  await place.ran("synth -n 41 --format nordic --ratios 4 --out-dir in");
  const solve = `solve in/picks.nor --amplitudes in/amplitudes.csv ${QUICK}`;
  await place.sharded(solve, 3);
  for (const { name } of outputFormats()) {
    const single = await place.ran(`${solve} --format ${name}`);
    const merged = await place.ran(`merge shards/3.gz shards/1.gz shards/2.gz --format ${name}`);
    assert.ok(single.stdout.length > 1000 && merged.stdout === single.stdout, name);
    assert.equal(merged.stderr, single.stderr);
  }
});

Deno.test("the report, figures and lists of a merge are a single run's, bad events too", async () => {
  using place = workplace();
  await place.ran("synth -n 7 --format hash2 --out-dir in");
  const lines = place.read("in/picks.phase").split("\n");
  place.write("in/picks.phase", lines.with(32, lines[32].replace(/^\d{4}/, "20x1")).join("\n"));
  const solve = `solve in/picks.phase ${MODELS} ${QUICK} --max-distance 80`;
  const outputs = (to) =>
    `-o ${to}/m.csv --acceptable ${to}/a.csv --report ${to}/r.html --left-out ${to}/l.csv --plots ${to}`;
  await place.ran(`${solve} ${outputs("single")}`, { code: 1 });
  await place.ran(`${solve} --shard 1/2 -o 1.jsonl`);
  await place.ran(`${solve} --shard 2/2 -o 2.jsonl`, { code: 1 });
  const { said } = await place.ran(`merge 1.jsonl 2.jsonl ${outputs("merged")}`, { code: 1 });
  assert.match(said, /in\/picks.phase:33.*20x1/);
  place.assertSame("single", "merged");
});

for (const number of [1, 2, 3, 4, 5]) {
  Deno.test(`shards of example ${number} merge to the control file's outputs`, async () => {
    using place = workplace();
    const control = fixture(`example${number}.inp`);
    await place.ran(`run ${QUICK} --out-dir single`, { more: [control] });
    const shards = await controlShards(place, control, 2);
    await place.ran(`merge ${shards} --out-dir merged`);
    place.assertSame("single", "merged");
    await place.ran(`merge ${shards} -o renamed.txt`);
    assert.equal(place.read("renamed.txt"), place.read(`single/test${number}.out`));
  });
}

Deno.test("a control file on standard input, with remarks at its end, merges beside its shards", async () => {
  using place = workplace();
  for (const name of ["valley.reverse", "valley5.simul", "valley2.phase"]) {
    copyFileSync(fixture(name), place.at(name));
  }
  const stdin = `${Deno.readTextFileSync(fixture("example5.inp"))}rays of May\nsee the notes\n`;
  await place.ran(`run - ${QUICK} --out-dir single`, { stdin });
  const shards = await controlShards(place, "-", 2, { stdin });
  assert.equal(shards, "shards/test5.out.shard-1-of-2.gz shards/test5.out.shard-2-of-2.gz");
  Deno.removeSync(place.at("valley5.simul"));
  await place.ran(`merge ${shards}`);
  for (const shard of shards.split(" ")) Deno.removeSync(place.at(shard));
  place.assertSame("single", "shards");
});

Deno.test("shards of an SKHASH control file merge to its five outputs, in its style", async () => {
  using place = workplace();
  await place.ran("synth -n 15 --ratios 4 --out-dir in");
  const outputs = ["1", "2", "_pol_agree", "_sp_agree", "_pol_info"];
  const variables = {
    input_format: "skhash",
    fpfile: "in/picks.csv",
    ampfile: "in/amplitudes.csv",
    catfile: "in/catalog.csv",
    output_angle_precision: 3,
    ...Object.fromEntries(outputs.map((name) => [`outfile${name}`, `out${name}.csv`])),
  };
  place.write(
    "c.txt",
    Object.entries(variables).map(([name, value]) => `$${name}\n${value}\n\n`).join(""),
  );
  await place.ran(`run c.txt ${QUICK} --out-dir single`);
  const shards = await controlShards(place, "c.txt", 2);
  await place.ran(`merge ${shards} --out-dir merged`);
  place.assertSame("single", "merged");
  assert.equal(Object.keys(contentsOf(place.at("merged"))).length, 5);
  await place.ran(`merge ${shards} -o renamed.csv`);
  assert.equal(place.read("renamed.csv"), place.read("single/out1.csv"));
});

Deno.test("picks from a pipe, and more shards than events, merge too", async () => {
  using place = workplace();
  await place.ran("synth -n 2 --format hash1 --out-dir in");
  const stdin = place.read("in/picks.phase");
  const solve = `solve - --method hash1.2 ${QUICK}`;
  for (const number of [1, 2, 3]) {
    place.write(`${number}`, (await place.ran(`${solve} --shard ${number}/3`, { stdin })).stdout);
  }
  const { stdout } = await place.ran("merge 1 - 3 --format jsonl", { stdin: place.read("2") });
  assert.equal(stdout, (await place.ran(`${solve} --format jsonl`, { stdin })).stdout);
});

Deno.test("a shard may read a copy of a folder, and Nordic output needs the picks unchanged", async () => {
  using place = workplace();
  await place.ran("synth -n 6 --format nordic --out-dir in");
  Deno.mkdirSync(place.at("project/REA"), { recursive: true });
  place.read("in/picks.nor").split(/(?<=\n {80}\n)/)
    .forEach((event, at) => place.write(`project/REA/${at}.S`, event));
  cpSync(place.at("project/REA"), place.at("copy"), { recursive: true });
  const cwd = place.at("project");
  const single = {};
  await place.ran(`solve ./REA/ ${QUICK} --shard 1/2 -o shards/1.gz`, { cwd });
  place.write("copy/notes.txt", "No picks are here.\n");
  await place.ran(`solve copy ${QUICK} --shard 2/2 -o project/shards/2.gz`);
  for (const format of ["nordic", "jsonl"]) {
    single[format] = (await place.ran(`solve ./REA/ ${QUICK} --format ${format}`, { cwd })).stdout;
  }
  Deno.renameSync(cwd, place.at("moved"));
  const merge = "merge moved/shards/1.gz moved/shards/2.gz --format";
  for (const format in single) {
    assert.equal((await place.ran(`${merge} ${format}`)).stdout, single[format]);
  }
  place.write("moved/REA/3.S", place.read("moved/REA/3.S").replace(" C ", " D "));
  assert.match((await place.ran(`${merge} nordic`, { code: 1 })).said, /REA\/ has changed/);
  Deno.removeSync(place.at("moved/REA"), { recursive: true });
  assert.match((await place.ran(`${merge} nordic`, { code: 1 })).said, /REA\/ is not found/);
  assert.equal((await place.ran(`${merge} jsonl`)).stdout, single.jsonl);
});

Deno.test("HASH's S/P columns are a single run's where only late events have ratios", async () => {
  using place = workplace();
  await place.ran("synth -n 60 --out-dir in");
  const rows = place.read("in/picks.csv").trimEnd().split("\n");
  const ratioOf = (at) => at === 0 ? "sp_ratio" : at > 40 * 30 ? 2.5 : "";
  place.write("late.csv", rows.map((row, at) => `${row},${ratioOf(at)}\n`).join(""));
  const single = await place.ran("solve late.csv --format hash");
  const merged = await place.ran(`merge ${await place.sharded("solve late.csv", 4)} --format hash`);
  assert.equal(merged.stdout, single.stdout);
});

Deno.test("a merge gives the warnings of every shard, each once", async () => {
  using place = workplace();
  await place.ran("synth -n 4 --out-dir in");
  const rows = place.read("in/picks.csv").trimEnd().split("\n");
  // Only the events of the second shard have each sensor twice.
  const again = rows.filter((row) => /^[24],/.test(row));
  place.write("twice.csv", [...rows, ...again, ""].join("\n"));
  const shards = await place.sharded(`solve twice.csv ${QUICK} --ratio-noise 0.2`, 2);
  const { said } = await place.ran(`merge ${shards}`);
  assert.equal(said.match(/warning: /g).length, 2);
  assert.match(said, /twice.*--ratio-noise has no effect|--ratio-noise has no effect.*twice/);
});
