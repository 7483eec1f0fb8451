// Shapes of lines. They tell the layouts apart; the readers then check each field.

import { isHashComment } from "../fields/comments.ts";

export const EVENT_LINE_1 = /^[ \d]\d[ 01]\d[ 0-3]\d[ \d]{4}[ \d.]{4}/;
export const EVENT_LINE_2 = /^\d{4}[ 01]\d[ 0-3]\d[ \d]{4}[ \d.-]{5}/;
export const SIMULPS_EVENT_LINE = /^ [ \d]\d[ \d]\d[ \d]\d [ \d]{4} [ \d.-]{5} /;
export const AMPLITUDE_EVENT_LINE = /^\s*([^\s,]+)[\s,]+(\d+)\s*$/;

const HYPOCENTER_1 = /^.{14}[ \d]\d[ NS][ \d.]{4}[ \d]{3}[ EW][ \d.]{4}/i;
const HYPOCENTER_2 = /^.{17}[ \d]\d[ NS][ \d.]{5}[ \d]{3}[ EW][ \d.]{5}/i;
const PICK_1 = /^.{4,5}[ A-Z][ P][UDC+-][ \d].{50,}\d/i;
const PICK_2 = /^.{7,8} {2}.{3} . [UDC+.-][ \d]?(\s|$)/i;
/** It matches a number in one way only. Otherwise a line of many numbers takes minutes to fail. */
const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?`;
const DATE = String.raw`(?:0|\d{8}|\d{4}[-/]\d\d?[-/]\d\d?)`;
const REVERSAL = new RegExp(String.raw`^\s*\S+?[\s,]*${DATE}[\s,]+${DATE}\s*([!#]|$)`);
const MODEL_POINT = new RegExp(
  String.raw`^[\s"]*${NUMBER}([\s,;"]+${NUMBER})+([\s,;"]*([!#]|$)|[\s,;"]+[a-z]\D*$)`,
  "i",
);
const CORRECTION = new RegExp(String.raw`^\s*\S+\s+[a-z]\S*(\s+\S{1,2})?\s+${NUMBER}\s*$`, "i");
const SCIENTIFIC_POSITION = /^\s*[a-z]\S*(\s+[a-z]\S*)?(\s+-?\d\.\d+e[+-]\d+){2,3}\s*$/i;
const POSITION = /\s-?\d\d?\.\d+\s+-?\d{1,3}\.\d+(\s+-?[\d.]+)?(\s+[\d/-]{10}){0,2}(\s+\w\w?)?\s*$/;

/** MATLAB's comments start with %. Spreadsheets save an empty row as its separators alone. */
export function isComment(text: string): boolean {
  // A list may have many thousands of lines, and most start with a letter or a digit.
  if (/^\w/.test(text)) return false;
  return /^[\s,;]*$|^\s*[!%]/.test(text) || isHashComment(text);
}

/** Every detector asks about the same lines, so they are kept. */
const FIRST_LINES = new WeakMap<readonly string[], string[]>();

function firstLines(head: readonly string[]): string[] {
  if (!FIRST_LINES.has(head)) {
    const lines = head.values().take(400).filter((text) => !isComment(text)).take(40);
    FIRST_LINES.set(head, lines.map((text) => text.slice(0, 200)).toArray());
  }
  return FIRST_LINES.get(head)!;
}

/** Whether at least half of the first lines fit: a title or a bad line must not hide the layout. */
function mostly(head: readonly string[], shape: RegExp): boolean {
  const lines = firstLines(head);
  return lines.length > 0 && 2 * lines.filter((text) => shape.test(text)).length >= lines.length;
}

/** Example 2's event line can pass for a Hypoinverse one, but for the place of the points. */
export function looksLikePhases2(head: readonly string[]): boolean {
  const lines = firstLines(head);
  if (lines.some((text) => /^.{7} .{4} [IE ]P[UDC+ -]\d{5}/i.test(text))) return false;
  return lines.some((text) => EVENT_LINE_2.test(text) && /^.{14}\..{7}\./.test(text)) &&
      lines.some((text) => HYPOCENTER_2.test(text)) ||
    2 * lines.filter((text) => PICK_2.test(text)).length > lines.length;
}

export function looksLikePhases1(head: readonly string[]): boolean {
  const lines = firstLines(head);
  const picks = lines.filter((text) => PICK_1.test(text) && !EVENT_LINE_1.test(text)).length;
  const hasEvent = lines.some((text) => EVENT_LINE_1.test(text) && HYPOCENTER_1.test(text));
  return hasEvent ? picks > 0 : 2 * picks > lines.length && mostly(head, /^.{4,5}[IE]P/i);
}

export function looksLikeSimulps(head: readonly string[]): boolean {
  return firstLines(head).some((text) => /^\s*(DATE\s+ORIGIN\s+LAT|STN\s+DIST\s+AZ)/.test(text));
}

export function looksLikeAmplitudes(head: readonly string[]): boolean {
  const lines = firstLines(head);
  const at = lines.findIndex((text) => AMPLITUDE_EVENT_LINE.test(text));
  if (at < 0 || at > 2) return false;
  return lines.some((text) => /^\s*\S+\s+[a-z].*\d(\s+-?[\d.]+(e[+-]?\d+)?){3}\s*$/i.test(text)) ||
    lines.every((text) => /^\s*\S+\s+0\s*$/.test(text));
}

export function looksLikeStations(head: readonly string[]): boolean {
  return mostly(head, POSITION) && !mostly(head, MODEL_POINT) && !looksLikeAmplitudes(head) ||
    mostly(head, SCIENTIFIC_POSITION) ||
    mostly(head, /^.{41}[ \d-]{8}\d [ \d-]{9}\d( [ \d-]{4}\d| {6}|\s*$)/);
}

/** An empty list is ordinary: HASH demands the file even where nothing is reversed. */
export function looksLikeReversals(head: readonly string[]): boolean {
  return firstLines(head).length === 0 || mostly(head, REVERSAL);
}

export function looksLikeCorrections(head: readonly string[]): boolean {
  return firstLines(head).length === 0 || mostly(head, CORRECTION);
}

export function looksLikeModel(head: readonly string[]): boolean {
  return mostly(head, MODEL_POINT) && !looksLikeAmplitudes(head);
}

/** Names, then numbers. A file cut before its numbers passes, so that the reader can say so. */
export function looksLikeControl(head: readonly string[]): boolean {
  const values = firstLines(head).map((text) => text.replace(/\s[!#].*/, "").trim());
  const numbers = values.filter((text) => /^[\d.]+(\s+[a-z(].*)?$/i.test(text)).length;
  // A table's heading is no file's name, which has a dot or a slash if it has three words.
  if (values.length === 0 || /\s{2}|\||^(\w+ ){2}[\w ]+$/.test(values[0])) return false;
  // A column of numbers, or of station codes, names no files.
  if (/^[\d.]+$/.test(values[1] ?? "")) return false;
  if (numbers < 4 && !values.some((text) => /[./\\]/.test(text))) return false;
  return numbers >= 4 || values.every((text) => /^\S+$/.test(text) && !/[,;<{]/.test(text));
}

export function looksLikeOutput1(head: readonly string[]): boolean {
  return mostly(head, /^.{16} [ \d]{4}( [ \d]\d){4} [ \d]\d\.\d{3} .{90}[ \d-]{13} /);
}

export function looksLikeOutput2(head: readonly string[]): boolean {
  return /^[ \d]{4}( [ \d]\d){4} [ \d]\d\.\d{3} .{126}[A-F] /.test(firstLines(head)[0] ?? "");
}
