// Fits what each sensor adds to log10(S/P), and how widely its ratios scatter, from their residuals
// against what the other picks of each event predict. Residuals follow Student's t.

import { DEGREES_OF_FREEDOM, T_SCALE_SQUARED } from "../likelihood/assembly/constants.ts";
import { median } from "../records/quantile.ts";
import type { SensorCheck } from "./findings.ts";
import type { Looks } from "./looks.ts";
import type { Assumptions, Predicted } from "./predict.ts";
import { rowsBySensor, type StoredCatalog } from "./sensor_picks.ts";

/** A sensor with fewer gets no correction of its own. */
export const LEAST_RATIOS = 10;
const REWEIGHINGS = 6;
/**
 * The network's spread counts toward a sensor's for as much as this many ratios, and so does the
 * setting toward the network's. A choice, which `deno task accuracy refit` compares with others on
 * planted spreads.
 */
const PRIOR_RATIO_COUNT = 20;
const LEAST_SPREAD = 0.05;
const MOST_SPREAD = 3;

export type RatioFinding = Pick<
  SensorCheck,
  "ratioCount" | "correction" | "correctionError" | "ratioSpread"
>;

/**
 * The centre c of residuals r with squared scales V and ν degrees of freedom: the mean of r with
 * weights 1 / (ν V + (r - c)²). Ratios near a nodal plane are hard to predict, and count for less.
 * The standard error is the sandwich estimate.
 */
function centerOf(residuals: Float64Array, squaredScales: Float64Array): RatioFinding {
  const ratioCount = residuals.length;
  if (ratioCount < LEAST_RATIOS) return { ratioCount };
  let correction = median(residuals);
  let correctionError = 0;
  for (let step = 0; step < REWEIGHINGS; step++) {
    let weights = 0;
    let pull = 0;
    let squaredPulls = 0;
    let stiffness = 0;
    for (let index = 0; index < ratioCount; index++) {
      const miss = residuals[index] - correction;
      const weight = 1 / (DEGREES_OF_FREEDOM * squaredScales[index] + miss * miss);
      weights += weight;
      pull += weight * miss;
      squaredPulls += (weight * miss) ** 2;
      stiffness += weight * (1 - 2 * weight * miss * miss);
    }
    correction += pull / weights;
    correctionError = Math.sqrt(squaredPulls * ratioCount / (ratioCount - 1)) /
      Math.max(stiffness, weights / 4);
  }
  const squares = residuals.reduce((sum, residual) => sum + (residual - correction) ** 2, 0);
  const ratioSpread = Math.sqrt(squares / (ratioCount - 1));
  return { ratioCount, correction, correctionError, ratioSpread };
}

/** A ratio's residual, the part of its squared scale that is not noise, and what it is worth. */
interface Residual {
  residual: number;
  otherScale: number;
  weight: number;
}

function sumOf<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

/**
 * The likeliest noise σ, by Fisher scoring. A miss m has the squared scale V = 0.9 σ² + U, where U
 * comes from the uncertain ray and mechanism. The likelihood is greatest where the sum of
 * ((ν + 1) m² / (ν V + m²) - 1) / V is 0.
 */
function likeliestSpread(ratios: Residual[], correction: number, start: number): number {
  let noise = T_SCALE_SQUARED * start * start;
  for (let step = 0; step < REWEIGHINGS; step++) {
    let slope = 0;
    let information = 0;
    for (const { residual, otherScale, weight } of ratios) {
      const scale = noise + otherScale;
      const squared = (residual - correction) ** 2;
      slope += weight *
        ((DEGREES_OF_FREEDOM + 1) * squared / (DEGREES_OF_FREEDOM * scale + squared) - 1) / scale;
      information += weight * DEGREES_OF_FREEDOM / (DEGREES_OF_FREEDOM + 3) / (scale * scale);
    }
    noise = Math.max(noise / 2, LEAST_SPREAD ** 2, noise + slope / information);
  }
  return Math.min(MOST_SPREAD, Math.sqrt(noise / T_SCALE_SQUARED));
}

/**
 * A centre c with the variance e² becomes c₀ + (c - c₀) (1 - h) τ² / (τ² + e²). Here c₀ is what was
 * expected, and τ² the variance of the true corrections about it. h is the part of c that comes from
 * an event's own family: that part would only confirm the mechanism that it was derived from.
 */
