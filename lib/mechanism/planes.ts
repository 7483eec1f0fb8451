import { combine, dot, RADIANS_PER_DEGREE, scale, type Vector, wrapAzimuth } from "./vector.ts";

/** A nodal plane and its slip in degrees, as in Aki & Richards. It stands for the mechanism. */
export interface Plane {
  /** Clockwise from north, 0 to 360, with the plane dipping to the right. */
  strike: number;
  /** Down from the horizontal, 0 to 90. */
  dip: number;
  /** Slip of the hanging wall, -180 to 180: 0 is left-lateral, 90 reverse. */
  rake: number;
}

/** A mechanism as two unit vectors. Swapping them, or negating both, gives the same mechanism. */
export interface DoubleCouple {
  normal: Vector;
  slip: Vector;
}

/** The directions in a plane along its strike and up its dip. Angles in radians. */
function inPlaneAxes(strike: number, dip: number): [along: Vector, upDip: Vector] {
  const sin = Math.sin(strike);
  const cos = Math.cos(strike);
  const cosDip = Math.cos(dip);
  return [[cos, sin, 0], [cosDip * sin, -cosDip * cos, -Math.sin(dip)]];
}

export function doubleCoupleOf(plane: Plane): DoubleCouple {
  const strike = plane.strike * RADIANS_PER_DEGREE;
  const dip = plane.dip * RADIANS_PER_DEGREE;
  const rake = plane.rake * RADIANS_PER_DEGREE;
  const [along, upDip] = inPlaneAxes(strike, dip);
  return {
    normal: [-Math.sin(dip) * along[1], Math.sin(dip) * along[0], -Math.cos(dip)],
    slip: combine(Math.cos(rake), along, Math.sin(rake), upDip),
  };
}

/** The plane at right angles to `normal`. A horizontal plane gets strike 0. */
export function planeOf(couple: DoubleCouple): Plane {
  const upward = couple.normal[2] > 0 ? -1 : 1;
  const normal = scale(couple.normal, upward);
  const slip = scale(couple.slip, upward);
  const tilt = Math.hypot(normal[0], normal[1]);
  const strike = tilt < 1e-12 ? 0 : Math.atan2(-normal[0], normal[1]);
  const dip = Math.atan2(tilt, -normal[2]);
  const [along, upDip] = inPlaneAxes(strike, dip);
  return {
    strike: wrapAzimuth(strike / RADIANS_PER_DEGREE),
    dip: dip / RADIANS_PER_DEGREE,
    rake: Math.atan2(dot(slip, upDip), dot(slip, along)) / RADIANS_PER_DEGREE,
  };
}

/** The other nodal plane of the same mechanism. */
export function auxiliaryPlane(plane: Plane): Plane {
  const { normal, slip } = doubleCoupleOf(plane);
  return planeOf({ normal: slip, slip: normal });
}
