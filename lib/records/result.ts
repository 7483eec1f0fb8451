import type { Plane } from "../mechanism/planes.ts";
import type { AppliedEdit } from "./edits.ts";
import type { CompositeMember, EventHeader, SensorCodes, Site } from "./event.ts";
import type { OmittedPick, Rejection } from "./reasons.ts";
import type { RunInputs } from "./run_inputs.ts";
import type { MethodName, Settings } from "./settings.ts";

/** A to D rank solutions. E: the rays leave too wide a gap. F: too few polarities, or bad input. */
export type Grade = "A" | "B" | "C" | "D" | "E" | "F";

/**
 * The average of a cluster of acceptable mechanisms. Under the method `likelihood`, the posterior
 * takes the place of the acceptable set.
 */
export interface PreferredMechanism extends Plane {
  /** The share of the acceptable set within the cluster angle of this mechanism, 0 to 1. */
  probability: number;
  /** RMS angle in degrees between this plane and those of the whole acceptable set. */
  faultPlaneUncertainty: number;
  /** The same for the auxiliary plane. */
  auxiliaryPlaneUncertainty: number;
}

/** How well one mechanism fits the observations. */
export interface Misfit {
  /** The weighted share of wrong polarities, 0 to 1 (HASH's `mfrac`). */
  polarityMisfit: number;
  /** 0 to 1; low where the rays lie near nodal planes (HASH's `stdr`). */
  stationDistribution: number;
  /** Mean absolute difference of observed and predicted log10(S/P) (`mavg`). Absent with no ratios. */
  ratioMisfit?: number;
}

/** A focal mechanism with its uncertainty, misfit and grade. */
export interface Solution extends PreferredMechanism, Misfit {
  /** A to D. */
  grade: Grade;
  /** The Kagan angle in degrees that holds the true mechanism with 90 % confidence. */
  radius90?: number;
}

/** A pick that was used, with the ray of the unperturbed trial. */
export interface Observation extends SensorCodes {
  /** Degrees clockwise from north. */
  azimuth: number;
  /** Degrees from straight up. */
  takeoff: number;
  /** The mean take-off over the trials. Set where the ray was traced. */
  meanTakeoff?: number;
  /** Standard deviation of the azimuth in degrees: as given, or over the trials where traced. */
  azimuthSpread: number;
  /** The same for the take-off. */
  takeoffSpread: number;
  /** Epicentral distance, where known. */
  distanceKm?: number;
  /** Where a station list gave it. */
  stationLatitude?: number;
  /** Where a station list gave it. */
  stationLongitude?: number;
  /** Where the pick's own file put the sensor. Set where the ray was traced to that place. */
  site?: Site;
  /** Metres above sea level at which the ray ends. Set where it was traced to the sensor's height. */
  sensorHeightM?: number;
  /** Set where the station has no elevation, so that `sensorHeightM` rests on an assumed one. */
  elevationAssumed?: boolean;
  /** Set in composites. */
  member?: CompositeMember;
  /** The pick's label. */
  label?: string;
  /** The pick's line in its file. */
  line?: number;
  /** Set where an edit gave the first motion. */
  edit?: AppliedEdit;
}

/** A first motion that was used. */
export interface PolarityObservation extends Observation {
  /** 1 up or -1 down, after any reversal. */
  polarity: number;
  /** Whether the reversal list or the noise model flipped it. */
  reversed: boolean;
  /** Whether the onset is emergent. */
  emergent: boolean;
  /** Set where the event was solved by weights. */
  weight?: number;
  /** The picker's weight code, where the file gives one. */
  qualityCode?: number;
  /** The same in a format whose onsets decide, such as Nordic. Absent for code 0. */
  timeWeightCode?: number;
  /** Under a noise model, the chance that the pick was wrong as given. Above 0.5 it is flipped. */
  wrongChance?: number;
}

/** An S/P ratio that was used. */
export interface RatioObservation extends Observation {
  /** log10(S/P), after the correction. */
  logRatio: number;
  /** The station correction that was subtracted. Absent where none was listed. */
  correction?: number;
  /** Under a noise model, the standard deviation that it gives log10(S/P) at this sensor. */
  spread?: number;
  /** Where only SH was measured: the expected log10(S/SH), which `logRatio` includes. */
  shToS?: number;
}

/**
 * Mechanisms of the search grid, by number. `mechanismsOf` turns them into planes. Under the method
 * `likelihood` they are draws from the posterior, and may repeat.
 */
export interface AcceptableSet {
  /** The grid's spacing in degrees. */
  gridSpacing: number;
  /** How many mechanisms were acceptable. */
  count: number;
  /** Their grid numbers in rising order: all, or `maxListed` taken evenly through the set. */
  gridNumbers: number[];
}

/** The elevations, in metres above sea level, that depths count from. */
export interface Datum {
  /** For the depth of the hypocentre. */
  hypocenterM: number;
  /** For the depths of the velocity models. */
  modelM: number;
}

/** All that became of one event. Plain data: it survives `JSON.stringify`. */
export interface EventResult extends EventHeader {
  /** The method that solved it. */
  method: MethodName;
  /** The first solution's grade, or E or F. */
  grade: Grade;
  /** One to five; none where the event was rejected. */
  solutions: Solution[];
  /** Set where there is no solution. */
  rejection?: Rejection;
  /** The first motions used. */
  polarities: PolarityObservation[];
  /** The S/P ratios used. */
  ratios: RatioObservation[];
  /** The picks left out. */
  omitted: OmittedPick[];
  /** Widest gap between the polarities' azimuths, whole degrees. Absent with none. */
  azimuthalGap?: number;
  /** Widest gap between their take-off angles, whole degrees. Absent with none. */
  takeoffGap?: number;
  /** Set where there is a solution. */
  acceptable?: AcceptableSet;
  /** Set where rays were traced to the sensors' heights. Absent where they were flat, or given. */
  datum?: Datum;
  /** Under a noise model, the degrees that it adds in quadrature to each `takeoffSpread`. */
  takeoffScatter?: number;
  /** The settings that it was solved with. All results of a run share one object. */
  settings?: Readonly<Settings>;
  /** What its run read. All results of a run share one object, which JSON leaves out. */
  inputs?: RunInputs;
}
