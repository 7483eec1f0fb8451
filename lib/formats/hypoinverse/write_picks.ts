import type { EventRecord, PolarityPick } from "../../records/event.ts";
import { fitted, placeEvent, placeImplied } from "../fields/column_fields.ts";
import { placeInColumns } from "../fields/columns.ts";
import type { PickWriter } from "../registry/format.ts";
import { EVENT, PICK } from "./layout.ts";

function eventLine({ origin, magnitude }: EventRecord, time: string, id: string): string {
  return placeInColumns(
    ...placeEvent({ time, origin }, { ...EVENT, rms: undefined }, true),
    [147 - id.length, id],
    // Without a type, a magnitude of 0 would read as none.
    [EVENT.magnitudeTypeColumn, Math.abs(magnitude ?? 1) < 0.005 ? "X" : ""],
    placeImplied(magnitude, EVENT.magnitude),
  );
}

function stationLine(pick: PolarityPick, clock: string): string {
  const { polarity, emergent, takeoff } = pick;
  const motion = polarity > 0 ? "U" : polarity < 0 ? "D" : " ";
  return placeInColumns(
    [1, fitted(pick.station, 5, "the station", "Hypoinverse")],
    [6, fitted(pick.network ?? "", 2, "the network", "Hypoinverse")],
    [10, fitted(pick.channel ?? "", 3, "the channel", "Hypoinverse")],
    [14, `${emergent ? "E" : "I"}P${motion}${emergent ? 1 : 0}${clock}`],
    placeImplied(pick.distanceKm, PICK.distance),
    // An angle of 0 would read as none.
    placeImplied(takeoff === undefined ? undefined : Math.max(1, 180 - takeoff), PICK.takeoff),
    placeImplied(pick.azimuth, PICK.azimuth),
    [112, pick.location === "" ? "--" : pick.location ?? ""],
  ).trimEnd();
}

/** A Y2000 archive. Records have no arrival times, so each pick bears the origin's. */
export const HYPOINVERSE_PICKS: PickWriter = {
  event(record: EventRecord): string {
    const id = fitted(record.id, 16, "the event id", "Hypoinverse");
    const header = eventLine(record, record.time ?? new Date(0).toISOString(), id);
    const clock = `${header.slice(0, 12)} ${header.slice(12, 16)}`;
    const terminator = id.slice(-10).padStart(72);
    return [header, ...record.polarities.map((pick) => stationLine(pick, clock)), terminator, ""]
      .join("\n");
  },
};
