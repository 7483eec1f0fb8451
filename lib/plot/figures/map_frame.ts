// The part of the globe that a map shows, and its axes.

import type * as Plot from "npm:@observablehq/plot@0.6.19";
import { wrapAzimuth } from "../../mechanism/vector.ts";
import type { Bounds } from "../basemap/view.ts";
import { framed, trueScale } from "../chart.ts";
import type { Box, Point } from "../drawing/placement.ts";
import { textWidth } from "../drawing/text.ts";
import type { Rule } from "../validate.ts";
import { paddedExtent } from "./catalog.ts";
import {
  KM_PER_DEGREE,
  kmPerDegreeEast,
  latitudeText,
  longitudeText,
  unwrapper,
} from "./geography.ts";
import type { Site } from "./profile.ts";

/** An equirectangular map that is true to scale at its middle latitude. */
export interface MapFrame {
  plot: Plot.PlotOptions;
  bounds: Bounds;
  box: Box;
  kmPerPixel: number;
  at(site: Site): Point;
  contains(site: Site): boolean;
}

export const REGION: Rule = (value) =>
  Array.isArray(value) && value.length === 4 && value.every(Number.isFinite) &&
    value[0] !== value[1] && value[2] < value[3]
    ? undefined
    : "the degrees west, east, south and north, in this order";

/** A west that is greater than the east means a region across the date line. */
export function boundsOfRegion([west, east, south, north]: readonly number[]): Bounds {
  return { west, east: west + (wrapAzimuth(east - west) || 360), south, north };
}

export function boundsAround(sites: Site[]): Bounds {
  const unwrap = unwrapper(sites.map(({ longitude }) => longitude));
  const [west, east] = paddedExtent(sites.map(({ longitude }) => unwrap(longitude)), 0.09, 0.01);
  const [south, north] = paddedExtent(sites.map(({ latitude }) => latitude), 0.09, 0.01);
  return { west, east, south, north };
}

const MARGINS = { left: 34, right: 14, top: 8, bottom: 22 };

/** The edges of a region are often round values, whose labels reach past the corners. */
const WIDER_MARGINS = { ...MARGINS, right: 25, top: 19 };

/** Degrees between ticks. Each divides 360, since longitudes run on past 180°. */
const STEPS = [1e-5, 1e-4, 0.001, 0.01, 0.1, 1].flatMap((power) => [power, 2 * power, 5 * power])
  .concat(10, 20, 30, 60, 90);

/** Round ticks, all to the same decimals. A label that would reach further past an end than `beyond` is left out. */
function degreeAxis(
  [least, most]: number[],
  pixels: number,
  beyond: [start: number, end: number],
  text: (degrees: number, decimals: number) => string,
): Plot.ScaleOptions {
  const decimalsOf = (step: number): number => Math.max(0, -Math.floor(Math.log10(step)));
  const fits = (step: number): boolean =>
    pixels * step / (most - least) >=
      Math.max(textWidth(text(most, decimalsOf(step)), 11) + 8, pixels / 9);
  const step = STEPS.find(fits) ?? 180;
  const first = Math.ceil(least / step - 1e-9);
  const decimals = decimalsOf(step);
  const length = Math.floor(most / step + 1e-9) - first + 1;
  return {
    domain: [least, most],
    ticks: Array.from({ length }, (_, i) => (first + i) * step),
    tickFormat(degrees: number): string {
      const label = text(degrees, decimals);
      const rooms = [degrees - least, most - degrees].map((part, end) =>
        part / (most - least) * pixels + beyond[end]
      );
      return Math.min(...rooms) > textWidth(label, 11) / 2 ? label : "";
    },
  };
}

/** A frame that shows all of `wanted`. Unless `isExact`, it shows more, to fill the page's width. */
export function mapFrame(wanted: Bounds, figureWidth: number, isExact: boolean): MapFrame {
  const middle = { x: (wanted.west + wanted.east) / 2, y: (wanted.south + wanted.north) / 2 };
  const kmEast = kmPerDegreeEast(middle.y);
  const margins = isExact ? WIDER_MARGINS : MARGINS;
  const room = figureWidth - margins.left - margins.right;
  const { width, height, kmPerPixel } = trueScale(
    (wanted.east - wanted.west) * kmEast,
    (wanted.north - wanted.south) * KM_PER_DEGREE,
    room,
    isExact ? { width: 0.4, height: 0.25 } : { width: 1, height: 0.5 },
  );
  const half = { x: width * kmPerPixel / kmEast / 2, y: height * kmPerPixel / KM_PER_DEGREE / 2 };
  const [west, east] = [middle.x - half.x, middle.x + half.x];
  const [south, north] = [middle.y - half.y, middle.y + half.y];
  const { plot, box, at } = framed({ ...margins, room, width, height }, {
    x: [west, east],
    y: [south, north],
  });
  const eastOfMiddle = (longitude: number): number => wrapAzimuth(longitude - middle.x + 180) - 180;
  return {
    plot: {
      ...plot,
      x: degreeAxis([west, east], width, [margins.left, margins.right], longitudeText),
      y: degreeAxis([south, north], height, [6, margins.top + 2], latitudeText),
    },
    bounds: { west, east, south, north },
    box,
    kmPerPixel,
    at: ({ longitude, latitude }) => at(middle.x + eastOfMiddle(longitude), latitude),
    contains: ({ longitude, latitude }) =>
      Math.abs(eastOfMiddle(longitude)) <= half.x + 1e-9 &&
      Math.abs(latitude - middle.y) <= half.y + 1e-9,
  };
}
