import { type Content, type Markup, tag } from "../drawing/markup.ts";

/** One column of a table of `Row`s. */
export interface Column<Row> {
  heading: string;
  /** What the row is sorted by. A column in which no row has a value is left out. */
  value(row: Row): string | number | undefined;
  /** Default: the value itself. */
  cell?(row: Row): Content;
  /** Numbers stand at the right. */
  numeric?: boolean;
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
export function cellStyle<Row>({ numeric }: Column<Row>): string {
  return `text-align:${numeric ? "right" : "left"}`;
}

export function cellsOf<Row>(columns: Column<Row>[], row: Row): Markup[] {
  return columns.map((column) =>
    tag("td", { style: cellStyle(column) }, column.cell?.(row) ?? String(column.value(row) ?? ""))
  );
}

export function htmlTable<Row>(all: Column<Row>[], rows: readonly Row[]): Markup {
  const columns = usedColumns(all, rows);
  const headings = columns.map((column) => tag("th", { style: cellStyle(column) }, column.heading));
  return tag(
    "table",
    {},
    tag("thead", {}, tag("tr", {}, headings)),
    tag("tbody", {}, rows.map((row) => tag("tr", {}, cellsOf(columns, row)))),
  );
}
