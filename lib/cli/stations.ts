import { createRun } from "../api/runs.ts";
import { checkStations } from "../api/stations.ts";
import { createScope } from "../files/scope.ts";
import { describeNoise } from "../network/describe_noise.ts";
import type { NetworkCheck } from "../network/findings.ts";
import { counted, grouped } from "../records/counts.ts";
import { sensorName } from "../records/event.ts";
import { repeatLines } from "../records/noise.ts";
import type { Arguments, Command } from "./command.ts";
import { RUN_FLAGS } from "./execute.ts";
import { filesOf, INPUT_FLAGS } from "./input_flags.ts";
import { outputFlag } from "./output_flags.ts";
import { RunReport } from "./run_report.ts";
import { settingFlags, settingsOf } from "./setting_flags.ts";
import { painted, printable, say, sayWarning, wrapped } from "./terminal.ts";

const SENSORS_SHOWN = 20;

function findingLines({ sensors, repeatCount, noise }: NetworkCheck, args: Arguments): string[] {
  const { reversed = [], suspect = [], ok = [], unknown = [] } = Object.groupBy(
    sensors,
    ({ verdict }) => verdict,
  );
  const tally = Object.entries({ reversed, suspect, ok, unknown })
    .map(([verdict, { length }]) => `${grouped(length)} ${verdict}`);
  const flagged = [...reversed, ...suspect, ...unknown.filter(({ undecided }) => undecided)];
  const corrected = sensors.filter(({ correction }) => correction !== undefined).length;
  const notes = [
    flagged.length > SENSORS_SHOWN &&
    `The table has ${grouped(flagged.length - SENSORS_SHOWN)} more.`,
    args.has("reversals") && "Polarities were judged after the reversal list.",
    repeatCount > 0 &&
    `Passed over: ${counted(repeatCount, "pick")} from a sensor with an earlier one in the event.`,
    sensors.some(({ ratioCount }) => ratioCount > 0) &&
    `S/P corrections for ${counted(corrected, "sensor")} with enough ratios.`,
    reversed.length > 0 && !args.has("write-reversals") &&
    "Nothing was flipped; --write-reversals FILE writes a list for solve --reversals.",
    ...args.has("write-noise") && noise ? describeNoise(noise) : noise ? repeatLines(noise) : [],
  ];
  return [
    painted(`Checked ${counted(sensors.length, "sensor")}: ${tally.join(", ")}.`, "bold"),
    ...flagged.slice(0, SENSORS_SHOWN).map((sensor) =>
      `  ${wrapped(printable(`${sensorName(sensor)} is ${sensor.verdict}, ${sensor.reason}`), 4)}`
    ),
    ...notes.flatMap((note) => note ? wrapped(note) : []),
  ];
}

async function stations(args: Arguments, signal: AbortSignal): Promise<number> {
  const scope = createScope("anywhere");
  const report = new RunReport(args.has("quiet"));
  const run = createRun({ files: filesOf(args) }, {
    method: "likelihood",
    ...settingsOf(args),
    ...report.runOptions(args),
    ...args.text("method") === "standard" && { radius: false },
    maxListed: 0,
    scope,
    signal,
  });
  const outputs = {
    reversals: args.text("write-reversals"),
    corrections: args.text("write-corrections"),
    noise: args.text("write-noise"),
    sensors: args.text("output") ?? "-",
  };
  const check = await checkStations(run, { outputs, scope, signal, onWarning: sayWarning });
  const status = await report.close(
    run,
    Object.values(outputs).flatMap((path) => path && path !== "-" ? path : []),
  );
  if (!args.has("quiet")) say(findingLines(check, args).join("\n"));
  return status;
}

export const COMMAND: Command = {
  usage: "PICKS... [options]",
  about: "Checks each sensor against the mechanisms that the other sensors allow. It writes a " +
    "CSV row for each: whether it is ok, suspect, reversed or unknown, when it was " +
    "reversed, and its S/P correction. It takes the same inputs as solve, but its default " +
    "method is likelihood. It flips no polarity itself.",
  examples: [
    "hashfm stations picks.csv --write-reversals reversals.csv",
    "hashfm stations picks.csv --amplitudes sp.csv --write-corrections sp.statcor",
  ],
  operands: [1, Infinity],
  flags: {
    "Inputs": INPUT_FLAGS,
    "Outputs": {
      ...outputFlag("the file for the table (default: standard output)"),
      "write-reversals": {
        value: "FILE",
        help:
          "write a list for solve --reversals: as CSV if FILE ends in .csv, else in HASH's layout",
      },
      "write-corrections": {
        value: "FILE",
        help: "write a list for solve --corrections, in the same way",
      },
      "write-noise": { value: "FILE", help: "write each sensor's noise, for solve --noise" },
      "threads": RUN_FLAGS.threads,
      "quiet": RUN_FLAGS.quiet,
    },
    "Settings": settingFlags("likelihood"),
  },
  run: stations,
};
