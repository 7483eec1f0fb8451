import { InputError, quote } from "../../records/errors.ts";
import type { EventRecord, PickRay } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { OmissionReason } from "../../records/reasons.ts";
import { detached, keepFault, validateRoomForPick } from "../events/event_faults.ts";
import { addArrivalTime, isFirstP, markLaterArrivals } from "../events/first_arrivals.ts";
import { columnKey, HYPOCENTER } from "./column_names.ts";
import { codesGetter, forgiving, MAGNITUDE, originGetter, originTimeGetter } from "./fields.ts";
import { mapping } from "./heading_messages.ts";
import { pickAdder, type RowAdder } from "./picks.ts";
import { type Cells, cellText, type Getter, type Table } from "./table.ts";

export type EventKind = "picks" | "amplitudes" | "catalog";

/** The id of the one event in a table that has no `event_id`. */
const ONLY_EVENT = "1";
/** The id under which picks are counted that an associator gave to no event. */
const NO_EVENT = "no-event";
/** A long number after a spreadsheet has rounded it: many events then share it. */
const ROUNDED_ID = /^\d([.,]\d+)?E\+\d\d$/;

/** `nc123` from `waveforms/nc123.mseed`. */
function fileStem(path: string): string {
  return path.replace(/^.*[\\/]|\.[a-z]\w*(\.gz)?$/gi, "");
}

/** From the text of a row's id cell, and the row's line, to its event's id. */
function idReader(table: Table): (cell: string | undefined, line: number) => string {
  const key = table.keyOf("event_id");
  if (key === undefined) {
    // ComCat and pickers write a file for each event, and name it for the event.
    const { file } = table.place;
    const id = table.isRenamed("p_polarity") && file.includes(".") ? fileStem(file) : ONLY_EVENT;
    return () => id;
  }
  if (key === columnKey("file_name")) return (cell) => fileStem(cellText(cell));
  if (key !== columnKey("event_index")) return cellText;
  return (cell, line) => {
    const id = cellText(cell);
    if (id !== "" && Number(id) !== -1) return id;
    // These picks can outnumber all others, so they come in parts that stay within the limit.
    const part = Math.floor(2 * line / LIMITS.picksPerEvent);
    return part === 0 ? NO_EVENT : `${NO_EVENT}-${part + 1}`;
  };
}

function catalogAdder(table: Table): RowAdder {
  table.require(HYPOCENTER);
  table.requireOwnKind();
  const originOf = originGetter(table, HYPOCENTER);
  const timeOf = originTimeGetter(table, "time");
  const magnitudeOf = table.optional("mag", MAGNITUDE);
  return (event, row): void => {
    const facts = { time: timeOf(row), origin: originOf(row), magnitude: magnitudeOf(row) };
    const { line } = event.place!;
    const { time, origin, magnitude } = event;
    if (row.line === line) Object.assign(event, facts);
    else if (JSON.stringify(facts) !== JSON.stringify({ time, origin, magnitude })) {
      throw table.error(row, `event ${quote(event.id)} is also on line ${line}, with other values`);
    }
  };
}

/** The onset may stand before the phase, as in `iPg`. */
function withoutOnset(phase: string): string {
  return phase.replace(/^[ie]/i, "");
}

/** An empty cell names no other phase. */
function mayBeFirstP(phase: string | undefined): boolean {
  return !phase || isFirstP(withoutOnset(phase));
}

/** A column of this name may hold something else, such as 0 and 1. */
function warnOfNoFirstP(table: Table): void {
  const index = table.indexOf("phase");
  const phases = table.sample.map((cells) => cellText(cells[index ?? -1]));
  if (phases.length === 0 || phases.some(mayBeFirstP)) return;
  table.warn(
    "unread-column",
    `the phases, such as ${quote(phases[0])}, name no first P. If every row is a first P all the ` +
      `same, add ${mapping("phase", "")}`,
  );
}

/** Adds a row's times: its `phase_time`, or its `p_time` and `s_time`. */
function arrivalAdder(table: Table): RowAdder {
  const codesOf = codesGetter(table);
  const phaseOf = table.text("phase");
  const statusOf = table.text("evaluation_status");
  const [anyOf, pOf, sOf] = (["phase_time", "p_time", "s_time"] as const).map((name) =>
    forgiving(table, table.time(name))
  );
  return (event, row): void => {
    if (statusOf(row)?.toLowerCase() === "rejected") return;
    const sensor = { ...codesOf(row), line: row.line };
    const add = (phase: string, timeMs = NaN): void =>
      addArrivalTime(event, sensor, phase, timeMs / 1000);
    add(withoutOnset(phaseOf(row) || "P"), anyOf(row));
    add("P", pOf(row));
    add("S", sOf(row));
  };
}

/** Builds events from a table's rows. A bad row becomes its event's `fault`. */
export class EventBuilder {
  /** From the text of a row's id cell, and the row's line, to its event's id. */
  readonly idOf: (cell: string | undefined, line: number) => string;
  readonly #table: Table;
  readonly #kind: EventKind;
  readonly #addRow: RowAdder;
  readonly #addArrivals: RowAdder | undefined;
  readonly #stationOf: Getter<string | undefined>;
  readonly #memberOf: Getter<string | undefined>;
  readonly #phaseOf: Getter<string | undefined>;
  readonly #arrivalMsOf: Getter<number | undefined>;
  readonly #timeOf: Getter<string | undefined>;
  readonly #magnitudeOf: Getter<number | undefined>;

