import assert from "node:assert/strict";
import { COMMANDS } from "../../lib/cli/main.ts";
import { asFlags, optionsIn } from "../../lib/records/option_names.ts";
import { createRun, createScope } from "../../mod.ts";
import { CHECKOUT } from "../../tools/checkout.ts";
import { temporaryFolder } from "../support/sources.ts";

Deno.test("a warning comes once, as text and as data", async () => {
  using folder = temporaryFolder();
  const file = folder.at("picks.csv");
  Deno.writeTextFileSync(
    file,
    "event_id,station,p_polarity,takeoff,azimuth,netwrk\n1,A,1,40,10,XX\n",
  );
  const told = [];
  const run = createRun({ files: { picks: file } }, {
    scope: createScope({ read: [folder.path] }),
    ratioNoise: 1,
    onWarning: (text, warning) => told.push([text, warning]),
  });
  await Array.fromAsync(run);
  assert.deepEqual(run.warningRecords.map(({ code, place, settings }) => [code, place, settings]), [
    ["unread-column", { file, line: 1 }, ["columns"]],
    ["no-effect", undefined, ["ratioNoise"]],
  ]);
  assert.deepEqual(told, run.warnings.map((text, at) => [text, run.warningRecords[at]]));
  assert.ok(run.warnings[0].startsWith(`${file}:1: the column "netwrk"`));
});

Deno.test("a function like console.error gets the text alone", async () => {
  const calls = [];
  const events = [{ polarity: [1], azimuth: [1], takeoff: [40] }];
  await Array.fromAsync(
    createRun({ events }, { ratioNoise: 1, onWarning: (...all) => calls.push(all) }),
  );
  assert.deepEqual(calls, [["`ratioNoise` has no effect in this run: there are no S/P ratios"]]);
});

Deno.test("options become the flags that a shell takes", () => {
  for (
    const [option, flag] of [
      ["`maxDistanceKm`", "--max-distance"],
      ["`radius: false`", "--no-radius"],
      ['`datum: "flat"` or `datum: 0`', "--datum flat or --datum 0"],
      ['`columns: { depth: "z (km)" }`', '--column "depth=z (km)"'],
      ["`nordicAmplitudes` and `models`", "--nordic-amplitudes and --model"],
    ]
  ) assert.equal(asFlags(option), flag);
});

function* sources(folder) {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory && !["cli", "assembly", "page"].includes(name)) {
      yield* sources(`${folder}/${name}`);
    } else if (/(?<!_build)\.ts$/.test(name)) yield `${folder}/${name}`;
  }
}

Deno.test("messages of the module spell no flag, and each option that they name has one", async () => {
  const commands = await Promise.all(Object.values(COMMANDS).map(({ load }) => load()));
  const flags = commands.flatMap(({ COMMAND }) =>
    Object.values(COMMAND.flags).flatMap(Object.entries)
  );
  const own = new Map(flags.flatMap(([name, { option }]) => option ? [[option, name]] : []));
  const known = new Set(flags.map(([name]) => `--${name}`));
  let count = 0;
  for (const path of sources(`${CHECKOUT}/lib`)) {
    const code = Deno.readTextFileSync(path).replace(/\/\*.*?\*\/|(^| )\/\/[^\n]*/gms, "");
    for (const line of code.split("\n").filter((line) => !/hashfm [a-z]+ /.test(line))) {
      assert.deepEqual(
        line.match(/(?<![(\w-])--[a-z-]+(?![\w:-])/g)?.filter((flag) => known.has(flag)) ?? [],
        [],
        path,
      );
      // Only in a text: elsewhere a backtick starts a template.
      const texts = line.match(/"[^"`]*(`[^`]*`[^"`]*)+"|\\`.*\\`/g) ?? [];
      for (const name of optionsIn(texts.join().replaceAll("\\", ""))) {
        assert.ok(known.has(asFlags(`\`${name}\``, own)), `${path} names ${name}`);
        count++;
      }
    }
  }
  assert.ok(count > 50);
});

Deno.test("a relocation whose rays are traced again is reported, and is no warning", async () => {
  using folder = temporaryFolder();
  const texts = {
    picks:
      "event_id,station,p_polarity,origin_latitude,origin_longitude,origin_depth_km\n1,A,1,10,20,5\n",
    catalog: "event_id,latitude,longitude,depth\n1,10,20,7\n",
    stations: "station,latitude,longitude\nA,10.1,20\n",
    models: "0 6\n30 6\n",
  };
  const files = Object.fromEntries(Object.keys(texts).map((kind) => [kind, folder.at(kind)]));
  for (const kind in texts) Deno.writeTextFileSync(files[kind], texts[kind]);
  const run = createRun({ files }, { scope: createScope({ read: [folder.path] }) });
  await Array.fromAsync(run);
  assert.deepEqual([run.summary.relocation, run.warnings], [
    "The catalogue moved 1 of 1 event, by 2 km.",
    [],
  ]);
});
