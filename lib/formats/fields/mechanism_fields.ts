import type { Plane } from "../../mechanism/planes.ts";
import { wrapAzimuth } from "../../mechanism/vector.ts";
import { InputError } from "../../records/errors.ts";
import type { MechanismRecord } from "../../records/event.ts";
import type { ResultColumn, Value } from "../../records/result_columns.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { Line, TextSource } from "../../records/source.ts";
import type { PassedOver } from "../events/passed_over.ts";
import type { ReadContext } from "../registry/format.ts";
import { wrapLongitude } from "./column_fields.ts";
import { type Columns, parseNumber } from "./columns.ts";
import { parseTime } from "./parse_time.ts";

/** Some programs count rake from 0 to 360, or write a strike of 360. */
export function wrappedPlane(strike: number, dip: number, rake: number): Plane {
  return { strike: wrapAzimuth(strike), dip, rake: wrapLongitude(rake) };
}

/** Brings a result's longitude and planes into our ranges, in place. */
export function withWrappedAngles(result: SavedResult): SavedResult {
  if (result.origin) result.origin.longitude = wrapLongitude(result.origin.longitude);
  for (const plane of result.solutions) {
    Object.assign(plane, wrappedPlane(plane.strike, plane.dip, plane.rake));
  }
  return result;
}

/** The value that a cell's text stands for. Where it has none, `onFault` is told what was expected. */
export function storedValue(
  { kind, range: [least, most] = [-Infinity, Infinity] }: ResultColumn,
  text: string,
  numberOf: (text: string) => number | undefined,
  onFault: (expected: string) => void,
): Value {
  if (kind === "text") return text;
  if (kind === "flag") return /^(true|1|yes|\*)$/i.test(text);
  if (kind === "time") {
    const ms = parseTime(text);
    return ms === undefined ? void onFault("a time as in ISO 8601") : new Date(ms).toISOString();
  }
  const value = numberOf(text) ?? NaN;
  if (value >= least && value <= most) return value;
  onFault(most < Infinity ? `a number from ${least} to ${most}` : "a number");
}

/**
 * A figure of quality in these columns, divided by `scale`. It is never a reason to lose a
 * mechanism, so one that is cut, negative or no number is unknown.
 */
export function figureIn(
  { line: { text } }: Columns,
  { first, last }: { first: number; last: number },
  scale = 1,
): number | undefined {
  const value = text.length < last ? undefined : parseNumber(text.slice(first - 1, last).trim());
  return value !== undefined && value >= 0 ? value / scale : undefined;
}

/** What `read` gives. Where it finds a fault, that is reported and the catalogue goes on. */
export function unlessFaulty<Value>(context: ReadContext, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.warn("skipped-line", `${error.problem}; the mechanism is skipped`, error.place);
  }
}

/** A catalogue with a mechanism a line. `read` gives nothing for a line that has none. */
export async function* mechanismPerLine(
  source: TextSource,
  context: ReadContext,
  read: (line: Line) => MechanismRecord | undefined,
  passedOver?: PassedOver,
): AsyncGenerator<MechanismRecord> {
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const mechanism = unlessFaulty(context, () => read(line));
      if (mechanism) yield mechanism;
    }
  }
  passedOver?.report(context);
}