  /** Throws where a column is missing. */
  constructor(table: Table, kind: EventKind) {
    this.#table = table;
    this.#kind = kind;
    this.#addRow = kind === "catalog" ? catalogAdder(table) : pickAdder(table, kind);
    this.#addArrivals = table.givesArrivals ? arrivalAdder(table) : undefined;
    // Under a misnamed id column, all events would be solved as one.
    if (table.mentions("event_id") && !table.has("event_id")) {
      const advice = `. If all rows are one event, add ${mapping("event_id", "")}`;
      throw new InputError(table.place, table.absence("event_id") + advice);
    }
    warnOfNoFirstP(table);
    this.idOf = idReader(table);
    this.#stationOf = table.text("station");
    this.#memberOf = table.text("event_id2");
    this.#phaseOf = table.text("phase");
    this.#arrivalMsOf = forgiving(table, table.time("phase_time"));
    this.#timeOf = forgiving(table, originTimeGetter(table, "origin_time"));
    this.#magnitudeOf = forgiving(table, table.optional("mag", MAGNITUDE));
  }

  /** The event with these rows, of which there is at least one. */
  build(id: string, rows: Cells[]): EventRecord {
    const { line } = rows[0];
    const place = { file: this.#table.place.file, line };
    const event: EventRecord = { id: detached(id) || `line-${line}`, place, polarities: [] };
    if (this.#addArrivals) event.arrivals = [];
    try {
      this.#validateId(id, rows[0]);
      validateRoomForPick(rows.length - 1, place.file, rows.at(-1)!.line);
      if (id.startsWith(NO_EVENT) && this.#table.isRenamed("event_id")) {
        event.leftOut = { reason: "no-event", message: "these picks belong to no event" };
        this.#leaveAllOut(event, rows, "no-event");
        return event;
      }
      for (const row of rows) this.#add(event, row);
      if (this.#kind !== "catalog") this.#describe(event, rows[0]);
      this.#leaveOutLaterArrivals(event, rows);
    } catch (error) {
      keepFault(event, error);
      this.#leaveAllOut(event, rows, "unreadable");
    }
    return event;
  }

  #validateId(id: string, row: Cells): void {
    if (id !== "" && !ROUNDED_ID.test(id)) return;
    const found = id ? `${quote(id)}, a number that a spreadsheet has rounded` : "no value";
    this.#table.validateShape(row);
    throw this.#table.error(row, `found ${found}; expected the event's id`, "event_id");
  }

  #add(event: EventRecord, row: Cells): void {
    this.#table.validateShape(row);
    this.#addArrivals?.(event, row);
    if (mayBeFirstP(this.#phaseOf(row))) return this.#addRow(event, row);
    const { polarities } = event;
    const count = polarities.length;
    try {
      this.#addRow(event, row);
    } catch (error) {
      // What an S row holds, such as F for forward, is no concern of its event.
      if (!(error instanceof InputError)) throw error;
      polarities.push({ ...this.#bareRay(row), polarity: 0 });
    }
    if (polarities.length > count) polarities[count].leftOut ??= "not-first-p";
  }

  /** The origin time and magnitude of a table that repeats them on every row. */
  #describe(event: EventRecord, row: Cells): void {
    if (this.#memberOf(row)) return;
    const time = this.#timeOf(row);
    const magnitude = this.#magnitudeOf(row);
    if (time !== undefined) event.time = time;
    if (magnitude !== undefined) event.magnitude = magnitude;
  }

  /** A `Pg` that follows its station's `Pn` is no first motion. */
  #leaveOutLaterArrivals(event: EventRecord, rows: Cells[]): void {
    const table = this.#table;
    if (!table.has("phase_time") || !table.has("phase") || table.has("event_id2")) return;
    const byLine = new Map(rows.map((row) => [row.line, row]));
    const named = event.polarities.map((pick) => {
      const row = byLine.get(pick.line!)!;
      return { pick, row, phase: this.#phaseOf(row)! };
    });
    markLaterArrivals(named, ({ row }) => (this.#arrivalMsOf(row) ?? NaN) / 1000);
  }

  #bareRay(row: Cells): PickRay {
    return { station: this.#stationOf(row) || `#${row.line}`, line: row.line };
  }

  /** Every row stays a pick, so that it is counted. */
  #leaveAllOut(event: EventRecord, rows: Cells[], leftOut: OmissionReason): void {
    if (this.#kind === "catalog") return;
    const rays = rows.map((row) => ({ ...this.#bareRay(row), leftOut }));
    if (this.#kind === "amplitudes") event.ratios = rays.map((ray) => ({ ...ray, ratio: 0 }));
    else {
      event.polarities = rays.map((ray) => ({ ...ray, polarity: 0 }));
      event.ratios &&= [];
    }
  }
}
