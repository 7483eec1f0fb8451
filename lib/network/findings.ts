import type { SensorCodes } from "../records/event.ts";
import type { Correction, Period, Reversal } from "../records/network.ts";
import type { NoiseModel } from "../records/noise.ts";
import type { RunInputs } from "../records/run_inputs.ts";

/**
 * What a sensor's first motions show: `ok`; `reversed`, throughout or for some time; `suspect`,
 * where they disagree too often but no reversal is proven; or `unknown`, where they are too few.
 */
export type Verdict = "ok" | "suspect" | "reversed" | "unknown";

/** What a catalogue says of one sensor. Polarities are judged after any reversal list. */
export interface SensorCheck extends SensorCodes {
  /** On its first motions. */
  verdict: Verdict;
  /** Why, in words, with this sensor's figures. */
  reason: string;
  /** First motions in usable events. */
  polarityCount: number;
  /** How many of them lie clear of the nodal planes that the other sensors give. */
  clearCount: number;
  /** The share that agrees with the other sensors, 0 to 1, discounting rays near nodal planes. */
  agreement?: number;
  /** The same share for a sound sensor on these rays. */
  expectedAgreement?: number;
  /** log10 of how much better a reversal explains the first motions than a sound sensor does. */
  evidence?: number;
  /** From its first polarity to its last. Absent with none, or where one has no time. */
  recorded?: Period;
  /** Under the verdict `reversed`, each period from its first reversed pick to its last. */
  reversedPeriods: Period[];
  /** Set where its picks disagree, but the events are so alike that a bent ray may be the cause. */
  undecided?: boolean;
  /** S/P ratios in usable events. */
  ratioCount: number;
  /** To subtract from log10(S/P), in place of any listed correction. Absent with under 10 ratios. */
  correction?: number;
  /** Its standard error. */
  correctionError?: number;
  /** The standard deviation of the sensor's log10(S/P) about what the other picks predict. */
  ratioSpread?: number;
}

/** What a catalogue says of its network. Plain data: it survives `JSON.stringify`. */
export interface NetworkCheck {
  /** Every sensor with a pick, in order of station name. */
  sensors: SensorCheck[];
  /** The run's reversal list, amended for the sensors that are `reversed`. */
  reversals: Reversal[];
  /** The corrections found, then those of the run's list for other stations. */
  corrections: Correction[];
  /** The noise that `learn` finds in the same events. Absent where there is too little data. */
  noise?: NoiseModel;
  /** What the run read. */
  inputs?: RunInputs;
  /** The usable events that it rests on: those with enough polarities, whatever their gaps. */
  eventCount: number;
  /** Picks that were passed over because their sensor had an earlier one in the same earthquake. */
  repeatCount: number;
}
