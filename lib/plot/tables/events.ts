import type { Plane } from "../../mechanism/planes.ts";
import {
  columnValue,
  type ResultColumn,
  type ResultRow,
  SHOWN_COLUMNS,
} from "../../records/result_columns.ts";
import type { Content } from "../drawing/markup.ts";
import { fixed, timeText } from "../drawing/text.ts";
import type { Column } from "./table.ts";

function shownColumn(column: ResultColumn): Column<ResultRow> {
  const { name, kind, description, shown } = column;
  const { heading, decimals, unit } = shown!;
  const value = (row: ResultRow): string | number | undefined => {
    const found = columnValue(column, row) as string | number | undefined;
    // Most catalogues have no ratios, and then need no such column.
    return name === "num_sp_ratios" ? found || undefined : found;
  };
  const cell = (row: ResultRow): string => {
    const found = value(row);
    if (typeof found === "number") return fixed(found, decimals) + unit.replace("%", " %");
    return kind === "time" ? timeText(found) : found ?? "";
  };
  const numeric = kind !== "text" && kind !== "time";
  return { heading, description, value, cell, numeric, below: name === "remark" };
}

/** `icon` draws the beachball, which each kind of page embeds in its own way. */
export function eventColumns(
  icon: (mechanism: Plane & { grade?: string }) => Content,
): Column<ResultRow>[] {
  const ball: Column<ResultRow> = {
    heading: "",
    value: ({ solution }) => solution?.rake,
    cell: ({ solution }) => solution !== undefined && icon(solution),
  };
  return [ball, ...SHOWN_COLUMNS.map(shownColumn)];
}
