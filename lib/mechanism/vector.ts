/** A direction or vector with components north, east and down. */
export type Vector = readonly [north: number, east: number, down: number];

export const RADIANS_PER_DEGREE: number = Math.PI / 180;

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function scale(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** `aFactor * a + bFactor * b`. */
export function combine(aFactor: number, a: Vector, bFactor: number, b: Vector): Vector {
  return [
    aFactor * a[0] + bFactor * b[0],
    aFactor * a[1] + bFactor * b[1],
    aFactor * a[2] + bFactor * b[2],
  ];
}

export function normalize(a: Vector): Vector {
  return scale(a, 1 / Math.sqrt(dot(a, a)));
}

/** The same direction in degrees, from 0 up to but excluding 360. */
export function wrapAzimuth(degrees: number): number {
  return degrees > 0 && degrees < 360 ? degrees : ((degrees % 360) + 360) % 360;
}
