import { InputError, quote } from "../../records/errors.ts";
import type { EventRecord, RatioPick } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { Columns, parseNumber } from "../fields/columns.ts";
import { detached, eventAt, keepFault, validateRoomForPick } from "../events/event_faults.ts";
import type { ReadContext } from "../registry/format.ts";
import { PassedOver } from "../events/passed_over.ts";
import { AMPLITUDE_EVENT_LINE, isComment } from "./detect.ts";
import { amplitudeFields } from "./layout.ts";

const FIELDS = [0, 1].map(amplitudeFields);
/** Station, channel and network; then with the station's field widened to five letters. */
const CODES = [/^.{4} .{3} .{2} /, /^.{5} .{3} .{2} /];

/** In their columns where they keep to them. Large counts overflow, and are then split at blanks. */
function readAmplitudes(columns: Columns, shift: number): number[] {
  const fields = FIELDS[shift];
  const { text } = columns.line;
  const keepsToColumns = text.trimEnd().length === fields[3].last &&
    fields.every(({ first }) => columns.char(first - 1) === " ");
  if (keepsToColumns) return fields.map((field) => columns.number(field));
  const words = text.slice(11 + shift).trim().split(/\s+/);
  const numbers = words.map(parseNumber);
  const isCut = words.at(-2)?.includes(".") && !words.at(-1)!.includes(".") &&
    text.length < fields[3].last;
  const hasAngles = columns.code(13 + shift, 27 + shift) !== undefined && text.length > 48;
  if (words.length === (hasAngles ? 6 : 4) && !isCut && !numbers.includes(undefined)) {
    return numbers.slice(-4) as number[];
  }
  for (const field of fields) columns.required(field);
  const found = quote(columns.text(fields[0].first, Infinity));
  const problem = `found ${found}; expected P's noise, S's noise, P and S, each in its columns`;
  throw columns.error(fields[0].first, fields[3].last, problem);
}

function readRatio(columns: Columns): RatioPick {
  const shift = CODES.findIndex((codes) => codes.test(columns.line.text));
  if (shift < 0) {
    const found = quote(columns.text(1, 12));
    throw columns.error(1, 12, `found ${found}; expected station, channel and network`);
  }
  const [pNoise, sNoise, p, s] = readAmplitudes(columns, shift).map(Math.abs);
  const signalToNoise = Math.min(p / pNoise, s / sNoise);
  return {
    station: columns.text(1, 4 + shift),
    channel: columns.code(6 + shift, 8 + shift),
    network: columns.code(10 + shift, 11 + shift),
    ratio: p === 0 ? 0 : s / p,
    signalToNoise: Number.isFinite(signalToNoise) ? signalToNoise : undefined,
    line: columns.line.number,
  };
}

/** Example 3's amplitudes: a line with an event's id and a count, then that many sensors. */
export async function* readAmplitudeFile(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<EventRecord> {
  const file = source.name;
  const passedOver = new PassedOver(file);
  let event: EventRecord | undefined;
  let announced = 0;
  const counted = (ended: EventRecord): EventRecord => {
    const found = ended.ratios!.length;
    if (found > announced) {
      passedOver.note(
        "assumed-value",
        "more amplitudes follow than announced; all are used",
        ended.place!.line,
      );
    }
    if (found < announced) {
      const problem = `${announced} amplitude lines are announced, but only ${found} follow`;
      keepFault(ended, new InputError(ended.place!, problem));
    }
    return ended;
  };
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (isComment(line.text)) continue;
      const heading = AMPLITUDE_EVENT_LINE.exec(line.text);
      if (heading) {
        if (event) yield counted(event);
        event = { ...eventAt(file, line.number), id: detached(heading[1]), ratios: [] };
        announced = Number(heading[2]);
      } else if (!event) {
        passedOver.note(
          "skipped-line",
          "skipped, since no event line comes before it",
          line.number,
        );
      } else if (!event.fault || event.ratios!.length < LIMITS.picksPerEvent) {
        try {
          validateRoomForPick(event.ratios!.length, file, line.number);
          event.ratios!.push(readRatio(new Columns(file, line)));
        } catch (error) {
          keepFault(event, error);
          const station = line.text.slice(0, 5).trim();
          event.ratios!.push({ station, ratio: 0, leftOut: "unreadable", line: line.number });
        }
      }
    }
  }
  if (event) yield counted(event);
  passedOver.report(context);
}
