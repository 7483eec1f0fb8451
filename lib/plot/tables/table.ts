import { type Content, type Markup, tag } from "../drawing/markup.ts";

/** One column of a table of `Row`s. */
export interface Column<Row> {
  heading: string;
  /** Shown when the pointer rests on the heading. */
  description?: string;
  /** What the row is sorted by. A column in which no row has a value is left out. */
  value(row: Row): string | number | undefined;
  /** Default: the value itself. */
  cell?(row: Row): Content;
  /** Numbers stand at the right. */
  numeric?: boolean;
  /** Sentences get a line below their row, since a last column would lie off the screen. */
  below?: boolean;
}

export function textColumn<Row>(heading: string, value: Column<Row>["value"]): Column<Row> {
  return { heading, value };
}

export function numberColumn<Row>(
  heading: string,
  value: (row: Row) => number | undefined,
  text: (value: number | undefined) => string,
): Column<Row> {
  return { heading, value, cell: (row) => text(value(row)), numeric: true };
}

export function usedColumns<Row>(columns: Column<Row>[], rows: readonly Row[]): Column<Row>[] {
  return columns.filter(({ value }) => rows.some((row) => value(row) !== undefined));
}

/** Alignment is set on each cell, since notebooks drop style sheets. */
function cellStyle<Row>({ numeric }: Column<Row>): string {
  return `text-align:${numeric ? "right" : "left"}`;
}

/** A heading for each column that stands beside the others. */
export function headingsOf<Row>(columns: Column<Row>[]): Markup[] {
  return columns.filter(({ below }) => !below).map((column) =>
    tag("th", { style: cellStyle(column), title: column.description }, column.heading)
  );
}

/** The row's line, and one more for each value that goes below it. */
export function linesOf<Row>(columns: Column<Row>[], row: Row): Markup[] {
  const content = (column: Column<Row>): Content =>
    column.cell?.(row) ?? String(column.value(row) ?? "");
  const cells = columns.filter(({ below }) => !below)
    .map((column) => tag("td", { style: cellStyle(column) }, content(column)));
  const across = { colspan: cells.length, style: "text-align:left;padding-left:3.5em" };
  return [
    tag("tr", {}, cells),
    ...columns.filter(({ below, value }) => below && value(row) !== undefined).map((column) =>
      tag("tr", {}, tag("td", across, "↳ ", tag("i", {}, content(column))))
    ),
  ];
}

export function htmlTable<Row>(all: Column<Row>[], rows: readonly Row[]): Markup {
  const columns = usedColumns(all, rows);
  return tag(
    "table",
    {},
    tag("thead", {}, tag("tr", {}, headingsOf(columns))),
    tag("tbody", {}, rows.map((row) => linesOf(columns, row))),
  );
}
