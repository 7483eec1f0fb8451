import { type EventHeader, idFromTime } from "../../records/event.ts";
import { detached } from "../events/event_faults.ts";
import { fitted, placeEvent, readAngle, readTime } from "../fields/column_fields.ts";
import { type Columns, type NumberField, placeInColumns } from "../fields/columns.ts";
import { EVENT_2, type EventLayout } from "./layout.ts";

/** Nothing follows example 2's id, so one too long for its columns is taken whole. */
function readId(columns: Columns, layout: EventLayout): string | undefined {
  const whole = layout === EVENT_2 ? columns.code(layout.magnitude.last + 1, Infinity) : undefined;
  const id = whole && !whole.includes(" ") ? whole : columns.code(...layout.id);
  return id && detached(id);
}

/** The id is filled in first, so that a fault further on still names its event. */
export function readEventLine(event: EventHeader, columns: Columns, layout: EventLayout): void {
  const id = readId(columns, layout);
  event.id = id ?? event.id;
  event.time = readTime(columns, layout.time);
  event.id = id ?? idFromTime(event.time);
  event.magnitude = columns.optional(layout.magnitude);
  const latitude = readAngle(columns, layout.latitude);
  const longitude = readAngle(columns, layout.longitude);
  if (latitude === undefined && longitude === undefined) return;
  const optional = (field: NumberField | undefined): number | undefined => {
    const value = field && columns.optional(field);
    // HASH itself writes -9 for a figure that is not known.
    return value !== undefined && value >= 0 ? value : undefined;
  };
  const isCut = columns.line.text.length < layout.depth.first;
  event.origin = {
    latitude: latitude ?? columns.required(layout.latitude.degrees),
    longitude: longitude ?? columns.required(layout.longitude.degrees),
    depthKm: isCut ? columns.required(layout.depth) : columns.number(layout.depth),
    horizontalErrorKm: optional(layout.horizontalError),
    verticalErrorKm: optional(layout.verticalError),
    rmsSeconds: optional(layout.rms),
  };
}

/** Whether a line of example 2 has two more numbers after its depth, but not in the errors' columns. */
export function hasShiftedErrors(text: string): boolean {
  const { depth, horizontalError, verticalError, magnitude } = EVENT_2;
  const numbers = text.slice(0, magnitude.first - 5).matchAll(/(?<= )\d*\.\d+/g)
    .filter(({ index }) => index >= depth.last).toArray();
  const isFilled = ({ first, last }: NumberField): boolean =>
    numbers.some(({ index, 0: { length } }) => index + 1 >= first && index + length <= last);
  return numbers.length >= 2 && !(isFilled(horizontalError!) && isFilled(verticalError!));
}

/** Example 1 has no room for decimal points; they are `implied`. */
export function eventLine(event: EventHeader, layout: EventLayout, implied = false): string {
  const [first, last] = layout.id;
  const id = fitted(event.id, last - first + 1, "the event id", "This HASH layout");
  const time = event.time ?? new Date(0).toISOString();
  return placeInColumns(...placeEvent({ ...event, time }, layout, implied), [
    last + 1 - id.length,
    id,
  ]);
}
