import { readPlan } from "../catalog/control.ts";
import { type CatalogFiles, inputFilesOf } from "../catalog/files.ts";
import { openInputs } from "../catalog/inputs.ts";
import { type CatalogRun, Run, type RunOptions } from "../catalog/run.ts";
import { createScope, type Scope } from "../files/scope.ts";
import { UsageError } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import { resolveSettings, type Settings } from "../records/settings.ts";
import { type EventInput, eventOf } from "./event_input.ts";
import { type SolveOptions, splitOptions } from "./one_event.ts";

/** Settings, the network, and how the run is carried out. */
export interface CatalogOptions extends SolveOptions, RunOptions {}

/** Settings, how the run is carried out, and the files that it may read. */
export interface FileOptions extends Partial<Settings>, RunOptions {
  /** From {@link createScope}. */
  scope: Scope;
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
  const { threads, signal, onProgress, ...rest } = options,
    { settings, network } = splitOptions(rest);
  if (typeof events === "string") {
    throw new UsageError("solveCatalog takes events; solveFiles takes paths");
  }
  const total = Array.isArray(events) ? events.length : undefined;
  let taken = 0;
  async function* records(): AsyncGenerator<EventRecord> {
    for await (const event of events) {
      taken++;
      yield eventOf(event);
    }
  }
  const inputs = {
    network,
    events: records(),
    share: (): number | undefined => total && taken / total,
  };
  return new Run(createScope({}), () => Promise.resolve({ inputs, settings }), {
    threads,
    signal,
    onProgress,
  });
}

/** Solves the events in files of any known format, as `hashfm solve` does. */
export function solveFiles(files: CatalogFiles, options: FileOptions): CatalogRun {
  const { scope, threads, signal, onProgress, ...chosen } = options ?? {};
  const settings = resolveSettings(chosen), inputFiles = inputFilesOf(files);
  return new Run(
    scope,
    async (reading) => ({ inputs: await openInputs(reading, inputFiles), settings }),
    { threads, signal, onProgress },
  );
}

/**
 * Solves what a HASH or SKHASH control file describes. Settings given here override the file's.
 * The outputs that it names are not written; {@link writeResults} writes any.
 */
export function solveControlFile(path: string, options: FileOptions): CatalogRun {
  const { scope, threads, signal, onProgress, ...chosen } = options ?? {};
  resolveSettings(chosen);
  return new Run(scope, async (reading) => {
    const plan = await readPlan(reading, path);
    return {
      inputs: await openInputs(reading, plan.inputs),
      settings: resolveSettings(plan.settings, chosen),
    };
  }, { threads, signal, onProgress });
}
