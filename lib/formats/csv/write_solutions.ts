import { quote } from "../../records/errors.ts";
import type { Origin } from "../../records/event.ts";
import {
  columnsFrom,
  columnValue,
  ownCells,
  RESULT_COLUMNS,
  type ResultColumn,
  type ResultRow,
  resultRows,
} from "../../records/result_columns.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { WriteContext } from "../registry/format.ts";
import { csvLine, numberCell, shortCell, textCell, timeCell } from "./stringify.ts";

/** How many decimals each kind of number gets. */
export interface Precision {
  angle: number;
  /** Percentages. */
  quality: number;
  km: number;
  /** Latitudes and longitudes. */
  degree: number;
  /** Components of unit vectors. */
  vector: number;
}

export const DEFAULT_PRECISION: Precision = { angle: 1, quality: 1, km: 3, degree: 6, vector: 4 };

export function cellOf(
  column: ResultColumn,
  row: ResultRow,
  precision: Precision = DEFAULT_PRECISION,
): string {
  const { kind } = column;
  const value = columnValue(column, row);
  if (value === undefined) return "";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "string") return kind === "time" ? timeCell(value) : textCell(value);
  if (kind === "angle") return numberCell(value, precision.angle);
  if (kind === "percent") return numberCell(value, precision.quality);
  return shortCell(value, kind === "km" || kind === "degree" ? precision[kind] : 3);
}

export function cellsOf(
  columns: readonly ResultColumn[],
  row: ResultRow,
  precision?: Precision,
): string[] {
  return columns.map((column) => cellOf(column, row, precision));
}

const ORIGIN_COLUMNS = columnsFrom("origin_lat", "vert_uncert_km");

/** The five cells of a hypocentre and its errors. */
export function originCells(origin: Origin | undefined, precision: Precision): string {
  return cellsOf(ORIGIN_COLUMNS, { origin } as ResultRow, precision).join(",");
}

/** The table of results. The user's own columns follow ours. */
export function solutionWriter(
  { ownColumns = [], warn }: Partial<Pick<WriteContext, "ownColumns" | "warn">> = {},
): { start(): string; event(result: SavedResult): string } {
  const ownCell = (text = ""): string =>
    /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text) ? text : textCell(text);
  return {
    start: () => csvLine([...RESULT_COLUMNS.map(({ name }) => name), ...ownColumns.map(textCell)]),
    event(result): string {
      for (const name in result.columns) {
        if (ownColumns.includes(name)) continue;
        warn?.(
          "output-limit",
          `The column ${quote(name)} is not written: the first event lacks it`,
        );
      }
      return resultRows(result).map((row) => {
        const own = ownCells(row);
        return csvLine([
          ...cellsOf(RESULT_COLUMNS, row),
          ...ownColumns.map((name) => ownCell(own?.[name])),
        ]);
      }).join("");
    },
  };
}
