// The picks of a result as an edits file names them. The writer and the page both import this.

import type { PickEdit } from "../../records/edits.ts";
import type { SensorCodes } from "../../records/event.ts";
import type { SavedResult } from "../../records/saved_result.ts";

/** Which pick an edit is of. */
export type Target = Omit<PickEdit, "action" | "note">;

export function targetOf(
  { id }: SavedResult,
  { network, station, location, channel, member }: SensorCodes & { member?: { id: string } },
  kind: "polarity" | "ratio",
): Target {
  return { eventId: id, memberId: member?.id, network, station, location, channel, kind };
}

/** The edits that a result was solved with. */
export function editsOf(result: SavedResult): PickEdit[] {
  return [
    ...result.polarities.flatMap((pick) =>
      pick.edit
        ? { ...targetOf(result, pick, "polarity"), action: pick.edit.action, note: pick.edit.note }
        : []
    ),
    ...result.omitted.filter(({ reason }) => reason === "dropped").map((pick): PickEdit => (
      { ...targetOf(result, pick, pick.kind), action: "drop", note: pick.edit?.note }
    )),
  ];
}
