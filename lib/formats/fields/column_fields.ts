import { quote, UsageError } from "../../records/errors.ts";
import type { EventHeader } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import { dateMs, fullYear, isoTime, timeParts } from "../../records/time.ts";
import { type Columns, fixed, type NumberField } from "./columns.ts";

export type Span = readonly [first: number, last: number];

export function numberField(
  what: string,
  [first, last]: Span,
  decimals = 0,
  least?: number,
  most?: number,
): NumberField {
  return { what, first, last, decimals, least, most };
}

export function depthField(span: Span, decimals: number): NumberField {
  return numberField("the depth in km", span, decimals, -10, LIMITS.depthKm);
}

/** A right-justified number. In a line that ends inside the field, it has lost digits. */
export function wholeField(columns: Columns, field: NumberField): number | undefined {
  const value = columns.optional(field);
  if (value === undefined || columns.line.text.length >= field.last) return value;
  throw columns.error(field.first, field.last, `the line is cut short inside ${field.what}`);
}

/** A number, or undefined where it is blank or Fortran's asterisks for one too wide. */
export function unlessStarred(columns: Columns, field: NumberField): number | undefined {
  return columns.char(field.last) === "*" ? undefined : wholeField(columns, field);
}

/** A number with its point, for `placeInColumns`. An absent one leaves blanks. */
export function placeNumber(
  value: number | undefined,
  field: NumberField,
  decimals = field.decimals,
): [number, string] {
  const { first, last } = field;
  return [first, value === undefined ? "" : fixed(value, last - first + 1, decimals)];
}

/** The same without the point, as archives have it. */
export function placeImplied(value: number | undefined, field: NumberField): [number, string] {
  return placeNumber(value === undefined ? value : value * 10 ** (field.decimals ?? 0), field, 0);
}

/** A name that is to be written in `width` columns. Cutting it could make two names one. */
export function fitted(text: string, width: number, what: string, format: string): string {
  if (text.length <= width) return text;
  throw new UsageError(`${format} has ${width} columns for ${what}, too few for ${quote(text)}.`);
}

export type TimeFields = Record<
  "year" | "month" | "day" | "hour" | "minute" | "second",
  NumberField
>;

/** Where a date and time stand: the first column of each part. Seconds take `secondWidth`. */
export function timeFields(
  [year, month, day, hour, minute, second]: readonly number[],
  secondWidth: number,
  secondDecimals: number,
): TimeFields {
  return {
    year: numberField("the year", [year, year + 3], 0, 0, 9998),
    month: numberField("the month", [month, month + 1], 0, 1, 12),
    day: numberField("the day", [day, day + 1], 0, 1, 31),
    hour: numberField("the hour", [hour, hour + 1], 0, 0, 48),
    minute: numberField("the minute", [minute, minute + 1], 0, 0, 99),
    second: numberField("seconds", [second, second + secondWidth - 1], secondDecimals, -99, 999),
  };
}

export function withShortYear(fields: TimeFields): TimeFields {
  return { ...fields, year: { ...fields.year, last: fields.year.first + 1 } };
}

export function readTime(columns: Columns, fields: TimeFields): string {
  const { year, month, day } = fields;
  const midnight = dateMs(
    fullYear(columns.required(year)),
    columns.required(month),
    columns.required(day),
  );
  if (midnight === undefined) {
    const found = quote(columns.text(year.first, day.last));
    throw columns.error(year.first, day.last, `found ${found}; expected a date that exists`);
  }
  const { hour, minute, second } = fields;
  return isoTime(midnight, columns.number(hour), columns.number(minute), columns.number(second));
}

/** A time's parts for `placeInColumns`. Seconds have a point unless `impliedPoint`. */
export function placeTime(
  time: string,
  fields: TimeFields,
  impliedPoint = false,
): [number, string][] {
  const parts = timeParts(time, fields.second.decimals ?? 0);
  const calendar = (["year", "month", "day", "hour", "minute"] as const).map(
    (name): [number, string] => {
      const { first, last } = fields[name];
      return [first, String(parts[name]).padStart(2, "0").slice(first - last - 1)];
    },
  );
  return [...calendar, (impliedPoint ? placeImplied : placeNumber)(parts.second, fields.second)];
}

