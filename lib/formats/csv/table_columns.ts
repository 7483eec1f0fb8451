import { InputError, type Place, quote } from "../../records/errors.ts";
import { nearestName } from "../../records/suggest.ts";
import type { Warn, WarningCode } from "../../records/warnings.ts";
import type { ReadContext } from "../registry/format.ts";
import { columnKey, type ColumnName, COLUMNS, CONTENTS, type TableKind } from "./column_names.ts";
import {
  columnMeant,
  headingList,
  mapping,
  offer,
  rivalsProblem,
  takenNote,
  validateUserColumns,
} from "./heading_messages.ts";
import { kindsOf, type Match, matchColumns } from "./match_columns.ts";
import type { DecimalMark } from "./numbers.ts";
import { TAKEOFF_FROM_DOWN } from "./synonyms.ts";

export interface ColumnOptions
  extends Pick<ReadContext, "columns" | "takeoffFrom" | "onColumnMapped" | "withArrivals"> {
  /** The cells of the first rows. */
  sample: readonly string[][];
  decimalMark?: DecimalMark;
  warn: Warn;
}

/** Which of a table's headings stands for which of our columns, and what is said of that. */
export class TableColumns {
  readonly place: Place;
  /** The cells of the first rows. */
  readonly sample: readonly string[][];
  /** Where the take-off angles count from. */
  readonly takeoffFrom: "up" | "down";
  readonly #headings: readonly string[];
  readonly #kind: TableKind;
  readonly #options: ColumnOptions;
  readonly #columns = new Map<ColumnName, Match>();
  /** For each absent column, the heading that was perhaps meant for it. */
  readonly #nearMisses = new Map<ColumnName, string>();

