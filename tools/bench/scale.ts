/**
 * Time and peak memory of `hashfm solve`, whole process, on synthetic catalogues of growing size.
 * It prints a Markdown table, and fails where memory passes 400 MB or CPU time grows more than a
 * tenth faster than the catalogue. Flags after `--` go to `solve`.
 *
 *     deno task bench scale [--events 10000,100000] [--inputs csv,nordic] [-- --trials 5]
 */
import { join } from "node:path";
import { parseArgs } from "node:util";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { grouped } from "../../lib/records/counts.ts";
import type { SyntheticFormat } from "../../lib/records/synthetic_options.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { emptied } from "../checkout.ts";
import { installed, synthetic } from "./support/command.ts";
import { scatterRows } from "./support/scatter.ts";
import { ARGS, timeOfProcess } from "./support/timer.ts";

const MOST_MEGABYTES = 400;
const MOST_EXCESS_GROWTH = 1.1;
/** CSV with S/P ratios, whose events are interleaved and whose three files are in three orders. */
const SCATTERED = "scattered";
const DEFAULT_INPUTS = ["hash1", "hash2", "csv", SCATTERED, "nordic", "quakeml"];

/** Writes a catalogue, and gives the arguments that solve it. */
async function prepared(input: string, events: number, folder: string): Promise<string[]> {
  const options = input === SCATTERED ? { ratios: 5 } : { format: input as SyntheticFormat };
  const solve = await synthetic(folder, { events, picks: 30, ...options });
  const parts = input === SCATTERED ? { picks: 5, amplitudes: 3, catalog: 7 } : {};
  for (const [name, count] of Object.entries(parts)) {
    await scatterRows(join(folder, `${name}.csv`), count);
  }
  return [...solve, "-o", join(folder, "mechanisms.csv")];
}

const { values, positionals } = parseArgs({
  args: ARGS,
  options: {
    events: { type: "string", default: "10000,100000" },
    inputs: { type: "string", default: DEFAULT_INPUTS.join() },
  },
  allowPositionals: true,
});
using folder = temporaryFolder();
const hashfm = installed(folder.path);
const columns = ["Time, s", "CPU time, s", "Growth of CPU time", "Peak memory, MB"];
printHeading("Whole processes", "Input", "Events", ...columns);
for (const input of values.inputs.split(",")) {
  let last: { events: number; cpuSeconds: number } | undefined;
  for (const events of values.events.split(",").map(Number)) {
    const solve = await prepared(input, events, emptied(join(folder.path, "in")));
    const { seconds, cpuSeconds, megabytes } = await timeOfProcess([
      hashfm,
      ...solve,
      ...positionals,
    ]);
    const growth = last && cpuSeconds / last.cpuSeconds;
    const cells = [seconds, cpuSeconds, growth].map((figure) => figure?.toFixed(1) ?? "");
    printRow(input, grouped(events), ...cells, megabytes.toFixed());
    const growsTooFast = last && growth! > MOST_EXCESS_GROWTH * events / last.events;
    if (growsTooFast || megabytes > MOST_MEGABYTES) Deno.exitCode = 1;
    last = { events, cpuSeconds };
  }
}
if (Deno.exitCode) console.error("A run took too much memory, or its time grew too fast.");
