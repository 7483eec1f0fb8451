// An analyst's changes to picks. They are applied as events are solved; no input file is changed.

import type { Place } from "./errors.ts";
import type { SensorCodes } from "./event.ts";

/** A change to the picks of one sensor in one event. A code that is absent matches any. */
export interface PickEdit extends SensorCodes {
  /** The id of the event, or of one earthquake of a composite. */
  eventId: string;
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
