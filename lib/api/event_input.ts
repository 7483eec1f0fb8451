import { eventsFromRows, type Row } from "../formats/csv/rows.ts";
import { UsageError } from "../records/errors.ts";
import type { EventHeader, EventRecord, PickRay } from "../records/event.ts";
import { didYouMean } from "../records/suggest.ts";

/** One event's picks as lists of equal length, an entry a station. Angles are in degrees. */
export interface PickArrays extends Partial<Omit<EventHeader, "place">> {
  /** 1 up, -1 down, 0 none. */
  polarity: ArrayLike<number>;
  /** Clockwise from north. Not needed where rays are traced to stations. */
  azimuth?: ArrayLike<number>;
  /** From straight up: 0 up, 180 down. Not needed where rays are traced. */
  takeoff?: ArrayLike<number>;
  /** True or 1 for an emergent onset. */
  emergent?: ArrayLike<boolean | number>;
  /** Confidences from 0 to 1, which then replace `emergent`. */
  weight?: ArrayLike<number>;
  /** Linear S/P amplitude ratios; null or NaN where a station has none. */
  ratio?: ArrayLike<number | null>;
  /** One standard deviation. */
  azimuthError?: ArrayLike<number>;
  /** One standard deviation. */
  takeoffError?: ArrayLike<number>;
  /** Epicentral distances. */
  distanceKm?: ArrayLike<number>;
  /** Station codes. */
  station?: ArrayLike<string>;
}

/** One event: a record as readers give it, lists of picks, or rows with the columns of a CSV. */
export type EventInput = EventRecord | PickArrays | readonly Row[];

const HEADER_KEYS = ["id", "time", "origin", "magnitude"];
const LIST_KEYS = [
  "polarity",
  "azimuth",
  "takeoff",
  "emergent",
  "weight",
  "ratio",
  "azimuthError",
  "takeoffError",
  "distanceKm",
  "station",
];

function checkArrays(arrays: PickArrays): void {
  for (const [key, list] of Object.entries(arrays)) {
    if (HEADER_KEYS.includes(key) || list === undefined) continue;
    if (!LIST_KEYS.includes(key)) {
      throw new UsageError(
        `Unknown list ${key}.${didYouMean(key, [...LIST_KEYS, ...HEADER_KEYS])}`,
      );
    }
    if (!arrays.polarity) throw new UsageError("The event has no list named polarity");
    if (list?.length !== arrays.polarity.length) {
      throw new UsageError(
        `${key} has ${list?.length ?? "no"} entries, but polarity has ${arrays.polarity.length}`,
      );
    }
  }
}

function eventFromArrays(arrays: PickArrays): EventRecord {
  checkArrays(arrays);
  const { id = "event", time, origin, magnitude, polarity = [], emergent, weight, ratio } = arrays;
  const rays = Array.from(polarity, (_, index): PickRay => ({
    station: arrays.station?.[index] ?? String(index + 1),
    azimuth: arrays.azimuth?.[index],
    takeoff: arrays.takeoff?.[index],
    azimuthError: arrays.azimuthError?.[index],
    takeoffError: arrays.takeoffError?.[index],
    distanceKm: arrays.distanceKm?.[index],
  }));
  return {
    id,
    time,
    origin,
    magnitude,
    polarities: rays.map((ray, index) => ({
      ...ray,
      polarity: polarity[index],
      emergent: Boolean(emergent?.[index]),
      weight: weight?.[index],
    })),
    ratios: ratio &&
      rays.flatMap((ray, index) =>
        Number.isNaN(ratio[index] ?? NaN) ? [] : [{ ...ray, ratio: ratio[index]! }]
      ),
  };
}

function isRecord(input: EventRecord | PickArrays): input is EventRecord {
  const { polarities } = input as EventRecord;
  return Array.isArray(polarities) && polarities.every((pick) => typeof pick === "object");
}

export function eventOf(input: EventInput): EventRecord {
  if (typeof input !== "object" || !input) {
    throw new UsageError("An event is a record, lists of picks or a list of rows");
  }
  if (!Array.isArray(input)) {
    const event = input as EventRecord | PickArrays;
    return isRecord(event) ? event : eventFromArrays(event);
  }
  const events = eventsFromRows(input);
  if (events.length === 1) return events[0];
  throw new UsageError(
    `The rows hold ${events.length} events, not one; use solveCatalog(eventsFromRows(rows))`,
  );
}
