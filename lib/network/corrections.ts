// Fits what each sensor adds to log10(S/P), and how widely its ratios scatter, from their residuals
// against what the other picks of each event predict. Residuals follow Student's t.

import { FREEDOM, T_SCALE_SQUARED } from "../likelihood/assembly/constants.ts";
import { median } from "../records/quantile.ts";
import type { SensorCheck } from "./findings.ts";
import type { Assumptions, Predicted } from "./predict.ts";
import { rowsBySensor, type StoredCatalog } from "./sensor_picks.ts";

/** A sensor with fewer gets no correction of its own. */
export const LEAST_RATIOS = 10;
const REWEIGHINGS = 6;
/** The network's spread counts toward a sensor's for as much as this many ratios. */
const BELIEF_IN_RATIOS = 20;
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
      const weight = 1 / (FREEDOM * squaredScales[index] + miss * miss);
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

/** A ratio's miss from its sensor's centre, and the part of its squared scale that is not noise. */
interface Misses {
  misses: number[];
  otherScales: number[];
}

/**
 * The likeliest noise σ, by Fisher scoring. A miss m has the squared scale V = 0.9 σ² + U, where U
 * comes from the uncertain ray and mechanism. The likelihood is greatest where the sum of
 * ((ν + 1) m² / (ν V + m²) - 1) / V is 0.
 */
function likeliestSpread({ misses, otherScales }: Misses, start: number): number {
  let noise = T_SCALE_SQUARED * start * start;
  for (let step = 0; step < REWEIGHINGS; step++) {
    let slope = 0;
    let information = 0;
    for (let index = 0; index < misses.length; index++) {
      const scale = noise + otherScales[index];
      const squared = misses[index] ** 2;
      slope += ((FREEDOM + 1) * squared / (FREEDOM * scale + squared) - 1) / scale;
      information += FREEDOM / (FREEDOM + 3) / (scale * scale);
    }
    noise = Math.max(noise / 2, LEAST_SPREAD ** 2, noise + slope / information);
  }
  return Math.min(MOST_SPREAD, Math.sqrt(noise / T_SCALE_SQUARED));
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

  constructor(ratioNoise: number) {
    this.networkSpread = Math.max(LEAST_SPREAD, ratioNoise);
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
  fit(catalog: StoredCatalog, { residuals, squaredScales }: Predicted): void {
    const assumed = this.assumptions(catalog);
    const rowsOf = rowsBySensor(catalog, "ratios");
    const of = (values: Float32Array, rows: Int32Array): Float64Array =>
      new Float64Array(rows.length).map((_, index) => values[rows[index]]);
    this.findings = rowsOf.map((rows) => centerOf(of(residuals!, rows), of(squaredScales!, rows)));
    const found = this.findings.flatMap(({ correction }, sensor) =>
      correction === undefined ? [] : sensor
    );
    if (found.length === 0) return;
    const missesOf = found.map((sensor): Misses => {
      const rows = Array.from(rowsOf[sensor]);
      const noise = T_SCALE_SQUARED * assumed.spread(rows[0]) ** 2;
      return {
        misses: rows.map((row) => residuals![row] - this.findings[sensor].correction!),
        otherScales: rows.map((row) => Math.max(0, squaredScales![row] - noise)),
      };
    });
    const spreads = missesOf.map((misses) => likeliestSpread(misses, this.networkSpread));
    const counts = missesOf.map(({ misses }) => misses.length);
    this.networkSpread = Math.sqrt(
      spreads.reduce((sum, spread, at) => sum + counts[at] * spread * spread, 0) /
        counts.reduce((sum, count) => sum + count - 1, 0),
    );
    this.networkCorrection = median(found.map((sensor) => this.findings[sensor].correction!));
    const corrections = this.#shrunkCorrections(found, catalog);
    this.sensors = [];
    found.forEach((sensor, at) => {
      const squares = counts[at] * spreads[at] ** 2 + BELIEF_IN_RATIOS * this.networkSpread ** 2;
      const spread = Math.sqrt(squares / (counts[at] - 1 + BELIEF_IN_RATIOS));
      this.sensors[sensor] = { correction: corrections[at], spread };
    });
    this.#isFitted = true;
  }

  /**
   * A finding c with standard error e becomes c₀ + (c - c₀) τ² / (τ² + e²). Here c₀ is the listed
   * correction or else the network's, and τ² the variance of the true corrections about it.
   */
  #shrunkCorrections(found: number[], { sensors }: StoredCatalog): number[] {
    const rows = found.map((sensor) => {
      const expected = sensors[sensor].listedCorrection ?? this.networkCorrection;
      const { correction, correctionError } = this.findings[sensor];
      return { expected, offset: correction! - expected, variance: correctionError! ** 2 };
    });
    const excess = rows.reduce((sum, { offset, variance }) => sum + offset ** 2 - variance, 0);
    const between = Math.max(LEAST_SPREAD ** 2, excess / rows.length);
    return rows.map(({ expected, offset, variance }) =>
      expected + offset * between / (between + variance)
    );
  }
}
