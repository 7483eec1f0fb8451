// A look is all the picks that one sensor gave to one family of events. They share the error of
// their ray and of their mechanism, so a hundred repeats say little more of the sensor than one.
//
// The model is beta-binomial. A share p of a look's events truly sent an upward motion to the
// sensor. p has the mean that the other sensors predict, and each family has an intraclass
// correlation ρ. With ρ = 0 the picks are independent, and with ρ = 1 all have one true sign.

import { MOST_FAMILIES } from "./families.ts";

/** p takes the values 0, 1 / STEPS, ... 1. */
const STEPS = 10;
/** The values of ρ that are tried, the most cautious first. */
const CORRELATIONS = [0.9, 0.6, 0.35, 0.15, 0];
/**
 * Noisy picks make ρ seem smaller than it is, so a sensor is tested against repeaters with at
 * least this. A choice, which `deno task accuracy refit` compares with others on planted
 * reversals.
 */
const LEAST_TESTED_CORRELATION = 0.35;
/**
 * Events were put in a family because their picks agree, so even unrelated ones seem correlated. ρ
 * > 0 must raise the log-likelihood by more than this for each event. A choice, which `deno task
 * accuracy refit` compares with others on planted shares.
 */
const SELECTION_GAIN = 1;
/** No prediction is surer than this. */
const SUREST = 0.9999;

/**
 * Before any data, the chance that a sensor is reversed. A choice, which `deno task accuracy
 * refit` compares with others on planted shares.
 */
export const PRIOR_REVERSED_SHARE = 0.02;

/** For a row: s (1 - 2b), where s = ±1 is the polarity and b the chance that it is wrong. */
export type Observed = (row: number) => number;

/** ln Σ wᵢ exp(xᵢ) */
export function logMean(logs: ArrayLike<number>, weights: ArrayLike<number>): number {
  let greatest = -Infinity;
  let sum = 0;
  for (let at = 0; at < logs.length; at++) greatest = Math.max(greatest, logs[at]);
  for (let at = 0; at < logs.length; at++) sum += weights[at] * Math.exp(logs[at] - greatest);
  return greatest + Math.log(sum);
}

/** The beta-binomial chances of the values of p, for this mean of p and ρ > 0. */
function chancesOf(mean: number, correlation: number): number[] {
  const size = 1 / correlation - 1;
  const [up, down] = [size * mean, size * (1 - mean)];
  let first = 1;
  for (let step = 0; step < STEPS; step++) first *= (down + step) / (size + step);
  const chances = [first];
  for (let step = 0; step < STEPS; step++) {
    const odds = (STEPS - step) * (up + step) / ((step + 1) * (down + STEPS - 1 - step));
    chances.push(chances[step] * odds);
  }
  return chances;
}

/** One look's polarities. A sign is the chance of up less the chance of down. */
class Look {
  readonly #rows: number[];
  readonly #signs: number[];
  readonly meanSign: number;

  constructor(rows: number[], signOf: (row: number) => number) {
    this.#rows = rows;
    this.#signs = rows.map((row) => Math.max(-SUREST, Math.min(SUREST, signOf(row))));
    // A mean of log-odds lets the events that are well constrained count for more.
    this.meanSign = Math.tanh(
      this.#signs.reduce((sum, sign) => sum + Math.atanh(sign), 0) / rows.length,
    );
  }

