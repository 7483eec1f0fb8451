// The line of a depth section: a great circle on a spherical Earth.

import {
  combine,
  cross,
  dot,
  normalize,
  RADIANS_PER_DEGREE,
  type Vector,
  wrapAzimuth,
} from "../../mechanism/vector.ts";
import { between, type Rules } from "../validate.ts";
import { KM_PER_DEGREE } from "./geography.ts";

/** The line of a section. A map takes the same options, and draws the line. */
export interface ProfileOptions {
  /** The left end A and the right end A′, as longitude, latitude, longitude, latitude. */
  profile?: readonly [number, number, number, number];
  /** How far an event may lie from the line, in km on each side. Default: any distance. */
  swathKm?: number;
}

export interface Site {
  longitude: number;
  latitude: number;
}

const EARTH_RADIUS_KM = KM_PER_DEGREE / RADIANS_PER_DEGREE;

/** From the Earth's centre. The third component points to the North Pole. */
function unitVector({ longitude, latitude }: Site): Vector {
  const [east, north] = [longitude * RADIANS_PER_DEGREE, latitude * RADIANS_PER_DEGREE];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

/** The directions north and east at a site. */
function compass({ longitude, latitude }: Site): [north: Vector, east: Vector] {
  return [
    unitVector({ longitude, latitude: latitude + 90 }),
    unitVector({ longitude: longitude + 90, latitude: 0 }),
  ];
}

function endsOf([aEast, aNorth, bEast, bNorth]: readonly number[]): [Site, Site] {
  return [{ longitude: aEast, latitude: aNorth }, { longitude: bEast, latitude: bNorth }];
}

export const PROFILE_RULES: Rules<ProfileOptions> = {
  profile(value): string | undefined {
    const isValid = Array.isArray(value) && value.length === 4 &&
      value.every((degrees, i) =>
        Number.isFinite(degrees) && Math.abs(degrees) <= (i % 2 ? 90 : 360)
      );
    if (!isValid) return "longitude, latitude, longitude, latitude, in degrees and in this order";
    const [a, b] = endsOf(value).map(unitVector);
    if (Math.hypot(...cross(a, b)) < 1e-9) return "two ends that are neither the same nor opposite";
  },
  swathKm: between(0.001, 5000, "km"),
};

/** A great circle through `start`, with distances in km along it and to the left of it. */
export class Profile {
  readonly #start: Vector;
  readonly #ahead: Vector;
  readonly #pole: Vector;

  constructor(readonly start: Site, toward: Vector) {
    this.#start = unitVector(start);
    this.#pole = normalize(cross(this.#start, toward));
    this.#ahead = cross(this.#pole, this.#start);
  }

  static toward(start: Site, azimuth: number): Profile {
    const [north, east] = compass(start);
    const angle = azimuth * RADIANS_PER_DEGREE;
    return new Profile(start, combine(Math.cos(angle), north, Math.sin(angle), east));
  }

  static between(ends: readonly number[]): { line: Profile; end: Site; lengthKm: number } {
    const [start, end] = endsOf(ends);
    const line = new Profile(start, unitVector(end));
    return { line, end, lengthKm: line.alongKm(end) };
  }

  alongKm(site: Site): number {
    const at = unitVector(site);
    return EARTH_RADIUS_KM * Math.atan2(dot(at, this.#ahead), dot(at, this.#start));
  }

  leftKm(site: Site): number {
    return EARTH_RADIUS_KM * Math.asin(dot(unitVector(site), this.#pole));
  }

  /** The direction of the line as seen at a site. It changes along a long profile. */
  azimuthAt(site: Site): number {
    const ahead = cross(this.#pole, unitVector(site));
    const [north, east] = compass(site).map((direction) => dot(ahead, direction));
    return wrapAzimuth(Math.atan2(east, north) / RADIANS_PER_DEGREE);
  }

  siteAt(alongKm: number, leftKm: number): Site {
    const [along, left] = [alongKm / EARTH_RADIUS_KM, leftKm / EARTH_RADIUS_KM];
    const foot = combine(Math.cos(along), this.#start, Math.sin(along), this.#ahead);
    const [x, y, z] = combine(Math.cos(left), foot, Math.sin(left), this.#pole);
    return {
      longitude: Math.atan2(y, x) / RADIANS_PER_DEGREE,
      latitude: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    };
  }
}

/** The line from A to A′, and the outline of its swath, which is empty where there is none. */
export function profileLines({ profile, swathKm }: ProfileOptions): [line: Site[], swath: Site[]] {
  if (!profile) return [[], []];
  const { line, lengthKm } = Profile.between(profile);
  const steps = 32;
  const side = (leftKm: number): Site[] =>
    Array.from({ length: steps + 1 }, (_, i) => line.siteAt(lengthKm * i / steps, leftKm));
  const outline = (km: number): Site[] => [...side(km), ...side(-km).reverse(), line.siteAt(0, km)];
  return [side(0), swathKm ? outline(swathKm) : []];
}
