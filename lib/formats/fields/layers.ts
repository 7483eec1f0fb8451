import { InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import {
  type VelocityModel,
  type VelocityPoint,
  velocityPointProblem,
} from "../../records/network.ts";

/** A layer of a model. It reaches down to the top of the next one. */
export interface Layer {
  topKm: number;
  /** P velocity at the top, km/s. */
  velocity: number;
  /** km/s for each km below the top. Default 0. */
  gradient?: number;
  /** Its line in the file. */
  line: number;
}

/**
 * Between a model's points the logarithm of velocity is linear in depth. With points this fraction
 * of the velocity apart, that is within 0.03 % of a linear gradient.
 */
const VELOCITY_STEP = 0.05;

/** The gradient of the last layer ends this far below its top, or where it reaches these km/s. */
const LAST_LAYER = { thicknessKm: 200, slowest: 0.1, fastest: 14 };

/** Turns layers, from the top down, into a model's points. A boundary is two points at one depth. */
export class LayerStack {
  readonly #file: string;
  readonly #points: VelocityPoint[] = [];
  #last: Layer | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  get isEmpty(): boolean {
    return !this.#last;
  }

  add(layer: Layer): void {
    const top = { depthKm: layer.topKm, velocity: layer.velocity };
    this.#check(top, layer.line);
    if (this.#last) this.#fill(this.#last, layer.topKm - this.#last.topKm, layer.topKm);
    this.#push(top, layer.line);
    this.#last = layer;
  }

  /** Call it once, after the last layer. */
  finish(): VelocityModel {
    const last = this.#last;
    if (last?.gradient) {
      const end = last.gradient > 0 ? LAST_LAYER.fastest : LAST_LAYER.slowest;
      const thicknessKm = Math.min(LAST_LAYER.thicknessKm, (end - last.velocity) / last.gradient);
      this.#fill(last, thicknessKm, last.topKm + thicknessKm);
    }
    return { name: this.#file.replace(/.*[\\/]/, ""), points: this.#points };
  }

  /** Adds the layer's points below its top. */
  #fill({ velocity, gradient = 0, line }: Layer, thicknessKm: number, bottomKm: number): void {
    if (thicknessKm <= 0) return;
    const bottom = { depthKm: bottomKm, velocity: velocity + gradient * thicknessKm };
    this.#check(bottom, line);
    const growth = bottom.velocity / velocity;
    const steps = Math.ceil(Math.abs(Math.log(growth)) / VELOCITY_STEP);
    for (let step = 1; step < steps; step++) {
      const between = velocity * growth ** (step / steps);
      const depthKm = bottomKm - (bottom.velocity - between) / gradient;
      this.#push({ depthKm, velocity: between }, line);
    }
    this.#push(bottom, line);
  }

  #check(point: VelocityPoint, line: number): void {
    const problem = velocityPointProblem(point, this.#points.at(-1));
    if (problem) throw new InputError({ file: this.#file, line }, problem);
  }

  #push(point: VelocityPoint, line: number): void {
    if (this.#points.push(point) <= LIMITS.modelPoints) return;
    throw new InputError(
      { file: this.#file, line },
      `the model has more than the limit of ${LIMITS.modelPoints} points, at two a layer`,
    );
  }
}

/** A model whose velocity is linear in depth between these points, as TauP and Hypoinverse have it. */
export function linearModel(
  file: string,
  rows: (VelocityPoint & { line: number })[],
): VelocityModel {
  if (rows.length === 0) throw new InputError({ file }, "found no depth and velocity");
  const layers = new LayerStack(file);
  rows.forEach(({ depthKm, velocity, line }, at) => {
    const below = rows[at + 1];
    const gradient = below?.depthKm > depthKm
      ? (below.velocity - velocity) / (below.depthKm - depthKm)
      : 0;
    layers.add({ topKm: depthKm, velocity, gradient, line });
  });
  const { name, points } = layers.finish();
  // Only a step needs two points at one depth. The last stays double, which marks gradients as meant.
  const isRepeated = ({ depthKm, velocity }: VelocityPoint, at: number): boolean =>
    depthKm === points[at + 1]?.depthKm && Math.abs(velocity - points[at + 1].velocity) < 1e-9;
  return {
    name,
    points: [...points.filter((point, at) => !isRepeated(point, at)), points.at(-1)!],
  };
}
