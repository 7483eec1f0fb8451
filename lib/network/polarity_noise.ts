// Fits the shares of wrong polarities. Let a be a polarity's sign times the sign that the other picks
// predict for it, from -1 to 1. If the pick is wrong with chance b, it is seen with chance
// (1 + (1 - 2b) a) / 2. The product of these chances is what the functions here make greatest.

import { wrongChance } from "../likelihood/input.ts";
import { PICK_CLASSES } from "../records/noise.ts";
import { type Observed, PRIOR_REVERSED_SHARE } from "./looks.ts";
import type { PickTable } from "./pick_table.ts";

/** The shares that a sensor may have, as ln((1 - β) / β): from 0.8 % to 99.2 %. */
const LOG_ODDS = Array.from({ length: 33 }, (_, index) => 4.8 - 0.3 * index);
const SHARES = LOG_ODDS.map((logOdds) => 1 / (1 + Math.exp(logOdds)));

/**
 * Before any data, this share of sensors has any rate of errors. A choice, which `deno task
 * accuracy refit` compares with others on planted shares.
 */
const PRIOR_OUTLIER_SHARE = 0.05;
/**
 * The others differ from the network by this standard deviation in log-odds. A choice, which `deno
 * task accuracy refit` compares with others on planted shares.
 */
const PRIOR_LOG_ODDS_SPREAD = 0.4;
/**
 * That prior counts for as much as this many sensors. A choice, which `deno task accuracy refit`
 * compares with others on planted shares.
 */
const PRIOR_SENSOR_COUNT = 10;
const PRIOR_STEPS = 30;

/**
 * The standard deviation of a class's weight about that of its picks, before any data. A choice,
 * which `deno task accuracy refit` compares with others on planted shares.
 */
const PRIOR_WEIGHT_SPREAD = 0.4;
const MOST_WEIGHT = 5;
const WEIGHT_STEPS = 4;

/**
 * How much of a change in the overall share of errors the next predictions will take back. A
 * choice, which `deno task accuracy refit` compares with others on planted shares.
 */
