// Predicts each pick of a catalogue from the other picks of its event. All checks rest on this.

import {
  type EventPicks,
  expectedRays,
  likelihoodInput,
  type PickNoise,
} from "../likelihood/input.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import type { PickTable } from "./pick_table.ts";
import type { PickSet, StoredCatalog } from "./sensor_picks.ts";

/** What is assumed of the picks, each by its row. */
export interface Assumptions {
  /** Above 0.5 for a reversed sensor. */
  wrongChance(row: number): number;
  /** Absent where ratios are neither used nor predicted. */
  ratios?: {
    correction(row: number): number;
    spread(row: number): number;
    /** Whether they help to predict. Without corrections they could lead the mechanisms astray. */
    areTrusted: boolean;
  };
  /** Degrees, added in quadrature to each take-off's standard deviation. */
  takeoffScatter: number;
  /** Degrees. Both angles of each ray are given at least this standard deviation. */
  leastSpread: number;
}

/** Where predictions go, each by its row. Only those that have a place are made. */
export interface Predicted {
  /** The chance of up, less the chance of down. */
  signs?: Float32Array;
  /** The same, had the pick's own ray had another scatter. These need `signs`. */
  otherScatters?: { takeoffScatter: number; signs: Float32Array }[];
  /** Observed less predicted log10(S/P), before any correction. */
  residuals?: Float32Array;
  /** The squared scale of each residual's t distribution. */
  squaredScales?: Float32Array;
}

function predictSet(
  table: PickTable,
  { start, firstRatio, end }: PickSet,
  traced: boolean,
  { wrongChance, ratios, takeoffScatter, leastSpread }: Assumptions,
  predicted: Predicted,
): void {
  const picks: EventPicks = { rays: [], traced, polarities: [], logRatios: [] };
  const noise: PickNoise = { wrongChances: [], ratioSpreads: [], takeoffScatter };
  for (let row = start; row < firstRatio; row++) {
    picks.rays.push(table.rayOf(row, leastSpread));
    picks.polarities.push(table.signOf(row));
    noise.wrongChances.push(wrongChance(row));
  }
  for (let row = firstRatio; ratios && row < end; row++) {
    picks.rays.push(table.rayOf(row, leastSpread));
    picks.logRatios.push(table.values.get(row) - ratios.correction(row));
    noise.ratioSpreads.push(ratios.spread(row));
  }
  if (!predicted.signs && picks.logRatios.length === 0) return;
  const input = likelihoodInput(picks, noise);
  const predictions = new Posterior(input, QUICK, ratios?.areTrusted).predictions();
  predicted.signs?.set(predictions.signs(), start);
  for (const other of predicted.otherScatters ?? []) {
    other.signs.set(predictions.signsOn(expectedRays(picks, other.takeoffScatter)), start);
  }
  if (!ratios || !predicted.residuals) return;
  const { residuals, squaredScales } = predictions.ratios();
  predicted.squaredScales!.set(squaredScales, firstRatio);
  for (let row = firstRatio; row < end; row++) {
    predicted.residuals[row] = residuals[row - firstRatio] + ratios.correction(row);
  }
}

/** Yields after each event, so that the caller can pause. */
export function* predictPicks(
  { table, events }: StoredCatalog,
  assumed: Assumptions,
  predicted: Predicted,
): Generator<void> {
  for (const event of events) {
    for (const set of event.sets) predictSet(table, set, event.traced, assumed, predicted);
    yield;
  }
}
