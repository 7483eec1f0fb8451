// Take-off angles of flat rays, which end at the model's surface, by depth and distance.

import { LIMITS } from "../records/limits.ts";
import type { VelocityModel, VelocityPoint } from "../records/network.ts";
import { FirstArrivals } from "./first_arrival.ts";
import {
  type EarthShape,
  FLAT_EARTH,
  type Layer,
  profileOf,
  SPHERICAL_EARTH,
  surfaceOf,
} from "./layers.ts";
import { bilinear, intervalOf, Row } from "./table_rows.ts";

/** Where a table has its rows and columns. */
export interface TableLayout {
  earth: EarthShape;
  /** Rising, from the surface to beyond the deepest earthquake. */
  depthsOf(model: VelocityModel): number[];
  /** The column of a distance, with its fraction. */
  columnOf(distanceKm: number): number;
  distanceOf(column: number): number;
  /** Nearer distances are extrapolated from this column and the next. */
  firstColumn: number;
  /** Corners that differ by more degrees than this lie on both sides of a crossover. */
  jump: number;
}

/** Rising depths, from `top` to beyond the deepest earthquake. */
export function depthsFrom(top: number, stepAt: (belowTop: number) => number): number[] {
  const depths = [top];
  while (depths.at(-1)! <= LIMITS.depthKm) {
    depths.push(depths.at(-1)! + stepAt(depths.at(-1)! - top));
  }
  return depths;
}

/** The depths at the given offsets from each step of a profile. */
export function besideSteps(profile: VelocityPoint[], offsetsKm: number[]): number[] {
  return profile.flatMap(({ depthKm }, i) =>
    depthKm === profile[i + 1]?.depthKm ? offsetsKm.map((km) => depthKm + km) : []
  );
}

/**
 * The `regular` depths and those of `more` that lie within their range, in rising order. Each costs
 * a row, so where `more` has over `most`, they are thinned evenly.
 */
export function withDepths(regular: number[], more: number[], most: number): number[] {
  const stride = Math.ceil(more.length / most);
  const added = more.filter((depth, i) =>
    i % stride === 0 && depth > regular[0] && depth < LIMITS.depthKm
  );
  return [...new Set([...regular, ...added])].sort((a, b) => a - b);
}

/** HASH's nodes: every 3 km of depth and 2 km of distance. */
export const HASH_TABLE: TableLayout = {
  earth: FLAT_EARTH,
  depthsOf: (model) => depthsFrom(surfaceOf(model), () => 3),
  columnOf: (distanceKm) => distanceKm / 2,
  distanceOf: (column) => 2 * column,
  firstColumn: 1,
  jump: Infinity,
};

const FINEST_KM = 0.05;
const COLUMN_GROWTH = 0.06;
const MOST_EXTRA_ROWS = 600;
/** Angles change fastest beside a step in velocity, from where rays leave almost level. */
const BESIDE_STEP_KM = [-0.1, 0, 1e-6, 0.1];

/**
 * Angles depend on distance over depth, so nodes are spaced in proportion to both. Column c lies at
 * the distance 0.05 (exp(0.06 c) - 1) km.
 */
export const FINE_TABLE: TableLayout = {
  earth: SPHERICAL_EARTH,
  depthsOf(model: VelocityModel): number[] {
    const regular = depthsFrom(
      surfaceOf(model),
      (depth) => Math.max(FINEST_KM / 10, Math.min(depth / 10, Math.max(0.5, depth / 50))),
    );
    const profile = profileOf(model);
    const kinks = profile.map(({ depthKm }) => depthKm);
    return withDepths(
      regular,
      [...kinks, ...besideSteps(profile, BESIDE_STEP_KM)],
      MOST_EXTRA_ROWS,
    );
  },
  columnOf: (distanceKm) => Math.log1p(distanceKm / FINEST_KM) / COLUMN_GROWTH,
  distanceOf: (column) => FINEST_KM * Math.expm1(column * COLUMN_GROWTH),
  firstColumn: 0,
  jump: 8,
};

/** A table at one depth of the source, between two of its rows. */
class DepthSlice {
  readonly #upper: Row;
  readonly #lower: Row;
  readonly #down: number;
  readonly #layout: TableLayout;

  constructor(upper: Row, lower: Row, down: number, layout: TableLayout) {
    this.#upper = upper;
    this.#lower = lower;
    this.#down = down;
    this.#layout = layout;
  }

  /** Degrees from straight up, at what the layout's `columnOf` gave. */
  takeoff(column: number): number {
    const { firstColumn, jump } = this.#layout;
    const near = Math.max(firstColumn, column | 0);
    const angle = bilinear(this.#upper, this.#lower, this.#down, near, column - near, jump);
    return angle < 0 ? 0 : angle > 180 ? 180 : angle;
  }
}

/** Take-off angles for one model. It has no edges, and its values do not depend on the order asked. */
export class TakeoffTable {
  readonly #layout: TableLayout;
  readonly #layers: Layer[];
  readonly #depths: number[];
  readonly #rows: (Row | undefined)[];

  constructor(model: VelocityModel, layout: TableLayout) {
    this.#layout = layout;
    this.#layers = layout.earth.layersOf(profileOf(model));
    this.#depths = layout.depthsOf(model);
    this.#rows = this.#depths.map(() => undefined);
  }

  /** A depth above the surface is moved down to it. */
  atDepth(depthKm: number): DepthSlice {
    const depths = this.#depths;
    const depth = Math.min(depths.at(-1)!, Math.max(depths[0], depthKm));
    const upper = intervalOf(depths, depth);
    const down = (depth - depths[upper]) / (depths[upper + 1] - depths[upper]);
    return new DepthSlice(this.#row(upper), this.#row(upper + 1), down, this.#layout);
  }

  takeoff(depthKm: number, distanceKm: number): number {
    return this.atDepth(depthKm).takeoff(this.#layout.columnOf(distanceKm));
  }

  #row(index: number): Row {
    return this.#rows[index] ??= this.#newRow(this.#depths[index]);
  }

  #newRow(depthKm: number): Row {
    const { earth, distanceOf } = this.#layout;
    const arrivals = new FirstArrivals(this.#layers, earth.flatDepth(depthKm), this.#layers[0].top);
    return new Row((column) => arrivals.at(distanceOf(column)).takeoff);
  }
}
