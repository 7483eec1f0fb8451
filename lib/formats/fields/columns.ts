import { InputError, quote } from "../../records/errors.ts";
import type { Line } from "../../records/source.ts";

const FORTRAN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** A number as Fortran or a person writes it, or undefined. `Number` alone takes "" and "0x1F". */
export function parseNumber(text: string): number | undefined {
  if (!FORTRAN_NUMBER.test(text)) return undefined;
  const plain = Number(text);
  const value = Number.isNaN(plain) ? Number(text.replace(/d/i, "e")) : plain;
  return Number.isFinite(value) ? value : undefined;
}

/** Where a number stands in a line, and what it may be. Columns count from 1, both included. */
export interface NumberField {
  /** For messages: "the depth in km". */
  what: string;
  first: number;
  last: number;
  /** Decimals implied where the text has no point. Default 0. */
  decimals?: number;
  least?: number;
  most?: number;
}

/** A line of a fixed-column file, read as Fortran reads it: a short line is padded with blanks. */
export class Columns {
  readonly file: string;
  readonly line: Line;

  constructor(file: string, line: Line) {
    this.file = file;
    this.line = line;
  }

  /** The text in the columns, trimmed. */
  text(first: number, last: number): string {
    return this.line.text.slice(first - 1, last).trim();
  }

  /** The text in the columns, or undefined where they are blank. */
  code(first: number, last: number): string | undefined {
    return this.text(first, last) || undefined;
  }

  char(column: number): string {
    return this.line.text[column - 1] ?? " ";
  }

  /** The field's number, or undefined where it is blank. Anything else throws. */
  optional(field: NumberField): number | undefined {
    const text = this.text(field.first, field.last);
    if (text === "") return undefined;
    const written = parseNumber(text);
    if (written === undefined) {
      throw this.error(field.first, field.last, `found ${quote(text)}; expected ${field.what}`);
    }
    const value = field.decimals && !text.includes(".") ? written / 10 ** field.decimals : written;
    const { least = -Infinity, most = Infinity } = field;
    if (value >= least && value <= most) return value;
    const range = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    throw this.error(field.first, field.last, `found ${value}; expected ${field.what}, ${range}`);
  }

  /** The field's number; blank is zero. */
  number(field: NumberField): number {
    return this.optional(field) ?? 0;
  }

  /** The field's number; blank throws. */
  required(field: NumberField): number {
    const value = this.optional(field);
    if (value !== undefined) return value;
    const found = this.line.text.length < field.first ? "the line ends early" : "found blanks";
    throw this.error(field.first, field.last, `${found}; expected ${field.what}`);
  }

  error(first: number, last: number, problem: string): InputError {
    return new InputError(
      { file: this.file, line: this.line.number, columns: [first, last] },
      problem,
    );
  }
}

/**
 * A number right-justified in `width` columns. One too wide loses decimals, then is limited to the
 * largest value that fits, so that later columns never shift.
 */
export function fixed(value: number, width: number, decimals = 0): string {
  for (let kept = decimals; kept >= 0; kept--) {
    // Without its point, a reader would put the implied decimals back.
    const point = kept === 0 && decimals > 0 ? "." : "";
    const text = value.toFixed(kept) + point;
    const signed = text[0] === "-" && Number(text) === 0 ? text.slice(1) : text;
    // Fortran gives up a leading zero before it gives up a decimal, and so keeps the sign of -0.3.
    const short = signed.length > width ? signed.replace(/^(-?)0(?=\.\d)/, "$1") : signed;
    if (short.length <= width) return short.padStart(width);
  }
  const [sign, point] = [value < 0 ? "-" : "", decimals > 0 ? "." : ""];
  return sign + "9".repeat(width - sign.length - point.length) + point;
}

/** A line with each text put at its first column, and blanks between. */
export function placeInColumns(...fields: [first: number, text: string][]): string {
  return fields.sort((a, b) => a[0] - b[0]).reduce(
    (line, [first, text]) => line.padEnd(first - 1) + text,
    "",
  );
}

/** 1 for `U`, `+` and `C`, -1 for `D` and `-`, in either case; 0 for anything else. */
export function polarityOfLetter(letter: string): number {
  switch (letter) {
    case "U":
    case "u":
    case "+":
    case "C":
    case "c":
      return 1;
    case "D":
    case "d":
    case "-":
      return -1;
    default:
      return 0;
  }
}

/** The same for a format that also writes `R` for rarefaction. Elsewhere `R` is an S wave's "right". */
export function polarityOfMotion(letter: string): number {
  return letter === "R" || letter === "r" ? -1 : polarityOfLetter(letter);
}
