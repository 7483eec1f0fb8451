import { createScope, requireScope, type Scope } from "../files/scope.ts";
import type { RunPlan } from "../formats/registry/format.ts";
import { readPlan } from "../inputs/control.ts";
import { type CatalogFiles, inputFilesOf } from "../inputs/files.ts";
import { type Inputs, openInputs } from "../inputs/inputs.ts";
import type { InputReader } from "../inputs/reader.ts";
import { warnOfUnusedOptions } from "../inputs/unused_options.ts";
import { UsageError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import type { Network } from "../records/network.ts";
import { expectation } from "../records/options.ts";
import { resolveSettings, type Settings, THREADS } from "../records/settings.ts";
import { type CatalogRun, type OpenRun, Run, type RunOptions } from "../run/run.ts";
import { solveAndDiagnose } from "../run/solving.ts";
import type { Batch } from "../run/stream.ts";
import { isShardPlace, MOST_SHARDS, type ShardPlace } from "../shards/layout.ts";
import { validateNetwork } from "../solve/validate_network.ts";
import type { EventInput } from "./event_input.ts";
import {
  isCollection,
  NETWORK_READERS,
  type SolveOptions,
  type SortedOptions,
  sortOptions,
} from "./options.ts";

/** Settings, the network, and how the run is carried out. */
export interface CatalogOptions extends SolveOptions, RunOptions {
  /** Solves only the events with these ids. Each gets the result that it has in the whole run. */
  eventIds?: readonly string[];
}

/** The same, with the files that the run may read. Lists given here replace those of the files. */
export interface FileOptions extends CatalogOptions {
  /** From {@link createScope}. */
  scope: Scope;
  /** Solves only this part of the events. {@link writeOutputs} then writes it as a shard. */
  shard?: ShardPlace;
}

/** What a run takes its events or results from. */
export type RunSource =
  | {
    /** Files of picks, stations and so on. */
    files: CatalogFiles;
  }
  | {
    /** A HASH or SKHASH control file. Settings in the options override its own. */
    controlFile: string;
    /** Whether its paths count only from its own folder, and not first from the working folder. */
    fromItsFolderOnly?: boolean;
    /** A noise file, which no control file can name. */
    noise?: string;
    /** A file of edits to the picks. */
    edits?: string;
  }
  | {
    /** Events in memory, or from a stream. */
    events: Iterable<EventInput> | AsyncIterable<EventInput>;
  }
  | {
    /** All the shards of a run, in any order, to be merged. */
    shards: readonly string[];
  };

type Opener = (reader: InputReader, run: Run) => Promise<OpenRun>;
type Options = Partial<FileOptions>;

const RUN_OPTIONS = [
  "scope",
  "shard",
  "eventIds",
  "threads",
  "signal",
  "onProgress",
  "onReading",
  "onResult",
];

function validateShard(shard: ShardPlace | undefined, canBeSharded: boolean): void {
  if (shard === undefined) return;
  if (!canBeSharded) {
    throw new UsageError(
      "A shard needs all its inputs in files, so that the merge can compare them",
    );
  }
  if (!isShardPlace(shard)) {
    throw new UsageError(
      `shard must be { number, count }, with number from 1 to count and count at most ${MOST_SHARDS}`,
    );
  }
}

function validateEventIds({ eventIds, shard }: Options, isMerge: boolean): void {
  if (eventIds !== undefined && !Array.isArray(eventIds)) {
    throw new UsageError(`\`eventIds\` is ${eventIds}; expected a list of ids`);
  }
  if (eventIds && (shard || isMerge)) {
    throw new UsageError("Shards hold all the events of a run, so they cannot take `eventIds`");
  }
}

function validateLearning({ learn }: Settings, { noise }: Network, shard?: ShardPlace): void {
  if (learn && noise) throw new UsageError("Give either `learn` or `noise`, not both");
  if (!learn || !shard) return;
  throw new UsageError(
    "A shard does not learn. Run hashfm stations --write-noise FILE once, and give each " +
      "shard `noise: FILE` in place of `learn`",
  );
}

async function controlPlan(
  reader: InputReader,
  source: Extract<RunSource, { controlFile: string }>,
): Promise<RunPlan> {
  const plan = await readPlan(reader, source.controlFile, source);
  if (source.noise !== undefined) plan.inputs.noise = { path: source.noise };
  if (source.edits !== undefined) plan.inputs.edits = { path: source.edits };
  return plan;
}

function planOpener(
  planOf: (reader: InputReader) => RunPlan | Promise<RunPlan>,
  { chosen, network, formatOptions }: SortedOptions,
  { shard, eventIds, threads, signal }: Options,
): Opener {
  return async (reader, run): Promise<OpenRun> => {
    validateNetwork(network);
    // A shard reads each input twice: once for its fingerprint.
    reader.keepsStreams = shard !== undefined;
    const written = await planOf(reader);
    const plan = { ...written, inputs: { ...written.inputs, ...formatOptions } };
    const settings = resolveSettings(plan.settings, chosen);
    const inputs = await openInputs(reader, plan.inputs, network);
    validateLearning(settings, inputs.network, shard);
    const hasControlFile = reader.controlPath !== undefined;
    const part = shard &&
      (await import("../shards/output.ts")).shardShare(shard, reader, plan.inputs, run);
    return {
      ...inputs,
      settings,
      withRatios: plan.inputs.amplitudes !== undefined,
      withModels: Boolean(inputs.network.models?.length),
      planned: hasControlFile ? plan : undefined,
      shardOutput: part?.output,
      async *batches(): AsyncGenerator<Batch> {
        const { warn } = reader;
        const checked = { settings, chosen, hasControlFile };
        yield* solveAndDiagnose(inputs, checked, {
          threads,
          signal,
          only: part?.holds,
          eventIds,
          warn,
          summary: run.summary,
        });
        warnOfUnusedOptions(reader);
        if (reader.relocation) run.summary.relocation = reader.relocation;
      },
    };
  };
}

function eventsOpener(
  events: Iterable<EventInput> | AsyncIterable<EventInput>,
  { chosen, settings, network, formatOptions }: SortedOptions,
  { eventIds, threads, signal }: Options,
): Opener {
  if (!isCollection(events)) {
    throw new UsageError("solveCatalog takes a list of events; solveFiles takes paths");
  }
  return async ({ warn }, { summary }): Promise<OpenRun> => {
    const { eventOf } = await import("./event_input.ts");
    validateNetwork(network);
    validateLearning(settings, network);
    // Learning goes through the events twice, which only a list allows.
    const listed = settings.learn ? await Array.fromAsync(events) : events;
    const total = Array.isArray(listed) ? listed.length : undefined;
    let taken = 0;
    async function* records(): AsyncGenerator<EventRecord> {
      taken = 0;
      for await (const event of listed) {
        yield eventOf(event, formatOptions, warn, `event-${++taken}`);
      }
    }
    const inputs: Inputs = {
      network,
      events: records(),
      eventsAgain: () => Promise.resolve(records()),
      share: () => total && taken / total,
    };
    const batches: OpenRun["batches"] = () =>
      solveAndDiagnose(inputs, { settings, chosen }, { eventIds, threads, signal, warn, summary });
    return {
      settings,
      network,
      withRatios: false,
      withModels: Boolean(network.models?.length),
      batches,
    };
  };
}

function shardsOpener(paths: readonly string[], { chosen, network }: SortedOptions): Opener {
  if (!Array.isArray(paths) || paths.length === 0) {
    throw new UsageError("shards takes a list of paths");
  }
  const [given] =
    Object.entries({ ...chosen, ...network }).find(([, value]) => value !== undefined) ?? [];
  if (given) throw new UsageError(`Shards are already solved, so a merge takes no ${given}`);
  return async (reader, { summary }) =>
    (await import("../shards/merge.ts")).openShards(reader, paths, summary);
}

/** Lists that were given among the files as records, and the files without them. */
function splitFiles(files: CatalogFiles): [paths: CatalogFiles, lists: SolveOptions] {
  const { true: lists = [], false: paths = [] } = Object.groupBy(
    Object.entries(files ?? {}),
    ([name, value]) => `${name in NETWORK_READERS && typeof [value].flat()[0] === "object"}`,
  );
  return [Object.fromEntries(paths) as CatalogFiles, Object.fromEntries(lists)];
}

/**
 * Makes a run: from files, a control file, events or shards. Mistakes in the call are refused at
 * once, and nothing is read until the run is opened or its results are asked for.
 *
 * ```ts ignore
 * const run = createRun({ controlFile: "example2.inp" }, { scope, trials: 50 });
 * await writeOutputs(run, { outDir: "results", report: "report.html" }, { scope });
 * console.log(run.settings, run.summary, run.warnings);
 * ```
 */
export function createRun(source: RunSource, options: Partial<FileOptions> = {}): CatalogRun {
  if (!["files", "controlFile", "events", "shards"].some((kind) => kind in Object(source))) {
    throw new UsageError("A run takes { files }, { controlFile }, { events } or { shards }");
  }
  const scope = "events" in source ? options.scope ?? createScope({}) : options?.scope;
  requireScope(scope);
  const [files, lists] = "files" in source ? splitFiles(source.files) : [];
  const noiseFile = files?.noise ?? ("noise" in source ? source.noise : undefined);
  const sorted = sortOptions({ ...lists, ...options }, RUN_OPTIONS, noiseFile !== undefined);
  const expected = expectation(THREADS, options.threads ?? 1);
  if (expected) throw new UsageError(`threads is ${options.threads}; expected ${expected}`);
  const isFromFiles = "files" in source || "controlFile" in source;
  validateShard(options.shard, isFromFiles && Object.keys(sorted.network).length === 0);
  validateEventIds(options, "shards" in source);
  let opener: Opener;
  if ("events" in source) opener = eventsOpener(source.events, sorted, options);
  else if ("shards" in source) opener = shardsOpener(source.shards, sorted);
  else if ("controlFile" in source) {
    opener = planOpener((reader) => controlPlan(reader, source), sorted, options);
  } else {
    const inputs = inputFilesOf(files!);
    opener = planOpener(() => ({ inputs, settings: {}, outputs: [] }), sorted, options);
  }
  return new Run(scope!, sorted.settings, options, opener);
}

/**
 * Solves many events, on all cores where that pays. They are taken only as fast as the results.
 *
 * ```ts
 * import { solveCatalog } from "@hashfm/hashfm";
 * const run = solveCatalog([{ id: "a", azimuth: [10], takeoff: [60], polarity: [1] }]);
 * for await (const { id, grade, rejection } of run) console.log(id, grade, rejection?.message);
 * ```
 */
export function solveCatalog(
  events: Iterable<EventInput> | AsyncIterable<EventInput>,
  options: CatalogOptions = {},
): CatalogRun {
  return createRun({ events }, options);
}

/** Solves the events in files of any known format, as `hashfm solve` does. */
export function solveFiles(files: CatalogFiles, options: FileOptions): CatalogRun {
  return createRun({ files }, options);
}

/**
 * Solves what a HASH or SKHASH control file describes. Settings given here override the file's.
 * The outputs that it names are written only by {@link writeOutputs}.
 */
export function solveControlFile(path: string, options: FileOptions): CatalogRun {
  return createRun({ controlFile: path }, options);
}
