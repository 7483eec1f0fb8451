import { type InputError, quote } from "../../records/errors.ts";
import { type EventRecord, idFromTime } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { watchedLines } from "../events/cut_short.ts";
import { readInto } from "../events/event_faults.ts";
import { EventLines } from "../events/event_lines.ts";
import { Columns } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { readEventLine } from "./event_line.ts";
import { startsWithDate } from "./family.ts";
import type { ArchiveRules } from "./layout.ts";
import { addSTime, hasFractionalWeight, hasPReading, readPickLine } from "./pick_line.ts";

const FRACTIONAL_WEIGHT = "a fraction stands for the weight code, so this pick and others like " +
  "it count as low quality; write a digit from 0 to 4 there to use them";

function isStationLine(columns: Columns): boolean {
  return columns.char(8) === " " && columns.char(13) === " ";
}

function unexpected(columns: Columns, expected: string): InputError {
  return columns.error(1, 17, `found ${quote(columns.text(1, 17))}; expected ${expected}`);
}

/** The terminator's id serves an event whose own line has none. */
function takeIdOfTerminator(event: EventRecord, columns: Columns): void {
  if (event.time && event.id === idFromTime(event.time)) {
    event.id = columns.code(63, 72) ?? event.id;
  }
}

/** The events of a Y2000 archive. A terminator line or the next event line ends each. */
export async function* readArchive(
  source: TextSource,
  context: ReadContext,
  rules: ArchiveRules,
): AsyncGenerator<EventRecord> {
  const file = source.name;
  let current: EventLines | undefined;
  let isAtStart = true;
  let hasWarnedOfWeights = rules === "hash4";
  for await (const lines of watchedLines(source, context)) {
    for (const line of lines) {
      const { text, number } = line;
      if (text[0] === "$" || text.trim() === "") continue;
      const columns = new Columns(file, line);
      if (text.startsWith("    ")) {
        if (!current) continue;
        takeIdOfTerminator(current.event, columns);
        yield current.finish();
        current = undefined;
        continue;
      }
      const isEventLine = startsWithDate(text);
      if (isAtStart && !isEventLine && !/^\d/.test(text) && !isStationLine(columns)) {
        context.warn("skipped-title", "skipped as a title", { file, line: number });
        continue;
      }
      isAtStart = false;
      if (isEventLine) {
        if (current) yield current.finish();
        current = new EventLines(file, number, context);
        const { event } = current;
        readInto(event, () => readEventLine(event, columns, rules));
        continue;
      }
      if (!current) {
        current = new EventLines(file, number, context);
        current.event.fault = unexpected(columns, "an event line");
      }
      if (isStationLine(columns) && !hasPReading(columns)) {
        addSTime(current.event, columns);
        continue;
      }
      current.addPick(columns.text(1, 5), number, () => {
        if (isStationLine(columns)) return readPickLine(columns, rules, context);
        throw unexpected(columns, "a station's line or an event line");
      });
      if (hasWarnedOfWeights || !isStationLine(columns) || !hasFractionalWeight(columns)) continue;
      hasWarnedOfWeights = true;
      context.warn("assumed-value", FRACTIONAL_WEIGHT, { file, line: number, columns: [17, 18] });
    }
  }
  if (current) yield current.finish();
}
