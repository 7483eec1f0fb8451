import { eventsFromRows, type Row } from "../formats/csv/rows.ts";
import type { FormatOptions } from "../formats/registry/format.ts";
import { InputError, UsageError } from "../records/errors.ts";
import type { EventHeader, EventRecord, PickRay } from "../records/event.ts";
import { didYouMean } from "../records/suggest.ts";
import type { Warn } from "../records/warnings.ts";

/** One event's picks as lists of equal length, an entry a station. Angles are in degrees. */
export interface PickArrays extends Partial<Omit<EventHeader, "place">> {
  /** 1 up, -1 down, 0 none. */
  polarity: ArrayLike<number>;
  /** Clockwise from north. Not needed where rays are traced to stations. */
  azimuth?: ArrayLike<number>;
  /** From straight up, unless `takeoffFrom` is `down`. Not needed where rays are traced. */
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

const TURNED_AGAIN = '`takeoffFrom: "down"` turns the take-offs of events that a reader has ' +
  "already counted from straight up, which can give wrong mechanisms; give this option only to " +
  "the function that reads the events";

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

/** A wrong name is a fault of the program, and would be in all its events, so it throws. */
function validateNames(arrays: PickArrays): void {
  const known = [...LIST_KEYS, ...HEADER_KEYS];
  const unknown = Object.keys(arrays).find((key) => !known.includes(key));
  if (unknown) {
    const hint = didYouMean(unknown, known) || ` Expected ${LIST_KEYS.join(", ")}.`;
    throw new UsageError(
      `Unknown list ${unknown}.${hint} Note that takeoff counts from straight up, and that ratio is linear. For rows, see eventsFromRows.`,
    );
  }
  if (typeof arrays.polarity !== "object" || !arrays.polarity) {
    throw new UsageError("The event has no list named polarity. For rows, see eventsFromRows.");
  }
}

/** What would be misread. Ranges are checked later, as for any event. */
function listProblem(arrays: PickArrays): string | undefined {
  const { length } = arrays.polarity;
  for (const [key, list] of Object.entries(arrays)) {
    if (!LIST_KEYS.includes(key) || list === undefined) continue;
    const count = typeof list === "object" ? list?.length : undefined;
    if (count !== length) return `${key} has ${count ?? "no"} entries, but polarity has ${length}`;
  }
  const onset = Array.from(arrays.emergent ?? []).find((value) =>
    ![true, false, 1, 0].includes(value ?? false)
  );
  if (onset !== undefined) {
    return `emergent holds ${JSON.stringify(onset)}; expected true, false, 1 or 0`;
  }
}

function eventFromArrays(arrays: PickArrays, id: string): EventRecord {
  validateNames(arrays);
  const { time, origin, magnitude, polarity, emergent, weight, ratio } = arrays;
  const header = { id, time, origin, magnitude };
  const problem = listProblem(arrays);
  if (problem) {
    return { ...header, polarities: [], fault: new InputError({ file: `Event ${id}` }, problem) };
  }
  const rays = Array.from(polarity, (_, index): PickRay => ({
    station: String(arrays.station?.[index] ?? index + 1),
    azimuth: arrays.azimuth?.[index] ?? undefined,
    takeoff: arrays.takeoff?.[index] ?? undefined,
    azimuthError: arrays.azimuthError?.[index] ?? undefined,
    takeoffError: arrays.takeoffError?.[index] ?? undefined,
    distanceKm: arrays.distanceKm?.[index] ?? undefined,
  }));
  return {
    ...header,
    polarities: rays.map((ray, index) => ({
      ...ray,
      polarity: polarity[index],
      emergent: Boolean(emergent?.[index]),
      weight: weight?.[index] ?? undefined,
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

/** A copy whose take-offs count from the other pole. What is no angle is left to be reported. */
function countedFromUp(event: EventRecord): EventRecord {
  const turned = <Pick extends PickRay>(pick: Pick): Pick => {
    const { takeoff } = pick;
    const isAngle = typeof takeoff === "number" && takeoff >= 0 && takeoff <= 180;
    return isAngle ? { ...pick, takeoff: 180 - takeoff } : pick;
  };
  return { ...event, polarities: event.polarities.map(turned), ratios: event.ratios?.map(turned) };
}

/** Bad data gives an event with a `fault`. `unnamed` is the id of one that has none. */
export function eventOf(
  input: EventInput,
  options: FormatOptions,
  warn: Warn,
  unnamed = "event",
): EventRecord {
  if (typeof input !== "object" || !input) {
    throw new UsageError("An event is a record, lists of picks or a list of rows");
  }
  if (!Array.isArray(input)) {
    const event = input as EventRecord | PickArrays;
    const id = String(event.id ?? unnamed);
    const record = isRecord(event) ? { ...event, id } : eventFromArrays(event, id);
    // A result counts from straight up, whatever its input did.
    if (options.takeoffFrom !== "down" || "solutions" in event) return record;
    if (record.place && record.polarities.some(({ takeoff }) => takeoff !== undefined)) {
      warn("takeoff-pole", TURNED_AGAIN);
    }
    return countedFromUp(record);
  }
  const events = eventsFromRows(input, {
    ...options,
    onWarning: (_, { code, message, place }) => warn(code, message, place),
  });
  if (events.length === 1) return events[0];
  throw new UsageError(
    `The rows hold ${events.length} events, not one; use solveCatalog(eventsFromRows(rows))`,
  );
}
