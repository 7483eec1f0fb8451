import type { Trials } from "../records/trials.ts";

/** How much misfit a trial accepts: up to `total`, or up to `extra` more than its least. */
export interface Allowance {
  total: number;
  extra: number;
}

/** What the search is asked. Picks are numbered with the polarities first, then the ratios. */
export interface SearchProblem {
  /** 1 or -1. */
  polarities: ArrayLike<number>;
  /** The cost of getting each polarity wrong. Whole numbers, so that sums and ties are exact. */
  weights: ArrayLike<number>;
  /** Polarities that count only in the second, looser test. */
  emergent: ArrayLike<boolean>;
  logRatios: ArrayLike<number>;
  trials: Trials;
  /** In the units of `weights`. */
  polarityAllowance: Allowance;
  ratioAllowance: Allowance;
}
