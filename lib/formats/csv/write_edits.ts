import type { PickEdit } from "../../records/edits.ts";
import { csvLine, textCell } from "./stringify.ts";

/** It rises when a column changes its meaning. A column, unlike a comment, survives spreadsheets. */
export const EDITS_VERSION = 1;

const HEADING =
  "event_id,event_id2,network,station,location,channel,kind,action,note,edits_version\n";

/** The text of an edits file. */
export function editsText(edits: readonly PickEdit[]): string {
  return HEADING + edits.map((edit) => {
    const { eventId, memberId, network, station, channel, kind = "polarity", action, note } = edit;
    const location = edit.location === "" ? "--" : textCell(edit.location);
    const [before, after] = [[eventId, memberId, network, station], [channel, kind, action, note]];
    return csvLine([...before.map(textCell), location, ...after.map(textCell), EDITS_VERSION]);
  }).join("");
}
