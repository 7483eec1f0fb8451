import type { DoubleCouple } from "./planes.ts";
import { dot, RADIANS_PER_DEGREE, type Vector } from "./vector.ts";

/** (Vp/Vs)³ for Vp/Vs = 1.7: how much larger S is than P for equal radiation coefficients. */
export const S_TO_P_SCALE = 4.9;

/** Predicted log10(S/P) is kept within these, since P or S vanishes along some rays. */
export const LEAST_LOG_RATIO = -2;
export const GREATEST_LOG_RATIO = 4;

/** The unit vector of a ray. Azimuth is clockwise from north, take-off from straight up. */
export function rayVector(azimuth: number, takeoff: number): Vector {
  const a = azimuth * RADIANS_PER_DEGREE;
  const t = takeoff * RADIANS_PER_DEGREE;
  const horizontal = Math.sin(t);
  return [horizontal * Math.cos(a), horizontal * Math.sin(a), -Math.cos(t)];
}

/** The P amplitude along a ray, from -1 to 1. The first motion is up where it is positive. */
export function pRadiation(couple: DoubleCouple, ray: Vector): number {
  return 2 * dot(couple.normal, ray) * dot(couple.slip, ray);
}

function logRatioOf(s: number, p: number): number {
  if (p === 0) return GREATEST_LOG_RATIO;
  return Math.min(GREATEST_LOG_RATIO, Math.max(LEAST_LOG_RATIO, Math.log10(S_TO_P_SCALE * s / p)));
}

/** The predicted log10(S/P) along a ray. */
export function predictedLogRatio(couple: DoubleCouple, ray: Vector): number {
  const x = dot(couple.normal, ray);
  const y = dot(couple.slip, ray);
  const p = 2 * Math.abs(x * y);
  return logRatioOf(Math.sqrt(Math.max(0, x * x + y * y - p * p)), p);
}

/** The same for SH alone: (n·r)(s·t) + (s·r)(n·t), where t is level and across the ray's azimuth. */
export function predictedShLogRatio(
  { normal, slip }: DoubleCouple,
  ray: Vector,
  azimuth: number,
): number {
  const across = rayVector(azimuth + 90, 90);
  const x = dot(normal, ray);
  const y = dot(slip, ray);
  return logRatioOf(Math.abs(x * dot(slip, across) + y * dot(normal, across)), 2 * Math.abs(x * y));
}
