import { csvLine, numberCell, textCell, timeCell } from "../formats/csv/stringify.ts";
import type { Earthquake } from "./earthquakes.ts";

/** True mechanisms as a CSV that `hashfm compare` reads. */
export const TRUTH_HEADER =
  "event_id,strike,dip,rake,time,magnitude,origin_lat,origin_lon,origin_depth_km\n";

export function truthRow({ id, time, origin, magnitude, mechanism }: Earthquake): string {
  return csvLine([
    textCell(id),
    ...[mechanism.strike, mechanism.dip, mechanism.rake].map((angle) => numberCell(angle, 2)),
    timeCell(time),
    numberCell(magnitude, 1),
    numberCell(origin.latitude, 5),
    numberCell(origin.longitude, 5),
    numberCell(origin.depthKm, 2),
  ]);
}
