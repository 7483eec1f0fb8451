import { writeAll } from "../files/access.ts";
import { STANDARD_STREAM } from "../files/input.ts";
import { writeWhole } from "../files/output.ts";
import { ANYWHERE } from "../files/scope.ts";
import { asFlags } from "../records/option_names.ts";
import type { Flags } from "./command.ts";

const WIDTH = { least: 50, most: 80 };
const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33 };
const CLEAR_LINE = "\r\x1b[K";
const encoder = new TextEncoder();
const ownFlags = new Map<string, string>();
let hasStatusLine = false;

export function painted(text: string, colour: keyof typeof COLOURS): string {
  return Deno.noColor || !Deno.stderr.isTerminal()
    ? text
    : `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

/** From now on, a message that names one of these flags' options names the flag. */
export function speakOf(flags: Flags): void {
  ownFlags.clear();
  for (const [name, { option }] of Object.entries(flags)) if (option) ownFlags.set(option, name);
}

/** A message of the module, with flags for its options. Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return asFlags(text, ownFlags).replace(/[^\n\P{Cc}]/gu, "?");
}

function toStandardError(text: string): void {
  try {
    writeAll(Deno.stderr, encoder.encode(text));
  } catch {
    // Messages that nobody reads are no reason to stop the work.
  }
}

/** A message, on standard error. */
export function say(text: string): void {
  toStandardError(`${hasStatusLine ? CLEAR_LINE : ""}${text}\n`);
  hasStatusLine = false;
}

export function sayError(message: string): void {
  say(`${painted("error:", "red")} ${printable(message)}`);
}

export function sayWarning(message: string): void {
  say(`${painted("warning:", "yellow")} ${printable(message)}`);
}

/** A line that the next one replaces. Only a terminal shows it. */
export function showStatus(text: string): void {
  if (!Deno.stderr.isTerminal()) return;
  toStandardError(CLEAR_LINE + text);
  hasStatusLine = text !== "";
}

/** A result, on standard output. */
export function print(text: string): void {
  writeWhole(ANYWHERE, STANDARD_STREAM, `${text}\n`);
}

function terminalWidth(): number {
  if (!Deno.stdout.isTerminal()) return WIDTH.most;
  // A terminal that does not know its size reports no columns.
  return Math.max(WIDTH.least, Math.min(WIDTH.most, Deno.consoleSize().columns || WIDTH.most));
}

/** Breaks text at blanks to fit the terminal, after `indent` columns that the caller fills. */
export function wrapped(text: string, indent = 0): string {
  const lines = [""];
  const width = terminalWidth();
  for (const word of text.split(" ")) {
    const line = lines.pop()!;
    if (line !== "" && indent + line.length + 1 + word.length > width) lines.push(line, word);
    else lines.push(line === "" ? word : `${line} ${word}`);
  }
  return lines.join(`\n${" ".repeat(indent)}`);
}
