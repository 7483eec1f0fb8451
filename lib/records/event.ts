import type { InputError, Place } from "./errors.ts";
import type { OmissionReason, Rejection } from "./reasons.ts";
import type { SavedResult, SavedSolution } from "./saved_result.ts";
import { zonedTime } from "./time.ts";

/**
 * The codes that name a sensor. A code is absent where the file does not give it, and then matches
 * any. An empty `location` is the known empty code (`--`).
 */
export interface SensorCodes {
  /** Station code. */
  station: string;
  /** Network code. */
  network?: string;
  /** Location code. */
  location?: string;
  /** Channel code, such as `HHZ`. */
  channel?: string;
}

/** Where a sensor stands. Its height above sea level is `elevationM - sensorDepthM`. */
export interface Site {
  /** Degrees north. */
  latitude: number;
  /** Degrees east. */
  longitude: number;
  /** Of the ground or the seafloor, in metres above sea level. Absent where it is not known. */
  elevationM?: number;
  /** Metres below the ground, as in a borehole or a mine. Default 0. */
  sensorDepthM?: number;
}

/** A hypocentre. */
export interface Origin {
  /** Degrees north. */
  latitude: number;
  /** Degrees east, -180 to 180. */
  longitude: number;
  /** Positive down. */
  depthKm: number;
  /** The elevation in metres that the depth counts from, where the file's format defines it. */
  datumM?: number;
  /** The elevation in metres of the top of the locator's model, where that is not `datumM`. */
  modelDatumM?: number;
  /** One standard deviation. */
  horizontalErrorKm?: number;
  /** One standard deviation. */
  verticalErrorKm?: number;
  /** RMS travel-time residual. */
  rmsSeconds?: number;
}

/** What names and places an earthquake, in inputs and results alike. */
export interface EventHeader {
  /** The file's id, else one made from the origin time by `idFromTime`. */
  id: string;
  /** Origin time as ISO 8601: `2024-03-01T12:00:05.250Z`. One with no zone is taken as UTC. */
  time?: string;
  /** Absent for an event that was not located. */
  origin?: Origin;
  /** Of any type. */
  magnitude?: number;
  /** Where the event starts in its file. */
  place?: Place;
}

/** The earthquake that one pick of a composite belongs to. */
export interface CompositeMember {
  /** The earthquake's own id. */
  id: string;
  /** Its origin time, as in {@link EventHeader}. */
  time?: string;
  /** Its hypocentre. */
  origin?: Origin;
}

/** What polarity and ratio picks share: the sensor, and the ray where the file gives it. */
export interface PickRay extends SensorCodes {
  /** Degrees clockwise from north, from source to station. */
  azimuth?: number;
  /** Degrees from straight up: 0 up, 180 down. Readers convert to this. */
  takeoff?: number;
  /** One standard deviation, degrees. */
  azimuthError?: number;
  /** One standard deviation, degrees. */
  takeoffError?: number;
  /** Epicentral distance. */
  distanceKm?: number;
  /** Where the sensor stands, if the pick's own file says so. A station list wins over it. */
  site?: Site;
  /** Set by a reader that knows the pick cannot be used. It is then left out with this reason. */
  leftOut?: OmissionReason;
  /** Set in composites. */
  member?: CompositeMember;
  /** A label that passes through to results, such as which file the pick came from. */
  label?: string;
  /** The pick's line in its file. */
  line?: number;
}

/** What programs write where they have no angle. SAC's is -12345. */
const FILLER_TAKEOFFS = [-1, -99, -999, -9999, -12345, 999, 9999];

/** Whether a take-off is one of the numbers that files put in place of an unknown angle. */
export function isFillerTakeoff(takeoff: number | undefined): boolean {
  return takeoff !== undefined && (takeoff < 0 || takeoff > 180) &&
    FILLER_TAKEOFFS.includes(takeoff);
}

/** A P arrival. */
export interface PolarityPick extends PickRay {
  /** 1 up, -1 down, 0 where no first motion was read. */
  polarity: number;
  /** An emergent onset. The default is impulsive. */
  emergent?: boolean;
  /** The picker's weight code. Above `maxWeightCode` the pick is left out, unless it has a `weight`. */
  qualityCode?: number;
  /** The same in a format whose onsets decide, such as Nordic. By default it leaves no pick out. */
  timeWeightCode?: number;
  /** Confidence from 0 to 1. If any pick has one, the event is solved by weights. */
  weight?: number;
}

