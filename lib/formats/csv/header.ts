import { HASH_MARK } from "../fields/comments.ts";
import type { TableKind } from "./column_names.ts";
import { isKnownHeading, kindsOf, matchColumns } from "./match_columns.ts";

/** The row that names a file's columns. */
export interface Header {
  /** As written, without quotes or outer spaces. */
  names: string[];
  delimiter: string;
  /** Whether runs of blanks separate the cells. `withTabs` turns them into the `delimiter`. */
  hasBlanks?: boolean;
  /** Counts from 1. */
  line: number;
}

/** How far down a header is looked for, in lines that are neither blank nor comments. */
const TITLE_LINES = 50;
/** How many lines below a header may be damaged before one shows its delimiter. */
const FIRST_ROWS = 3;
const DELIMITERS = [",", ";", "\t", "|"];
/** A title can stand above headings that we do not know, in this many lines. */
const SHORT_TITLE_LINES = 3;
const COMMENT = new RegExp(String.raw`^\s*("\s*)?${HASH_MARK}`);
const WORD = /"[^"]*"|\S+/g;
const HEADING = /^(\p{L}[\p{L}\w ()[\]./%°-]{0,40})?$/u;

/** A quoted first cell may start with `#`, unless a spreadsheet has quoted a whole comment. */
export function isComment(text: string): boolean {
  return COMMENT.test(text) && !/^\s*"#[^"]*"\s*[,;\t|].*[^\s,;]/.test(text);
}

function isContent(text: string): boolean {
  return text.trim() !== "" && !isComment(text);
}

/** Each quoted stretch stays in one piece. This must work before any library is loaded. */
export function headingsOf(text: string, delimiter: string): string[] {
  const masked = text.replace(/"[^"]*"/g, (quoted) => quoted.replaceAll(delimiter, " "));
  return masked.replace(/^\s*#+/, "").split(delimiter).map((name) =>
    name.replaceAll('"', "").trim()
  );
}

/** A remark that lists columns with commas, above rows that have none, is no header. */
function headsRows(head: readonly string[], { delimiter, line }: Header): boolean {
  const rows = head.values().drop(line).filter(isContent).take(FIRST_ROWS).toArray();
  return rows.length === 0 || rows.some((text) => text.includes(delimiter) || text.includes('"'));
}

/** The line with the most known headings, and two at least. It may be a comment, as NumPy's is. */
function knownHeader(head: readonly string[]): Header | undefined {
  let best: Header | undefined;
  let bestScore = 1;
  let seen = 0;
  for (let at = 0; at < head.length && seen < TITLE_LINES; at++) {
    if (isContent(head[at])) seen++;
    for (const delimiter of DELIMITERS.filter((mark) => head[at].includes(mark))) {
      const header = { names: headingsOf(head[at], delimiter), delimiter, line: at + 1 };
      const known = header.names.filter(isKnownHeading).length;
      // A comment that lists the columns never outranks a real header.
      const score = isComment(head[at]) && known > 1 ? 2 - 1 / known : known;
      if (score > bestScore && headsRows(head, header)) [best, bestScore] = [header, score];
    }
  }
  return best;
}

/** The lines that follow the first ones, while those are words with no cells among them. */
function linesBelowTitle(head: readonly string[]): number[] {
  const content = head.keys().filter((at) => isContent(head[at])).take(SHORT_TITLE_LINES + 1)
    .toArray();
  const isTitle = (at: number): boolean =>
    head[at].split(/[,;\t|]/).filter((cell) => cell.trim()).length < 3;
  return content.filter((_, count) => count > 0 && content.slice(0, count).every(isTitle));
}

