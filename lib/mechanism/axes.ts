import { doubleCoupleOf, type Plane, planeOf } from "./planes.ts";
import {
  combine,
  cross,
  dot,
  normalize,
  RADIANS_PER_DEGREE,
  scale,
  type Vector,
  wrapAzimuth,
} from "./vector.ts";

/** A line through the source, by its downward end, in degrees. */
export interface Axis {
  /** Clockwise from north, 0 to 360. */
  trend: number;
  /** Down from the horizontal, 0 to 90. */
  plunge: number;
}

/** The three principal axes of a double couple. */
export interface PrincipalAxes {
  /** Pressure: in the middle of the quadrants where first motions are down. */
  p: Axis;
  /** Tension: in the middle of the quadrants where first motions are up. */
  t: Axis;
  /** Null: where the nodal planes meet. */
  b: Axis;
}

function axisOf(direction: Vector): Axis {
  const [north, east, down] = direction[2] < 0 ? scale(direction, -1) : direction;
  return {
    trend: wrapAzimuth(Math.atan2(east, north) / RADIANS_PER_DEGREE),
    plunge: Math.atan2(Math.abs(down), Math.hypot(north, east)) / RADIANS_PER_DEGREE,
  };
}

export function axisVector(axis: Axis): Vector {
  const trend = axis.trend * RADIANS_PER_DEGREE;
  const plunge = axis.plunge * RADIANS_PER_DEGREE;
  return [Math.cos(plunge) * Math.cos(trend), Math.cos(plunge) * Math.sin(trend), Math.sin(plunge)];
}

/** The P, T and B axes of a mechanism. */
export function principalAxes(plane: Plane): PrincipalAxes {
  const { normal, slip } = doubleCoupleOf(plane);
  return {
    p: axisOf(combine(1, normal, -1, slip)),
    t: axisOf(combine(1, normal, 1, slip)),
    b: axisOf(cross(normal, slip)),
  };
}

/** One nodal plane of the mechanism with these axes. Rounded axes are squared up by turning T. */
export function planeFromAxes(axes: Pick<PrincipalAxes, "p" | "t">): Plane {
  const p = axisVector(axes.p);
  const roughT = axisVector(axes.t);
  const t = normalize(combine(1, roughT, -dot(roughT, p), p));
  return planeOf({
    normal: combine(Math.SQRT1_2, t, Math.SQRT1_2, p),
    slip: combine(Math.SQRT1_2, t, -Math.SQRT1_2, p),
  });
}
