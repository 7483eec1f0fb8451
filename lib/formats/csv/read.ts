import { counted } from "../../records/counts.ts";
import { InputError, type Place } from "../../records/errors.ts";
import type { EventRecord } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { TextSource } from "../../records/source.ts";
import { unlessFaulty } from "../fields/mechanism_fields.ts";
import type { Contents, ReadContext } from "../registry/format.ts";
import { CONTENTS, type TableKind } from "./column_names.ts";
import { EventBuilder, type EventKind } from "./events.ts";
import { groupByEvent } from "./grouping.ts";
import { findHeader, type Header, isComment } from "./header.ts";
import { mapping } from "./heading_messages.ts";
import { correctionGetter, editGetter, reversalGetter, stationGetter } from "./lists.ts";
import { resultGetter } from "./mechanisms.ts";
import { decimalMarkOf } from "./numbers.ts";
import { headLines, type RawRow, RowSplitter } from "./records.ts";
import { type Cells, type Getter, Table } from "./table.ts";

function warnOfRowsAbove(header: Header, source: TextSource, table: Table): void {
  const at = source.head.slice(0, header.line - 1).findIndex((text) =>
    !isComment(text) && text.split(header.delimiter).filter(Boolean).length >= table.width
  );
  if (at >= 0) {
    table.warn(
      "skipped-title",
      `this stands above the header, line ${header.line}; not read`,
      at + 1,
    );
  }
}

async function openTable(
  source: TextSource,
  kind: TableKind,
  { warn, columns, takeoffFrom, withArrivals, onColumnMapped }: ReadContext,
): Promise<{ table: Table; splitter: RowSplitter }> {
  const file = source.name;
  const header = findHeader(source.head);
  if (!header) {
    throw new InputError(
      { file },
      "found no header; expected column names with commas, semicolons, tabs, blanks or | between them",
    );
  }
  const splitter = new RowSplitter(file, header);
  const sample = (await Array.fromAsync(splitter.rows([headLines(source)]))).flat()
    .map((row) => splitter.cells(row).texts);
  const decimalMark = decimalMarkOf(sample.flat()) ??
    (header.delimiter === "," ? "." : undefined);
  const options = { sample, decimalMark, columns, takeoffFrom, withArrivals, onColumnMapped, warn };
  const table = new Table({ file, line: header.line }, header.names, kind, options);
  warnOfRowsAbove(header, source, table);
  return { table, splitter };
}

function warnOfRowsInComments({ rowsInComments }: RowSplitter, table: Table): void {
  if (!rowsInComments) return;
  table.warn(
    "skipped-line",
    `${counted(rowsInComments.count, "row")} with # before the event's id ${
      rowsInComments.count === 1 ? "is" : "are"
    } skipped as comment. If # is part of the id, put the id in double quotes`,
    rowsInComments.line,
  );
}

/** Each event's rows must stand together in `batches`. */
async function* buildEvents(
  batches: AsyncIterable<RawRow[]>,
  table: Table,
  splitter: RowSplitter,
  builder: EventBuilder,
): AsyncGenerator<EventRecord> {
  const idIndex = table.indexOf("event_id");
  let rows: Cells[] = [];
  let eventId = "";
  for await (const batch of batches) {
    for (const raw of batch) {
      const row = splitter.cells(raw);
      const id = builder.idOf(row.texts[idIndex ?? -1], row.line);
      if (id !== eventId && rows.length > 0) {
        yield builder.build(eventId, rows);
        rows = [];
      }
      eventId = id;
      // One row beyond the limit is enough to have the event refused.
      if (rows.length <= LIMITS.picksPerEvent) rows.push(row);
    }
    if (idIndex === undefined && rows.length > LIMITS.picksPerEvent) break;
  }
  if (rows.length > 0) yield builder.build(eventId, rows);
}

