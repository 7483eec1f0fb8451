import { changesOf } from "../../records/edits.ts";
import type { PickRay } from "../../records/event.ts";
import { OMISSIONS } from "../../records/reasons.ts";
import { csvLine, shortCell, textCell } from "./stringify.ts";
import type { ResultWriter } from "../registry/format.ts";

/**
 * A CSV row for each event that has no solution and for each pick that was not used. Edits and
 * reversals follow, as kinds of their own, so that the rows of the other kinds count as before.
 */
export const LEFT_OUT_WRITER: ResultWriter = {
  start: () =>
    "event_id,kind,station,network,location,channel,line,sr_dist_km,reason,explanation\n",
  event(result): string {
    const { id, place, rejection, omitted } = result;
    const row = (kind: string, pick: Partial<PickRay>, reason: string, text: string): string =>
      csvLine([
        ...[id, kind, pick.station, pick.network, pick.location, pick.channel].map(textCell),
        shortCell(pick.line, 0),
        shortCell(pick.distanceKm, 1),
        reason,
        textCell(text),
      ]);
    return [
      rejection ? row("event", { line: place?.line }, rejection.reason, rejection.message) : "",
      ...omitted.map((pick) => row(pick.kind, pick, pick.reason, OMISSIONS[pick.reason].cause)),
      ...changesOf(result).map(({ kind, pick, text }) =>
        row(kind, pick, kind === "edit" ? pick.edit!.action : "reversed", text)
      ),
    ].join("");
  },
};