  constructor(place: Place, headings: readonly string[], kind: TableKind, options: ColumnOptions) {
    validateUserColumns(options.columns);
    this.place = place;
    this.sample = options.sample;
    this.#headings = headings;
    this.#kind = kind;
    this.#options = options;
    for (const [name, found] of matchColumns(headings, kind, options.columns, this.sample)) {
      if (found.length > 1) throw new InputError(place, rivalsProblem(name, found));
      this.#columns.set(name, found[0]);
    }
    const isDown = this.keyOf("takeoff") === TAKEOFF_FROM_DOWN;
    this.takeoffFrom = options.takeoffFrom ?? (isDown ? "down" : "up");
    if (this.has("takeoff") && this.keyOf("takeoff") !== "takeoff" && !options.takeoffFrom) {
      this.#columns.get("takeoff")!.remark = `0 is straight ${this.takeoffFrom}; if it is not, ` +
        `add \`takeoffFrom: "${isDown ? "up" : "down"}"\``;
    }
    const absent = COLUMNS[kind].filter((name) =>
      !this.has(name) && !this.isTurnedOff(name) &&
      (options.withArrivals || !/^[ps]_time/.test(name))
    );
    for (const heading of this.unreadColumns().values()) {
      const meant = columnMeant(heading, absent);
      if (meant && !this.#nearMisses.has(meant)) this.#nearMisses.set(meant, heading);
    }
  }

  /** Whether arrival times are asked for, and the table has them. It then needs no polarities. */
  get givesArrivals(): boolean {
    return Boolean(this.#options.withArrivals) && (this.has("phase_time") || this.has("p_time"));
  }

  has(name: ColumnName): boolean {
    return this.#columns.has(name);
  }

  matchOf(name: ColumnName): Match | undefined {
    return this.#columns.get(name);
  }

  indexOf(name: ColumnName): number | undefined {
    return this.#columns.get(name)?.index;
  }

  /** The key of the heading that a column was found under. */
  keyOf(name: ColumnName): string | undefined {
    return this.has(name) ? columnKey(this.#columns.get(name)!.heading) : undefined;
  }

  /** Whether a column was found under another heading than its name. */
  isRenamed(name: ColumnName): boolean {
    return this.has(name) && this.keyOf(name) !== columnKey(name);
  }

  isTurnedOff(name: ColumnName): boolean {
    return this.#options.columns?.[name] === "";
  }

  /** Whether the column is there, under its name or one much like it. */
  mentions(name: ColumnName): boolean {
    return this.has(name) || this.#nearMisses.has(name);
  }

  /** The headings that stand for none of our columns, by index. */
  unreadColumns(): Map<number, string> {
    const unread = new Map(this.#headings.entries().filter(([, heading]) => heading !== ""));
    for (const { index } of this.#columns.values()) unread.delete(index);
    return unread;
  }

  /** Stops reading a column that was found without the user's word. */
  ignore(name: ColumnName): void {
    if (this.#columns.get(name)?.by !== "user") this.#columns.delete(name);
  }

  /** Says that a column is missing, and how to supply it. `why` follows the name. */
  absence(name: ColumnName, why = ""): string {
    const heading = this.#nearMisses.get(name);
    const headings = headingList(this.#headings);
    const advice = offer(name, heading);
    return `there is no column ${name}${why}; found ` +
      (heading === undefined
        ? `${headings}. ${advice}`
        : `${quote(heading)}. Did you mean ${name}? ${advice}. The headings are ${headings}`);
  }

  /** Throws unless all are there. A table of another kind is told so first. */
  require(names: readonly ColumnName[], why = ""): void {
    const absent = names.find((name) => !this.has(name));
    if (!absent) return;
    const mistaken = this.#mistakenKind();
    throw new InputError(this.place, (mistaken ? `${mistaken}: ` : "") + this.absence(absent, why));
  }

  /** For a kind whose columns other kinds of table have too, such as stations with their dates. */
  requireOwnKind(): void {
    const mistaken = this.#mistakenKind();
    if (mistaken) throw new InputError(this.place, mistaken);
  }

  #mistakenKind(): string | undefined {
    const kinds = kindsOf(this.#headings, this.#options.columns);
    if (kinds.length === 0 || kinds.includes(this.#kind)) return undefined;
    const [kind] = kinds;
    // The option that takes a list has the name of its kind.
    const place = kind === "picks" || kind === "mechanisms" ? "" : ` (for \`${kind}\`)`;
    return `this looks like a CSV table of ${CONTENTS[kind]}${place}, not of ${
      CONTENTS[this.#kind]
    }`;
  }

  /** Columns that mean nothing alone: all or none. Says whether they are there. */
  together(names: readonly ColumnName[]): boolean {
    const present = names.filter((name) => this.has(name));
    if (present.length === names.length) return true;
    if (present.some((name) => this.#columns.get(name)!.by !== "synonym")) {
      this.require(names, ` to go with ${present.join(" and ")}`);
    }
    // Nobody asked for these, so the table is not refused for them.
    for (const name of present) this.ignore(name);
    return false;
  }

  warn(code: WarningCode, problem: string, line = this.place.line): void {
    this.#options.warn(code, problem, { ...this.place, line });
  }

  /** Once the getters are made: says what was taken for what, and what was perhaps missed. */
  reportColumns(): void {
    const note = takenNote(this.#kind, this.#columns);
    if (note) this.#options.warn("assumed-column", note);
    for (const [name, heading] of this.#nearMisses) {
      this.warn(
        "unread-column",
        `the column ${quote(heading)} is not read. ${offer(name, heading)}`,
      );
    }
    for (const [name, heading] of Object.entries(this.#options.columns ?? {})) {
      if (heading === "" || this.#columns.get(name as ColumnName)?.by === "user") {
        this.#options.onColumnMapped?.(name);
      } else if (this.#isMeantForThis(name as ColumnName, heading)) {
        const headings = headingList(this.#headings);
        this.warn("no-effect", `${mapping(name, heading)} has no effect here; found ${headings}`);
        this.#options.onColumnMapped?.(name);
      }
    }
  }

  /** A mapping holds for every table of a run, so only some tables are expected to have it. */
  #isMeantForThis(name: ColumnName, heading: string): boolean {
    const kinds = Object.entries<readonly string[]>(COLUMNS)
      .filter(([, names]) => names.includes(name)).map(([kind]) => kind);
    if (!kinds.includes(this.#kind)) return false;
    return nearestName(heading, this.unreadColumns().values()) !== undefined ||
      kinds.filter((kind) => kind !== "amplitudes" && kind !== "mechanisms").join() === this.#kind;
  }
}
