// Judges each sensor's first motions against the mechanisms that the other sensors allow.

import { posteriorOf } from "../radius/kernel.ts";
import type { Archive } from "./archive.ts";
import { Column } from "./column.ts";
import type { Verdict } from "./findings.ts";
import type { Stretch } from "./stretches.ts";
import { LEAST_POLARITIES, verdictsOf, type Weighing, weighSupports } from "./verdicts.ts";

/** Each round judges the sensors with the reversals that the one before it found. */
const MOST_ROUNDS = 3;

/** What became of one sensor's first motions. */
export interface Judgement {
  verdict: Verdict;
  weighing?: Weighing;
  /** Their numbers in the archive, in order of time where all have one. */
  picks: Int32Array;
  isTimed: boolean;
  /** Of `picks`. Empty unless the verdict is `reversed`. */
  reversed: Stretch[];
}

/** Holds what the other sensors foresee for every first motion. */
export class PolarityTrial {
  readonly #archive: Archive;
  /** The chance of up, less the chance of down. */
  readonly foreseen: Column = new Column(Int16Array, 1 / 30_000);
  readonly #isFlipped: Uint8Array;
  /** How far picks bear out what is foreseen: 1 as the settings expect, and less with more noise. */
  #calibration = 1;
  judgements: Judgement[];

  constructor(archive: Archive) {
    this.#archive = archive;
    this.#isFlipped = new Uint8Array(archive.polarities.count);
    this.judgements = archive.polarities.bySensor(archive.sensors.length).map((picks) => {
      const isTimed = picks.every((pick) => !Number.isNaN(archive.timeOf(pick)));
      if (isTimed) picks.sort((a, b) => archive.timeOf(a) - archive.timeOf(b));
      return { verdict: "unknown", picks, isTimed, reversed: [] };
    });
  }

  /** A pick's value with the reversals that have been found. Only this check ever sees it. */
  readonly mended = (value: number, pick: number): number => this.#isFlipped[pick] ? -value : value;

  /** A sound sensor gives this pick with chance (1 + support) / 2. */
  support(pick: number): number {
    return this.#calibration * this.#archive.polarities.values.get(pick) * this.foreseen.get(pick);
  }

  /** Yields after each event, so that the caller can pause. */
  *run(): Generator<void> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      yield* this.#foresee();
      if (!this.#judge()) return;
    }
  }

  *#foresee(): Generator<void> {
    const { polarities, eventCount, settings: { ratioNoise } } = this.#archive;
    let sum = 0, squares = 0;
    for (let event = 0; event < eventCount; event++) {
      const clues = polarities.cluesOf(event, this.mended), first = polarities.firstOf(event);
      posteriorOf({ polarities: clues, ratios: [], ratioNoise }).foreseenSigns().forEach(
        (sign, index) => {
          this.foreseen.set(first + index, sign);
          sum += clues[index].value * sign;
          squares += (clues[index].value * sign) ** 2;
        },
      );
      yield;
    }
    // If the chances are true, a support's mean equals its mean square.
    this.#calibration = sum > 0 ? Math.min(1, sum / squares) : 0;
  }

  /** Says whether the reversals have changed enough to be worth another round. */
  #judge(): boolean {
    const weighings = this.judgements.map(({ picks, isTimed }) =>
      picks.length < LEAST_POLARITIES
        ? undefined
        : weighSupports(Float64Array.from(picks, (pick) => this.support(pick)), isTimed)
    );
    const verdicts = verdictsOf(weighings);
    const hasChanged = this.judgements.some(({ verdict }, sensor) =>
      (verdict === "reversed") !== (verdicts[sensor] === "reversed")
    );
    this.#isFlipped.fill(0);
    this.judgements.forEach((judgement, sensor) => {
      const verdict = verdicts[sensor], weighing = weighings[sensor];
      const reversed = verdict === "reversed" ? weighing!.stretches : [];
      Object.assign(judgement, { verdict, weighing, reversed });
      for (const { start, end } of reversed) {
        for (const pick of judgement.picks.subarray(start, end)) this.#isFlipped[pick] = 1;
      }
    });
    return hasChanged;
  }
}
