import { counted } from "../../records/counts.ts";
import { InputError, type Place, quote } from "../../records/errors.ts";
import { parseTime } from "../fields/parse_time.ts";
import type { ColumnName, TableKind } from "./column_names.ts";
import { type DecimalMark, isAmbiguous, isMissing, numberOf } from "./numbers.ts";
import { type ColumnOptions, TableColumns } from "./table_columns.ts";

/** One row's texts, in the order of the header. */
export interface Cells {
  line: number;
  texts: string[];
  /** Set where the row's quotes are broken. */
  problem?: string;
}

/** Gives one value of a row, or throws an `InputError` that says where and why. */
export type Getter<Value> = (row: Cells) => Value;

/** What a column of numbers holds. */
export interface Range {
  what: string;
  least?: number;
  most?: number;
  /** The value that a cell stands for, where it holds no number. */
  ofWord?(word: string): number | undefined;
  /** Whether a number out of range stands for one that is not known. */
  isFiller?(value: number): boolean;
}

/** A cell's text, without the apostrophe that keeps a spreadsheet from taking it as a formula. */
export function cellText(cell: string | undefined): string {
  const text = cell?.trim() ?? "";
  return text[0] === "'" && /^'+[=+\-@#]/.test(text) ? text.slice(1) : text;
}

/** Reads the cells of a table's columns. Getters are made once, so that rows are read quickly. */
export class Table extends TableColumns {
  /** The header's cells, without empty ones at the end. */
  readonly width: number;
  readonly #headingCount: number;
  readonly #decimalMark: DecimalMark | undefined;

  constructor(place: Place, headings: readonly string[], kind: TableKind, options: ColumnOptions) {
    super(place, headings, kind, options);
    this.width = headings.findLastIndex(Boolean) + 1;
    this.#headingCount = headings.length;
    this.#decimalMark = options.decimalMark;
  }

  error(row: Cells, problem: string, name?: ColumnName): InputError {
    const place = { file: this.place.file, line: row.line };
    if (!name) return new InputError(place, problem);
    const { index, heading } = this.matchOf(name)!;
    return new InputError(place, `column ${index + 1} (${heading}): ${problem}`);
  }

  /** A row of another width has lost or gained a cell, and the rest may stand under wrong names. */
  validateShape(row: Cells): void {
    if (row.problem) throw this.error(row, row.problem);
    const { texts } = row;
    const { width } = this;
    if (texts.length === width) return;
    if (texts.length > width && texts.slice(this.#headingCount).every((t) => !t.trim())) return;
    throw this.error(
      row,
      `found ${counted(texts.length, "cell")}; expected ${width}, as in the header`,
    );
  }

  /** Undefined where there is no such column. */
  text(name: ColumnName): Getter<string | undefined> {
    const index = this.indexOf(name);
    if (index === undefined) return (): undefined => undefined;
    return (row): string => cellText(row.texts[index]);
  }

  /** Undefined where the cell is empty or there is no such column. */
  optional(name: ColumnName, range: Range): Getter<number | undefined> {
    const index = this.indexOf(name);
    const decimalMark = this.#decimalMark;
    const scale = this.matchOf(name)?.scale ?? 1;
    const { least = -Infinity, most = Infinity } = range;
    if (index === undefined) return (): undefined => undefined;
    return (row): number | undefined => {
      const text = row.texts[index].trim();
      if (text === "") return undefined;
      const written = numberOf(text, decimalMark) ?? range.ofWord?.(cellText(text));
      const value = (written ?? NaN) * scale;
      if (value >= least && value <= most) return value;
      if (written === undefined ? isMissing(text) : range.isFiller?.(written)) return undefined;
      const span = most < Infinity ? `, ${least} to ${most}` : `, at least ${least}`;
      const expected = isAmbiguous(text, decimalMark)
        ? `"${decimalMark}" before decimals, as elsewhere in the file, and no mark for thousands`
        : range.what + (least > -Infinity ? span : "");
      throw this.error(row, `found ${quote(text)}; expected ${expected}`, name);
    };
  }

  required(name: ColumnName, range: Range): Getter<number> {
    const optional = this.optional(name, range);
    return (row): number => {
      const value = optional(row);
      if (value !== undefined) return value;
      throw this.error(row, `found no value; expected ${range.what}`, name);
    };
  }

  /** Milliseconds since 1970. Undefined where the cell is empty, 0 or 99999999. */
  time(name: ColumnName, dateAlone?: "last"): Getter<number | undefined> {
    const textOf = this.text(name);
    return (row): number | undefined => {
      const text = textOf(row) ?? "";
      if (isMissing(text) || /^(0+|9{8})([.,]0*)?$/.test(text)) return undefined;
      const time = parseTime(text, dateAlone);
      if (time !== undefined) return time;
      const expected = "a time that exists, with the year first: 2024-03-01 12:00:05.25";
      throw this.error(row, `found ${quote(text)}; expected ${expected}`, name);
    };
  }
}
