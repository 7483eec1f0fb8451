import type { PickEdit } from "./edits.ts";
import type { SensorCodes, Site } from "./event.ts";
import type { NoiseModel } from "./noise.ts";

/** A span of time in milliseconds since 1970 (UTC), both ends included. An absent end is open. */
export interface Period {
  /** The first moment. */
  startMs?: number;
  /** The last moment. */
  endMs?: number;
}

/** Where a sensor stands, and when. */
export interface Station extends SensorCodes, Site, Period {
  /** Degrees down from horizontal, as in SEED: -90 records up as positive, and 0 is horizontal. */
  dip?: number;
  /** Set where the list gives a negative gain, which turns the record over. */
  hasNegativeGain?: true;
}

/** A period in which a sensor recorded up as down. */
export interface Reversal extends SensorCodes, Period {}

/** A sensor's bias in S/P ratios. */
export interface Correction extends SensorCodes {
  /** Subtracted from log10(S/P). */
  correction: number;
}

/** A point of a velocity model. */
export interface VelocityPoint {
  /** Below the model's datum. It may be negative. */
  depthKm: number;
  /** P velocity in km/s. */
  velocity: number;
}

/**
 * A 1-D P-velocity model. Between two points the logarithm of velocity is linear in depth, a
 * repeated depth is a step, and the first and last velocities continue up and down.
 */
export interface VelocityModel {
  /** Shown in figures and messages. */
  name?: string;
  /** In order of depth. */
  points: VelocityPoint[];
}

/** What is known of the sensors and of the earth between them. All of it may be left out. */
export interface Network {
  /** With `models`, rays are traced to these. Alone, they give distances and a map. */
  stations?: readonly Station[];
  /** Trials take these in turn. With any, rays are traced and the picks' take-offs are unused. */
  models?: readonly VelocityModel[];
  /** Polarities from these sensors, in these periods, are flipped. */
  reversals?: readonly Reversal[];
  /** For S/P ratios. */
  corrections?: readonly Correction[];
  /** How noisy the picks are, for the method `likelihood`. */
  noise?: NoiseModel;
  /** An analyst's changes to the picks of single events. */
  edits?: readonly PickEdit[];
}

export function covers(period: Period, timeMs: number): boolean {
  return timeMs >= (period.startMs ?? -Infinity) && timeMs <= (period.endMs ?? Infinity);
}

/** What is wrong with a model's point, given the one before it, or undefined. */
export function velocityPointProblem(
  point: VelocityPoint,
  previous: VelocityPoint | undefined,
): string | undefined {
  const { depthKm, velocity } = point;
  if (!(velocity > 0 && velocity <= 20)) {
    return `the velocity is ${velocity} km/s; expected a P velocity above 0 and at most 20 km/s`;
  }
  if (!(depthKm >= -10 && depthKm <= 6371)) {
    return `the depth is ${depthKm} km; expected -10 to 6371 km`;
  }
  if (previous && depthKm < previous.depthKm) {
    return `the depth ${depthKm} km follows ${previous.depthKm} km; depths must not decrease`;
  }
}
