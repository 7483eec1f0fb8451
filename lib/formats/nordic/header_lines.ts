import { type EventRecord, idFromTime, type Origin } from "../../records/event.ts";
import { readTime, unlessStarred, wholeField, wrapLongitude } from "../fields/column_fields.ts";
import type { Columns } from "../fields/columns.ts";
import { detached } from "../events/event_faults.ts";
import type { PassedOver } from "../events/passed_over.ts";
import { ERRORS, HEADER, MAGNITUDES, PRECISE } from "./layout.ts";

/** What SEISAN's locator writes for an error that it could not determine. */
const UNDETERMINED_KM = 999.9;

function readOrigin(columns: Columns, fields: typeof HEADER): Origin | undefined {
  const latitude = wholeField(columns, fields.latitude);
  const longitude = wholeField(columns, fields.longitude);
  const depthKm = wholeField(columns, fields.depth);
  if (latitude === undefined || longitude === undefined || depthKm === undefined) return undefined;
  const rmsSeconds = unlessStarred(columns, fields.rms);
  return { latitude, longitude: wrapLongitude(longitude), depthKm, datumM: 0, rmsSeconds };
}

export function readHeader(event: EventRecord, columns: Columns): void {
  event.time = readTime(columns, HEADER.time);
  event.id = idFromTime(event.time);
  event.origin = readOrigin(columns, HEADER);
  for (const field of MAGNITUDES) event.magnitude ??= unlessStarred(columns, field);
}

export function readPrecise(event: EventRecord, columns: Columns): void {
  const origin = readOrigin(columns, PRECISE);
  if (!origin) return;
  event.time = readTime(columns, PRECISE.time);
  event.origin = { ...event.origin, ...origin };
}

export function readErrors(origin: Origin, columns: Columns, passedOver: PassedOver): void {
  const [north, east, depth] = [ERRORS.north, ERRORS.east, ERRORS.depth].map((field) =>
    unlessStarred(columns, field)
  );
  if (north !== undefined && east !== undefined && Math.max(north, east) < UNDETERMINED_KM) {
    origin.horizontalErrorKm = Math.sqrt((north ** 2 + east ** 2) / 2);
  }
  if (depth === undefined || depth < UNDETERMINED_KM) origin.verticalErrorKm = depth;
  else {
    passedOver.note(
      "assumed-value",
      "the depth error is undetermined (999.9); traced rays will use the default error",
      columns.line.number,
    );
  }
}

export function readId(columns: Columns): string | undefined {
  const id = / ID:(.{1,14})/.exec(columns.line.text)?.[1].trim();
  return id ? detached(id) : undefined;
}
