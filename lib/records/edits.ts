// An analyst's changes to picks. They are applied as events are solved; no input file is changed.

import type { Place } from "./errors.ts";
import type { SensorCodes } from "./event.ts";
import type { OmittedPick } from "./reasons.ts";
import type { EventResult, PolarityObservation } from "./result.ts";

/** A change to the picks of one sensor in one event. A code that is absent matches any. */
export interface PickEdit extends SensorCodes {
  /** The id of the event, or of one earthquake of a composite. Only `solveEvent` needs none. */
  eventId?: string;
  /** With the id of a composite: the one earthquake of it that is meant. */
  memberId?: string;
  /** Which pick of the sensor is meant. Default `polarity`. A ratio can only be dropped. */
  kind?: "polarity" | "ratio";
  /** `up` and `down` give the first motion as it was recorded, before any reversal. */
  action: "up" | "down" | "drop";
  /** Why. It passes through to the results. */
  note?: string;
  /** Where the edit stands in its file. */
  place?: Place;
}

/** What an edit did to a pick. */
export interface AppliedEdit {
  /** The first motion that the edit gave, before any reversal, or `drop`. */
  action: "up" | "down" | "drop";
  /** The first motion that the input had: 1 up, -1 down, or 0 for none. */
  was: number;
  /** The edit's note. */
  note?: string;
}

/** Something that makes a pick of a result differ from the input. */
export interface PickChange {
  pick: PolarityObservation | OmittedPick;
  kind: "edit" | "reversal";
  /** Such as "changed from up to down by an edit (a clear onset)". */
  text: string;
}

export function motionName(sign: number): string {
  return sign > 0 ? "up" : sign < 0 ? "down" : "none";
}

function editText({ action, was, note }: AppliedEdit): string {
  const change = action === "drop"
    ? "dropped"
    : action === motionName(was)
    ? `confirmed as ${action}`
    : `changed from ${motionName(was)} to ${action}`;
  return `${change} by an edit${note ? ` (${note})` : ""}`;
}

/** Each edit and each reversal of an event. A pick can have both, and the edit then comes first. */
export function changesOf(
  { polarities, omitted }: Pick<EventResult, "polarities" | "omitted">,
): PickChange[] {
  const changes: PickChange[] = [];
  for (const pick of [...polarities, ...omitted]) {
    if (pick.edit) changes.push({ pick, kind: "edit", text: editText(pick.edit) });
    if (!("reversed" in pick && pick.reversed)) continue;
    const by = (pick.wrongChance ?? 0) > 0.5 ? "the noise model" : "the reversal list";
    const text = `reversed from ${motionName(-pick.polarity)} to ${motionName(pick.polarity)}`;
    changes.push({ pick, kind: "reversal", text: `${text} by ${by}` });
  }
  return changes;
}
