import { type DoubleCouple, doubleCoupleOf, type Plane } from "./planes.ts";
import { dot, RADIANS_PER_DEGREE } from "./vector.ts";

/** The trace of the least rotation that takes `a` into one of the four forms of `b`. */
export function alignmentTrace(a: DoubleCouple, b: DoubleCouple): number {
  const nn = dot(a.normal, b.normal);
  const uu = dot(a.slip, b.slip);
  const nu = dot(a.normal, b.slip);
  const un = dot(a.slip, b.normal);
  const nullAxes = nn * uu - nu * un;
  return Math.max(Math.abs(nn + uu) + nullAxes, Math.abs(nu + un) - nullAxes);
}

/** The least rotation, 0° to 120°, that takes one mechanism into the other (Kagan, 1991). */
export function kaganAngle(a: Plane, b: Plane): number {
  const trace = alignmentTrace(doubleCoupleOf(a), doubleCoupleOf(b));
  return Math.acos(Math.min(1, (trace - 1) / 2)) / RADIANS_PER_DEGREE;
}
