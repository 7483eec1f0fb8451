// What is measured on seismograms, and why something could not be.

import type { EventRecord, PolarityPick, SensorCodes } from "./event.ts";
import type { Explanation, OmittedPick } from "./reasons.ts";
import type { TimeWindow, Trace } from "./waveform.ts";

/** Why a first motion or an S/P ratio was not measured. */
export type DeclineReason =
  | "no-p-time"
  | "no-trace"
  | "no-vertical"
  | "gap"
  | "damaged"
  | "two-traces"
  | "low-rate"
  | "weak-onset"
  | "doubtful-onset"
  | "no-s-time"
  | "short-s-p"
  | "no-horizontals"
  | "dead-component"
  | "clipped"
  | "weak-signal";

export const DECLINES: Record<DeclineReason, Explanation> = {
  "no-p-time": { cause: "the pick has no P time" },
  "no-trace": { cause: "no trace has its codes and time" },
  "no-vertical": { cause: "no channel is known to be vertical", remedy: "`stations`" },
  "gap": { cause: "the trace has a gap, or is too short" },
  "damaged": { cause: "a record is damaged" },
  "two-traces": { cause: "two different traces have its codes and time" },
  "low-rate": { cause: "too few samples a second" },
  "weak-onset": { cause: "the onset is too weak" },
  "doubtful-onset": { cause: "the onset is doubtful", remedy: "`minOnsetProbability`" },
  "no-s-time": { cause: "no S time, and no origin time to predict it from", remedy: "`catalog`" },
  "short-s-p": { cause: "S follows P too closely", remedy: "`ratioHighHz`" },
  "no-horizontals": { cause: "the instrument lacks two horizontal components" },
  "dead-component": { cause: "a component records almost nothing" },
  "clipped": { cause: "the trace is clipped" },
  "weak-signal": { cause: "P or S is too weak", remedy: "`minSignalToNoise`" },
};

export type Declined = NonNullable<Reading["declined"]>;

/** What the readings of a first motion and of a ratio share. */
export interface Reading {
  /** Why the reading is not to be used. `detail` has this trace's figures, or the file at fault. */
  declined?: { reason: DeclineReason; detail?: string };
  /** The vertical channel of the instrument that was read. */
  sensor?: SensorCodes;
  /** A peak over the noise. For a ratio it is the lesser of P's and S's. */
  signalToNoise?: number;
  /** For pictures: the filtered vertical with up as positive, or a ratio's strongest component. */
  trace?: Trace;
}

/**
 * A first motion as it was read from a trace.
 *
 * @internal
 */
export interface OnsetReading extends Reading {
  /** 1 up, -1 down, 0 where it was declined. */
  polarity: number;
  /** The chance that the likelier polarity is right, from 0.5 to 0.98. */
  probability?: number;
  /** Whether the sensor points down, so that its trace was turned over. */
  isTurned?: boolean;
  /** Where the onset was sought. */
  window?: TimeWindow;
}

/**
 * The amplitudes of an S/P ratio. Each is peak to peak, with three components summed as a vector.
 *
 * @internal
 */
export interface RatioReading extends Reading {
  /** In the traces' own unit. */
  amplitudes?: Record<"noise" | "p" | "s", number>;
  /** Where they were measured. */
  windows?: Record<"noise" | "p" | "s", TimeWindow>;
}

/** A P pick with its readings. Its `polarity` and `weight` are those to solve with. */
export interface MeasuredPick extends PolarityPick {
  /** Milliseconds since 1970, UTC. */
  pTimeMs?: number;
  /** As picked, or as predicted. */
  sTimeMs?: number;
  /** Whether the S time comes from the P time and Vp/Vs. */
  isSPredicted?: boolean;
  /** The input's first motion: 1 up, -1 down, 0 none. */
  analystPolarity: number;
  /** The first motion on the trace. */
  onset: OnsetReading;
  /** Absent where no ratios were asked for. */
  ratio?: RatioReading;
}

/** An event with what was measured. It can be solved as it is. */
export interface MeasuredEvent extends EventRecord {
  /** One for each instrument that has a P pick. */
  polarities: MeasuredPick[];
  /** The input's picks that are no first P on a vertical, or that repeat another. */
  omitted: OmittedPick[];
  /** How the ratios were measured. Station corrections are valid for one recipe only. */
  recipe: string;
}

/** The counts of a measuring run. */
export interface MeasureSummary {
  /** All events, those that could not be read among them. */
  events: number;
  /** Events that could not be read. */
  faults: number;
  /** P picks. */
  picks: number;
  /** First motions that were read from traces. */
  decided: number;
  /** Those of them whose sensor points down. */
  turned: number;
  /** Picks that came with a first motion. */
  analyst: number;
  /** Picks that have both. */
  compared: number;
  /** Picks where the two agree. */
  agreed: number;
  /** S/P ratios. */
  ratios: number;
  /** Those of them whose S time was predicted. */
  predicted: number;
  /** How many readings were declined, by kind and reason. */
  declined: Record<"onset" | "ratio", Partial<Record<DeclineReason, number>>>;
  /** The input's picks that were not measured at all. */
  omitted: number;
}
