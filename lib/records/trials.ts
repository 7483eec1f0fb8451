/** The rays of every pick in every trial, in degrees: pick `i`, trial `k` is at `i * count + k`. */
export interface Trials {
  count: number;
  azimuths: Float64Array;
  /** From straight up. */
  takeoffs: Float64Array;
}
