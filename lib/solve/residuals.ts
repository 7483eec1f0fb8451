// How well each pick of a result fits: the first solution, and the event's other picks.

import { DEGREES_OF_FREEDOM } from "../likelihood/assembly/constants.ts";
import { type EventPicks, type LikelihoodInput, likelihoodInput } from "../likelihood/input.ts";
import { meanRay } from "../likelihood/pools.ts";
import { Posterior, QUICK } from "../likelihood/posterior.ts";
import { square, type UncertainRay } from "../likelihood/terms.ts";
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

/** The shifts are estimates too, so they never remove all of the variance. */
const LEAST_VARIANCE_SHARE = 0.25;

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
 * Given take-offs are shrunk toward the event's others, and then lie nearer to the true ones: by
 * Tweedie's formula, the variance falls by the mean square of the shifts. Traced rays are not shifted, and stay as they are.
 */
function narrowed(input: LikelihoodInput, measured: UncertainRay[]): LikelihoodInput {
  let explained = 0;
  input.rays.forEach(({ takeoff, takeoffSpread }, pool) => {
    const shift = takeoff - meanRay(measured, input.pools[pool]).takeoff;
    if (takeoffSpread > 0) explained += square(shift / takeoffSpread) / input.rays.length;
  });
  const factor = Math.sqrt(Math.max(LEAST_VARIANCE_SHARE, 1 - explained));
  const rays = input.rays.map((ray) => ({ ...ray, takeoffSpread: factor * ray.takeoffSpread }));
  return { ...input, rays };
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
    ratioSpreads: result.ratios.map(({ spread }) => spread ?? settings.ratioNoise),
    takeoffScatter: result.takeoffScatter ?? 0,
  };
  const input = narrowed(likelihoodInput(picks, noise), picks.rays);
  const predictions = new Posterior(input, QUICK).predictions();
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