const DAMPING = 0.3;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function normalized(values: number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

function meanShare(chances: number[]): number {
  return sum(chances.map((chance, at) => chance * SHARES[at]));
}

/** How likely each share is for a sensor, before any data, in a network of these log-odds. */
function priorAbout(logOdds: number): number[] {
  const usual = normalized(
    LOG_ODDS.map((each) => Math.exp(-0.5 * ((each - logOdds) / PRIOR_LOG_ODDS_SPREAD) ** 2)),
  );
  const odd = normalized(LOG_ODDS.map((each) => each > -0.4 ? 1 : 0.1));
  const ofUsual = 1 - PRIOR_REVERSED_SHARE - PRIOR_OUTLIER_SHARE;
  return usual.map((chance, at) =>
    ofUsual * chance + PRIOR_REVERSED_SHARE * usual.at(-1 - at)! + PRIOR_OUTLIER_SHARE * odd[at]
  );
}

/** The share of wrong polarities of each sensor, and the weight of each class of pick. */
export class PolarityNoise {
  readonly #table: PickTable;
  /** For a sensor of which nothing is known. */
  networkShare: number;
  /** By the sensor's number. Empty until the first fit. */
  shares: number[] = [];
  /** By the class's number. The commonest class has weight 1. */
  readonly weights: number[];
  readonly classCounts: number[] = PICK_CLASSES.map(() => 0);
  readonly #ownWeights: number[];
  readonly #commonest: number;
  /** b for each sensor and class, and last for an unknown sensor. */
  #chances: number[][] = [];
  readonly #isReversed: (row: number) => boolean;

  /** It starts from `wrongShare` and the picks' own weights. Shares are those that remain once the reversed rows are flipped. */
  constructor(table: PickTable, wrongShare: number, isReversed: (row: number) => boolean) {
    this.#isReversed = isReversed;
    this.#table = table;
    const sums = PICK_CLASSES.map(() => 0);
    for (let row = 0; row < table.count; row++) {
      if (table.signOf(row) === 0) continue;
      this.classCounts[table.classOf(row)]++;
      sums[table.classOf(row)] += table.values.get(row);
    }
    const means = sums.map((total, at) => Math.max(0.01, total / (this.classCounts[at] || 1)));
    this.#commonest = this.classCounts.indexOf(Math.max(...this.classCounts));
    this.#ownWeights = means.map((mean) => Math.min(MOST_WEIGHT, mean / means[this.#commonest]));
    this.weights = this.#ownWeights.slice();
    // From a share of one half, no pick would predict any other.
    this.networkShare = Math.min(0.25, wrongChance(wrongShare, means[this.#commonest]));
    this.#tabulate();
  }

  /** The chance b that the polarity in this row is wrong. */
  readonly wrongChance = (row: number): number => {
    const ofSensor = this.#chances[this.#table.sensors.get(row)] ?? this.#chances.at(-1)!;
    const chance = ofSensor[this.#table.classOf(row)];
    return this.#isReversed(row) ? 1 - chance : chance;
  };

  readonly observed: Observed = (row) => this.#table.signOf(row) * (1 - 2 * this.wrongChance(row));

  readonly signOf = (row: number): number =>
    (this.#isReversed(row) ? -1 : 1) * this.#table.signOf(row);

  /** `rowsOf` lists each sensor's rows, and `signs` holds what was predicted for them. */
  fit(rowsOf: Int32Array[], signs: Float32Array): void {
    const gain = this.#gain(rowsOf, signs);
    const agreements = rowsOf.map((rows) =>
      Float32Array.from(
        rows,
        (row) => Math.max(-1, Math.min(1, gain * this.signOf(row) * signs[row])),
      )
    );
    this.#fitShares(rowsOf, agreements);
    if (this.classCounts.filter(Boolean).length > 1) {
      for (let turn = 0; turn < 2; turn++) {
        this.#fitWeights(rowsOf, agreements);
        this.#fitShares(rowsOf, agreements);
      }
    }
    this.#tabulate();
  }

  /**
   * Predictions made with too low a share of errors are too sure, so the share fitted to them comes
   * out too high, and the rounds would swing. Where predictions are right, x = (1 - 2b) a has a mean
   * equal to its mean square. They are scaled by a power of the ratio of the two.
   */
  #gain(rowsOf: Int32Array[], signs: Float32Array): number {
    let total = 0;
    let squares = 0;
    for (const rows of rowsOf) {
      for (const row of rows) {
        const x = this.observed(row) * signs[row];
        total += x;
        squares += x * x;
      }
    }
    return Math.max(0.2, Math.min(2, total / squares || 1)) ** DAMPING;
  }

  /** The likelihood of each of `SHARES` for one sensor, up to a factor. */
  #likelihoods(
    rows: Int32Array,
    agreements: Float32Array,
    reliabilities: Float64Array[],
  ): number[] {
    const products = new Float64Array(SHARES.length).fill(1);
    for (let index = 0; index < rows.length; index++) {
      const agreement = agreements[index];
      const ofClass = reliabilities[this.#table.classOf(rows[index])];
      for (let at = 0; at < products.length; at++) products[at] *= 1 + ofClass[at] * agreement;
      if (index % 64 < 63) continue;
      // Rescaling keeps the products within the range of a float.
      const greatest = Math.max(...products);
      for (let at = 0; at < products.length; at++) {
        products[at] = Math.max(1e-150, products[at] / greatest);
      }
    }
    return Array.from(products);
  }

  /**
   * Empirical Bayes: the distribution of shares over the network is found by expectation-maximization,
   * and each sensor gets its posterior mean. One with few picks is thus drawn toward the network.
   * A share is at most one half, since only the test for reversals may flip a sensor.
   */
  #fitShares(rowsOf: Int32Array[], agreements: Float32Array[]): void {
    const reliabilities = this.weights.map((weight) =>
      Float64Array.from(SHARES, (share) => 1 - 2 * wrongChance(share, weight))
    );
    const likelihoods = rowsOf.map((rows, sensor) =>
      this.#likelihoods(rows, agreements[sensor], reliabilities)
    );
    const heard = likelihoods.filter((_, sensor) => rowsOf[sensor].length > 0);
    const start = Math.log((1 - this.networkShare) / this.networkShare);
    let prior = priorAbout(start);
    for (let step = 0; step < PRIOR_STEPS && heard.length > 0; step++) {
      const counts = SHARES.map(() => 0);
      for (const likelihood of heard) {
        let total = 0;
        for (let at = 0; at < counts.length; at++) total += prior[at] * likelihood[at];
        for (let at = 0; at < counts.length; at++) counts[at] += prior[at] * likelihood[at] / total;
      }
      const usual = sum(counts.map((count, at) => count * Math.abs(LOG_ODDS[at]))) / heard.length;
      const hyperprior = priorAbout(usual);
      prior = normalized(counts.map((count, at) => count + PRIOR_SENSOR_COUNT * hyperprior[at]));
    }
    this.networkShare = Math.min(0.5, meanShare(prior));
    this.shares = likelihoods.map((likelihood) =>
      Math.min(0.5, meanShare(normalized(likelihood.map((value, at) => value * prior[at]))))
    );
  }

  /** Fisher scoring. With L the sensor's log-odds and w the weight, 1 - 2b = tanh(w L / 2). */
  #fitWeights(rowsOf: Int32Array[], agreements: Float32Array[]): void {
    const { weights } = this;
    for (let step = 0; step < WEIGHT_STEPS; step++) {
      const slopes = weights.map((weight, at) =>
        (this.#ownWeights[at] - weight) / PRIOR_WEIGHT_SPREAD ** 2
      );
      const informations = weights.map(() => 1 / PRIOR_WEIGHT_SPREAD ** 2);
      rowsOf.forEach((rows, sensor) => {
        const share = this.shares[sensor];
        const halfLogOdds = Math.log((1 - share) / share) / 2;
        const reliabilities = weights.map((weight) => 1 - 2 * wrongChance(share, weight));
        for (let index = 0; index < rows.length; index++) {
          const pickClass = this.#table.classOf(rows[index]);
          const agreement = agreements[sensor][index];
          const reliability = reliabilities[pickClass];
          const x = reliability * agreement;
          const change = agreement * halfLogOdds * (1 - reliability * reliability);
          slopes[pickClass] += change / (1 + x);
          informations[pickClass] += change * change / (1 - x * x);
        }
      });
      slopes.forEach((slope, at) => {
        if (at === this.#commonest) return;
        weights[at] = Math.max(0, Math.min(MOST_WEIGHT, weights[at] + slope / informations[at]));
      });
    }
  }

  #tabulate(): void {
    this.#chances = [...this.shares, this.networkShare].map((share) =>
      this.weights.map((weight) => wrongChance(share, weight))
    );
  }
}
