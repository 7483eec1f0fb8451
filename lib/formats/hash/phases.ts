import { InputError, quote } from "../../records/errors.ts";
import { type EventRecord, idFromTime, type PolarityPick } from "../../records/event.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { Columns } from "../fields/columns.ts";
import { addPick, addUnreadable, detached, eventAt, keepFault } from "../events/event_faults.ts";
import type { ReadContext } from "../registry/format.ts";
import { EVENT_LINE_1, EVENT_LINE_2 } from "./detect.ts";
import { hasShiftedErrors, readEventLine } from "./event_line.ts";
import { EVENT_1, EVENT_2, type EventLayout } from "./layout.ts";
import { readPick1, readPick2 } from "./pick_lines.ts";

export type PhaseLayoutName = "hash1" | "hash2" | "hash5";

interface PhaseLayout {
  eventLine: RegExp;
  event: EventLayout;
  readPick(columns: Columns, context: ReadContext): PolarityPick;
  /** A pick's line that holds all that is read of it is at least this long. */
  pickLength: number;
}

const LAYOUT_2 = { eventLine: EVENT_LINE_2, event: EVENT_2, pickLength: 16 };
const LAYOUTS: Record<PhaseLayoutName, PhaseLayout> = {
  hash1: { eventLine: EVENT_LINE_1, event: EVENT_1, readPick: readPick1, pickLength: 78 },
  hash2: { ...LAYOUT_2, readPick: (columns) => readPick2(columns, "onset") },
  hash5: { ...LAYOUT_2, readPick: (columns) => readPick2(columns, "digit") },
};

/** Gathers lines into events. A terminator or the next event line ends each. */
class PhaseReader {
  readonly #file: string;
  readonly #layout: PhaseLayout;
  readonly #context: ReadContext;
  #event: EventRecord | undefined;
  #isAtStart = true;
  #hasWarnedOfShift = false;
  #shortPicks = 0;
  #lastIsShort = false;

  constructor(file: string, layout: PhaseLayout, context: ReadContext) {
    this.#file = file;
    this.#layout = layout;
    this.#context = context;
  }

  /** Gives the event that this line ends, if any. */
  add(line: Line): EventRecord | undefined {
    const { text } = line;
    if (text[0] === "#" || text.trim() === "") return undefined;
    if (/^ {4}\s*\S+\s*$/.test(text)) return this.#terminate(text.trim());
    const columns = new Columns(this.#file, line);
    const isEventLine = this.#layout.eventLine.test(text);
    const ended = this.#event;
    if (this.#isAtStart && !isEventLine && /^\W*[a-z]+\W+[a-z]{4}/i.test(text)) {
      this.#context.warn("skipped-title", "skipped as a title", {
        file: this.#file,
        line: line.number,
      });
      return undefined;
    }
    this.#isAtStart = this.#lastIsShort = false;
    const event = this.#event = isEventLine || !ended ? eventAt(this.#file, line.number) : ended;
    try {
      if (isEventLine) this.#readEvent(event, columns);
      else if (!ended) {
        const problem = `found ${quote(text.slice(0, 17))}; expected an event's date and time`;
        throw columns.error(1, 17, problem);
      } else if (!event.fault) this.#addPick(event, columns);
    } catch (error) {
      keepFault(event, error);
    }
    if (event.fault && !isEventLine) addUnreadable(event, columns.text(1, 4), line.number);
    return isEventLine ? ended : undefined;
  }

  /** A last line that is short where no other is has been cut. */
  end(): EventRecord | undefined {
    const event = this.#event;
    if (event && this.#lastIsShort && this.#shortPicks === 1) {
      const place = { file: this.#file, line: event.polarities.at(-1)?.line };
      keepFault(event, new InputError(place, "the file is cut short in the middle of this pick"));
    }
    return event;
  }

  #readEvent(event: EventRecord, columns: Columns): void {
    const { event: layout } = this.#layout;
    readEventLine(event, columns, layout);
    if (this.#hasWarnedOfShift || layout !== EVENT_2 || !hasShiftedErrors(columns.line.text)) {
      return;
    }
    this.#hasWarnedOfShift = true;
    this.#context.warn(
      "skipped-line",
      "the location errors seem to be shifted, here and perhaps in later events, so they are lost " +
        "or misread; put the horizontal one in columns 89-93, and the vertical one in 95-99",
      event.place,
    );
  }

  #addPick(event: EventRecord, columns: Columns): void {
    const pick = this.#layout.readPick(columns, this.#context);
    if (pick.station === "") throw columns.error(1, 4, "found blanks; expected a station");
    addPick(event, pick, this.#file);
    this.#lastIsShort = columns.line.text.length < this.#layout.pickLength;
    if (this.#lastIsShort) this.#shortPicks++;
  }

  #terminate(id: string): EventRecord | undefined {
    const event = this.#event;
    if (event?.time && event.id === idFromTime(event.time)) event.id = detached(id);
    this.#event = undefined;
    return event;
  }
}

export async function* readPhases(
  source: TextSource,
  context: ReadContext,
  layout: PhaseLayoutName,
): AsyncGenerator<EventRecord> {
  const reader = new PhaseReader(source.name, LAYOUTS[layout], context);
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const event = reader.add(line);
      if (event) yield event;
    }
  }
  const last = reader.end();
  if (last) yield last;
}
