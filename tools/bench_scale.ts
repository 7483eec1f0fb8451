/**
 * Time and peak memory of `hashfm solve`, whole process, on synthetic catalogues of growing size.
 * It prints a Markdown table, and fails where memory passes 400 MB or CPU time grows more than a
 * tenth faster than the catalogue. Flags after `--` go to `solve`.
 *
 *     deno task bench:scale [--events 10000,100000] [--inputs csv,nordic]
 *       [-- --trials 5]
 */
import { join } from "node:path";
import { parseArgs } from "node:util";
import { temporaryFolder } from "../lib/files/scratch.ts";
import { grouped } from "../lib/records/counts.ts";
import { CATALOG_LAYOUTS } from "../lib/synthetic/catalog_files.ts";
import { syntheticRegion } from "../lib/synthetic/region.ts";
import { deno } from "./checkout.ts";

const MOST_MEGABYTES = 400;
const MOST_EXCESS_GROWTH = 1.1;
/** CSV with S/P ratios, whose events are interleaved and whose three files are in three orders. */
const SCATTERED = "scattered";
const DEFAULT_INPUTS = ["hash1", "hash2", "csv", SCATTERED, "nordic", "quakeml"];

interface Usage {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

function script(path: string, ...args: string[]): string {
  return deno("run", "--quiet", "--allow-all", path, ...args);
}

/** Writes a catalogue, and gives the arguments that solve it. */
function prepared(input: string, events: number, folder: string): string[] {
  const format = input === SCATTERED ? "csv" : input;
  const at = (name: string): string => join(folder, name);
  const ratios = input === SCATTERED ? ["--ratios", "5"] : [];
  script(
    "cli.ts",
    "synth",
    "-q",
    `-n${events}`,
    "--format",
    format,
    "--out-dir",
    folder,
    ...ratios,
  );
  const { picks, catalog, amplitudes, stations, hasAngles } = CATALOG_LAYOUTS[format];
  const args = [at(picks.name), ...catalog ? ["--catalog", at(catalog.name)] : []];
  if (input === SCATTERED) {
    for (const [file, parts] of [[picks, 5], [amplitudes, 3], [catalog!, 7]] as const) {
      script("tools/scale/scatter.ts", at(file.name), String(parts));
    }
    args.push("--amplitudes", at(amplitudes.name));
  }
  if (hasAngles) return args;
  const models = syntheticRegion().models.flatMap(({ name }) => ["--model", at(name!)]);
  return [...args, "--stations", at(stations.name), ...models];
}

function measured(input: string, events: number, flags: string[]): Usage {
  using folder = temporaryFolder();
  const args = [...prepared(input, events, folder.path), "-o", join(folder.path, "mechanisms.csv")];
  const start = performance.now();
  const usage = JSON.parse(script("tools/scale/measured.ts", "solve", "-q", ...args, ...flags));
  return { seconds: (performance.now() - start) / 1000, ...usage };
}

const { values, positionals } = parseArgs({
  options: {
    events: { type: "string", default: "10000,100000" },
    inputs: { type: "string", default: DEFAULT_INPUTS.join() },
  },
  allowPositionals: true,
});
console.log("| Input | Events | Time, s | CPU time, s | Growth of CPU time | Peak memory, MB |");
console.log("| --- | --: | --: | --: | --: | --: |");
for (const input of values.inputs.split(",")) {
  let last: { events: number; cpuSeconds: number } | undefined;
  for (const events of values.events.split(",").map(Number)) {
    const { seconds, cpuSeconds, peakMegabytes } = measured(input, events, positionals);
    const growth = last && cpuSeconds / last.cpuSeconds;
    const cells = [seconds, cpuSeconds, growth].map((figure) => figure?.toFixed(1) ?? "");
    console.log(`| ${[input, grouped(events), ...cells, peakMegabytes.toFixed()].join(" | ")} |`);
    const growsTooFast = last && growth! > MOST_EXCESS_GROWTH * events / last.events;
    if (growsTooFast || peakMegabytes > MOST_MEGABYTES) Deno.exitCode = 1;
    last = { events, cpuSeconds };
  }
}
if (Deno.exitCode) console.error("A run took too much memory, or its time grew too fast.");
