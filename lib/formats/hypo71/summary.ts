import { quote } from "../../records/errors.ts";
import { type EventRecord, idFromTime, type Origin, type Site } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { eventAt, readInto } from "../events/event_faults.ts";
import { PassedOver } from "../events/passed_over.ts";
import {
  angleFields,
  depthField,
  numberField,
  readAngle,
  readTime,
  timeFields,
  wholeField,
  withShortYear,
} from "../fields/column_fields.ts";
import { Columns } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";

/** Hypoinverse writes the year in four digits, which moves every field two columns to the right. */
function layoutOf(text: string) {
  const shift = /^(19|20)\d\d[ 01]\d[ 0-3]\d /.test(text) ? 2 : 0;
  const span = (first: number, last: number): [number, number] => [first + shift, last + shift];
  // Some programs put a blank between hour and minute, and none before the seconds.
  const gap = text[9 + shift] === " " && /\d/.test(text[11 + shift]) ? 1 : 0;
  const starts = [3, 5, 8, 10 + gap, 12 + gap].map((first) => first + shift);
  const time = timeFields([1, ...starts], 6 - gap, 2);
  const angle = (what: "latitude" | "longitude", first: number, letter: number) =>
    angleFields(what, {
      degrees: span(first, letter - 1),
      letter: letter + shift,
      minutes: span(letter + 1, letter + 5),
    });
  return {
    time: shift ? time : withShortYear(time),
    latitude: angle("latitude", 18, 21),
    longitude: angle("longitude", 27, 31),
    depth: depthField(span(37, 43), 2),
    // Such programs also have columns of their own after the depth.
    hasUsualEnd: gap === 0 && /^.{43}.[ a-z][ \d-]{2}[. ]/i.test(text.slice(shift).padEnd(48)),
    magnitude: numberField("the magnitude", span(46, 50), 2),
    rms: numberField("the RMS residual", span(63, 67), 2),
    horizontalError: numberField("the horizontal error in km", span(68, 72), 1, 0),
    verticalError: numberField("the vertical error in km", span(73, 77), 1, 0),
    id: shift ? [84, 93] as const : undefined,
  };
}

type Coordinate = "latitude" | "longitude";

/** Stations this many degrees from an epicentre, or from its mirror image, show its hemisphere. */
const NEAR_DEGREES = 5;
const HEMISPHERES = { latitude: ["south", "north"], longitude: ["west", "east"] };

/** HYPO71 has no signs: without letters, its events lie in the hemispheres of its stations. */
class Hemispheres {
  readonly #stations: readonly Site[];
  readonly #passedOver: PassedOver;
  readonly #nearSigns = new Map<string, number[]>();

  constructor(stations: readonly Site[], passedOver: PassedOver) {
    this.#stations = stations;
    this.#passedOver = passedOver;
  }

  /** Gives the coordinate, which is north or west so far, the sign of the stations around it. */
  settle(origin: Origin, coordinate: Coordinate, line: number): void {
    const signs = this.#signsNear(origin, coordinate);
    const value = origin[coordinate];
    if (value === 0 || (signs.length === 1 && signs[0] === Math.sign(value))) return;
    if (signs.length === 1) origin[coordinate] = -value;
    const side = HEMISPHERES[coordinate][origin[coordinate] > 0 ? 1 : 0];
    const why = signs.length === 1
      ? "where the stations are"
      : "as is usual in HYPO71, since no station list shows the side. If that is wrong, write the " +
        "hemisphere's letter after the degrees";
    this.#passedOver.note(
      "assumed-value",
      `a ${coordinate} without a hemisphere is taken as ${side}, ${why}`,
      line,
    );
  }

  #signsNear(origin: Origin, coordinate: Coordinate): number[] {
    const [north, east] = [origin.latitude, origin.longitude].map(Math.abs).map(Math.round);
    const key = `${coordinate} ${north} ${east}`;
    if (!this.#nearSigns.has(key)) {
      const near = this.#stations.filter(({ latitude, longitude }) =>
        Math.hypot(Math.abs(latitude) - north, Math.abs(longitude) - east) <= NEAR_DEGREES
      );
      this.#nearSigns.set(key, [...new Set(near.map((site) => Math.sign(site[coordinate]) || 1))]);
    }
    return this.#nearSigns.get(key)!;
  }
}

function readLine(event: EventRecord, written: Columns, hemispheres: Hemispheres): void {
  const { file, line: { text, number } } = written;
  const layout = layoutOf(text);
  // A dash between degrees and minutes is no sign, and stars fill a field that has overflowed.
  const plain = text.replace(/(?<=\d)-(?=[ \d]{2}\.)|\*/g, " ");
  const columns = new Columns(file, { text: plain, number });
  const afterDate = layout.time.day.last + 1;
  if (columns.char(afterDate) !== " ") {
    const problem = `found ${
      quote(columns.char(afterDate))
    }; expected a blank between date and time`;
    throw columns.error(afterDate, afterDate, problem);
  }
  event.time = readTime(columns, layout.time);
  event.id = (layout.id && /^\d+$/.exec(columns.text(...layout.id))?.[0]) ?? idFromTime(event.time);
  const [latitude, longitude] = [layout.latitude, layout.longitude].map((fields) =>
    readAngle(columns, fields) ?? columns.required(fields.degrees)
  );
  const depthKm = wholeField(columns, layout.depth) ?? columns.required(layout.depth);
  const origin: Origin = { latitude, longitude, depthKm };
  for (const coordinate of ["latitude", "longitude"] as const) {
    const hasLetter = columns.char(layout[coordinate].letterColumn) !== " ";
    if (!hasLetter) hemispheres.settle(origin, coordinate, number);
  }
  event.origin = origin;
  if (!layout.hasUsualEnd) return;
  // HYPO71 writes 0 for a magnitude that it does not have.
  event.magnitude = columns.optional(layout.magnitude) || undefined;
  origin.rmsSeconds = columns.optional(layout.rms);
  origin.horizontalErrorKm = columns.optional(layout.horizontalError);
  origin.verticalErrorKm = columns.optional(layout.verticalError);
}

/** A hypocentre a line. HYPO71 repeats its heading among them. */
export async function* readSummary(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<EventRecord> {
  const passedOver = new PassedOver(source.name);
  const hemispheres = new Hemispheres(context.stations ?? [], passedOver);
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (/^\s*(#|DATE\b|$)/i.test(line.text)) continue;
      const event = eventAt(source.name, line.number);
      yield readInto(event, () => readLine(event, new Columns(source.name, line), hemispheres));
    }
  }
  passedOver.report(context);
}
