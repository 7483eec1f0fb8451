// The five built-in examples: one sequence of earthquakes under an invented network, in the
// layouts of HASH's five. `deno task fixtures` writes them.

import {
  CONTROL_LAYOUTS,
  type ControlLayout,
  type FileRole,
} from "../formats/hash/control_layouts.ts";
import {
  correctionList,
  HASH1_PICKS,
  HASH2_PICKS,
  HASH_AMPLITUDES,
  modelList,
  reversalList,
  SIMULPS_RAYS,
  stationList,
} from "../formats/hash/write_inputs.ts";
import { HYPOINVERSE_PICKS } from "../formats/hypoinverse/write_picks.ts";
import type { PickWriter } from "../formats/registry/format.ts";
import { Random } from "../rays/random.ts";
import type { EventRecord } from "../records/event.ts";
import { CONTROL_NAMES, DEFAULT_SETTINGS } from "../records/settings.ts";
import { TRUTH_HEADER, truthRow } from "./catalog_files.ts";
import { valleySequence } from "./sequence.ts";

const EVENTS = 20;
const CATALOG_EVENTS = 80;
/** Fewer than HASH's 500, which would make the examples' second outputs large. */
const LISTED = 300;

function fileOf(writer: PickWriter, events: EventRecord[]): string {
  return [writer.start ?? "", ...events.map((event) => writer.event(event)), writer.end ?? ""].join(
    "",
  );
}

function controlFile(
  number: number,
  layout: ControlLayout,
  files: Partial<Record<FileRole, string>>,
  models: string[],
): string {
  const settings = { ...DEFAULT_SETTINGS, maxListed: LISTED };
  const named = { output1: `test${number}.out`, output2: `test${number}.out2`, ...files };
  const lines = [
    ...layout.files.map((role) => named[role]),
    ...layout.numbers.map((name) =>
      `${String(settings[CONTROL_NAMES.get(name)!]).padEnd(6)}! ${name}`
    ),
    ...layout.files.includes("stations")
      ? [`${String(models.length).padEnd(6)}! models`, ...models]
      : [],
  ];
  return `${lines.join("\n")}\n`;
}

/** Example 5 takes a pick's quality from a digit. */
function withQualityDigits(event: EventRecord): EventRecord {
  return {
    ...event,
    polarities: event.polarities.map((pick) => ({ ...pick, qualityCode: Number(pick.emergent) })),
  };
}

/** Each file's text by its name. */
export function exampleInputs(): Map<string, string> {
  const short = valleySequence(EVENTS, 3);
  const long = valleySequence(CATALOG_EVENTS, 5);
  const models = short.region.models.map(({ name }) => name!);
  const random = new Random("signal");
  const amplitudes = short.events.map((event) => ({
    ...event,
    ratios: event.ratios?.map((pick) => ({
      ...pick,
      signalToNoise: 10 ** (1 + 0.4 * random.normal()),
    })),
  }));
  const files = {
    stations: "valley.stations",
    reversals: "valley.reverse",
    corrections: "valley3.statcor",
    amplitudes: "valley3.amp",
    rays: "valley5.simul",
    phases: "valley2.phase",
  };
  const files4 = {
    stations: "valley4.stations",
    reversals: "valley4.reverse",
    phases: "valley4.phase",
  };
  return new Map([
    [
      "example1.inp",
      controlFile(1, CONTROL_LAYOUTS[1], { ...files, phases: "valley1.phase" }, models),
    ],
    ["example2.inp", controlFile(2, CONTROL_LAYOUTS[2], files, models)],
    ["example3.inp", controlFile(3, CONTROL_LAYOUTS[3], files, models)],
    ["example4.inp", controlFile(4, CONTROL_LAYOUTS[2], files4, models)],
    ["example5.inp", controlFile(5, CONTROL_LAYOUTS[5], files, models)],
    [files.stations, stationList(short.region.stations)],
    [files.reversals, reversalList(short.reversals)],
    ["valley1.phase", fileOf(HASH1_PICKS, short.events)],
    [files.phases, fileOf(HASH2_PICKS, short.events.map(withQualityDigits))],
    [files.amplitudes, fileOf(HASH_AMPLITUDES, amplitudes)],
    [files.corrections, correctionList(short.corrections)],
    [files4.stations, stationList(long.region.stations, true)],
    [files4.reversals, reversalList(long.reversals)],
    [files4.phases, fileOf(HYPOINVERSE_PICKS, long.events)],
    [files.rays, fileOf(SIMULPS_RAYS, short.tracedIn3d)],
    ...short.region.models.map((model): [string, string] => [model.name!, modelList(model)]),
    ["truth.csv", TRUTH_HEADER + long.earthquakes.map(truthRow).join("")],
  ]);
}
