import { type PickNoise, wrongChance } from "../likelihood/input.ts";
import { UsageError } from "../records/errors.ts";
import { covers, type Network } from "../records/network.ts";
import {
  type NoiseModel,
  noiseProblem,
  ownWeightOf,
  PICK_CLASSES,
  pickClassOf,
  type PickQuality,
} from "../records/noise.ts";
import type { PolarityObservation, RatioObservation } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import type { Sensors } from "./sensors.ts";

/** The chance that a polarity is wrong, by the settings alone. They never reverse a pick. */
export function statedWrongChance(pick: PickQuality, { badPolarityShare }: Settings): number {
  return wrongChance(Math.min(0.5, badPolarityShare), ownWeightOf(pick));
}

/** Applies a network's noise model to the picks of its events. */
export class AppliedNoise {
  readonly #noise: NoiseModel;
  readonly #settings: Settings;
  readonly #sensors: Sensors;
  readonly #classWeights: (number | undefined)[];

  /** Undefined where the network has no noise model. */
  static of({ noise }: Network, settings: Settings, sensors: Sensors): AppliedNoise | undefined {
    if (noise === undefined) return undefined;
    if (settings.method !== "likelihood") {
      throw new UsageError(`A noise model needs the method likelihood, not ${settings.method}`);
    }
    const problem = noiseProblem(noise);
    if (problem) throw new UsageError(problem);
    return new AppliedNoise(noise, settings, sensors);
  }

  private constructor(noise: NoiseModel, settings: Settings, sensors: Sensors) {
    this.#noise = noise;
    this.#settings = settings;
    this.#sensors = sensors;
    this.#classWeights = PICK_CLASSES.map((name) =>
      noise.classes.find((row) => row.name === name)?.weight
    );
  }

  /** Flips the polarities of reversed sensors and corrects the ratios, in place. */
  apply(
    polarities: PolarityObservation[],
    ratios: RatioObservation[],
    eventTime?: string,
  ): PickNoise {
    return {
      wrongChances: polarities.map((pick) => this.#applyToPolarity(pick, eventTime)),
      ratioSpreads: ratios.map((pick) => this.#applyToRatio(pick)),
      takeoffScatter: this.#noise.takeoffScatter ?? 0,
    };
  }

  /** A list that came after the noise was learned fixes the same fault. Both would undo each other. */
  #wrongShareOf(pick: PolarityObservation, time = ""): number {
    const rows = this.#sensors.noise.find(pick);
    const row = rows.find(({ wrongShare }) => wrongShare !== undefined);
    let share = row?.wrongShare ?? this.#noise.wrongShare ??
      Math.min(0.5, this.#settings.badPolarityShare);
    if (share > 0.5 && !row!.afterReversals && this.#sensors.reversals.find(pick).length > 0) {
      share = 1 - share;
    }
    const isInPeriod = rows.some(({ reversedPeriods, afterReversals }) =>
      reversedPeriods?.some((period) => covers(period, Date.parse(time))) &&
      (afterReversals || !pick.reversed)
    );
    return isInPeriod ? 1 - share : share;
  }

  #applyToPolarity(pick: PolarityObservation, eventTime: string | undefined): number {
    // Noise files of version 1 have no classes for the codes of a Nordic file.
    const weight = this.#classWeights[pickClassOf(pick)] ??
      (pick.timeWeightCode && this.#classWeights[pickClassOf({ emergent: pick.emergent })]) ??
      ownWeightOf(pick);
    const share = this.#wrongShareOf(pick, pick.member?.time ?? eventTime);
    const chance = pick.wrongChance = wrongChance(share, weight);
    if (chance <= 0.5) return chance;
    pick.polarity = -pick.polarity;
    pick.reversed = !pick.reversed;
    return 1 - chance;
  }

  #applyToRatio(pick: RatioObservation): number {
    const row = this.#sensors.noise.find(pick).find((row) =>
      (row.ratioCorrection ?? row.ratioSpread) !== undefined
    );
    const correction = row?.ratioCorrection ?? pick.correction ?? this.#noise.ratioCorrection;
    pick.logRatio += (pick.correction ?? 0) - (correction ?? 0);
    pick.correction = correction;
    return pick.spread = row?.ratioSpread ?? this.#noise.ratioSpread ?? this.#settings.ratioNoise;
  }
}
