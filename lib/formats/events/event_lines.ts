import { type EventRecord, idFromTime } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";
import { eventAt, keepFault, readInto, validateRoomForPick } from "./event_faults.ts";
import {
  addArrivalTime,
  countedPicks,
  isFirstP,
  markLaterArrivals,
  type NamedPick,
} from "./first_arrivals.ts";

/** What a pick's line gives. */
export interface Arrival extends NamedPick {
  /** Its time in seconds since 1970. It is worked out only for the few events that need it. */
  seconds(): number | undefined;
  /** The time of an S arrival that stands in the same line. */
  sSeconds?(): number | undefined;
}

/** An event of a file that has a line for each pick, while it is being read. */
export class EventLines {
  readonly event: EventRecord;
  readonly #file: string;
  readonly #arrivals: Arrival[] = [];
  #isFull = false;

  constructor(file: string, line: number, { withArrivals }: Pick<ReadContext, "withArrivals">) {
    this.#file = file;
    this.event = eventAt(file, line);
    if (withArrivals) this.event.arrivals = [];
  }

  /** Keeps every first P, and any other phase that has a first motion, marked as left out. */
  addPick(station: string, line: number, read: () => Arrival): void {
    if (this.#isFull) return;
    let arrival: Arrival;
    try {
      arrival = read();
      if (this.event.arrivals) {
        addArrivalTime(this.event, arrival.pick, arrival.phase, arrival.seconds());
        addArrivalTime(this.event, arrival.pick, "S", arrival.sSeconds?.());
      }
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
      readInto(this.event, () => validateRoomForPick(this.#arrivals.length, this.#file, line));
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
  readPick(words: Words, event: EventRecord): Arrival;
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
        current = new EventLines(file, line.number, context);
        const { event } = current;
        readInto(event, () => layout.readEvent(event, words));
        continue;
      }
      if (!current) {
        current = new EventLines(file, line.number, context);
        current.event.fault = words.error("found a pick; expected an event's line before it");
      }
      const station = words.all[layout.stationIndex] ?? "";
      const { event } = current;
      current.addPick(station, line.number, () => layout.readPick(words, event));
    }
  }
  if (current) yield current.finish();
}

/**
 * Ends an event of a file that has no event lines. Unless it has an id, it is named for its first
 * arrival. Its times are always kept, since a catalogue is joined to it by them.
 */
export function finishUnlocated(lines: EventLines, id?: string): EventRecord {
  const event = lines.finish();
  const firstMs = event.arrivals!.reduce((first, { timeMs }) => Math.min(first, timeMs), Infinity);
  event.id = id ?? (firstMs < Infinity ? idFromTime(new Date(firstMs).toISOString()) : event.id);
  return event;
}