/** A latitude or longitude in degrees, minutes and a hemisphere letter. */
export interface AngleFields {
  degrees: NumberField;
  minutes: NumberField;
  letterColumn: number;
  /** The positive hemisphere's letter, then the negative one's. */
  letters: "NS" | "EW";
  /** The sign where the letter is blank. */
  blankSign: number;
}

/** A blank letter means north, or west. `decimals` are those that the minutes imply. */
export function angleFields(
  what: "latitude" | "longitude",
  at: { degrees: Span; letter: number; minutes: Span },
  decimals = 2,
): AngleFields {
  const isLatitude = what === "latitude";
  return {
    degrees: numberField(`degrees of ${what}`, at.degrees, 0, 0, isLatitude ? 90 : 360),
    minutes: numberField(`minutes of ${what}`, at.minutes, decimals, 0, 60),
    letterColumn: at.letter,
    letters: isLatitude ? "NS" : "EW",
    blankSign: isLatitude ? 1 : -1,
  };
}

/** Degrees north or east, or undefined where the fields are blank. */
export function readAngle(columns: Columns, fields: AngleFields): number | undefined {
  const degrees = columns.optional(fields.degrees);
  const minutes = columns.optional(fields.minutes);
  if (degrees === undefined && minutes === undefined) return undefined;
  const { letterColumn, letters } = fields;
  const letter = columns.char(letterColumn).toUpperCase();
  if (letter !== " " && !letters.includes(letter)) {
    const problem = `found ${quote(letter)}; expected ${letters[0]}, ${letters[1]} or a blank`;
    throw columns.error(letterColumn, letterColumn, problem);
  }
  const size = (degrees ?? 0) + (minutes ?? 0) / 60;
  if (letters === "NS" && size > 90) {
    throw columns.error(fields.degrees.first, fields.minutes.last, "the latitude is above 90°");
  }
  const sign = letter === " " ? fields.blankSign : letter === letters[0] ? 1 : -1;
  return wrapLongitude(sign * size);
}

/** The same meridian, from -180 to 180. */
export function wrapLongitude(degrees: number): number {
  return Math.abs(degrees) <= 180 ? degrees + 0 : degrees - 360 * Math.round(degrees / 360);
}

/** An angle's parts for `placeInColumns`, rounded together so that minutes never reach 60. */
function placeAngle(
  angle: number,
  fields: AngleFields,
  impliedPoint = false,
): [number, string][] {
  const hundredths = Math.round(Math.abs(angle) * 6000);
  const sign = angle < 0 ? -1 : 1;
  const minutes = hundredths % 6000;
  return [
    placeNumber(Math.floor(hundredths / 6000), fields.degrees),
    [fields.letterColumn, sign === fields.blankSign ? " " : fields.letters[sign > 0 ? 0 : 1]],
    impliedPoint
      ? placeNumber(minutes, fields.minutes, 0)
      : placeNumber(minutes / 100, fields.minutes),
  ];
}

/** Where an event's line has each value. */
export interface EventFields {
  time: TimeFields;
  latitude: AngleFields;
  longitude: AngleFields;
  depth: NumberField;
  magnitude: NumberField;
  horizontalError?: NumberField;
  verticalError?: NumberField;
  rms?: NumberField;
}

/** What an event has of these values, for `placeInColumns`. */
export function placeEvent(
  { time, origin, magnitude }: Omit<EventHeader, "id">,
  fields: EventFields,
  impliedPoint = false,
): [number, string][] {
  const place = (value?: number, field?: NumberField): [number, string][] =>
    value === undefined || !field
      ? []
      : [(impliedPoint ? placeImplied : placeNumber)(value, field)];
  return [
    ...time ? placeTime(time, fields.time, impliedPoint) : [],
    ...origin ? placeAngle(origin.latitude, fields.latitude, impliedPoint) : [],
    ...origin ? placeAngle(origin.longitude, fields.longitude, impliedPoint) : [],
    ...place(origin?.depthKm, fields.depth),
    ...place(magnitude, fields.magnitude),
    ...place(origin?.horizontalErrorKm, fields.horizontalError),
    ...place(origin?.verticalErrorKm, fields.verticalError),
    ...place(origin?.rmsSeconds, fields.rms),
  ];
}
