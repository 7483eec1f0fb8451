// How well each pick of a result fits: the first solution, and the event's other picks.

import { DEGREES_OF_FREEDOM } from "../likelihood/assembly/constants.ts";
import { type EventPicks, likelihoodInput } from "../likelihood/input.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import { doubleCoupleOf } from "../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../mechanism/radiation.ts";
import { dot, RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import type {
  EventResult,
  Observation,
  PolarityObservation,
  RatioObservation,
} from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { statedWrongChance } from "./pick_noise.ts";
import { stationNumbers } from "./select.ts";

/** What a solution says of a ray. All is absent where the event has no solution. */
interface Fit {
  /** Degrees between the ray and the nearer nodal plane. */
  nodalAngle?: number;
  /** 1 up or -1 down for a first motion, and log10(S/P) for a ratio. */
  predicted?: number;
}

export interface PolarityResidual extends Fit {
  pick: PolarityObservation;
  /** The chance that the first motion, as it was used, is wrong. */
  wrongChance?: number;
}

export interface RatioResidual extends Fit {
  pick: RatioObservation;
  /** The log10(S/P) that the other picks predict. */
  expected?: number;
  /** The chance that a sound ratio lies at least this far from `expected`. */
  tailChance?: number;
}

/**
 * The chance that Student's t with ν degrees of freedom exceeds |t|. With t = √ν tan θ, the density
 * of θ is proportional to cos^(ν - 1) θ.
 */
export function studentTail(t: number, freedom: number): number {
  const steps = 64;
  const areaFrom = (start: number): number => {
    const step = (Math.PI / 2 - start) / steps;
    let sum = 0;
    for (let i = 0.5; i < steps; i++) sum += Math.cos(start + i * step) ** (freedom - 1);
    return sum * step;
  };
  return areaFrom(Math.atan(Math.abs(t) / Math.sqrt(freedom))) / areaFrom(0);
}

function fitOf({ solutions: [best] }: EventResult, pick: Observation): Fit {
  if (!best) return {};
  const couple = doubleCoupleOf(best);
  const ray = rayVector(pick.azimuth, pick.takeoff);
  const sine = Math.min(Math.abs(dot(couple.normal, ray)), Math.abs(dot(couple.slip, ray)));
  return {
    nodalAngle: Math.asin(sine) / RADIANS_PER_DEGREE,
    predicted: "logRatio" in pick
      ? predictedLogRatio(couple, ray)
      : pRadiation(couple, ray) > 0
      ? 1
      : -1,
  };
}

/** A noise model gives the chance for the pick as it was recorded, and flips it above one half. */
function priorWrongChance(pick: PolarityObservation, settings: Settings): number {
  const { wrongChance } = pick;
  if (wrongChance === undefined) return statedWrongChance(pick, settings);
  return Math.min(wrongChance, 1 - wrongChance);
}

/**
 * Each pick is predicted from the others, over all the mechanisms that they allow, whatever method
 * solved the event. If they give F = P(up) - P(down), a pick of sign s that is wrong with the prior
 * chance b has, by Bayes' rule, the chance b (1 - s F) / (1 + s (1 - 2b) F).
 */
export function residualsOf(
  result: EventResult,
  settings: Settings,
): { polarities: PolarityResidual[]; ratios: RatioResidual[] } {
  const all = [...result.polarities, ...result.ratios];
  const polarities = result.polarities.map((pick): PolarityResidual => ({
    pick,
    ...fitOf(result, pick),
  }));
  const ratios = result.ratios.map((pick): RatioResidual => ({ pick, ...fitOf(result, pick) }));
  // The rays of an event with too few picks may never have been traced.
  if (all.length === 0 || !all.every(({ takeoff }) => Number.isFinite(takeoff))) {
    return { polarities, ratios };
  }
  const picks: EventPicks = {
    rays: all.map(({ azimuth, takeoff, meanTakeoff = takeoff, azimuthSpread, takeoffSpread }) => (
      { azimuth, takeoff: meanTakeoff, azimuthSpread, takeoffSpread }
    )),
    traced: all[0].meanTakeoff !== undefined,
    polarities: result.polarities.map(({ polarity }) => polarity),
    logRatios: result.ratios.map(({ logRatio }) => logRatio),
    stations: stationNumbers(all),
  };
  const noise = {
    wrongChances: result.polarities.map((pick) => priorWrongChance(pick, settings)),
    ratioSpreads: ratios.map(() => settings.ratioNoise),
    takeoffScatter: 0,
  };
  const predictions = new Posterior(likelihoodInput(picks, noise), QUICK).predictions();
  predictions.signs().forEach((sign, at) => {
    const b = noise.wrongChances[at];
    const agreement = picks.polarities[at] * Math.max(-1, Math.min(1, sign));
    polarities[at].wrongChance = b * (1 - agreement) / (1 + (1 - 2 * b) * agreement);
  });
  if (ratios.length === 0) return { polarities, ratios };
  const { residuals, squaredScales } = predictions.ratios();
  ratios.forEach((ratio, at) => {
    ratio.expected = ratio.pick.logRatio - residuals[at];
    ratio.tailChance = studentTail(
      residuals[at] / Math.sqrt(squaredScales[at]),
      DEGREES_OF_FREEDOM,
    );
  });
  return { polarities, ratios };
}
