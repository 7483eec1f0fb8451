import type { Plane } from "../mechanism/planes.ts";
import { type Content, type Markup, serialize, svgImage, tag } from "../plot/drawing/markup.ts";
import { fixed, planeText } from "../plot/drawing/text.ts";
import { ballIcon } from "../plot/sphere/ball.ts";
import { eventColumns } from "../plot/tables/events.ts";
import { OMITTED_COLUMNS, polarityColumns, ratioColumns } from "../plot/tables/picks.ts";
import { SENSOR_COLUMNS } from "../plot/tables/sensors.ts";
import { type Column, htmlTable } from "../plot/tables/table.ts";
import { counted, grouped } from "../records/counts.ts";
import { UsageError } from "../records/errors.ts";
import type { EventRecord, MechanismRecord } from "../records/event.ts";
import { resultRows } from "../records/result_columns.ts";
import { resultOfMechanism, type SavedResult } from "../records/saved_result.ts";
import { type Displayable, displayable } from "./display.ts";
import {
  isMechanism,
  isOmitted,
  isPolarity,
  isRatio,
  isRecord,
  isResult,
  isSensor,
  listOf,
} from "./shapes.ts";

/** How much of a table is shown. */
export interface TableOptions {
  /** The most rows. Default 25. */
  limit?: number;
}

export const ROWS_SHOWN = 25;

const ICON_SIZE = 26;

function ballImage(mechanism: Plane & { grade?: string }): Markup {
  const size = { width: ICON_SIZE, height: ICON_SIZE, style: "max-width:none" };
  return svgImage(serialize(ballIcon(mechanism, ICON_SIZE)), {
    alt: planeText(mechanism),
    ...size,
  });
}

/** An event that is still to be solved, as a result that has only counts. */
function unsolved({ polarities, ratios, fault, ...header }: EventRecord): SavedResult {
  return {
    ...{ ...header, solutions: [], polarities: [], ratios: [], omitted: [] },
    counts: {
      polarities: polarities.filter((pick) => pick.polarity).length,
      ratios: ratios?.length,
    },
    rejection: fault && { reason: "bad-input", message: fault.message },
  };
}

/** Whole numbers as they are, and others to the decimals that the column needs, at most 3. */
function numberText(values: number[]): (value: number) => string {
  const decimals = [0, 1, 2].find((count) => values.every((each) => +each.toFixed(count) === each));
  return (value) =>
    value !== 0 && Math.abs(value) < 5e-4 ? value.toExponential(2) : fixed(value, decimals ?? 3);
}

/** A column for each field that the rows have. */
function fieldColumns(rows: readonly object[]): Column<object>[] {
  return [...new Set(rows.flatMap(Object.keys))].map((heading) => {
    const field = (row: object): unknown => (row as Record<string, unknown>)[heading] ?? undefined;
    const numbers = rows.map(field).filter((value) => typeof value === "number");
    const text = numberText(numbers);
    const cell = (row: object): Content => {
      const value = field(row);
      if (isMechanism(value)) return ballImage(value);
      if (typeof value === "number") return text(value);
      if (value instanceof Date) return value.toJSON() ?? "";
      return typeof value === "object"
        ? Deno.inspect(value, { depth: 0, iterableLimit: 3 })
        : String(value ?? "");
    };
    return {
      heading,
      cell,
      numeric: numbers.length > 0,
      value: (row) => field(row) === undefined ? undefined : "",
    };
  });
}

/** What makes the table, where these are rows of one of our own kinds. */
export function knownTable(rows: unknown): (() => Markup) | undefined {
  const events = (list: SavedResult[]): Markup =>
    htmlTable(eventColumns(ballImage), list.map((each) => resultRows(each)[0]));
  if (listOf(isResult)(rows)) return () => events(rows);
  if (listOf(isRecord)(rows)) return () => events(rows.map(unsolved));
  if (listOf(isMechanism)(rows)) {
    return () => events((rows as MechanismRecord[]).map(resultOfMechanism));
  }
  if (listOf(isPolarity)(rows)) return () => htmlTable(polarityColumns(undefined), rows);
  if (listOf(isRatio)(rows)) return () => htmlTable(ratioColumns(undefined), rows);
  if (listOf(isSensor)(rows)) return () => htmlTable(SENSOR_COLUMNS, rows);
  if (listOf(isOmitted)(rows)) return () => htmlTable(OMITTED_COLUMNS, rows);
}

/** The first rows as a table, and a line that says so where there are more. */
export function firstRows(rows: readonly object[], limit: number): Content {
  if (rows.length === 0) return tag("p", {}, "No rows.");
  const shown = rows.slice(0, limit);
  const more = `The first ${grouped(shown.length)} of ${counted(rows.length, "row")}.`;
  return [
    tag(
      "div",
      { style: "overflow-x:auto" },
      knownTable(shown)?.() ?? htmlTable(fieldColumns(shown), shown),
    ),
    shown.length < rows.length && tag("p", {}, more),
  ];
}

/**
 * Any rows as a table, with a column for each field. A field that holds a plane shows as a
 * beachball.
 *
 * ```ts
 * import { table } from "@hashfm/hashfm/jupyter";
 * table([0, 90].map((rake) => ({ rake, mechanism: { strike: 30, dip: 60, rake } })));
 * ```
 */
export function table(
  rows: Iterable<object>,
  { limit = ROWS_SHOWN }: TableOptions = {},
): Displayable {
  if (!(limit >= 1)) throw new UsageError(`limit is ${limit}; expected 1 or more`);
  const all = [...rows];
  return displayable(serialize(firstRows(all, limit)), `A table of ${counted(all.length, "row")}`);
}
