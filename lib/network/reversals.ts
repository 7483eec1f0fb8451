// Tests each sensor's first motions against the mechanisms that the other sensors allow.

import { wrongChance } from "../likelihood/input.ts";
import type { Period } from "../records/network.ts";
import type { Verdict } from "./findings.ts";
import { findFamilies } from "./families.ts";
import { Looks } from "./looks.ts";
import { type Assumptions, predictPicks } from "./predict.ts";
import { rowsBySensor, type StoredCatalog, timeOf } from "./sensor_picks.ts";
import type { Stretch } from "./stretches.ts";
import {
  LEAST_POLARITIES,
  type LikelihoodRatios,
  likelihoodRatios,
  verdictsOf,
  withSharedErrors,
} from "./verdicts.ts";

/**
 * A reversed sensor can make a sound neighbour look reversed. So each round tests the sensors
 * without the picks that an earlier one cast doubt on. Flipping those instead would let two
 * neighbours take turns at being wrong.
 */
const MOST_ROUNDS = 3;

/**
 * Degrees. Trials in layered models miss how the real crust bends a ray, and it bends the ray to
 * one station the same way each time. A sensor near a nodal plane must not be blamed for that. A
 * choice, which `deno task accuracy refit` compares with others on planted reversals.
 */
const LEAST_RAY_SPREAD = 5;

/** What one sensor's first motions show. */
export interface SensorVerdict {
  verdict: Verdict;
  /** Absent where the sensor has too few polarities. */
  ratios?: LikelihoodRatios;
  /** The rows of its polarities, in order of time where all have one. */
  picks: Int32Array;
  isTimed: boolean;
  /** Of `picks`. Empty unless the verdict is `reversed`. */
  reversed: Stretch[];
}

/** Whether the picks disagree, but a bent ray or another mechanism may be the cause. */
export function isUndecided({ verdict, ratios }: SensorVerdict): boolean {
  return verdict !== "reversed" && ratios !== undefined && ratios.mayBeShared;
}

/** Finds the sensors that were reversed, and when. */
export class ReversalSearch {
  readonly catalog: StoredCatalog;
  readonly looks: Looks;
  /** For each row: the chance of up less the chance of down, by the other sensors. */
  readonly predicted: Float32Array;
  /** For each row: 1, or 0 once the pick is in doubt, or in the end -1 where it is reversed. */
  readonly #factors: Int8Array;
  readonly #doubted = new Set<SensorVerdict>();
  /** How far picks bear out the predictions: 1 as the settings expect, and less with more noise. */
  #calibration = 1;
  /** By what factor they do better still. No sensor is tested against that. */
  surplus = 1;
  readonly verdicts: SensorVerdict[];
  /** The settings' noise, without the doubted picks and, in the end, with the reversals undone. */
  readonly assumptions: Assumptions = {
    wrongChance: (row) => (1 - this.#factors[row] * this.#reliability(row)) / 2,
    takeoffScatter: 0,
    leastSpread: LEAST_RAY_SPREAD,
  };

  constructor(catalog: StoredCatalog, looks: Looks) {
    this.looks = looks;
    this.catalog = catalog;
    this.predicted = new Float32Array(catalog.table.count);
    this.#factors = new Int8Array(catalog.table.count).fill(1);
    this.verdicts = rowsBySensor(catalog, "polarities").map((picks) => {
      const isTimed = picks.every((pick) => !Number.isNaN(timeOf(catalog, pick)));
      if (isTimed) picks.sort((a, b) => timeOf(catalog, a) - timeOf(catalog, b));
      return { verdict: "unknown", picks, isTimed, reversed: [] };
    });
  }

  /** A sound sensor gives this pick with chance (1 + support) / 2. */
  support(row: number): number {
    return this.#calibration * this.#statedSupport(row);
  }

  /** Yields after each event, so that the caller can pause. */
  *run(): Generator<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      yield* predictPicks(this.catalog, this.assumptions, { signs: this.predicted });
      this.#calibrate();
      this.looks.fit(
        this.verdicts.map(({ picks }) => picks),
        (row) => this.#calibration * this.predicted[row],
        this.#observed,
      );
      if (!this.#judge()) break;
    }
    for (const { picks, reversed } of this.verdicts) this.#setFactors(picks, reversed, -1);
  }

  isReversed(row: number): boolean {
    return this.#factors[row] < 0;
  }

  /** From the first pick of a stretch to its last. It is open where the events have no time. */
  periodOf({ picks, isTimed }: SensorVerdict, { start, end }: Stretch): Period {
    if (!isTimed) return {};
    const [startMs, endMs] = [start, end - 1].map((at) => timeOf(this.catalog, picks[at]));
    return { startMs, endMs };
  }

  readonly #observed = (row: number): number =>
    this.catalog.table.signOf(row) * this.#reliability(row);

  /** 1 - 2b, where b is the chance that a sound sensor's pick is wrong. */
  #reliability(row: number): number {
    const { table, settings } = this.catalog;
    return 1 - 2 * wrongChance(Math.min(0.5, settings.badPolarityShare), table.values.get(row));
  }

  #statedSupport(row: number): number {
    const sign = this.catalog.table.signOf(row);
    return sign && sign * this.#reliability(row) * this.predicted[row];
  }

  /** If the chances are true, the mean of the supports equals their mean square. */
  #calibrate(): void {
    let sum = 0;
    let squares = 0;
    for (let row = 0; row < this.#factors.length; row++) {
      const support = this.#factors[row] * this.#statedSupport(row);
      sum += support;
      squares += support * support;
    }
    this.#calibration = sum > 0 ? Math.min(1, sum / squares) : 0;
    this.surplus = sum > squares ? sum / squares : 1;
  }

  /** Says whether a reversal was found on picks that have since come into doubt. */
  #judge(): boolean {
    const allRatios = this.verdicts.map(({ picks, isTimed }) =>
      picks.length < LEAST_POLARITIES ? undefined : withSharedErrors(
        likelihoodRatios(Float64Array.from(picks, (pick) => this.support(pick)), isTimed),
        picks,
        this.looks,
        this.#observed,
      )
    );
    const verdicts = verdictsOf(allRatios);
    const doubtedBefore = this.#doubted.size;
    this.verdicts.forEach((found, sensor) => {
      const verdict = verdicts[sensor];
      const ratios = allRatios[sensor];
      const reversed = verdict === "reversed" ? ratios!.stretches : [];
      Object.assign(found, { verdict, ratios, reversed });
      if (verdict !== "reversed" && verdict !== "suspect") return;
      this.#doubted.add(found);
      this.#setFactors(found.picks, ratios!.stretches, 0);
    });
    return verdicts.includes("reversed") && this.#doubted.size > doubtedBefore;
  }

  #setFactors(picks: Int32Array, stretches: Stretch[], factor: number): void {
    for (const { start, end } of stretches) {
      for (const pick of picks.subarray(start, end)) this.#factors[pick] = factor;
    }
  }
}

/** Yields after each event, so that the caller can pause. */
export function* findReversals(catalog: StoredCatalog): Generator<void, ReversalSearch> {
  const search = new ReversalSearch(catalog, new Looks(yield* findFamilies(catalog)));
  yield* search.run();
  return search;
}