  /** For each of `correlations`: ln of the chance of the picks, over that of tossed coins. */
  logLikelihoods(observed: Observed, correlations: number[]): number[] {
    const values = this.#rows.map(observed);
    let byStep: number[] | undefined;
    return correlations.map((correlation) =>
      correlation === 0 || values.length === 1 ? this.#logLikelihood(values, 0) : logMean(
        byStep ??= this.#shifts().map((shift) => this.#logLikelihood(values, shift)),
        chancesOf((1 + this.meanSign) / 2, correlation),
      )
    );
  }

  /** Writes each row's sign, given the look's other picks as well as the other sensors. */
  condition(observed: Observed, correlation: number, into: Float32Array): void {
    const values = this.#rows.map(observed);
    const shifts = this.#shifts();
    const priors = chancesOf((1 + this.meanSign) / 2, correlation);
    const logs = shifts.map((shift) => this.#logLikelihood(values, shift));
    const whole = logMean(logs, priors);
    const chances = priors.map((prior, step) => prior * Math.exp(logs[step] - whole));
    this.#rows.forEach((row, at) => {
      let total = 0;
      let signs = 0;
      for (let step = 0; step < shifts.length; step++) {
        const sign = this.#shifted(at, shifts[step]);
        const without = chances[step] / (1 + values[at] * sign);
        total += without;
        signs += without * sign;
      }
      into[row] = signs / total;
    });
  }

  /** For each value of p, the shift that takes the mean sign to 2p - 1. */
  #shifts(): number[] {
    return Array.from({ length: STEPS + 1 }, (_, step) => {
      const sign = 2 * step / STEPS - 1;
      return (sign - this.meanSign) / (1 - sign * this.meanSign);
    });
  }

  /** A shift t multiplies the odds of up by (1 + t) / (1 - t). */
  #shifted(at: number, shift: number): number {
    return (this.#signs[at] + shift) / (1 + this.#signs[at] * shift);
  }

  #logLikelihood(values: number[], shift: number): number {
    let logs = 0;
    let product = 1;
    for (let at = 0; at < values.length; at++) {
      product *= 1 + values[at] * this.#shifted(at, shift);
      if (at % 64 < 63) continue;
      logs += Math.log(product);
      product = 1;
    }
    return logs + Math.log(product);
  }
}

/** The looks of a catalogue, and how far the picks of each repeat one another. */
export class Looks {
  /** By row. */
  readonly families: Uint8Array;
  /** ρ, by family. */
  #correlations: number[] = [];
  #signOf: (row: number) => number = () => 0;

  constructor(families: Uint8Array) {
    this.families = families;
  }

  /** Divides a sensor's rows into its looks. */
  of(rows: Iterable<number>): number[][] {
    return [...Map.groupBy(rows, (row) => this.families[row]).values()];
  }

  /**
   * Takes the signs that the other sensors' polarities predict, and finds each family's likeliest ρ.
   * Signs that rest on S/P ratios too would be right so often that repeaters would not show.
   */
  fit(rowsOf: Int32Array[], signOf: (row: number) => number, observed: Observed): void {
    this.#signOf = signOf;
    const totals = Array.from({ length: MOST_FAMILIES }, () => CORRELATIONS.map(() => 0));
    const priors = [1 - PRIOR_REVERSED_SHARE, PRIOR_REVERSED_SHARE];
    const sizes = new Int32Array(MOST_FAMILIES);
    for (const rows of rowsOf.values().flatMap((ofSensor) => this.of(ofSensor))) {
      if (rows.length === 1) continue;
      sizes[this.families[rows[0]]] = Math.max(sizes[this.families[rows[0]]], rows.length);
      const look = new Look(rows, signOf);
      const sound = look.logLikelihoods(observed, CORRELATIONS);
      const reversed = look.logLikelihoods((row) => -observed(row), CORRELATIONS);
      const total = totals[this.families[rows[0]]];
      total.forEach((_, at) => total[at] += logMean([sound[at], reversed[at]], priors));
    }
    totals.forEach((total, family) => total[total.length - 1] += SELECTION_GAIN * sizes[family]);
    this.#correlations = totals.map((total) => CORRELATIONS[total.indexOf(Math.max(...total))]);
  }

  /**
   * ln of the chance of one look's picks, over that of tossed coins. Among repeaters only the mean
   * prediction counts: a bent ray can answer their small differences in the opposite way each time.
   */
  logLikelihood(look: number[], observed: Observed): number {
    const varied = new Look(look, this.#signOf);
    if (!this.areRepeaters(look)) return varied.logLikelihoods(observed, [0])[0];
    const correlation = Math.max(LEAST_TESTED_CORRELATION, this.correlationOf(look));
    return new Look(look, () => varied.meanSign).logLikelihoods(observed, [correlation])[0];
  }

  /** Replaces the sign that is predicted for each of a look's rows by that given its other picks too. */
  condition(look: number[], observed: Observed, signs: Float32Array): void {
    if (!this.areRepeaters(look)) return;
    new Look(look, (row) => signs[row]).condition(observed, this.correlationOf(look), signs);
  }

  /** What one of a look's n picks is worth: 1 / (1 + (n - 1) ρ), the inverse design effect. */
  weightIn(look: number[]): number {
    return 1 / (1 + (look.length - 1) * this.correlationOf(look));
  }

  areRepeaters(look: number[]): boolean {
    return this.correlationOf(look) > 0;
  }

  correlationOf([row]: number[]): number {
    return this.#correlations[this.families[row]];
  }
}
