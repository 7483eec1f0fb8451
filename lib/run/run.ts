import { nextTurn } from "../files/turns.ts";
import type { OutputFile, RunPlan } from "../formats/registry/format.ts";
import type { Inputs } from "../inputs/inputs.ts";
import { InputReader } from "../inputs/reader.ts";
import { UsageError } from "../records/errors.ts";
import type { Network } from "../records/network.ts";
import type { EventResult } from "../records/result.ts";
import { type RunInputs, runInputs, type Scope } from "../records/run_inputs.ts";
import type { Settings } from "../records/settings.ts";
import { addToSummary, emptySummary, type RunSummary } from "../records/summary.ts";
import { type Progress, watchReading } from "./progress.ts";
import type { Batch } from "./stream.ts";
import { type Warning, WarningLog, type WarningOptions } from "../records/warnings.ts";

export type { Progress };

const PROGRESS_INTERVAL_MS = 100;

/** How a run is carried out. None of it changes a result. */
export interface RunOptions extends WarningOptions {
  /** The number of threads. The default is one per core, but small runs use one. */
  threads?: number;
  /** Stops the run, which then throws the signal's reason. Unfinished outputs are discarded. */
  signal?: AbortSignal;
  /** Called about ten times a second, and at the end. */
  onProgress?(progress: Progress): void;
  /** Called now and then before the first result, with the file and the share of it that is read. */
  onReading?(file: string, share: number | undefined): void;
  /** Called with each result, in order, whoever takes the results. */
  onResult?(result: EventResult): void;
}

/** Results in the input's order, solved as they are asked for. It can be gone through once. */
export interface CatalogRun extends AsyncIterable<EventResult>, Disposable {
  /** All its settings. Those of a control file or of shards are in it once the run is open. */
  readonly settings: Readonly<Settings>;
  /** Its stations, models and lists, once it is open. Under `learn`, `noise` is what it learned. */
  readonly network: Network;
  /** What it reads. Each of its results holds the same object. */
  readonly inputs: RunInputs;
  /** Remarks on the inputs so far. */
  readonly warnings: readonly string[];
  /** The same as data, each with its code, its place and the options that it names. */
  readonly warningRecords: readonly Warning[];
  /** What has been solved and left out so far. */
  readonly summary: RunSummary;
  /** Reads the control file and the lists, but no picks. Asking for results does this too. */
  open(): Promise<void>;
}

/** What a source of results gives a run: events to solve, or shards to merge. */
export interface OpenRun extends Pick<Inputs, "network" | "pickFiles" | "pickSources"> {
  settings: Settings;
  withRatios: boolean;
  withModels: boolean;
  /** The outputs that a control file names. */
  planned?: Pick<RunPlan, "outputs" | "plots">;
  /** Set in a run of one shard. Gives the output that holds it, at `path` or beside it. */
  shardOutput?(path: string | undefined, isBeside: boolean): Promise<OutputFile>;
  batches(): AsyncIterable<Batch>;
}

/** The one run that the command, the module and the notebooks share. `createRun` makes it. */
export class Run implements CatalogRun {
  settings: Readonly<Settings>;
  network: Network = {};
  readonly summary: RunSummary;
  readonly log: WarningLog;
  readonly warnings: string[];
  readonly warningRecords: Warning[];
  readonly inputs: RunInputs;
  readonly #reader: InputReader;
  readonly #options: RunOptions;
  readonly #opener: (reader: InputReader, run: Run) => Promise<OpenRun>;
  #opened: Promise<OpenRun> | undefined;
  #watch: Disposable | undefined;
  #hasStarted = false;

  constructor(
    scope: Scope,
    settings: Settings,
    options: RunOptions,
    opener: (reader: InputReader, run: Run) => Promise<OpenRun>,
  ) {
    this.settings = settings;
    this.#options = options;
    this.#opener = opener;
    this.log = new WarningLog(options);
    this.warnings = this.log.texts;
    this.warningRecords = this.log.records;
    this.summary = { ...emptySummary(), warnings: this.warnings };
    this.#reader = new InputReader(scope, this.log.warn, options.signal);
    this.inputs = runInputs(scope, { paths: this.#reader.paths, warnings: this.warnings });
  }

  get signal(): AbortSignal | undefined {
    return this.#options.signal;
  }

  async open(): Promise<void> {
    await this.opened();
  }

  opened(): Promise<OpenRun> {
    return this.#opened ??= this.#open();
  }

  /** Makes standard input and pipes open again, for an output that adds to the pick files. */
  keepStreams(): void {
    this.#reader.keepsStreams = true;
  }

  /** The results in batches, since waiting for each one is slow. */
  async *batches(): AsyncGenerator<EventResult[]> {
    if (this.#hasStarted) {
      throw new UsageError("This run has been gone through; keep its results with Array.fromAsync");
    }
    this.#hasStarted = true;
    const { onProgress, onResult, signal } = this.#options;
    const start = performance.now();
    let reported = start;
    const report = (share: number | undefined, done: boolean): void => {
      const { events, solved } = this.summary;
      reported = performance.now();
      onProgress?.({ events, solved, share, seconds: (reported - start) / 1000, done });
    };
    for await (const { results, share } of (await this.opened()).batches()) {
      this.#watch?.[Symbol.dispose]();
      for (const result of results) {
        result.settings = this.settings;
        result.inputs = this.inputs;
        addToSummary(this.summary, result);
        onResult?.(result);
      }
      if (performance.now() - reported >= PROGRESS_INTERVAL_MS) report(share, false);
      yield results;
      await nextTurn();
      signal?.throwIfAborted();
    }
    report(1, true);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<EventResult> {
    using run = this;
    for await (const results of run.batches()) {
      for (const result of results) {
        run.signal?.throwIfAborted();
        yield result;
      }
    }
  }

  /** Removes its temporary files. Going through the run does this too. */
  [Symbol.dispose](): void {
    this.#watch?.[Symbol.dispose]();
    this.#reader[Symbol.dispose]();
  }

  async #open(): Promise<OpenRun> {
    const { onReading } = this.#options;
    this.#watch = onReading && watchReading(this.#reader, onReading);
    const opened = await this.#opener(this.#reader, this);
    const { settings, network, pickFiles, withRatios, withModels } = opened;
    const lists = { reversals: network.reversals, corrections: network.corrections };
    this.settings = Object.freeze(settings);
    this.network = network;
    Object.assign(this.inputs, { lists, pickFiles, withRatios, withModels });
    return opened;
  }
}
