import type { AppliedEdit } from "./edits.ts";
import type { CompositeMember, SensorCodes } from "./event.ts";

/** Why a pick was left out. The manual's reference lists the reasons. */
export type OmissionReason = OmissionCode;

/** @internal */
type OmissionCode = keyof typeof OMISSION_TABLE;

/** A pick that was left out. */
export interface OmittedPick extends SensorCodes {
  /** Which kind of pick it is. */
  kind: "polarity" | "ratio";
  /** Why. */
  reason: OmissionReason;
  /** Epicentral distance, where known. */
  distanceKm?: number;
  /** The pick's line in its file. */
  line?: number;
  /** Set where an edit dropped the pick or set its first motion. */
  edit?: AppliedEdit;
  /** Set for an edited pick of a composite. */
  member?: CompositeMember;
  /** Set for a dropped pick, where the event was solved with the angles of its file. */
  azimuth?: number;
  /** The same. Degrees from straight up. */
  takeoff?: number;
}

/** Why an event has no solution. */
export type RejectionReason =
  | "bad-input"
  | "withdrawn"
  | "no-event"
  | "no-origin"
  | "few-polarities"
  | "azimuthal-gap"
  | "takeoff-gap";

/** Why an event has no solution, as a code and in words. */
export interface Rejection {
  /** For programs. */
  reason: RejectionReason;
  /** For people, with this event's figures. */
  message: string;
}

/** A reason in words, and the option that would change it. */
export interface Explanation {
  cause: string;
  remedy?: string;
}

/** @internal */
const OMISSION_TABLE = {
  "no-polarity": { cause: "no first motion" },
  "low-quality": { cause: "weight code too high", remedy: "`maxWeightCode`" },
  "low-weight": { cause: "weight too low", remedy: "`minWeight`" },
  "emergent": {
    cause: "emergent, in a hash1.2 run with S/P ratios",
    remedy: '`method: "standard"`',
  },
  "unknown-station": {
    cause: "not in the station list",
    remedy: "`stations`",
  },
  "no-ray": { cause: "no ray of its own in the ray file" },
  "no-angles": {
    cause: "no take-off angle or azimuth",
    remedy: "`stations` and `models`, to trace the rays",
  },
  "too-far": { cause: "too far away", remedy: "`maxDistanceKm`" },
  "too-near": { cause: "too near", remedy: "`minDistanceKm`" },
  "uncertain-angles": {
    cause: "angles too uncertain",
    remedy: "`maxTakeoffError`, `maxAzimuthError`",
  },
  "duplicate": { cause: "the sensor has another pick in this event" },
  "low-signal": { cause: "signal-to-noise too low", remedy: "`minSignalToNoise`" },
  "bad-ratio": { cause: "an amplitude is zero" },
  "no-correction": {
    cause: "no station correction",
    remedy: '`corrections`, or `method: "standard"`',
  },
  "no-pair": { cause: "an S/P ratio needs an S amplitude on T and a P amplitude on Z or R" },
  "not-first-p": { cause: "not a first P arrival" },
  "horizontal": {
    cause: "on a horizontal channel",
    remedy: "`keepHorizontals`, but only if these picks were in fact read on the vertical",
  },
  "rejected": { cause: "marked as rejected in the file" },
  "unreadable": { cause: "could not be read" },
  "no-event": { cause: "belongs to no event" },
  "superseded": { cause: "of another origin, or replaced by another pick" },
  "filler-takeoff": {
    cause: "a take-off of exactly 0 or 180 cannot be true at this distance",
    remedy: "`stations` and `models`, to trace the rays",
  },
  "event-left-out": { cause: "its event is not located, is withdrawn or could not be read" },
  "dropped": { cause: "dropped by an edit" },
} as const;

export const OMISSIONS: Record<OmissionReason, Explanation> = OMISSION_TABLE;

export const REJECTIONS: Record<RejectionReason, Explanation> = {
  "bad-input": { cause: "could not be read" },
  "withdrawn": { cause: "marked in the file as not existing or rejected" },
  "no-event": { cause: "only a group of picks that belong to no earthquake" },
  "no-origin": { cause: "not located, so no ray can be traced", remedy: "`catalog`" },
  "few-polarities": { cause: "too few polarities", remedy: "`minPolarities`" },
  "azimuthal-gap": { cause: "azimuthal gap too wide", remedy: "`maxAzimuthalGap`" },
  "takeoff-gap": { cause: "take-off gap too wide", remedy: "`maxTakeoffGap`" },
};
