import {
  measureEvents,
  type MeasureFiles,
  type MeasureWriteOptions,
  writeMeasurements,
} from "../api/measure.ts";
import { createScope } from "../files/scope.ts";
import { counted, grouped } from "../records/counts.ts";
import {
  MEASURE_SETTINGS,
  type MeasureSettings,
  resolveMeasureSettings,
} from "../records/measure_settings.ts";
import {
  type DeclineReason,
  DECLINES,
  type MeasuredEvent,
  type MeasureSummary,
} from "../records/measurement.ts";
import { type Arguments, type Command, type Flags, flagsOf } from "./command.ts";
import { COLUMN_FLAG, columnsOf, INPUT_FLAGS } from "./input_flags.ts";
import { painted, printable, say, sayError, sayWarning, showStatus, wrapped } from "./terminal.ts";
import { outputFlag } from "./output_flags.ts";

const FAULTS_SHOWN = 50;
const SETTING_FLAGS = flagsOf(MEASURE_SETTINGS);

const FILE_FLAGS: Flags = {
  "waveforms": {
    value: "PATH",
    repeats: true,
    help: "a file or folder of miniSEED or SAC; may be repeated",
  },
  "stations": INPUT_FLAGS.stations,
  "catalog": INPUT_FLAGS.catalog,
  "input-format": INPUT_FLAGS["input-format"],
  "takeoff-from": INPUT_FLAGS["takeoff-from"],
};

const OUTPUT_FLAGS: Flags = {
  ...outputFlag("the table of picks (default: standard output)"),
  "amplitudes-out": { value: "FILE", help: "measure S/P ratios too, for solve --amplitudes" },
  "left-out": { value: "FILE", help: "write each reading that was declined, with the reason" },
  "plots": { value: "DIR", help: "draw each event's onsets in a sheet, as SVG" },
  "png": { help: "write the sheets as PNG too" },
};

function declinedLines({ declined, omitted }: MeasureSummary): string[] {
  const rows = ([["onset", "first motion"], ["ratio", "S/P ratio"]] as const).flatMap((
    [kind, what],
  ) =>
    Object.entries(declined[kind]).sort(([, a], [, b]) => b - a).map(([reason, count]) => {
      const { cause, remedy } = DECLINES[reason as DeclineReason];
      return `${counted(count, what)}: ${cause}${remedy ? `; see ${remedy}` : ""}`;
    })
  );
  if (omitted > 0) rows.push(`${counted(omitted, "pick")} of the input: not a usable first motion`);
  if (rows.length === 0) return [];
  return [
    "Not measured (--left-out FILE lists each):",
    ...rows.map((row) => `  ${wrapped(printable(row), 4)}`),
  ];
}

function closingLines(summary: MeasureSummary, { prefer, vpVs }: MeasureSettings): string[] {
  const { events, picks, decided, turned, analyst, compared, agreed, ratios, predicted } = summary;
  const notes = [
    turned > 0 &&
    `Turned ${counted(turned, "trace")} of sensors that point down; do not reverse them again.`,
    compared > 0 &&
    `The traces agree with the analyst in ${grouped(agreed)} of ${grouped(compared)} ` +
      `(${(100 * agreed / compared).toFixed(1)} %).`,
    analyst > 0 &&
    (prefer === "analyst"
      ? `The table uses the analyst's ${counted(analyst, "first motion")}; see --prefer.`
      : "The table uses the analyst's first motion only where none was measured."),
    ratios > 0 && `Measured ${counted(ratios, "S/P ratio")}` +
      (predicted > 0 ? `, ${grouped(predicted)} at S times predicted with Vp/Vs ${vpVs}.` : "."),
  ];
  const read = `Read ${counted(decided, "first motion")} at ${counted(picks, "P pick")} of ` +
    `${counted(events, "event")}.`;
  return [
    painted(read, decided > 0 ? "bold" : "yellow"),
    ...notes.flatMap((note) => note ? wrapped(note) : []),
    ...declinedLines(summary),
  ];
}

async function* reported(
  events: AsyncIterable<MeasuredEvent>,
  isQuiet: boolean,
): AsyncGenerator<MeasuredEvent> {
  let [count, faults] = [0, 0];
  for await (const event of events) {
    const { id, fault } = event;
    if (fault && faults++ < FAULTS_SHOWN) sayError(`${fault.message}; event ${id} is skipped`);
    if (!isQuiet && ++count % 10 === 0) showStatus(counted(count, "event"));
    yield event;
  }
}

async function measure(args: Arguments, signal: AbortSignal): Promise<number> {
  const scope = createScope("anywhere");
  const isQuiet = args.has("quiet");
  const settings = resolveMeasureSettings(args.options(SETTING_FLAGS));
  const outputs = { output: "-", ...args.options<Partial<MeasureWriteOptions>>(OUTPUT_FLAGS) };
  const events = measureEvents(
    { ...args.options<MeasureFiles>(FILE_FLAGS), picks: args.operands, columns: columnsOf(args) },
    { ...settings, ratios: args.has("amplitudes-out"), scope, signal, onWarning: sayWarning },
  );
  const summary = await writeMeasurements(reported(events, isQuiet), { ...outputs, scope, signal });
  const written = Object.values(outputs).filter((path) => typeof path === "string" && path !== "-");
  // A quiet run still says why nothing was read.
  if (!isQuiet || summary.decided === 0) {
    say(closingLines(summary, settings).join("\n"));
    if (written.length > 0) say(`Wrote ${written.join(", ")}`);
  }
  return summary.faults > 0 ? 1 : 0;
}

export const COMMAND: Command = {
  usage: "[PICKS...] --waveforms PATH [options]",
  about: "Reads P first motions and S/P ratios from seismograms, at the arrival times of the " +
    "picks, and writes the tables that solve takes. It finds each trace by its codes and time, " +
    "and declines an onset that is weak or doubtful. With no PICKS, the SAC headers give the " +
    "picks, the stations and the hypocentres.",
  examples: [
    "hashfm measure picks.xml --waveforms archive -o measured.csv --plots sheets",
    "hashfm measure --waveforms sac -o measured.csv --amplitudes-out sp.csv",
  ],
  operands: [0, Infinity],
  flags: {
    "Inputs": { ...FILE_FLAGS, ...COLUMN_FLAG },
    "Outputs": {
      ...OUTPUT_FLAGS,
      "quiet": { short: "q", help: "show no progress and no closing lines" },
    },
    "Settings": SETTING_FLAGS,
  },
  run: measure,
};
