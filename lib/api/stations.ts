import { Output, refuseToReplace, refuseTwins, stackUntil, writeWhole } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import { checkWithPauses } from "../network/check.ts";
import { LEAST_RATIOS } from "../network/corrections.ts";
import { describeNoise } from "../network/describe_noise.ts";
import type { NetworkCheck } from "../network/findings.ts";
import { SensorPicks } from "../network/sensor_picks.ts";
import { UsageError } from "../records/errors.ts";
import { refuseUnknown } from "../records/options.ts";
import type { EventResult } from "../records/result.ts";
import { resolveSettings } from "../records/settings.ts";
import { type Warn, WarningLog, type WarningOptions } from "../records/warnings.ts";
import { Run } from "../run/run.ts";
import { isCollection, type SolveOptions, sortOptions } from "./options.ts";

/** The files that a station check writes. `-` is standard output. */
export interface CheckOutputs {
  /** The amended reversal list, as {@link writeReversals} writes it. */
  reversals?: string;
  /** The S/P corrections, as {@link writeCorrections} writes them. */
  corrections?: string;
  /** The noise of each sensor, as {@link writeNoise} writes it. */
  noise?: string;
  /** A CSV with a row for each sensor. */
  sensors?: string;
}

/**
 * What {@link checkStations} takes. Results hold the settings and lists that they were solved with.
 * For results that were parsed from JSON, give them here.
 */
export interface CheckOptions extends SolveOptions {
  /** Stops the check, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Files to write. A name that cannot be written is refused before the work starts. */
  outputs?: CheckOutputs;
  /** From {@link createScope}. It is needed for `outputs`. */
  scope?: Scope;
}

/** What {@link writeReversals} and {@link writeCorrections} take. */
export interface ListOptions extends WarningOptions {
  /** From {@link createScope}. */
  scope: Scope;
}

type Kind = keyof CheckOutputs;

/** The table comes last, so that a closed pipe does not cost the lists. */
const KINDS: Kind[] = ["reversals", "corrections", "noise", "sensors"];

async function textOf(
  kind: Kind,
  path: string,
  check: NetworkCheck,
  warn: Warn,
): Promise<string> {
  if (kind === "sensors") return (await import("../network/table.ts")).sensorsCsv(check.sensors);
  if (kind === "noise") {
    if (!check.noise) warn("nothing-learned", describeNoise(undefined).join(" "));
    const { noiseCsv } = await import("../formats/noise/write.ts");
    return noiseCsv(check.noise ?? { classes: [], sensors: [] });
  }
  const { correctionsFile, reversalsFile } = await import("../network/list_files.ts");
  if (kind === "corrections" && check.corrections.length === 0) {
    warn(
      "nothing-learned",
      `No sensor has ${LEAST_RATIOS} S/P ratios in usable events, so the list is empty`,
    );
  }
  return (kind === "reversals" ? reversalsFile : correctionsFile)(path, check, warn);
}

function namedOutputs({ outputs = {}, scope }: CheckOptions): { kind: Kind; path: string }[] {
  refuseUnknown("output", outputs, KINDS);
  const named = KINDS.flatMap((kind) =>
    outputs[kind] === undefined ? [] : { kind, path: outputs[kind] }
  );
  if (named.length > 0) requireScope(scope);
  refuseTwins(named.map(({ path }) => path));
  return named;
}

function notResults(): UsageError {
  return new UsageError("checkStations takes results, such as those of solveFiles or solveCatalog");
}

/**
 * Finds reversed sensors and S/P corrections in a solved catalogue, as `hashfm stations` does. Each
 * pick is judged against the mechanisms that the event's other picks allow. No result is changed.
 *
 * ```ts
 * import { checkStations, solveCatalog } from "@hashfm/hashfm";
 * const { sensors, reversals, corrections } = await checkStations(solveCatalog([]));
 * ```
 */
export async function checkStations(
  results: Iterable<EventResult> | AsyncIterable<EventResult>,
  options: CheckOptions = {},
): Promise<NetworkCheck> {
  const { signal } = options;
  const { chosen, network, warn } = sortOptions(options, ["signal", "outputs", "scope"]);
  if (!isCollection(results)) throw notResults();
  const named = namedOutputs(options);
  const run = results instanceof Run ? results : undefined;
  using stack = stackUntil(signal);
  await stack.use(run)?.open();
  let inputs = run?.inputs;
  const refuseInputs = (): void =>
    named.forEach(({ path }) => refuseToReplace(path, inputs?.paths));
  refuseInputs();
  const outputs = named.map(({ path }) => stack.use(new Output(options.scope!, path)));
  const picksFor = (first?: EventResult): SensorPicks =>
    new SensorPicks(resolveSettings(first?.settings ?? {}, chosen));
  let picks: SensorPicks | undefined;
  for await (const result of results) {
    signal?.throwIfAborted();
    if (!Array.isArray(result?.solutions) || !Array.isArray(result.polarities)) throw notResults();
    inputs ??= result.inputs;
    (picks ??= picksFor(result)).add(result);
  }
  refuseInputs();
  const lists = { ...inputs?.lists, ...network };
  const check = await checkWithPauses(
    picks ?? picksFor(),
    lists,
    () => signal?.throwIfAborted(),
  );
  const texts = await Promise.all(
    named.map(({ kind, path }) => textOf(kind, path, check, warn)),
  );
  signal?.throwIfAborted();
  outputs.forEach((output, index) => {
    output.write(texts[index]);
    output.commit();
  });
  return Object.assign(check, { inputs });
}

async function writeList(
  kind: Kind,
  path: string,
  check: NetworkCheck,
  options: ListOptions,
): Promise<void> {
  requireScope(options?.scope);
  if (!Array.isArray(check?.sensors)) throw new UsageError("Give what checkStations returned");
  refuseToReplace(path, check.inputs?.paths);
  writeWhole(
    options.scope,
    path,
    await textOf(kind, path, check, new WarningLog(options).warn),
  );
}

/** Writes a check's reversal list: as SKHASH's CSV where the path ends in `.csv`, else for HASH. */
export function writeReversals(
  path: string,
  check: NetworkCheck,
  options: ListOptions,
): Promise<void> {
  return writeList("reversals", path, check, options);
}

/** Writes a check's S/P corrections: as SKHASH's CSV where the path ends in `.csv`, else for HASH. */
export function writeCorrections(
  path: string,
  check: NetworkCheck,
  options: ListOptions,
): Promise<void> {
  return writeList("corrections", path, check, options);
}

/** Writes a check's noise model as a CSV that a person can edit, and that {@link readNoise} reads. */
export function writeNoise(path: string, check: NetworkCheck, options: ListOptions): Promise<void> {
  return writeList("noise", path, check, options);
}
