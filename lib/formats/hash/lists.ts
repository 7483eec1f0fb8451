import { InputError, quote } from "../../records/errors.ts";
import type { Correction, Reversal } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { MS_PER_DAY } from "../../records/time.ts";
import { Columns, parseNumber } from "../fields/columns.ts";
import { HASH_MARK } from "../fields/comments.ts";
import type { ReadContext } from "../registry/format.ts";
import { isComment } from "./detect.ts";

/**
 * An item a line. Comments are passed over, and so are headings in words above the first item, with
 * a warning unless the caller has understood them and gives their line.
 */
export async function readList<Item>(
  source: TextSource,
  context: ReadContext,
  readItem: (columns: Columns) => Item,
  headingLine?: number,
): Promise<Item[]> {
  const items: Item[] = [];
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (isComment(line.text) || line.number === headingLine) continue;
      if (items.length > 0 || holdsNumber(line.text)) {
        items.push(readItem(new Columns(source.name, line)));
        continue;
      }
      context.warn("skipped-title", "skipped as a heading", {
        file: source.name,
        line: line.number,
      });
    }
  }
  return items;
}

/** A fault in a free-format line, which has no columns to name. */
export function lineError({ file, line }: Columns, problem: string): InputError {
  return new InputError({ file, line: line.number }, problem);
}

export function unexpectedLine(columns: Columns, expected: string): InputError {
  return lineError(columns, `found ${quote(columns.line.text.trim())}; expected ${expected}`);
}

const TRAILING_COMMENT = new RegExp(String.raw`(^|\s)(!|${HASH_MARK}).*`);

export function withoutComment(text: string): string {
  return text.replace(TRAILING_COMMENT, "").trim();
}

/** The fields of a free-format line. A comma is a decimal mark where something else separates them. */
export function wordsOf(text: string): string[] {
  const bare = withoutComment(text).replaceAll('"', "");
  const hasDecimalCommas = bare.includes(";") || (!bare.includes(".") && /\d\s+\d/.test(bare));
  return (hasDecimalCommas ? bare.replaceAll(",", ".") : bare).split(/\s*[,;]\s*|\s+/);
}

export function holdsNumber(text: string): boolean {
  return /(^|[\s,;"])[+-]?\.?\d[\d./-]*([ed][+-]?\d+)?([\s,;"]|$)|\d{8}/i.test(text);
}

/**
 * The first or last moment of a date such as 20240301 or 2024/03/01; undefined for an open end.
 * HASH compares dates as numbers, so lists hold days such as 19940100 and 19940231.
 */
export function readDate(
  columns: Columns,
  text: string,
  end: "first" | "last",
): number | undefined {
  if (/^[0/-]*$|^9999/.test(text)) return undefined;
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[/-](\d\d?)[/-](\d\d?)$/.exec(text);
  const [year, month, day] = parts?.slice(1).map(Number) ?? [];
  if (!parts || year < 1000 || month > 12 || day > 31) {
    throw lineError(columns, `found ${quote(text)}; expected a date as year, month, day, or 0`);
  }
  const midnight = month === 0
    ? Date.UTC(year, 0, 0)
    : Math.min(Date.UTC(year, month - 1, day), Date.UTC(year, month, end === "first" ? 1 : 0));
  return end === "first" ? midnight : midnight + MS_PER_DAY - 1;
}

const LARGEST_CORRECTION = 10;

export function readReversals(source: TextSource, context: ReadContext): Promise<Reversal[]> {
  return readList(source, context, (columns) => {
    // A five-letter station touches its first date.
    const text = withoutComment(columns.line.text).replace(/^(\S{5})(\d{8}\b)/, "$1 $2");
    const [station, start, end = "0", more = ""] = text.split(/[\s,]+/);
    // A date in fourth place means that another code stands where the first date should.
    if (start === undefined || /^(0$|\d{4})/.test(more)) {
      throw unexpectedLine(columns, "a station and two dates");
    }
    const startMs = readDate(columns, start, "first");
    const endMs = readDate(columns, end, "last");
    if (startMs! > endMs!) {
      const place = { file: source.name, line: columns.line.number };
      context.warn(
        "reversal-dates",
        "the period ends before it starts, so it reverses nothing",
        place,
      );
    }
    return { station, startMs, endMs };
  });
}

export function readCorrections(source: TextSource, context: ReadContext): Promise<Correction[]> {
  return readList(source, context, (columns) => {
    const text = withoutComment(columns.line.text);
    const words = text.split(/\s+/);
    const last = words.pop()!;
    const written = parseNumber(last);
    if (written === undefined || words.length < 1 || words.length > 3) {
      throw unexpectedLine(columns, "station, channel, network and a correction");
    }
    const hasImpliedPoint = !last.includes(".") && text.length >= 19;
    const correction = hasImpliedPoint ? written / 10_000 : written;
    if (Math.abs(correction) > LARGEST_CORRECTION) {
      throw lineError(columns, `the correction is ${correction}; expected log10(S/P), -10 to 10`);
    }
    const [station, channel, network] = words;
    return { station, channel, network, correction };
  });
}
