import { InputError } from "../../records/errors.ts";
import { type EventRecord, idFromTime } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { Line } from "../../records/source.ts";
import { Columns } from "../fields/columns.ts";
import { eventAt, keepFault, validateRoomForPick } from "../events/event_faults.ts";
import { countedPicks, markLaterArrivals } from "../events/first_arrivals.ts";
import type { ReadContext } from "../registry/format.ts";
import type { PassedOver } from "../events/passed_over.ts";
import { type Amplitude, isAmplitudeLine, readAmplitude } from "./amplitude_lines.ts";
import { readErrors, readHeader, readId, readPrecise } from "./header_lines.ts";
import { isReading, type LineKind } from "./line_kinds.ts";
import {
  addPhaseTime,
  markHorizontals,
  type PhaseLayout,
  readPhase,
  type TimedPick,
} from "./phase_lines.ts";

const UNUSED_AMPLITUDE =
  "an amplitude for mechanisms is not used; `nordicAmplitudes` makes S/P ratios of such lines";

/** An event, with the lines that only some readers use. */
export interface NordicEvent {
  record: EventRecord;
  /** Whether the header marks it as a teleseism. */
  isDistant: boolean;
  picks: TimedPick[];
  amplitudes: Amplitude[];
  mechanismLines: Columns[];
}

/** Gathers the lines of one event. */
export class EventBuilder {
  hasReadings = false;
  readonly #file: string;
  readonly #context: ReadContext;
  readonly #passedOver: PassedOver;
  readonly #withPicks: boolean;
  #record: EventRecord;
  /** Whose hypocentre the first header line gives. Undefined until that line is read. */
  #agency: string | undefined;
  #id: string | undefined;
  #layout: PhaseLayout = { isNordic2: false, hasSnrHeading: false };
  #isDistant = false;
  #hasPrecise = false;
  #hasErrors = false;
  readonly #picks: TimedPick[] = [];
  readonly #amplitudes: Amplitude[] = [];
  readonly #mechanismLines: Columns[] = [];

  constructor(
    file: string,
    line: number,
    context: ReadContext,
    passedOver: PassedOver,
    withPicks: boolean,
  ) {
    this.#file = file;
    this.#context = context;
    this.#passedOver = passedOver;
    this.#withPicks = withPicks;
    this.#record = eventAt(file, line);
  }

  get #isFull(): boolean {
    return this.#record.fault !== undefined && this.#lineCount >= LIMITS.picksPerEvent;
  }

  get #lineCount(): number {
    return this.#picks.length + this.#amplitudes.length + this.#mechanismLines.length;
  }

  add(line: Line, kind: LineKind): void {
    this.hasReadings ||= isReading(kind);
    if (kind === "other" || this.#isFull) return;
    try {
      this.#read(new Columns(this.#file, line), kind);
    } catch (error) {
      // The picks of a faulty event are still read, so that the run can count them.
      keepFault(this.#record, error);
    }
  }

  /** The event, or undefined where the lines were only comments. */
  finish(): NordicEvent | undefined {
    const record = this.#record;
    if (this.#agency === undefined) {
      if (!this.hasReadings && this.#mechanismLines.length === 0) return undefined;
      const problem = "the event has no header line (type 1, with its date and hypocentre); " +
        "a blank line ends an event, and the next must start with one";
      record.fault ??= new InputError(record.place!, problem);
    }
    record.id = this.#id ?? (record.time ? idFromTime(record.time) : record.id);
    const picks = this.#picks;
    markLaterArrivals(picks, ({ seconds }) => seconds);
    markHorizontals(picks);
    record.polarities = countedPicks(picks);
    return {
      record,
      isDistant: this.#isDistant,
      picks,
      amplitudes: this.#amplitudes,
      mechanismLines: this.#mechanismLines,
    };
  }

  #read(columns: Columns, kind: LineKind): void {
    const { text, number } = columns.line;
    switch (kind) {
      case "header":
        if (this.#agency !== undefined) return;
        this.#agency = columns.text(46, 48);
        this.#isDistant = columns.char(22) === "D";
        this.#record = eventAt(this.#file, number);
        return readHeader(this.#record, columns);
      case "precise":
        if (this.#hasPrecise || !this.#isPrime(columns.code(61, 63))) return;
        this.#hasPrecise = true;
        return readPrecise(this.#record, columns);
      case "errors":
        if (this.#hasErrors || !this.#record.origin) return;
        if (!this.#isPrime(/^[A-Z]\S*$/i.exec(columns.text(12, 14))?.[0])) return;
        this.#hasErrors = true;
        return readErrors(this.#record.origin, columns, this.#passedOver);
      case "id":
        this.#id ??= readId(columns);
        return;
      case "mechanism":
        validateRoomForPick(this.#lineCount, this.#file, number);
        this.#mechanismLines.push(columns);
        return;
      case "heading":
        this.#layout = { isNordic2: text.includes("NTLO"), hasSnrHeading: text.includes("SNR") };
        return;
      case "unknown":
        return this.#passedOver.note(
          "skipped-line",
          "a line is skipped: it has no type in column 80, and no time where a phase line has one",
          number,
        );
      default:
        if (kind !== "untimed-phase") this.#layout.isNordic2 = kind === "phase2";
        if (this.#withPicks) this.#addPhase(columns);
    }
  }

  /** H and E lines can name the agency of a further hypocentre. */
  #isPrime(agency: string | undefined): boolean {
    return agency === undefined || agency === this.#agency;
  }

  #addPhase(columns: Columns): void {
    const { isNordic2 } = this.#layout;
    if (this.#context.withArrivals) {
      this.#record.arrivals ??= [];
      addPhaseTime(this.#record, columns, isNordic2);
    }
    const isAmplitude = isAmplitudeLine(columns, isNordic2);
    const timed = !isAmplitude && readPhase(columns, this.#layout, this.#context, this.#passedOver);
    if (!timed && !isAmplitude) return;
    validateRoomForPick(this.#lineCount, this.#file, columns.line.number);
    if (timed) this.#picks.push(timed);
    else if (this.#context.nordicAmplitudes) {
      this.#amplitudes.push(readAmplitude(columns, isNordic2, this.#passedOver));
    } else this.#passedOver.note("unused-amplitudes", UNUSED_AMPLITUDE, columns.line.number);
  }
}
