import { InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { HASH_MARK } from "../fields/comments.ts";
import { columnKey } from "./column_names.ts";
import { type Header, headingsOf, isComment, withTabs } from "./header.ts";
import { isKnownHeading } from "./match_columns.ts";
import type { Cells } from "./table.ts";

/** A row of a file. Only rows with awkward quotes are split at once; the rest when needed. */
export interface RawRow extends Line {
  texts?: string[];
  problem?: string;
}

type Parser = typeof import("./parse.ts").parseQuoted;

const BLANK = /^(?:[\s,;|]|"")*$/;
/** A cell that starts as a number does. Nearly every row has one, and no header. */
const NUMBER = /(?:^|[\s,;|"+.-])\d/;
const REMARK = new RegExp(String.raw`\s${HASH_MARK}`);
const BROKEN_QUOTES = "a quoted cell is not closed, or text follows its closing quote";

/**
 * Splits a file's lines into cells. Only rows with quotes go to the CSV library, since it takes
 * over three times as long to read a plain table (`deno task bench csv`).
 */
export class RowSplitter {
  /** The comments that have a row's cells and no blank after the `#`: perhaps ids such as `#2`. */
  rowsInComments: { line: number; count: number } | undefined;
  /** Is told the line of each header that is passed over. */
  onRepeatedHeader: ((line: number) => void) | undefined;
  readonly #file: string;
  readonly #header: Header;
  readonly #opensQuote: RegExp;
  readonly #needlessQuotes: RegExp;
  #parse?: Parser;

  constructor(file: string, header: Header) {
    const { delimiter } = header;
    this.#file = file;
    this.#header = header;
    this.#opensQuote = new RegExp(`(^|[${delimiter}]) *"`);
    const cell = `(?:"[^"#${delimiter}]*"|[^"${delimiter}]*)`;
    this.#needlessQuotes = new RegExp(`^${cell}(?:[${delimiter}]${cell})*$`);
  }

  /** The rows below the header, in batches. Blank lines, comments and repeated headers are left. */
  async *rows(batches: AsyncIterable<Line[]> | Line[][]): AsyncGenerator<RawRow[]> {
    let held: Line[] = [];
    this.rowsInComments = undefined;
    for await (const batch of batches) {
      const lines = held.length > 0 ? held.concat(batch) : batch;
      const rows: RawRow[] = [];
      held = lines.slice(await this.#take(lines, rows, false));
      yield rows;
    }
    const rows: RawRow[] = [];
    await this.#take(held, rows, true);
    yield rows;
  }

  cells(row: RawRow): Cells {
    const { delimiter, names } = this.#header;
    const { number: line, text, problem } = row;
    if (row.texts) return { line, texts: row.texts, problem };
    const remark = text.includes("#") ? text.search(REMARK) : -1;
    const before = remark < 0 ? undefined : text.slice(0, remark + 1).split(delimiter);
    return {
      line,
      texts: before && before.length >= names.length ? before : text.split(delimiter),
    };
  }

  /** One cell, without splitting the rest. */
  cell(row: RawRow, index: number): string | undefined {
    const { text } = row;
    const { delimiter } = this.#header;
    if (row.texts || text.includes("#")) return this.cells(row).texts[index];
    let start = 0;
    for (let passed = 0; passed < index; passed++) {
      start = text.indexOf(delimiter, start) + 1;
      if (start === 0) return undefined;
    }
    const end = text.indexOf(delimiter, start);
    return end < 0 ? text.slice(start) : text.slice(start, end);
  }

  /** Moves lines to `rows`, and says how many: a quoted cell may go on in the next batch. */
  async #take(lines: Line[], rows: RawRow[], ended: boolean): Promise<number> {
    for (let at = 0; at < lines.length; at++) {
      const line = this.#header.hasBlanks ? this.#tabbed(lines[at]) : lines[at];
      const { text, number } = line;
      if (number <= this.#header.line || this.#isNoRow(line)) continue;
      if (!text.includes('"') || !this.#opensQuote.test(text)) rows.push(line);
      else if (this.#needlessQuotes.test(text)) {
        rows.push({ number, text: text.replaceAll('"', "") });
      } else {
        this.#parse ??= (await import("./parse.ts")).parseQuoted;
        const last = lastLineOfRow(lines, at);
        if (last === lines.length && !ended) return at;
        const whole = [text, ...lines.slice(at + 1, last + 1).map((part) => part.text)].join("\n");
        const { delimiter } = this.#header;
        const records = this.#parse(whole, delimiter);
        if (records?.length === 1) {
          rows.push({ number, text: whole, texts: records[0] });
          at = last;
        } else {
          const texts = text.replaceAll('"', "").split(delimiter);
          rows.push({ number, text, texts, problem: BROKEN_QUOTES });
        }
      }
    }
    return lines.length;
  }

  #tabbed({ text, number }: Line): Line {
    return { text: withTabs(text, this.#header.names.length), number };
  }

  #isNoRow({ text, number }: Line): boolean {
    const { delimiter, names } = this.#header;
    if (text.includes("#") && isComment(text)) {
      if (
        /^#[^\s#]/.test(text) && NUMBER.test(text) && text.split(delimiter).length >= names.length
      ) {
        (this.rowsInComments ??= { line: number, count: 0 }).count++;
      }
      return true;
    }
    if (NUMBER.test(text)) return false;
    if (BLANK.test(text)) return true;
    const headings = headingsOf(text, delimiter);
    if (names.every((name, at) => columnKey(name) === columnKey(headings[at] ?? ""))) {
      this.onRepeatedHeader?.(number);
      return true;
    }
    // A row of words can hold one or two that are headings too, such as the station ELV.
    const known = headings.filter(isKnownHeading).length;
    if (known < 2 || 2 * known < headings.length) return false;
    throw new InputError(
      { file: this.#file, line: number },
      `a second header names other columns than line ${this.#header.line}; give each table as a ` +
        "file of its own",
    );
  }
}

/** Where the quotes opened in line `first` close: `first` if far off, `lines.length` if unseen. */
function lastLineOfRow(lines: Line[], first: number): number {
  let quotes = 0;
  let length = 0;
  for (let at = first; at < lines.length; at++) {
    quotes += lines[at].text.split('"').length - 1;
    length += lines[at].text.length + 1;
    if (quotes % 2 === 0) return at;
    if (length > LIMITS.lineLength) return first;
  }
  return lines.length;
}

/** The first lines of a source, as a batch. */
export function headLines(source: TextSource): Line[] {
  return source.head.map((text, index) => ({ text, number: index + 1 }));
}