function shrunk<Row extends Record<"center" | "expected" | "variance" | "sharedPart", number>>(
  rows: Row[],
): (Row & { correction: number; gain: number })[] {
  const excess = sumOf(
    rows,
    ({ center, expected, variance }) => (center - expected) ** 2 - variance,
  );
  const between = Math.max(LEAST_SPREAD ** 2, excess / rows.length);
  return rows.map((row) => {
    const gain = (1 - row.sharedPart) * between / (between + row.variance);
    return { ...row, gain, correction: row.expected + gain * (row.center - row.expected) };
  });
}

/** The S/P correction and spread of each sensor. They are fitted in turn with the mechanisms. */
export class RatioNoise {
  /** What each sensor's own ratios say, by the sensor's number. Empty until the first fit. */
  findings: RatioFinding[] = [];
  /** The findings, drawn toward the network's values where they are uncertain. */
  sensors: ({ correction: number; spread: number } | undefined)[] = [];
  networkCorrection = 0;
  networkSpread: number;
  #isFitted = false;

  readonly #statedSpread: number;

  constructor(ratioNoise: number) {
    this.networkSpread = this.#statedSpread = Math.max(LEAST_SPREAD, ratioNoise);
  }

  get isFitted(): boolean {
    return this.#isFitted;
  }

  assumptions({ table, sensors }: StoredCatalog): NonNullable<Assumptions["ratios"]> {
    return {
      correction: (row): number => {
        const sensor = table.sensors.get(row);
        return this.sensors[sensor]?.correction ?? sensors[sensor]?.listedCorrection ??
          this.networkCorrection;
      },
      spread: (row) => this.sensors[table.sensors.get(row)]?.spread ?? this.networkSpread,
      areTrusted: this.#isFitted,
    };
  }

  /** Fits to the predictions that were made for the catalogue's events with `assumptions`. */
  fit(catalog: StoredCatalog, { residuals, squaredScales }: Predicted, looks: Looks): void {
    const assumed = this.assumptions(catalog);
    const rowsOf = rowsBySensor(catalog, "ratios");
    const of = (values: Float32Array, rows: Int32Array): Float64Array =>
      new Float64Array(rows.length).map((_, index) => values[rows[index]]);
    this.findings = rowsOf.map((rows) => centerOf(of(residuals!, rows), of(squaredScales!, rows)));
    const found = this.findings.flatMap((finding, sensor) => {
      if (finding.correction === undefined) return [];
      const noise = T_SCALE_SQUARED * assumed.spread(rowsOf[sensor][0]) ** 2;
      const otherScaleOf = (row: number): number => Math.max(0, squaredScales![row] - noise);
      // A look's ratios share the error of their prediction, which no number of them averages away.
      let sharedPart = 0;
      let variance = finding.correctionError! ** 2;
      const ratios = looks.of(rowsOf[sensor]).flatMap((look) => {
        const part = Math.sqrt(looks.correlationOf(look)) * (look.length / finding.ratioCount) ** 2;
        sharedPart += part;
        variance += part * sumOf(look, otherScaleOf) / look.length;
        const weight = looks.weightIn(look);
        return look.map((row) => ({
          residual: residuals![row],
          otherScale: otherScaleOf(row),
          weight,
        }));
      });
      finding.correctionError = Math.sqrt(variance);
      const count = sumOf(ratios, ({ weight }) => weight);
      return { sensor, center: finding.correction, variance, sharedPart, ratios, count };
    });
    if (found.length === 0) return;
    this.networkCorrection = median(found.map(({ center }) => center));
    const fits = shrunk(found.map((each) => ({
      ...each,
      expected: catalog.sensors[each.sensor].listedCorrection ?? this.networkCorrection,
    }))).map((each) => ({
      ...each,
      squares: each.count * likeliestSpread(each.ratios, each.correction, this.networkSpread) ** 2,
      // Fitting the correction uses up to one degree of freedom.
      count: each.count - each.gain,
    }));
    const pooled = (squares: number, count: number, prior: number): number =>
      Math.sqrt((squares + PRIOR_RATIO_COUNT * prior ** 2) / (count + PRIOR_RATIO_COUNT));
    this.networkSpread = pooled(
      sumOf(fits, ({ squares }) => squares),
      sumOf(fits, ({ count }) => count),
      this.#statedSpread,
    );
    this.sensors = [];
    for (const { sensor, correction, squares, count } of fits) {
      this.sensors[sensor] = { correction, spread: pooled(squares, count, this.networkSpread) };
    }
    this.#isFitted = true;
  }
}
