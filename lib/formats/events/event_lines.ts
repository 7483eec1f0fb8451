import type { EventRecord } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { eventAt, keepFault, validateRoomForPick } from "./event_faults.ts";
import { countedPicks, isFirstP, markLaterArrivals, type NamedPick } from "./first_arrivals.ts";
import type { ReadContext } from "../registry/format.ts";
import { Words } from "../fields/words.ts";

/** What a pick's line gives. */
export interface Arrival extends NamedPick {
  /** Its time from any moment that is common to the event. Few events need it. */
  seconds(): number | undefined;
}

/** An event of a file that has a line for each pick, while it is being read. */
export class EventLines {
  readonly event: EventRecord;
  readonly #file: string;
  readonly #arrivals: Arrival[] = [];
  #isFull = false;

  constructor(file: string, line: number) {
    this.#file = file;
    this.event = eventAt(file, line);
  }

  /** Runs `read`. An `InputError` becomes the event's fault. */
  attempt(read: (event: EventRecord) => void): void {
    try {
      read(this.event);
    } catch (error) {
      keepFault(this.event, error);
    }
  }

  /** Keeps every first P, and any other phase that has a first motion, marked as left out. */
  addPick(station: string, line: number, read: () => Arrival): void {
    if (this.#isFull) return;
    let arrival: Arrival;
    try {
      arrival = read();
      if (!isFirstP(arrival.phase)) {
        if (arrival.pick.polarity === 0) return;
        arrival.pick.leftOut = "not-first-p";
      }
    } catch (error) {
      keepFault(this.event, error);
      const pick = { station, polarity: 0, line, leftOut: "unreadable" } as const;
      arrival = { pick, phase: "P", seconds: (): undefined => undefined };
    }
    this.#isFull = this.#arrivals.length >= LIMITS.picksPerEvent;
    if (this.#isFull) {
      this.attempt(() => validateRoomForPick(this.#arrivals.length, this.#file, line));
    } else this.#arrivals.push(arrival);
  }

  finish(): EventRecord {
    markLaterArrivals(this.#arrivals, (arrival) => arrival.seconds());
    this.event.polarities = countedPicks(this.#arrivals);
    return this.event;
  }
}

/** A format of blank-separated words, in which an event's line is followed by its picks' lines. */
export interface WordLayout {
  /** Undefined for a line of no known shape. */
  kindOf(text: string): "event" | "pick" | "comment" | undefined;
  readEvent(event: EventRecord, words: Words): void;
  readPick(words: Words): Arrival;
  /** Which word of a pick's line names the station. */
  stationIndex: number;
}

export async function* readEventLines(
  source: TextSource,
  context: ReadContext,
  layout: WordLayout,
): AsyncGenerator<EventRecord> {
  const file = source.name;
  let current: EventLines | undefined;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const kind = line.text.trim() === "" ? "comment" : layout.kindOf(line.text);
      if (kind === "comment") continue;
      if (!kind && !current) {
        context.warn("skipped-title", "skipped as a title", { file, line: line.number });
        continue;
      }
      const words = new Words(file, line);
      if (kind === "event") {
        if (current) yield current.finish();
        current = new EventLines(file, line.number);
        current.attempt((event) => layout.readEvent(event, words));
        continue;
      }
      if (!current) {
        current = new EventLines(file, line.number);
        current.event.fault = words.error("found a pick; expected an event's line before it");
      }
      const station = words.all[layout.stationIndex] ?? "";
      current.addPick(station, line.number, () => layout.readPick(words));
    }
  }
  if (current) yield current.finish();
}
