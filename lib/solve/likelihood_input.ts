// Hands a job's picks to the likelihood.

import { type LikelihoodInput, likelihoodInput, type PickNoise } from "../likelihood/input.ts";
import type { UncertainRay } from "../likelihood/terms.ts";
import type { Settings } from "../records/settings.ts";
import type { Answer, Job } from "./job.ts";
import { statedWrongChance } from "./pick_noise.ts";

/**
 * Degrees. Trials in one velocity model know nothing of that model's error, so each take-off gets at
 * least this much more. Fitted: see tools/accuracy/refit/likelihood.ts.
 */
const SINGLE_MODEL_ERROR = 12;

function statedNoise({ data }: Job, settings: Settings): PickNoise {
  return {
    wrongChances: data.emergent.map((emergent, pick) =>
      statedWrongChance({ emergent, weight: data.weights?.[pick] }, settings)
    ),
    ratioSpreads: data.logRatios.map(() => settings.ratioNoise),
    takeoffScatter: 0,
  };
}

/** Of the picks whose angles are certain enough to be used. */
export function likelihoodInputOf(
  job: Job,
  answer: Answer,
  settings: Settings,
  modelCount: number,
): LikelihoodInput {
  const { data: { polarities, logRatios }, rays: { azimuths, traced } } = job;
  const { azimuthSpreads, takeoffSpreads, uncertain } = answer;
  const { wrongChances, ratioSpreads, takeoffScatter } = job.noise ?? statedNoise(job, settings);
  const rays = (answer.meanTakeoffs ?? answer.takeoffs).map((takeoff, pick): UncertainRay => ({
    azimuth: azimuths[pick],
    takeoff,
    azimuthSpread: azimuthSpreads[pick],
    takeoffSpread: takeoffSpreads[pick],
  }));
  const leftOut = uncertain.length > 0 ? new Set(uncertain) : undefined;
  const used = <Value>(values: Value[], firstPick = 0): Value[] =>
    leftOut ? values.filter((_, index) => !leftOut.has(firstPick + index)) : values;
  const firstRatio = polarities.length;
  return likelihoodInput(
    {
      rays: used(rays),
      traced,
      polarities: used(polarities),
      logRatios: used(logRatios, firstRatio),
      stations: job.stations && used(job.stations),
    },
    {
      wrongChances: used(wrongChances),
      ratioSpreads: used(ratioSpreads, firstRatio),
      takeoffScatter: Math.max(takeoffScatter, traced && modelCount === 1 ? SINGLE_MODEL_ERROR : 0),
    },
  );
}