/** What an emergent onset counts for, where a pick has no weight of its own. */
export const EMERGENT_WEIGHT = 0.5;

/** An S/P amplitude ratio. */
export interface RatioPick extends PickRay {
  /** S over |P|: linear, before any station correction. */
  ratio: number;
  /** Whether S was read on the transverse component, and so is SH alone. */
  isSh?: boolean;
  /** The lesser of P's and S's signal-to-noise ratios, where known. */
  signalToNoise?: number;
}

/** When a phase reached a sensor. */
export interface ArrivalTime extends SensorCodes {
  /** A direct or refracted wave: `Pg` and `Pn` are both `P`. Reflections and the like are not kept. */
  phase: "P" | "S";
  /** Milliseconds since 1970, UTC. It may have a fraction. */
  timeMs: number;
  /** The pick's line in its file. */
  line?: number;
}

/** One event's picks as a file gives them. A catalogue file gives records with no picks. */
export interface EventRecord extends EventHeader {
  /** P arrivals. */
  polarities: PolarityPick[];
  /** S/P ratios. */
  ratios?: RatioPick[];
  /** Arrival times, of picks without a first motion too. A reader gives them only when asked. */
  arrivals?: ArrivalTime[];
  /** Set where the picks took their angles from a file of rays. These are never traced anew. */
  joinedRays?: boolean;
  /** Set where the event could not be read. It is reported, and the others are solved. */
  fault?: InputError;
  /** Set by a reader where the file says that the event is not to be used. */
  leftOut?: Rejection;
}

/**
 * A mechanism read from a catalogue, with all that the file says of it. An event with several has
 * them in consecutive records.
 */
export interface MechanismRecord
  extends
    EventHeader,
    SavedSolution,
    Pick<SavedResult, "method" | "azimuthalGap" | "takeoffGap" | "isMultiple" | "columns"> {
  /** How many first motions it rests on. */
  polarityCount?: number;
  /** How many S/P ratios it rests on. */
  ratioCount?: number;
}

/** The id of an event whose file gives none: `20240301T120005.250`. */
export function idFromTime(time: string): string {
  return time.replace(/[-:Z]/g, "");
}

export function isIdFromTime(id: string): boolean {
  return /^\d{8}T\d{6}\.\d{3}$/.test(id);
}

/** The four codes alone. */
export function codesOf({ station, network, location, channel }: SensorCodes): SensorCodes {
  return { station, network, location, channel };
}

/** The codes that are known, joined by dots: `CI.PAS..HHZ`. */
export function sensorName({ network, station, location, channel }: SensorCodes): string {
  return [network, station, location, channel].filter((code) => code !== undefined).join(".");
}

function lacksZone({ time }: { time?: string }): boolean {
  return time !== undefined && !(typeof time === "string" && time.endsWith("Z"));
}

/** The event with a zone on its time and on its members' times. The given record is not changed. */
export function withUtcTimes(event: EventRecord): EventRecord {
  const needsZone = ({ member }: PickRay): boolean => Boolean(member) && lacksZone(member!);
  const { time, polarities, ratios } = event;
  if (!lacksZone(event) && !polarities.some(needsZone) && !ratios?.some(needsZone)) return event;
  const zoned = <Pick extends PickRay>(pick: Pick): Pick =>
    needsZone(pick)
      ? { ...pick, member: { ...pick.member, time: zonedTime(pick.member!.time) } }
      : pick;
  return {
    ...event,
    time: zonedTime(time),
    polarities: polarities.map(zoned),
    ratios: ratios?.map(zoned),
  };
}

/** `event` with `more`'s picks after its own. Of two headers or faults, `event`'s stands. */
export function mergeRecords(event: EventRecord, more: EventRecord[]): EventRecord {
  const all = [event, ...more];
  const first = <Key extends keyof EventRecord>(key: Key): EventRecord[Key] | undefined =>
    all.find((record) => record[key] !== undefined)?.[key];
  return {
    id: event.id,
    time: first("time"),
    origin: first("origin"),
    magnitude: first("magnitude"),
    place: first("place"),
    fault: first("fault"),
    leftOut: first("leftOut"),
    polarities: all.flatMap((record) => record.polarities),
    ratios: first("ratios") && all.flatMap((record) => record.ratios ?? []),
    arrivals: first("arrivals") && all.flatMap((record) => record.arrivals ?? []),
  };
}
