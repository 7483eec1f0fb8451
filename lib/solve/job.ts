// An event is solved in three parts, so that the slow one can run on any thread: select.ts makes
// a job of the picks, solver.ts answers it, and assemble.ts makes the result of both.

import type { LikelihoodInput, PickNoise } from "../likelihood/input.ts";
import type { Rays } from "../rays/trials.ts";
import type { Rejection } from "../records/reasons.ts";
import type { AcceptableSet, Solution } from "../records/result.ts";
import type { Trials } from "../records/trials.ts";
import type { Data } from "./data.ts";
import type { Gaps } from "./gaps.ts";
import type { Draw } from "./methods.ts";

/** One event as bare numbers, which are cheap to send to a worker. */
export interface Job {
  data: Data;
  rays: Rays;
  draw: Draw;
  /** Whether the method's separate rules for S/P runs apply. */
  ratioRules: boolean;
  /** Set where the network has a noise model. Otherwise the settings give the noise. */
  noise?: PickNoise;
  /** Set where some ratios are of SH alone: for each ratio, whether it is. */
  isSh?: boolean[];
  /** Set for a composite: a number for each pick's station. */
  stations?: number[];
}

/** What a method is given: the picks whose angles are certain enough, and their rays. */
export interface TracedEvent {
  data: Data;
  trials: Trials;
  ratioRules: boolean;
  likelihoodInput(): LikelihoodInput;
}

/** What a method finds. */
export interface Estimate {
  solutions: Solution[];
  acceptable: AcceptableSet;
}

/** Lists have an entry for each of the job's picks. */
export interface Answer {
  takeoffs: number[];
  /** Over the trials, where the rays were traced. */
  meanTakeoffs?: number[];
  azimuthSpreads: number[];
  takeoffSpreads: number[];
  /** The picks that were left out for the spread of their angles. */
  uncertain: number[];
  /** For each ratio of a job with SH ratios, what was added to its logarithm. */
  shToS?: number[];
  gaps?: Gaps;
  rejection?: Rejection;
  solutions: Solution[];
  acceptable?: AcceptableSet;
}
