// Turns lines on the globe into SVG paths, cut to a map's view and thinned to its pixels.

import { clipPolygon, clipPolyline } from "npm:lineclip@2.0.0";
import type { Position } from "../../formats/geojson/positions.ts";
import type { Box } from "../drawing/placement.ts";

type Pixel = [x: number, y: number];

/** Limits in degrees. `east` is more than `west`, and either may run on past 180°. */
export interface Bounds {
  west: number;
  east: number;
  south: number;
  north: number;
}

/** A line whose longitudes run on across the date line without a jump. */
export interface GeoLine extends Bounds {
  /** Longitude and latitude in turn. */
  degrees: Float64Array;
}

/** Takes the jumps out of the longitudes of `degrees`, which the line then keeps. */
export function lineOfDegrees(degrees: Float64Array): GeoLine {
  let [west, east, south, north] = [degrees[0], degrees[0], degrees[1], degrees[1]];
  for (let i = 2; i < degrees.length; i += 2) {
    degrees[i] -= 360 * Math.round((degrees[i] - degrees[i - 2]) / 360);
    west = Math.min(west, degrees[i]);
    east = Math.max(east, degrees[i]);
    south = Math.min(south, degrees[i + 1]);
    north = Math.max(north, degrees[i + 1]);
  }
  return { degrees, west, east, south, north };
}

export function geoLine(positions: readonly Position[]): GeoLine {
  const degrees = new Float64Array(2 * positions.length);
  positions.forEach((position, i) => {
    degrees[2 * i] = position[0];
    degrees[2 * i + 1] = position[1];
  });
  return lineOfDegrees(degrees);
}

/** A point nearer than this to the one before it, in pixels, adds bytes but nothing to see. */
const FINEST = 1;

function pathOf(pixels: Pixel[]): string {
  return `M${pixels.map(([x, y]) => `${Number(x.toFixed(1))},${Number(y.toFixed(1))}`).join(" ")}`;
}

/** The part of the globe that an equirectangular map shows, and the frame that shows it. */
export class MapView {
  readonly #clip: [left: number, top: number, right: number, bottom: number];
  readonly #pixelsEast: number;
  readonly #pixelsNorth: number;

  constructor(readonly bounds: Bounds, { x, y, width, height }: Box) {
    this.#clip = [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
    this.#pixelsEast = width / (bounds.east - bounds.west);
    this.#pixelsNorth = height / (bounds.north - bounds.south);
  }

  #pixel(longitude: number, latitude: number): Pixel {
    return [
      this.#clip[0] + (longitude - this.bounds.west) * this.#pixelsEast,
      this.#clip[1] + (this.bounds.north - latitude) * this.#pixelsNorth,
    ];
  }

  /** The line in pixels, once for each turn of the globe on which its bounds meet the view. */
  *project({ degrees, west, east, south, north }: GeoLine): Generator<Pixel[]> {
    const view = this.bounds;
    if (north < view.south || south > view.north) return;
    for (let turn = Math.ceil((view.west - east) / 360); west + 360 * turn <= view.east; turn++) {
      const pixels: Pixel[] = [];
      for (let i = 0; i < degrees.length; i += 2) {
        const pixel = this.#pixel(degrees[i] + 360 * turn, degrees[i + 1]);
        const last = pixels.at(-1);
        const isNear = last && Math.hypot(pixel[0] - last[0], pixel[1] - last[1]) < FINEST;
        if (!isNear || i === degrees.length - 2) pixels.push(pixel);
      }
      yield pixels;
    }
  }

  /** A path to stroke. It is empty where no line is in view. */
  linePath(lines: readonly GeoLine[]): string {
    return lines.flatMap((line) => [...this.project(line)])
      .flatMap((pixels): Pixel[][] => clipPolyline(pixels, this.#clip)).map(pathOf).join("");
  }

  /** A path of closed rings, to fill by the even-odd rule. */
  areaPath(rings: readonly GeoLine[]): string {
    return rings.flatMap((ring) => [...this.project(ring)])
      .map((pixels): Pixel[] => clipPolygon(pixels, this.#clip))
      .filter((pixels) => pixels.length > 2).map((pixels) => `${pathOf(pixels)}Z`).join("");
  }

  /** A path around the view, as far as the globe reaches. */
  globePath(): string {
    const { west, east, south, north } = this.bounds;
    const [left, top] = this.#pixel(west, Math.min(north, 90));
    const [right, bottom] = this.#pixel(east, Math.max(south, -90));
    return `${pathOf([[left, top], [right, top], [right, bottom], [left, bottom]])}Z`;
  }

  /** Whether the line would be drawn as no more than a speck. */
  isSpeck({ west, east, south, north }: GeoLine): boolean {
    return Math.max((east - west) * this.#pixelsEast, (north - south) * this.#pixelsNorth) < 1;
  }
}
