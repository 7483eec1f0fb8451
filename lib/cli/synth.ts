import { basename, join } from "node:path";
import { createScope } from "../../mod.ts";
import { type SyntheticCatalog, writeSyntheticCatalog } from "../api/synthetic.ts";
import { counted } from "../records/counts.ts";
import {
  SYNTHETIC_CHECKS,
  SYNTHETIC_DEFAULTS,
  SYNTHETIC_FORMATS,
  syntheticFormat,
  type SyntheticSettings,
} from "../records/synthetic_options.ts";
import type { Arguments, Command, Flags } from "./command.ts";
import { showProgress } from "./progress.ts";
import { say, showStatus, wrapped } from "./terminal.ts";

const DEFAULT_FORMAT = "csv";
const DEFAULT_FOLDER = "hashfm-synth";

type NumberFlag = [name: string, value: string, setting: keyof SyntheticSettings, help: string];

const EVENTS: NumberFlag = ["events", "N", "events", "number of earthquakes"];
const SEED: NumberFlag = [
  "seed",
  "N",
  "seed",
  "seed of the network, the earthquakes and the noise",
];
const PICK_FLAGS: NumberFlag[] = [
  ["picks", "N", "picks", "number of polarities in each event"],
  ["ratios", "N", "ratios", "number of S/P ratios in each event"],
  ["bad-polarities", "SHARE", "badPolarityShare", "chance that a polarity is wrong"],
  ["takeoff-error", "DEG", "takeoffError", "noise in the given take-offs"],
  ["azimuth-error", "DEG", "azimuthError", "noise in the given azimuths"],
  ["vertical-error", "KM", "verticalErrorKm", "noise in the depths"],
  ["ratio-noise", "LOG10", "ratioNoise", "noise in log10(S/P)"],
];
const REGION_FLAGS: NumberFlag[] = [
  ["station-count", "N", "stationCount", "number of stations"],
  ["network-radius", "KM", "networkRadiusKm", "greatest distance of a station from the centre"],
  ["min-depth", "KM", "minDepthKm", "least depth of an earthquake below the ground"],
  ["max-depth", "KM", "maxDepthKm", "greatest depth of an earthquake below the ground"],
  ["topography", "METRES", "topographyM", "height of a volcano under the network"],
  ["boreholes", "SHARE", "boreholeShare", "share of the sensors that lie in boreholes"],
  ["borehole-depth", "METRES", "boreholeDepthM", "depth of the deepest borehole"],
];

function flagsOf(flags: NumberFlag[]): Flags {
  return Object.fromEntries(flags.map(([name, value, setting, help]) => [
    name,
    { value, help: `${help} (default: ${SYNTHETIC_DEFAULTS[setting]})` },
  ]));
}

function settingsOf(args: Arguments): SyntheticSettings {
  const settings = { ...SYNTHETIC_DEFAULTS };
  for (const [name, , setting] of [EVENTS, SEED, ...PICK_FLAGS, ...REGION_FLAGS]) {
    settings[setting] = args.number(name, SYNTHETIC_CHECKS[setting]) ?? settings[setting];
  }
  return settings;
}

function shellWord(path: string): string {
  return /^[\w./:\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function directions(folder: string, { files, datum, truth }: SyntheticCatalog): string {
  const mechanisms = shellWord(join(folder, "mechanisms.csv"));
  const flag = (name: string, paths: string | string[] = []): string[] =>
    [paths].flat().map((path) => `--${name} ${shellWord(path)}`);
  const solve = [
    `hashfm solve ${shellWord(files.picks)} -o ${mechanisms}`,
    ...flag("catalog", files.catalog),
    ...flag("amplitudes", files.amplitudes),
    ...flag("stations", files.stations),
    ...flag("model", files.models),
    ...flag("datum", datum?.toString()),
  ];
  return "Solve them, and compare with the truth:\n" +
    `  ${solve.join(" \\\n    ")}\n` +
    `  hashfm compare ${mechanisms} ${shellWord(truth)} \\\n` +
    `    -o ${shellWord(join(folder, "kagan.csv"))}`;
}

async function synth(args: Arguments, signal: AbortSignal): Promise<number> {
  const settings = settingsOf(args);
  const folder = args.text("out-dir") ?? DEFAULT_FOLDER;
  const isQuiet = args.has("quiet");
  const catalog = await writeSyntheticCatalog(folder, {
    ...settings,
    scope: createScope("anywhere"),
    format: syntheticFormat(args.text("format") ?? DEFAULT_FORMAT, "--format"),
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
      "events": { short: "n", ...flagsOf([EVENTS]).events },
      "format": {
        value: "NAME",
        help: `format of the picks: ${SYNTHETIC_FORMATS.join(", ")} (default: ${DEFAULT_FORMAT})`,
      },
      "out-dir": {
        value: "DIR",
        help: `the folder for the files, in which none is replaced (default: ${DEFAULT_FOLDER})`,
      },
      ...flagsOf([SEED]),
      "quiet": { short: "q", help: "show no progress and no closing lines" },
    },
    "Picks and noise": flagsOf(PICK_FLAGS),
    "Network and earthquakes": flagsOf(REGION_FLAGS),
  },
  run: synth,
};
