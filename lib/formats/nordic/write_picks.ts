import type { EventHeader, EventRecord, Origin, PolarityPick } from "../../records/event.ts";
import { timeParts } from "../../records/time.ts";
import { fitted, placeNumber, placeTime } from "../fields/column_fields.ts";
import { fixed, placeInColumns } from "../fields/columns.ts";
import type { PickWriter } from "../registry/format.ts";
import { AZIMUTH, CLASSIC, DISTANCE, ERRORS, HEADER, MAGNITUDES, PRECISE } from "./layout.ts";

const HEADING = " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7";

function placeOrigin(origin: Origin | undefined, fields: typeof HEADER): [number, string][] {
  return [
    placeNumber(origin?.latitude, fields.latitude),
    placeNumber(origin?.longitude, fields.longitude),
    placeNumber(origin?.depthKm, fields.depth),
  ];
}

export function headerLines({ id, origin, magnitude }: EventHeader, time: string): string[] {
  const header = placeInColumns(
    ...placeTime(time, HEADER.time),
    [22, "L"],
    ...placeOrigin(origin, HEADER),
    placeNumber(magnitude, MAGNITUDES[0]),
    [80, "1"],
  );
  const action = placeInColumns(
    [2, "ACTION:NEW"],
    [58, `ID:${fitted(id, 14, "the event id", "Nordic")}`],
    [80, "I"],
  );
  if (!origin) return [header, action];
  const errors = placeInColumns(
    [2, "GAP="],
    placeNumber(origin.horizontalErrorKm, ERRORS.north),
    placeNumber(origin.horizontalErrorKm, ERRORS.east),
    placeNumber(origin.verticalErrorKm, ERRORS.depth),
    [80, "E"],
  );
  const precise = placeInColumns(
    ...placeTime(time, PRECISE.time),
    ...placeOrigin(origin, PRECISE),
    [80, "H"],
  );
  return [header, errors, precise, action];
}

function phaseLine(pick: PolarityPick, clock: string): string {
  const { polarity, takeoff, azimuth, distanceKm } = pick;
  return placeInColumns(
    [2, fitted(pick.station, 5, "the station", "Nordic")],
    [7, `SZ ${pick.emergent ? "E" : "I"}P`],
    [CLASSIC.polarity, polarity > 0 ? "C" : polarity < 0 ? "D" : " "],
    [CLASSIC.hour, clock],
    // An angle of 0 would read as none.
    placeNumber(takeoff === undefined ? undefined : Math.max(1, 180 - takeoff), CLASSIC.takeoff),
    placeNumber(distanceKm, DISTANCE, 1),
    placeNumber(azimuth, AZIMUTH),
    [80, " "],
  );
}

/** Classic Nordic. Records have no arrival times, so each pick bears the origin's. */
export const NORDIC_PICKS: PickWriter = {
  event(record: EventRecord): string {
    const time = record.time ?? new Date(0).toISOString();
    const { hour, minute, second } = timeParts(time, 2);
    const clock = fixed(hour, 2) + fixed(minute, 2) + fixed(second, 6, 2);
    const phases = record.polarities.map((pick) => phaseLine(pick, clock));
    return [...headerLines(record, time), HEADING, ...phases, " ".repeat(80), ""].join("\n");
  },
};
