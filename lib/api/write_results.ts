import { refuseToReplace, refuseTwins, stackUntil } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import type { WriteContext } from "../formats/registry/format.ts";
import { PickFiles } from "../inputs/pick_files.ts";
import { InputReader } from "../inputs/reader.ts";
import type { Selection } from "../inputs/selection.ts";
import { plotSink, readOverlay } from "../outputs/figures.ts";
import {
  type Outputs,
  planOutputs,
  refuseToLoseGroups,
  validateOutputNames,
  warnOfEndings,
} from "../outputs/plan.ts";
import { drain, fileSink, type ResultSink } from "../outputs/sinks.ts";
import { UsageError } from "../records/errors.ts";
import type { ReadPlace, RunInputs } from "../records/run_inputs.ts";
import type { SavedResult } from "../records/saved_result.ts";
import { resolveSettings, SETTINGS, type Settings } from "../records/settings.ts";
import type { TextSource } from "../records/source.ts";
import { WarningLog, type WarningOptions } from "../records/warnings.ts";
import { Run } from "../run/run.ts";
import { isCollection } from "./options.ts";

/** What {@link writeOutputs} takes. Without `onWarning`, warnings go to the run. */
export interface OutputOptions extends WarningOptions {
  /** From {@link createScope}. */
  scope: Scope;
  /** The settings to record for results that have none, such as lines parsed from JSON Lines. */
  settings?: Partial<Settings>;
  /** Stops the writing, and discards what is unfinished. A run's own signal does so too. */
  signal?: AbortSignal;
}

/** What {@link writeResults} takes. */
export interface WriteOptions extends OutputOptions {
  /**
   * `csv`, `jsonl`, `hash`, `hash-acceptable`, `fpfit`, `nordic`, `quakeml`, `gmt` or `geojson`. By
   * default the path's ending tells, and any other ending means CSV.
   */
  format?: string;
}

/** The pick files of a run that is no longer at hand, opened through that run's scope. */
async function* reopened(
  { scope, pickFiles }: Pick<RunInputs, "scope" | "pickFiles">,
): AsyncGenerator<TextSource> {
  using reader = new InputReader(scope, () => {});
  yield* (await PickFiles.open(reader, { picks: [...pickFiles!] })).sources();
}

/** Results one by one. They may come from many runs, and no output may replace an input of any. */
async function* validated(
  results: Iterable<SavedResult> | AsyncIterable<SavedResult>,
  paths: string[],
  signal: AbortSignal | undefined,
): AsyncGenerator<SavedResult[]> {
  let inputs: RunInputs | undefined;
  for await (const result of results) {
    signal?.throwIfAborted();
    if (!Array.isArray(result?.solutions)) {
      throw new UsageError(
        "Only results can be written, such as those of solveFiles or solveEvent",
      );
    }
    if (result.inputs !== inputs) {
      inputs = result.inputs;
      for (const path of paths) refuseToReplace(path, inputs?.paths);
    }
    yield [result];
  }
}

/**
 * Writes a run, or any results, into all of `outputs` in one pass, as the command does. The files
 * appear whole or not at all, and never replace an input. Gives the paths that were written.
 *
 * ```ts ignore
 * const run = solveFiles({ picks: "picks.csv" }, { scope });
 * await writeOutputs(run, { output: "mechanisms.csv", report: "report.html" }, { scope });
 * ```
 */
export async function writeOutputs(
  results: Iterable<SavedResult> | AsyncIterable<SavedResult>,
  outputs: Outputs,
  options: OutputOptions,
): Promise<string[]> {
  if (!isCollection(results)) {
    throw new UsageError("Give a run or a list of results to write; for one, pass [result]");
  }
  requireScope(options?.scope);
  validateOutputNames(outputs);
  const run = results instanceof Run ? results : undefined;
  const signal = AbortSignal.any([options.signal ?? [], run?.signal ?? []].flat());
  using stack = stackUntil(signal);
  stack.use(run);
  try {
    const opened = await run?.opened();
    using overlayReader = new InputReader(options.scope, () => {});
    const overlay = outputs.overlay === undefined
      ? undefined
      : await readOverlay(overlayReader, outputs.overlay);
    const { outputs: files, plots } = await planOutputs(outputs, opened, overlay);
    const paths = files.map(({ path }) => path);
    // A selection that keeps no event has inputs too.
    const { inputs: ownInputs, summary } = results as Partial<Selection>;
    for (const path of paths) refuseToReplace(path, ownInputs?.paths);
    refuseTwins(paths);
    if (summary?.groups) refuseToLoseGroups(files);
    const { warn } = run && !options.onWarning ? run.log : new WarningLog(options);
    warnOfEndings(files, warn);
    if (files.some(({ format }) => format.rereadsPicks)) run?.keepStreams();
    const sinks = files.map((file): ResultSink => stack.use(fileSink(options.scope, file)));
    if (plots) {
      sinks.push(
        await plotSink(options.scope, plots, { png: outputs.png ?? false, overlay }, signal),
      );
    }
    await drain(
      run?.batches() ?? validated(results, paths, signal),
      sinks,
      (first): WriteContext => {
        const { settings, inputs } = run ?? first ?? {};
        const read = (first?.place as ReadPlace | undefined)?.inputs;
        const [pickFiles] = [...inputs?.opened ?? [], ...read?.opened ?? []];
        const method = SETTINGS.method.choices.find((name) => name === (settings ?? first)?.method);
        const stated = { ...method && { method }, ...settings ? {} : options.settings };
        return {
          // Saved settings can be those of another release, which has more or fewer.
          settings: { ...resolveSettings(stated), ...settings },
          knownSettings: settings ?? (options.settings ? resolveSettings(stated) : stated),
          ownColumns: Object.keys(first?.columns ?? {}),
          withRatios: inputs?.withRatios ?? false,
          withModels: inputs?.withModels,
          warnings: inputs?.warnings,
          pickSources: opened?.pickSources ?? (pickFiles && (() => reopened(pickFiles))),
          warn,
        };
      },
    );
    return [...paths.filter((path) => path !== "-"), ...plots ? [plots] : []];
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  }
}

/** Writes results into one file, as {@link writeOutputs} does. */
export async function writeResults(
  path: string,
  results: Iterable<SavedResult> | AsyncIterable<SavedResult>,
  options: WriteOptions,
): Promise<void> {
  if (typeof path !== "string") throw new UsageError(`Found ${path}; expected a path, as text`);
  await writeOutputs(results, { output: path, format: options?.format }, options);
}
