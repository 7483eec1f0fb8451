// Learns a network's noise from its own catalogue. Mechanisms and noise depend on each other, so
// they are found in turn: each round predicts every pick from the others, then fits the noise.

import { type NoiseModel, PICK_CLASSES, type SensorNoise } from "../records/noise.ts";
import type { Sensors } from "../solve/sensors.ts";
import { byName } from "./lists.ts";
import type { Looks } from "./looks.ts";
import { isUndecided, type ReversalSearch } from "./reversals.ts";
import { predictFromStacks } from "./stack.ts";
import { PolarityNoise } from "./polarity_noise.ts";
import { type Predicted, predictPicks } from "./predict.ts";
import { RatioNoise } from "./corrections.ts";
import { pickCountOf } from "./sample.ts";
import { fitScatter, SCATTERS } from "./scatter.ts";
import { rowsBySensor, type StoredCatalog, type StoredEvent } from "./sensor_picks.ts";
import { LEAST_POLARITIES } from "./verdicts.ts";

/** Less than this is too little to learn from. */
export const LEAST_TO_LEARN = { polarities: 300, earthquakes: 10 } as const;

/** The early rounds only find the way, so each takes one event in this many. The last takes all. */
const EARLY_STEPS = [24, 24, 12, 6];
/** An early round takes at least about this many picks. */
const LEAST_IN_ROUND = 6_000;

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) || 0;
}

function eventsOfRound(events: StoredEvent[], round: number): StoredEvent[] {
  const most = Math.min(events.length, Math.floor(pickCountOf(events) / LEAST_IN_ROUND));
  const step = Math.max(1, Math.min(EARLY_STEPS[round], most));
  return events.filter((_, at) => (at + round) % step === 0);
}

/** What the rounds have found so far. */
class NoiseFit {
  readonly polarities: PolarityNoise;
  takeoffScatter = 0;
  /** How many independent polarities those of the last round are worth. */
  effectiveCount = 0;
  readonly #catalog: StoredCatalog;
  readonly #looks: Looks;
  readonly #ratios: RatioNoise;
  readonly #predicted: Required<Predicted>;

