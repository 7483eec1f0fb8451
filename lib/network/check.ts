import type { Network } from "../records/network.ts";
import { Sensors } from "../solve/sensors.ts";
import { describeSensor } from "./describe.ts";
import type { NetworkCheck } from "./findings.ts";
import { fitNoise } from "./fit_noise.ts";
import { amendedCorrections, amendedReversals, byName } from "./lists.ts";
import { predictPicks } from "./predict.ts";
import { LEAST_RATIOS, type RatioFinding, RatioNoise } from "./corrections.ts";
import { findReversals, type ReversalSearch } from "./reversals.ts";
import { evenSample, MOST_PICKS } from "./sample.ts";
import { rowsBySensor, type SensorPicks } from "./sensor_picks.ts";
import { withPauses } from "./steps.ts";

const MOST_ROUNDS = 8;
/** Rounds end when the corrections move by less than this, as an RMS in log10. */
const SETTLED = 0.005;

/** Carries the fit of the ratios on, with all events and with the reversals that were found. */
function* settleCorrections(
  catalog: SensorPicks,
  fit: RatioNoise,
  { assumptions: ofPolarities, looks }: ReversalSearch,
): Generator<void, RatioFinding[]> {
  const counts = rowsBySensor(catalog, "ratios").map(({ length }) => ({ ratioCount: length }));
  if (counts.every(({ ratioCount }) => ratioCount < LEAST_RATIOS)) return counts;
  const { count } = catalog.table;
  const predicted = { residuals: new Float32Array(count), squaredScales: new Float32Array(count) };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const earlier = fit.findings;
    yield* predictPicks(catalog, { ...ofPolarities, ratios: fit.assumptions(catalog) }, predicted);
    fit.fit(catalog, predicted, looks);
    const moves = fit.findings.flatMap(({ correction }, sensor) =>
      correction === undefined ? [] : (correction - (earlier[sensor]?.correction ?? Infinity)) ** 2
    );
    if (moves.reduce((sum, move) => sum + move) < moves.length * SETTLED ** 2) break;
  }
  return fit.findings;
}

/** `listed` holds the lists that the catalogue was solved with. */
function* checkSteps(
  catalog: SensorPicks,
  listed: Sensors,
  wantsNoise: boolean,
): Generator<void, NetworkCheck> {
  const { events, repeatCount, settings } = catalog;
  const ratioFit = new RatioNoise(settings.ratioNoise);
  const search = yield* findReversals(catalog);
  let noise: NetworkCheck["noise"];
  // The corrections start from this fit.
  if (wantsNoise || rowsBySensor(catalog, "ratios").some(({ length }) => length >= LEAST_RATIOS)) {
    const sample = evenSample(catalog, MOST_PICKS);
    const ofSample = sample.step === 1 ? search : yield* findReversals(sample);
    noise = yield* fitNoise(ofSample, listed, ratioFit);
  }
  const ratios = yield* settleCorrections(catalog, ratioFit, search);
  const sensors = ratios.map((finding, sensor) => describeSensor(sensor, catalog, search, finding))
    .sort(byName);
  return {
    sensors,
    reversals: amendedReversals(listed, sensors),
    corrections: amendedCorrections(listed, sensors),
    ...noise && { noise },
    eventCount: events.length,
    repeatCount,
  };
}

/**
 * `onPause` is called about ten times a second. It may throw, to stop the check. The noise model
 * takes most of the time and memory, and the verdicts do not depend on it.
 */
export function checkWithPauses(
  catalog: SensorPicks,
  listed: Network,
  onPause: () => void,
  { wantsNoise = true } = {},
): Promise<NetworkCheck> {
  return withPauses(
    checkSteps(catalog, new Sensors(listed, catalog.settings.ignoredCodes), wantsNoise),
    onPause,
  );
}
