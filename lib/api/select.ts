import { createScope, requireScope, type Scope } from "../files/scope.ts";
import type { FormatOptions } from "../formats/registry/format.ts";
import { formatOptionsOf } from "../inputs/files.ts";
import { InputReader } from "../inputs/reader.ts";
import { type GivenConditions, ResultSelection, type Selection } from "../inputs/selection.ts";
import { CONDITION_NAMES } from "../records/conditions.ts";
import { UsageError } from "../records/errors.ts";
import type { MechanismRecord } from "../records/event.ts";
import { refuseUnknown } from "../records/options.ts";
import { runInputs } from "../records/run_inputs.ts";
import type { SavedResult } from "../records/saved_result.ts";
import { WarningLog, type WarningOptions } from "../records/warnings.ts";
import { isCollection } from "./options.ts";

/** What {@link selectResults} takes: the conditions, and how files are read. */
export interface SelectOptions
  extends GivenConditions, Pick<FormatOptions, "columns">, WarningOptions {
  /** From {@link createScope}. It is needed where a file is read. */
  scope?: Scope;
  /** The files' format. By default it is detected. */
  format?: string;
  /**
   * Gives each solved event the `columns` `group` and `group_number`: by `depth`, `magnitude`,
   * `time`, `grade`, `type` or a column of the user's table. Limits are written as `depth:5/10`.
   */
  by?: string;
  /** Stops the reading, which then throws the signal's reason. */
  signal?: AbortSignal;
}

const OPTIONS = [...CONDITION_NAMES, "scope", "format", "columns", "by", "signal", "onWarning"];

/**
 * The events of saved results, or of results at hand, that meet all the conditions. The files may
 * be in any format that {@link readMechanisms} reads, and are read as the events are asked for.
 *
 * ```ts ignore
 * const best = selectResults("all.jsonl", { scope, grades: ["A", "B"], depthKm: [0, 15] });
 * await writeOutputs(best, { output: "best.csv", report: "best.html" }, { scope });
 * console.log(best.summary);
 * ```
 */
export function selectResults(
  source:
    | string
    | readonly string[]
    | Iterable<SavedResult | MechanismRecord>
    | AsyncIterable<SavedResult | MechanismRecord>,
  options: SelectOptions = {},
): Selection {
  refuseUnknown("option", options, OPTIONS);
  if (typeof source !== "string" && !isCollection(source)) {
    throw new UsageError("Give a path, a list of paths, a run or a list of results to select from");
  }
  const paths = [source].flat();
  const arePaths = paths.length > 0 && paths.every((path) => typeof path === "string");
  const readsFiles = arePaths || typeof options.region === "string";
  const scope = options.scope ?? (readsFiles ? undefined : createScope({}));
  requireScope(scope);
  const log = new WarningLog(options);
  const reader = new InputReader(scope!, log.warn, options.signal);
  reader.formatOptions = formatOptionsOf({ columns: options.columns });
  return new ResultSelection(
    reader,
    // No output may replace the inputs of a run, even where none of its events is kept.
    (source as Partial<Selection>).inputs ??
      runInputs(scope!, { paths: reader.paths, warnings: log.texts }),
    arePaths ? { paths, format: options.format } : { results: source as Iterable<SavedResult> },
    options,
    options.by,
  );
}
