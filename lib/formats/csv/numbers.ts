import { parseNumber } from "../fields/columns.ts";

export type DecimalMark = "." | ",";

/** What pandas, R and spreadsheets write for a missing value. */
const MISSING = /^(|nan|nat|na|n\/a|#n\/a|<na>|null|none|--)$/i;
/** `1,234` and `1.234` are each a thousand to some and about one to others. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export function isMissing(text: string): boolean {
  return text.length <= 4 && MISSING.test(text);
}

/** The mark that a file's own numbers use, where they clearly agree on one. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set<string>();
  for (const cell of cells) {
    const text = cell.trim();
    const mark = /^[+-]?\d+([.,])\d+$/.exec(text)?.[1];
    if (mark && !GROUPED.test(text)) marks.add(mark);
  }
  return marks.size === 1 ? [...marks][0] as DecimalMark : undefined;
}

/** Whether the text's only mark could as well separate thousands, given the file's own mark. */
export function isAmbiguous(text: string, mark: DecimalMark | undefined): boolean {
  return mark !== undefined && !text.includes(mark) && GROUPED.test(text);
}

/** A cell's number, with a decimal point or comma, or undefined. The text is trimmed, not empty. */
export function numberOf(text: string, mark: DecimalMark | undefined): number | undefined {
  if (mark !== ",") {
    const quick = Number(text);
    // `Number` also takes 0x1F, 0b1 and Infinity, whose second character is a letter.
    if (Number.isFinite(quick) && !(text.length > 2 && text.charCodeAt(1) > 57)) return quick;
  }
  if (isAmbiguous(text, mark) || text.length > 64) return undefined;
  return parseNumber(text.replace(",", ".").replace("\u2212", "-"));
}
