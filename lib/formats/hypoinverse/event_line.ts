import { type EventRecord, idFromTime, type Origin } from "../../records/event.ts";
import { readAngle, readTime, unlessStarred, wholeField } from "../fields/column_fields.ts";
import { Columns } from "../fields/columns.ts";
import { detached } from "../events/event_faults.ts";
import { type ArchiveRules, EVENT } from "./layout.ts";

/** Letters after the first in the type of the external magnitude, and then of the preferred one. */
const LONG_TYPES = [/^(.{122}[a-z])[a-z]+/i, /^(.{146}[a-z])[a-z]+/i];

/**
 * A magnitude's type has one column. Southern California writes types such as `lr` there, which
 * move the rest of the line to the right.
 */
function realigned({ file, line }: Columns): Columns {
  const text = LONG_TYPES.reduce((text, type) => text.replace(type, "$1"), line.text);
  return new Columns(file, { text, number: line.number });
}

/** Hypoinverse has ten columns for the id. HASH takes six more, where a magnitude can stand. */
function eventId(columns: Columns, rules: ArchiveRules): string | undefined {
  const wide = columns.text(131, 146);
  const isWide = rules === "hash4" || (columns.char(130) === " " && !wide.includes(" "));
  const id = isWide ? wide : columns.text(137, 146);
  return id === "" ? undefined : detached(id);
}

/** Hypoinverse writes 0 for a magnitude that it does not have. A real 0 has its type before it. */
function magnitudeOf(columns: Columns, rules: ArchiveRules): number | undefined {
  const preferred = columns.optional(EVENT.magnitude);
  const hasType = /[a-z]/i.test(columns.char(EVENT.magnitudeTypeColumn));
  if (preferred || (preferred === 0 && hasType)) return preferred;
  return rules === "hash4" ? undefined : columns.optional(EVENT.durationMagnitude) || undefined;
}

/**
 * `G` counts depths from sea level, and `M` from the model's top. That top's height is 0 if unknown.
 * On a seafloor it overflows, and is then the difference between the line's two depths.
 */
function datumsOf(columns: Columns, depthKm: number): Pick<Origin, "datumM" | "modelDatumM"> {
  const mark = columns.char(EVENT.datumColumn).toUpperCase();
  if (mark !== "G" && mark !== "M") return {};
  const topM = columns.char(EVENT.modelTop.last) === "*"
    ? Math.round(1000 * (depthKm - (wholeField(columns, EVENT.depthBelowSea) ?? depthKm)))
    : wholeField(columns, EVENT.modelTop);
  if (mark === "G") return topM ? { datumM: 0, modelDatumM: topM } : { datumM: 0 };
  return topM ? { datumM: topM } : {};
}

export function readEventLine(event: EventRecord, written: Columns, rules: ArchiveRules): void {
  const columns = realigned(written);
  const id = eventId(columns, rules);
  event.id = id ?? event.id;
  event.time = readTime(columns, EVENT.time);
  event.id = id ?? idFromTime(event.time);
  event.magnitude = magnitudeOf(columns, rules);
  const latitude = readAngle(columns, EVENT.latitude);
  const longitude = readAngle(columns, EVENT.longitude);
  if (!latitude && !longitude && !columns.optional(EVENT.depth)) return;
  const errors = rules === "hash4" ? { horizontalErrorKm: 0, verticalErrorKm: 1 } : {
    horizontalErrorKm: unlessStarred(columns, EVENT.horizontalError),
    verticalErrorKm: unlessStarred(columns, EVENT.verticalError),
    rmsSeconds: unlessStarred(columns, EVENT.rms),
  };
  event.origin = {
    latitude: latitude ?? columns.required(EVENT.latitude.degrees),
    longitude: longitude ?? columns.required(EVENT.longitude.degrees),
    depthKm: wholeField(columns, EVENT.depth) ?? columns.required(EVENT.depth),
    ...errors,
  };
  if (rules !== "hash4") Object.assign(event.origin, datumsOf(columns, event.origin.depthKm));
}
