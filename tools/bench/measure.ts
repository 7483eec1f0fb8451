// deno task bench measure [EVENTS]
// Times measure against an ObsPy script of the same recipe, and gives its memory on day-long files
// of 100 channels, which take 1 GB of disk. $HASHFM_PYTHON must have ObsPy.

import { join } from "node:path";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { CHECKOUT, run } from "../checkout.ts";
import { installed } from "./support/command.ts";
import { ARGS, inTurns, timeOfProcess } from "./support/timer.ts";

const ROUNDS = 3;
const PICKS = 30;
const events = Number(ARGS[0] ?? 60);

using folder = temporaryFolder();
const cwd = folder.path;
const hashfm = installed(cwd);
const script = (task: string): string[] => [
  Deno.env.get("HASHFM_PYTHON") ?? "python3",
  ...[join(CHECKOUT, "tools", "bench", "support", "measure_obspy.py"), task, cwd],
];
const rowsOf = (name: string): string[][] =>
  Deno.readTextFileSync(join(cwd, name)).trim().split("\n").map((line) => line.split(","));
const measure = (picks: string, waveforms: string, withRatios: boolean): string[] => [
  ...[hashfm, "measure", picks, "--waveforms", waveforms, "--quiet", "-o", "measured.csv"],
  ...withRatios ? ["--amplitudes-out", "sp.csv"] : [],
];

run(hashfm, "synth", "--waveforms", "--quiet", "-n", String(events), "--out-dir", cwd);
await timeOfProcess(script("split"));
for (const withRatios of [false, true]) {
  const [ours, theirs] = await inTurns(
    ROUNDS,
    () => timeOfProcess(measure("arrivals.csv", "split", withRatios), { cwd }),
    () => timeOfProcess([...script("measure"), ...withRatios ? ["ratios"] : []]),
  );
  const traces = events * PICKS * (withRatios ? 3 : 1);
  const [rate, peerRate] = [ours, theirs].map(({ cpuSeconds }) => Math.round(traces / cpuSeconds));
  console.log(
    `${withRatios ? "With ratios" : "First motions"}, ${traces} traces: ${rate} a second of ` +
      `processor time, ObsPy ${peerRate} (${(rate / peerRate).toFixed(1)} times)`,
  );
}

const peer = new Map(
  rowsOf("obspy.csv").map(([id, station, ...rest]) => [`${id} ${station}`, rest]),
);
const [[names, ...picks], [ratioNames, ...ratios]] = [rowsOf("measured.csv"), rowsOf("sp.csv")];
const peerOf = ([id, station]: string[]): string[] => peer.get(`${id} ${station}`)!;
const motion = names.indexOf("measured_motion");
const [p, s] = ["amp_p", "amp_s"].map((name) => ratioNames.indexOf(name));
const sameMotions = picks.filter((row) => row[motion] === peerOf(row)[0]).length;
const sameRatios =
  ratios.filter((row) =>
    Math.abs(Number(row[s]) / Number(row[p]) / Number(peerOf(row)[1]) - 1) < 0.001
  ).length;
console.log(
  `The script decides alike at ${sameMotions} of ${picks.length} picks, and is within 0.1 % at ` +
    `${sameRatios} of ${ratios.length} ratios.`,
);

await timeOfProcess(script("days"));
const { cpuSeconds, megabytes } = await timeOfProcess(measure("days.csv", "days", true), { cwd });
console.log(
  `A day of 100 channels, ${rowsOf("sp.csv").length - 1} ratios: ${cpuSeconds.toFixed(1)} s, ` +
    `${megabytes.toFixed(0)} MB`,
);
