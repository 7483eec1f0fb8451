import { basename, join } from "node:path";
import { createScope } from "../../mod.ts";
import { type SyntheticCatalog, writeSyntheticCatalog } from "../api/synthetic.ts";
import { counted } from "../records/counts.ts";
import {
  resolveSynthetic,
  SYNTHETIC_FORMATS,
  SYNTHETIC_SETTINGS,
  syntheticFormat,
} from "../records/synthetic_options.ts";
import { type Arguments, type Command, flagsOf } from "./command.ts";
import { showProgress } from "./progress.ts";
import { say, showStatus, wrapped } from "./terminal.ts";

const DEFAULT_FORMAT = "csv";
const DEFAULT_FOLDER = "hashfm-synth";

const SETTING_FLAGS = flagsOf(SYNTHETIC_SETTINGS);
SETTING_FLAGS.events.short = "n";

function shellWord(path: string): string {
  return /^[\w./:\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function directions(folder: string, { files, datum, truth, recordings }: SyntheticCatalog): string {
  const mechanisms = shellWord(join(folder, "mechanisms.csv"));
  const flag = (name: string, paths: string | string[] = []): string[] =>
    [paths].flat().map((path) => `--${name} ${shellWord(path)}`);
  const picks = shellWord(recordings ? join(folder, "measured.csv") : files.picks);
  const measure = recordings
    ? `  hashfm measure ${shellWord(recordings.picks)} -o ${picks} \\\n` +
      `    --waveforms ${shellWord(recordings.waveforms)}\n`
    : "";
  const solve = [
    `hashfm solve ${picks} -o ${mechanisms}`,
    ...flag("catalog", files.catalog),
    ...flag("amplitudes", files.amplitudes),
    ...flag("stations", files.stations),
    ...flag("model", files.models),
    ...flag("datum", datum?.toString()),
  ];
  return "Solve them, and compare with the truth:\n" + measure +
    `  ${solve.join(" \\\n    ")}\n` +
    `  hashfm compare ${mechanisms} ${shellWord(truth)} \\\n` +
    `    -o ${shellWord(join(folder, "kagan.csv"))}`;
}

async function synth(args: Arguments, signal: AbortSignal): Promise<number> {
  const settings = resolveSynthetic(args.options(SETTING_FLAGS));
  const folder = args.text("out-dir") ?? DEFAULT_FOLDER;
  const isQuiet = args.has("quiet");
  const catalog = await writeSyntheticCatalog(folder, {
    ...settings,
    scope: createScope("anywhere"),
    format: syntheticFormat(args.text("format") ?? DEFAULT_FORMAT),
    signal,
    onProgress(progress): void {
      if (!isQuiet) showProgress({ ...progress, solved: 0, done: false });
    },
  });
  if (isQuiet) return 0;
  const names = catalog.written.map((path) => basename(path)).join(", ");
  showStatus("");
  say(wrapped(`Wrote ${counted(settings.events, "event")} to ${folder}: ${names}.`));
  say(directions(folder, catalog));
  return 0;
}

export const COMMAND: Command = {
  usage: "[options]",
  about: "Invents earthquakes with random mechanisms under a network of stations, and writes " +
    "their picks, the stations, five velocity models and the true mechanisms (truth.csv). The " +
    "same options give the same files. Noise is one standard deviation. With topography or " +
    "boreholes, depths in the files count from sea level.",
  examples: [
    "hashfm synth --events 100000 --format quakeml --out-dir large",
    "hashfm synth --picks 12 --ratios 8 --bad-polarities 0.2",
    "hashfm synth --topography 3000 --network-radius 12 --min-depth 1 --max-depth 5",
  ],
  operands: [0, 0],
  flags: {
    "Options": {
      "format": {
        value: "NAME",
        help: `format of the picks: ${SYNTHETIC_FORMATS.join(", ")} (default: ${DEFAULT_FORMAT})`,
      },
      "out-dir": {
        value: "DIR",
        help: `the folder for the files, in which none is replaced (default: ${DEFAULT_FOLDER})`,
      },
      "quiet": { short: "q", help: "show no progress and no closing lines" },
    },
    "Earthquakes, network and noise": SETTING_FLAGS,
  },
  run: synth,
};
