import type { DoubleCouple } from "../mechanism/planes.ts";
import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import { dispersionOf } from "./dispersion.ts";
import type { LikelihoodInput } from "./input.ts";
import { floatsAt, type Kernel, loadEvent } from "./kernel.ts";
import { nearestMechanism, type Quaternion, turned } from "./orientation.ts";
import { type Predictions, predictionsOf } from "./predictions.ts";

/** How finely the mechanisms are summed. Cells tile their space, and the heaviest are split in 8. */
export interface Resolution {
  /** At the start: 8 makes cells 20° wide, and 12 makes them 13° wide. No other is allowed. */
  cellsAlongEdge: 8 | 12;
  /** Each round splits up to this many, at most 64, since a sharp peak can hide between centres. */
  splitsPerRound: number;
  /** Splitting ends when no cell holds more than this share of the weight. */
  greatestShare: number;
}

/** The finest cells take twice as long, and change the radius by about 2 % of its size. */
export const QUICK: Resolution = { cellsAlongEdge: 8, splitsPerRound: 48, greatestShare: 0.03 };

function halfCosine(degrees: number): number {
  return Math.cos(degrees * RADIANS_PER_DEGREE / 2);
}

/**
 * Every mechanism, weighed by how well it explains an event's picks. Angles between mechanisms are
 * Kagan angles in degrees.
 */
export class Posterior {
  /** The posterior whose weights lie in the kernel's memory. Any other weighs again when it is used. */
  static #loaded: { posterior: Posterior; isTempered: boolean; kernel: Kernel } | undefined;

  readonly input: LikelihoodInput;
  readonly #resolution: Resolution;
  readonly #withRatios: boolean;

  /** Without `withRatios`, the weights rest on the polarities alone. */
  constructor(input: LikelihoodInput, resolution: Resolution, withRatios = true) {
    this.input = input;
    this.#resolution = resolution;
    this.#withRatios = withRatios;
  }

  /** The kernel, with these weights in it. `isTempered` widens them where the picks fit badly. */
  #weighed(isTempered = true): Kernel {
    const loaded = Posterior.#loaded;
    if (loaded?.posterior === this && loaded.isTempered === isTempered) return loaded.kernel;
    const kernel = loadEvent(this.input);
    const { cellsAlongEdge, splitsPerRound, greatestShare } = this.#resolution;
    kernel.setResolution(cellsAlongEdge, splitsPerRound, greatestShare);
    kernel.weigh(this.#withRatios);
    if (isTempered) {
      const sums = floatsAt(kernel.noiseScore(), 2);
      const dispersion = dispersionOf(sums[0], sums[1]);
      if (dispersion > 1) kernel.temper(1 / dispersion);
    }
    Posterior.#loaded = { posterior: this, isTempered, kernel };
    return kernel;
  }

  #centeredOn(center: Quaternion): Kernel {
    const kernel = this.#weighed();
    kernel.setCenter(center[0], center[1], center[2], center[3]);
    return kernel;
  }

  /** The double couple nearest to the weighted mean of the moment tensors. */
  mean(): DoubleCouple {
    return nearestMechanism(floatsAt(this.#weighed().meanTensor(), 5));
  }

  /** The angle about `center` that holds `share` of the weight. */
  angleHolding(center: Quaternion, share: number): number {
    return 2 * Math.asin(this.#centeredOn(center).halfSineHolding(share)) / RADIANS_PER_DEGREE;
  }

  /** The RMS angles between the planes of all mechanisms and the two planes of `center`. */
  planeUncertainties(center: Quaternion): [fault: number, auxiliary: number] {
    const squares = floatsAt(this.#centeredOn(center).planeSpreads(), 2);
    return [Math.sqrt(squares[0]) / RADIANS_PER_DEGREE, Math.sqrt(squares[1]) / RADIANS_PER_DEGREE];
  }

  /** The mechanisms within `angle` of `center`: their share of the weight, and their mean. */
  cluster(center: Quaternion, angle: number): { share: number; mean: Quaternion } {
    const sums = floatsAt(this.#centeredOn(center).cluster(halfCosine(angle)), 5);
    const share = Math.min(1, sums[0]);
    return {
      share,
      mean: share > 0 ? turned(center, [sums[1], sums[2], sums[3], sums[4]]) : center,
    };
  }

  /** Of the mechanisms not within `angle` of any of `centers`: their share, and the likeliest. */
  outside(centers: Quaternion[], angle: number): { share: number; likeliest: Quaternion } {
    const kernel = this.#weighed();
    kernel.unclaimAll();
    let share = 1;
    for (const center of centers) share -= this.#centeredOn(center).claim(halfCosine(angle));
    const parts = floatsAt(kernel.likeliestUnclaimed(), 4);
    return { share: Math.max(0, share), likeliest: [parts[0], parts[1], parts[2], parts[3]] };
  }

  /** `count` mechanisms, each as likely as the others, as six numbers each: normal, then slip. */
  draw(count: number): Float32Array {
    return floatsAt(this.#weighed().draw(count), 6 * count);
  }

  /** These take the noise as it is stated, since a wrong pick must not excuse itself. */
  predictions(): Predictions {
    return predictionsOf(this.input, () => this.#weighed(false));
  }
}
