import { InputError } from "../../records/errors.ts";
import type { EventRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { type Arrival, readEventLines } from "../events/event_lines.ts";
import { MAGNITUDE, type Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";

function kindOf(text: string): "event" | "pick" | "comment" {
  if (!/^\s*#/.test(text)) return "pick";
  return /^\s*#\s*\d{4}\s/.test(text) ? "event" : "comment";
}

function readEvent(event: EventRecord, words: Words): void {
  if (words.all[0] !== "#") throw words.unexpected(0, "a blank between # and the year");
  event.id = detached(words.all[14] ?? event.id);
  event.time = words.time(1);
  event.origin = {
    ...words.hypocentre(7, 8, 9),
    // A figure that is not known is written as 0.
    horizontalErrorKm: words.number(11, ["the horizontal error in km", 0]) || undefined,
    verticalErrorKm: words.number(12, ["the vertical error in km", 0]) || undefined,
  };
  event.magnitude = words.number(10, MAGNITUDE) || undefined;
}

function readPick(words: Words, { time = "" }: EventRecord): Arrival {
  const seconds = Date.parse(time) / 1000 + words.number(1, ["the travel time in seconds"]);
  const [station, , , phase] = words.all;
  if (phase === undefined) throw words.unexpected(3, "the phase, P or S");
  return { pick: { station, polarity: 0, line: words.line }, phase, seconds: () => seconds };
}

/** The `.pha` file that ph2dt reads: hypocentres and travel times. */
export function readPhases(source: TextSource, context: ReadContext): AsyncGenerator<EventRecord> {
  return readEventLines(source, context, { kindOf, readEvent, readPick, stationIndex: 0 });
}

/** As picks, it serves only a reader that wants the arrival times. */
export function readPicks(source: TextSource, context: ReadContext): AsyncGenerator<EventRecord> {
  if (context.withArrivals) return readPhases(source, context);
  throw new InputError(
    { file: source.name },
    "this is a phase file of hypoDD, which has arrival times but no first motions. Give the file " +
      "that it was made from, such as a Hypoinverse archive, or measure the first motions from " +
      "the seismograms with hashfm measure",
  );
}
