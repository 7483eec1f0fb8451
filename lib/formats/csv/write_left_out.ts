import { OMISSIONS } from "../../records/reasons.ts";
import { csvLine, shortCell, textCell } from "./stringify.ts";
import type { ResultWriter } from "../registry/format.ts";

/** A CSV row for each event that has no solution and for each pick that was not used. */
export const LEFT_OUT_WRITER: ResultWriter = {
  start: () =>
    "event_id,kind,station,network,location,channel,line,sr_dist_km,reason,explanation\n",
  event({ id, place, rejection, omitted }): string {
    const rows = omitted.map((
      { kind, station, network, location, channel, line, distanceKm, reason },
    ) => [
      ...[id, kind, station, network, location, channel].map(textCell),
      shortCell(line, 0),
      shortCell(distanceKm, 1),
      reason,
      textCell(OMISSIONS[reason].cause),
    ]);
    if (rejection) {
      const line = shortCell(place?.line, 0);
      rows.unshift([
        textCell(id),
        "event",
        "",
        "",
        "",
        "",
        line,
        "",
        rejection.reason,
        textCell(rejection.message),
      ]);
    }
    return rows.map((cells) => csvLine(cells)).join("");
  },
};
