// deno task bench select [EVENTS]
// Time and peak memory of `hashfm select` on saved results, by default a million. They are copies of
// 500 synthetic events with 20 picks, under new ids. It fails where memory passes 400 MB.

import { join } from "node:path";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { createScope, type EventResult, solveFiles, writeOutputs } from "../../mod.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { installed, synthetic } from "./support/command.ts";
import { ARGS, timeOfProcess } from "./support/timer.ts";

const MOST_MEGABYTES = 400;
const CASES = [
  "all.jsonl --grade A,B --depth 0/15 --type normal,reverse -o some.csv",
  "all.csv --by time -o groups.csv",
  "all.csv --region -180/180/-90/90 -o all.geojson",
  "all.csv --report report.html -o all.xml",
];

const count = Number(ARGS[0] ?? 1_000_000);
using folder = temporaryFolder();
const scope = createScope("anywhere");
const command = installed(folder.path);
const [, picks] = await synthetic(join(folder.path, "picks"), { events: 500, picks: 20 });
const files = { picks, catalog: join(folder.path, "picks", "catalog.csv") };
const results = await Array.fromAsync(solveFiles(files, { scope, threads: 1, maxListed: 20 }));

function* copies(): Generator<EventResult> {
  for (let at = 0; at < count; at++) yield { ...results[at % results.length], id: `event-${at}` };
}
for (const name of ["all.jsonl", "all.csv"]) {
  await writeOutputs(copies(), { output: join(folder.path, name) }, { scope });
}

printHeading(`${count} results`, "Arguments", "Processor (s)", "Memory (MB)");
for (const line of CASES) {
  const args = [command, "select", "--quiet", ...line.split(" ")];
  const { cpuSeconds, megabytes } = await timeOfProcess(args, { cwd: folder.path });
  printRow(line, cpuSeconds.toFixed(1), megabytes.toFixed(0));
  if (megabytes > MOST_MEGABYTES) Deno.exitCode = 1;
}