/** MTfit's files, and joined files of single events, have a block for each event. */
function refuseBlocks(place: Place): never {
  throw new InputError(
    place,
    "the header stands a second time and no column names the events, so the file seems to hold " +
      "several events; add a column event_id, or give each event as a file of its own. If all " +
      `rows are one event, add ${mapping("event_id", "")}`,
  );
}

async function readEvents(
  kind: EventKind,
  source: TextSource,
  context: ReadContext,
): Promise<AsyncIterable<EventRecord>> {
  const { table, splitter } = await openTable(source, kind, context);
  const builder = new EventBuilder(table, kind);
  table.reportColumns();
  const idIndex = table.indexOf("event_id");
  if (idIndex === undefined) {
    if (!table.isTurnedOff("event_id")) {
      splitter.onRepeatedHeader = (line): void => refuseBlocks({ file: source.name, line });
      context.warn(
        "unread-column",
        `the table of ${
          CONTENTS[kind]
        } has no column event_id, so each file is taken as one event. ` +
          `If a column names the events, add ${mapping("event_id", "HEADING")}`,
      );
    }
    return buildEvents(splitter.rows(source.lines()), table, splitter, builder);
  }
  const replayable = await source.replayable();
  const grouped = await groupByEvent(
    () => splitter.rows(replayable.lines()),
    (row) => builder.idOf(splitter.cell(row, idIndex), row.number),
    source.name,
    context.scratch,
  );
  if (idIndex === 0) warnOfRowsInComments(splitter, table);
  return buildEvents(grouped, table, splitter, builder);
}

/** The file's rows in batches, each turned into an item. A bad row throws. */
async function readItems<Item>(
  kind: TableKind,
  getter: (table: Table) => Getter<Item>,
  source: TextSource,
  context: ReadContext,
): Promise<AsyncIterable<Item[]>> {
  const { table, splitter } = await openTable(source, kind, context);
  const itemOf = getter(table);
  table.reportColumns();
  async function* items(): AsyncGenerator<Item[]> {
    for await (const rows of splitter.rows(source.lines())) {
      yield rows.map((row) => itemOf(splitter.cells(row)));
    }
  }
  return items();
}

type Reader<Content> = (source: TextSource, context: ReadContext) => Promise<Content>;

function listReader<Item>(
  kind: TableKind,
  getter: (table: Table) => Getter<Item | undefined>,
): Reader<Item[]> {
  return async (source, context) =>
    (await Array.fromAsync(await readItems(kind, getter, source, context))).flat()
      .filter((item) => item !== undefined);
}

async function readMechanisms(
  source: TextSource,
  context: ReadContext,
): Promise<AsyncIterable<SavedResult>> {
  const forgiving = (table: Table): Getter<SavedResult | undefined> => {
    const resultOf = resultGetter(table);
    return (row) => unlessFaulty(context, () => resultOf(row));
  };
  const batches = await readItems("mechanisms", forgiving, source, context);
  async function* sound(): AsyncGenerator<SavedResult> {
    for await (const batch of batches) yield* batch.filter((result) => result !== undefined);
  }
  return sound();
}

export const READERS: { [Kind in TableKind]: Reader<Contents[Kind]> } = {
  picks: (source, context) => readEvents("picks", source, context),
  amplitudes: (source, context) => readEvents("amplitudes", source, context),
  catalog: (source, context) => readEvents("catalog", source, context),
  stations: listReader("stations", stationGetter),
  reversals: listReader("reversals", reversalGetter),
  corrections: listReader("corrections", correctionGetter),
  async noise(source, context) {
    const { noiseOf, noiseRowGetter } = await import("../noise/read.ts");
    // The run's own mappings are for other tables, and this one needs no word to the user.
    const rows = await listReader("noise", noiseRowGetter)(source, {
      scratch: context.scratch,
      columns: { class_weight: "weight" },
      warn: (code, ...rest): void => code === "no-effect" ? undefined : context.warn(code, ...rest),
    });
    return noiseOf(rows, source.name);
  },
  edits: listReader("edits", editGetter),
  mechanisms: readMechanisms,
};