/** Plain words over the first row, and as many: a table, though we do not know its headings. */
function unknownHeader(head: readonly string[]): Header | undefined {
  const first = head.findIndex(isContent);
  if (first < 0) return undefined;
  if (/^\W*station\W*$/i.test(head[first])) {
    return { names: ["station"], delimiter: ",", line: first + 1 };
  }
  for (const at of [first, first - 1, ...linesBelowTitle(head)].filter((at) => at >= 0)) {
    const row = head.find((text, index) => index > at && isContent(text)) ?? "";
    for (const delimiter of DELIMITERS) {
      const names = headingsOf(head[at], delimiter);
      const isAsWide = headingsOf(row, delimiter).length === names.length;
      const fewest = names.some(isKnownHeading) ? 2 : 3;
      if (
        isAsWide && names.filter(Boolean).length >= fewest && names.every((n) => HEADING.test(n))
      ) {
        return { names, delimiter, line: at + 1 };
      }
    }
  }
}

/** A row of `width` cells between blanks, with tabs instead. A date and its time can be one cell. */
export function withTabs(text: string, width: number): string {
  const cells = text.match(WORD) ?? [];
  const tabbed = cells.join("\t");
  return cells.length > width ? tabbed.replace(/(?<=\d[-/]\d\d)\t(?=\d\d?:\d)/g, " ") : tabbed;
}

/** Plain words, over rows that have as many words and some numbers. */
function blankHeader(head: readonly string[]): Header | undefined {
  const first = head.findIndex(isContent);
  for (const at of [first, first - 1, ...linesBelowTitle(head)].filter((at) => at >= 0)) {
    const names = (head[at].replace(/^\s*#+/, "").match(WORD) ?? []).map((name) =>
      name.replaceAll('"', "")
    );
    if (names.length < 3 || !names.every((name) => HEADING.test(name))) continue;
    const rows = head.values().drop(at + 1).filter(isContent).take(FIRST_ROWS);
    const fits = (text: string): boolean =>
      /\d/.test(text) && withTabs(text, names.length).split("\t").length === names.length;
    if (rows.some(fits)) return { names, delimiter: "\t", hasBlanks: true, line: at + 1 };
  }
}

export function findHeader(head: readonly string[]): Header | undefined {
  return knownHeader(head) ?? unknownHeader(head) ?? blankHeader(head);
}

/** A table as detection sees it. */
export interface TableOutline {
  headings: string[];
  /** Whether two or more of the headings are known. */
  isKnown: boolean;
  /**
   * Whether it has blanks between its cells, or unknown headings below a title, and is no table of
   * picks or hypocentres. Many a file of another kind looks so, and that kind comes first.
   */
  isDoubtful: boolean;
  /** The kinds of table that the headings are enough for. */
  kinds: TableKind[];
}

/** Every kind's detector asks about the same lines, so the answer is kept. */
const OUTLINES = new WeakMap<readonly string[], TableOutline | undefined>();

/** GMT's files name their columns in a comment, and locators' printouts head their hypocentres. */
function kindsWithBlanks(headings: string[], text: string): TableKind[] {
  const kinds = kindsOf(headings);
  if (kinds.includes("mechanisms") && isComment(text)) return [];
  const columns = matchColumns(headings, "catalog");
  return kinds.filter((kind) =>
    kind !== "catalog" || columns.has("event_id") || columns.has("time")
  );
}

function outline(head: readonly string[]): TableOutline | undefined {
  const known = knownHeader(head);
  const header = known ?? unknownHeader(head) ?? blankHeader(head);
  if (!header) return undefined;
  const headings = header.names;
  const kinds = header.hasBlanks
    ? kindsWithBlanks(headings, head[header.line - 1])
    : kindsOf(headings);
  const isPlain = !header.hasBlanks && (known || header.line <= head.findIndex(isContent) + 1);
  const isDoubtful = !isPlain && !kinds.some((kind) => /picks|amplitudes|catalog/.test(kind));
  const isModel = kinds.length === 0 && headings.some((name) => /^(v_?p|vel)/i.test(name));
  return isModel ? undefined : { headings, isKnown: known !== undefined, isDoubtful, kinds };
}

/** Undefined where the file is no table, or is a velocity model, which has a reader of its own. */
export function tableOutline(head: readonly string[]): TableOutline | undefined {
  if (!OUTLINES.has(head)) OUTLINES.set(head, outline(head));
  return OUTLINES.get(head);
}