  constructor(search: ReversalSearch, ratios: RatioNoise) {
    const { catalog } = search;
    const column = (): Float32Array => new Float32Array(catalog.table.count);
    this.#catalog = catalog;
    this.#looks = search.looks;
    this.#ratios = ratios;
    this.polarities = new PolarityNoise(
      catalog.table,
      catalog.settings.badPolarityShare,
      (row) => search.isReversed(row),
    );
    this.#predicted = {
      signs: column(),
      otherScatters: SCATTERS.map((takeoffScatter) => ({ takeoffScatter, signs: column() })),
      residuals: column(),
      squaredScales: column(),
    };
  }

  *round(events: StoredEvent[], fitsScatter: boolean): Generator<void> {
    const some = { ...this.#catalog, events };
    const { wrongChance, observed } = this.polarities;
    const looks = this.#looks;
    const { signs, otherScatters } = this.#predicted;
    const ratios = this.#ratios.assumptions(some);
    yield* predictPicks(
      some,
      { wrongChance, ratios, takeoffScatter: this.takeoffScatter, leastSpread: 0 },
      { ...this.#predicted, otherScatters: fitsScatter ? otherScatters : [] },
    );
    const rowsOf = rowsBySensor(some, "polarities");
    const allLooks = rowsOf.flatMap((rows) => looks.of(rows));
    if (this.polarities.shares.length > 0 && !ratios.areTrusted) {
      looks.fit(rowsOf, (row) => signs[row], observed);
    }
    if (fitsScatter) {
      const weighted = allLooks.map((rows) => ({ rows, weight: looks.weightIn(rows) }));
      const byScatter = otherScatters.map((other) => other.signs);
      this.takeoffScatter = fitScatter(weighted, observed, byScatter);
      const above = Math.max(1, SCATTERS.findIndex((scatter) => scatter >= this.takeoffScatter));
      const part = (this.takeoffScatter - SCATTERS[above - 1]) /
        (SCATTERS[above] - SCATTERS[above - 1]);
      for (const row of allLooks.flat()) {
        signs[row] = (1 - part) * byScatter[above - 1][row] + part * byScatter[above][row];
      }
    }
    // A sensor is not blamed for what the picks of a look get wrong together, unless a stack can tell.
    for (const look of allLooks) looks.condition(look, observed, signs);
    predictFromStacks(some, looks, allLooks, this.polarities.signOf, signs);
    this.polarities.fit(rowsOf, signs);
    this.effectiveCount = allLooks.reduce(
      (sum, look) => sum + look.length * looks.weightIn(look),
      0,
    );
    this.#ratios.fit(some, this.#predicted, looks);
  }
}

/**
 * Gives undefined where the sample is too small. It yields after each event, so that the caller can
 * pause. Numbers are rounded as in the noise file, so that a run with that file gives the same.
 */
export function* fitNoise(
  search: ReversalSearch,
  listed: Sensors,
  ratios: RatioNoise = new RatioNoise(search.catalog.settings.ratioNoise),
): Generator<void, NoiseModel | undefined> {
  const sample = search.catalog;
  const { events } = sample;
  const counts = rowsBySensor(sample, "polarities").map(({ length }) => length);
  const polarityCount = counts.reduce((sum, count) => sum + count, 0);
  const earthquakes = events.reduce((sum, { sets }) => sum + sets.length, 0);
  if (polarityCount < LEAST_TO_LEARN.polarities || earthquakes < LEAST_TO_LEARN.earthquakes) {
    return undefined;
  }
  const fit = new NoiseFit(search, ratios);
  for (let round = 0; round < EARLY_STEPS.length; round++) {
    // Until the poor sensors are known, their errors would pass for scatter.
    yield* fit.round(eventsOfRound(events, round), round > 0);
  }
  yield* fit.round(events, false);

  const { shares, networkShare, weights, classCounts } = fit.polarities;
  const sensors = sample.sensors.flatMap(({ codes }, sensor): SensorNoise | [] => {
    const hasShare = counts[sensor] >= LEAST_POLARITIES;
    const ofRatios = ratios.sensors[sensor];
    if (!hasShare && !ofRatios) return [];
    const found = search.verdicts[sensor];
    const isAlways = found.reversed.some(({ start, end }) => end - start === counts[sensor]);
    const wrongShare = rounded(isAlways ? 1 - shares[sensor] : shares[sensor], 3);
    const reversedPeriods = found.reversed.map((stretch) => search.periodOf(found, stretch));
    return {
      ...codes,
      ...hasShare && { wrongShare, polarityCount: counts[sensor] },
      ...isUndecided(found) && { undecided: true },
      ...!isAlways && reversedPeriods.length > 0 && { reversedPeriods },
      ...hasShare && listed.reversals.find(codes).length > 0 && { afterReversals: true },
      ...ofRatios && {
        ratioCorrection: rounded(ofRatios.correction, 3),
        ratioSpread: rounded(ofRatios.spread, 3),
        ratioCount: ratios.findings[sensor].ratioCount,
      },
    };
  });
  return {
    wrongShare: rounded(networkShare, 3),
    takeoffScatter: rounded(fit.takeoffScatter, 1),
    polarityCount,
    effectiveCount: Math.round(fit.effectiveCount),
    ...ratios.isFitted && {
      ratioCorrection: rounded(ratios.networkCorrection, 3),
      ratioSpread: rounded(ratios.networkSpread, 3),
      ratioCount: ratios.findings.reduce((sum, { ratioCount }) => sum + ratioCount, 0),
    },
    classes: PICK_CLASSES.flatMap((name, at) =>
      classCounts[at] > 0
        ? { name, weight: rounded(weights[at], 3), polarityCount: classCounts[at] }
        : []
    ),
    sensors: sensors.sort(byName),
  };
}
