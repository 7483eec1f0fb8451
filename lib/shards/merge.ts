import { basename, dirname, join } from "node:path";
import { isReadable } from "../files/input.ts";
import type { RunPlan } from "../formats/registry/format.ts";
import { type InputReader, nativePath } from "../inputs/reader.ts";
import { InputError } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import { DEFAULT_SETTINGS, type Settings } from "../records/settings.ts";
import type { OpenRun } from "../run/run.ts";
import type { Batch } from "../run/stream.ts";
import { likelyPaths, pickSourcesOf, planOf, resultRenamer } from "./inputs.ts";
import { type Shard, shardResults } from "./read.ts";
import { wholeRun } from "./set.ts";
import type { Warning } from "../records/warnings.ts";
import type { ShardEnding } from "./layout.ts";
import type { RunSummary, UnmatchedRows } from "../records/summary.ts";

const BATCH_EVENTS = 32;
/** What hashfm 1.0.0 did, before these were settings. Its shards do not name them. */
const EARLIER_SETTINGS: Partial<Settings> = {
  datum: "flat",
  keepHorizontals: true,
  keepVerticalTakeoffs: true,
};

function settingsOf({ heading }: Shard): Settings {
  const stored = Object.entries(heading.settings).filter(([name]) => name in DEFAULT_SETTINGS);
  return { ...DEFAULT_SETTINGS, ...EARLIER_SETTINGS, ...Object.fromEntries(stored) };
}

/** A control file's outputs go beside the first shard, since it may have been moved. */
function besideShard({ outputs, plots }: RunPlan, { file }: Shard): OpenRun["planned"] {
  const placed = (path: string): string => join(dirname(file), basename(nativePath(path)));
  return {
    outputs: outputs.map((output) => ({ ...output, path: placed(output.path) })),
    plots: plots && placed(plots),
  };
}

async function* inTurn(reader: InputReader, shards: Shard[]): AsyncGenerator<Batch> {
  const [first] = shards;
  const { events } = first.ending;
  const renamers = shards.map((shard) => resultRenamer(shard, first));
  const streams: AsyncGenerator<EventResult>[] = [];
  const changed = (at: number): InputError =>
    new InputError({ file: shards[at].file }, "the shard holds other events than it says");
  try {
    for (const { file } of shards) streams.push(shardResults(await reader.open(file)));
    const results: EventResult[] = [];
    for (let index = 0; index < events; index++) {
      const at = index % shards.length;
      const { done, value } = await streams[at].next();
      if (done) throw changed(at);
      renamers[at](value);
      if (results.push(value) === BATCH_EVENTS || index === events - 1) {
        yield { results: results.splice(0), share: (index + 1) / events };
      }
    }
    for (const [at, stream] of streams.entries()) {
      if (!(await stream.next()).done) throw changed(at);
    }
  } finally {
    for (const stream of streams) await stream.return(undefined);
  }
}

/** Each warning once, with the example of the first shard that has it. */
export function mergeWarnings(endings: ShardEnding[]): Warning[] {
  const all = endings.flatMap((ending) =>
    ending.warningRecords ?? ending.warnings.map((text): Warning => {
      const [, message, example] = /^(.*?)(?: \(example: (.*)\))?$/s.exec(text)!;
      return { code: "earlier-release", message, example, settings: [] };
    })
  );
  const alike = Map.groupBy(all, ({ message, place }) => JSON.stringify([message, place]));
  return Array.from(alike.values(), ([first]) => first);
}

function unmatchedInAll(shards: Shard[]): UnmatchedRows {
  const inAll = (list: keyof UnmatchedRows): string[] => [
    ...shards.map(({ ending }) => new Set(ending.unmatchedRows?.[list])).reduce((a, b) =>
      a.intersection(b)
    ),
  ];
  return {
    reversals: inAll("reversals"),
    corrections: inAll("corrections"),
    noise: inAll("noise"),
  };
}

/** The results of all shards of a run, as one run would have given them. */
export async function openShards(
  reader: InputReader,
  paths: readonly string[],
  summary: RunSummary,
): Promise<OpenRun> {
  reader.keepsStreams = true;
  const shards = await wholeRun(reader, paths);
  const [first] = shards;
  for (
    const { code, message, place, example } of mergeWarnings(shards.map(({ ending }) => ending))
  ) reader.warn(code, message, place, example);
  for (const path of first.heading.inputs.flatMap((input) => likelyPaths(first, input))) {
    if (isReadable(reader.scope, path)) reader.protect(path);
  }
  summary.unmatchedRows = first.ending.unmatchedRows && unmatchedInAll(shards);
  if (first.ending.relocation) summary.relocation = first.ending.relocation;
  const plan = await planOf(reader, first);
  return {
    settings: settingsOf(first),
    network: {},
    withRatios: first.heading.withRatios,
    withModels: first.heading.inputs.some(({ role }) => role === "models"),
    planned: plan && besideShard(plan, first),
    pickSources: () => pickSourcesOf(reader, first),
    batches: () => inTurn(reader, shards),
  };
}
