import { InputError, UsageError } from "../../records/errors.ts";
import { type EventRecord, mergeRecords } from "../../records/event.ts";
import type { Correction, Reversal, Station } from "../../records/network.ts";
import type { TableKind } from "./column_names.ts";
import { EventBuilder, type EventKind } from "./events.ts";
import { correctionGetter, reversalGetter, stationGetter } from "./lists.ts";
import { decimalMarkOf } from "./numbers.ts";
import { type Cells, type Getter, Table } from "./table.ts";
import { WarningLog, type WarningOptions } from "../../records/warnings.ts";

/** A table's row, keyed by column name. Values are strings, numbers or dates. */
export type Row = Record<string, unknown>;

/** How rows are read, and further tables that {@link eventsFromRows} joins by `event_id`. */
export interface RowOptions extends WarningOptions {
  /** Which key of the rows stands for which of hashfm's columns: `{ event_id: "quake" }`. */
  columns?: Readonly<Record<string, string>>;
  /** Where take-off angles count from. Default `up`, but `down` for the key `takeoff_angle`. */
  takeoffFrom?: "up" | "down";
  /** Rows with `sp_ratio`, or with `amp_p` and `amp_s`. */
  amplitudes?: Iterable<Row>;
  /** Rows with `latitude`, `longitude` and `depth`, and perhaps `time` and `mag`. */
  catalog?: Iterable<Row>;
}

/** How many rows show how a table is written, such as which decimal mark it uses. */
const SAMPLE_ROWS = 200;

function textOf(value: unknown): string {
  return value instanceof Date ? value.toJSON() ?? String(value) : String(value ?? "");
}

/** Rows stand in for a file named for their kind, and count from 1. Undefined with no rows. */
function tableOf(
  rows: Iterable<Row>,
  kind: TableKind,
  options: RowOptions,
): [Table, Cells[]] | undefined {
  const all = typeof rows?.[Symbol.iterator] === "function" ? Array.from(rows) : undefined;
  if (!all || all.some((row) => typeof row !== "object" || !row || Array.isArray(row))) {
    throw new UsageError(
      `The ${kind} must be a list of objects keyed by column name, as parse(text, ` +
        "{ skipFirstRow: true }) of @std/csv returns",
    );
  }
  const keys = new Set<string>();
  for (const row of all) for (const key in row) keys.add(key);
  const names = [...keys];
  const cells = all
    .map((row, index) => ({ line: index + 1, texts: names.map((name) => textOf(row[name])) }))
    .filter(({ texts }) => texts.some((text) => text.trim() !== ""));
  if (cells.length === 0) return undefined;
  const { columns, takeoffFrom } = options;
  const { warn } = new WarningLog(options);
  if (takeoffFrom !== undefined && takeoffFrom !== "up" && takeoffFrom !== "down") {
    throw new UsageError(`takeoffFrom is ${takeoffFrom}; expected up or down`);
  }
  const sample = cells.slice(0, SAMPLE_ROWS).map((row) => row.texts);
  const decimalMark = decimalMarkOf(sample.flat()) ?? ".";
  const reading = { sample, decimalMark, columns, takeoffFrom, warn };
  return [new Table({ file: kind }, names, kind, reading), cells];
}

function eventsOf(rows: Iterable<Row>, kind: EventKind, options: RowOptions): EventRecord[] {
  const [table, cells] = tableOf(rows, kind, options) ?? [];
  if (!table || !cells) return [];
  const builder = new EventBuilder(table, kind);
  table.reportColumns();
  const idIndex = table.indexOf("event_id") ?? -1;
  const byEvent = Map.groupBy(cells, (row) => builder.idOf(row.texts[idIndex], row.line));
  return Array.from(byEvent, ([id, rows]) => builder.build(id, rows));
}

function listOf<Item>(
  rows: Iterable<Row>,
  kind: TableKind,
  getter: (table: Table) => Getter<Item | undefined>,
  options: RowOptions,
): Item[] {
  const [table, cells] = tableOf(rows, kind, options) ?? [];
  if (!table || !cells) return [];
  const itemOf = getter(table);
  table.reportColumns();
  return cells.map(itemOf).filter((item) => item !== undefined);
}

/**
 * Events from rows with the columns of a CSV pick file, one for each `event_id`, or one in all
 * where there is no such column. An event with a bad row comes with its `fault`.
 *
 * ```ts
 * import { eventsFromRows } from "@hashfm/hashfm";
 * eventsFromRows([{ event_id: "a", p_polarity: "-1", takeoff: "120", azimuth: "35" }]);
 * ```
 */
export function eventsFromRows(rows: Iterable<Row>, options: RowOptions = {}): EventRecord[] {
  const events = new Map(eventsOf(rows, "picks", options).map((event) => [event.id, event]));
  for (const kind of ["amplitudes", "catalog"] as const) {
    const records = eventsOf(options[kind] ?? [], kind, options);
    if (events.size > 0 && records.length > 0 && !records.some(({ id }) => events.has(id))) {
      throw new InputError({ file: kind }, "no row has the event_id of an event in the picks");
    }
    for (const record of records) {
      const event = events.get(record.id);
      if (event) events.set(record.id, mergeRecords(event, [record]));
      else if (kind === "amplitudes" || record.fault) events.set(record.id, record);
    }
  }
  return [...events.values()];
}

/** Stations from rows with `station`, `latitude` and `longitude`. A bad row throws. */
export function stationsFromRows(
  rows: Iterable<Row>,
  options: Pick<RowOptions, "columns" | "onWarning"> = {},
): Station[] {
  return listOf(rows, "stations", stationGetter, options);
}

/** Reversals from rows with `station`, and perhaps `start_time` and `end_time`. A bad row throws. */
export function reversalsFromRows(
  rows: Iterable<Row>,
  options: Pick<RowOptions, "columns" | "onWarning"> = {},
): Reversal[] {
  return listOf(rows, "reversals", reversalGetter, options);
}

/** S/P corrections from rows with `station` and `sta_correction`. A bad row throws. */
export function correctionsFromRows(
  rows: Iterable<Row>,
  options: Pick<RowOptions, "columns" | "onWarning"> = {},
): Correction[] {
  return listOf(rows, "corrections", correctionGetter, options);
}
