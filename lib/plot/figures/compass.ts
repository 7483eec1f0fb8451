// The round frame of a stereonet or a rose.

import type * as Plot from "npm:@observablehq/plot@0.6.19";
import { RADIANS_PER_DEGREE } from "../../mechanism/vector.ts";
import { type Content, type Markup, moved, pair, tag } from "../drawing/markup.ts";
import type { Point } from "../drawing/placement.ts";

const MARGIN = { side: 12, top: 21, bottom: 8 };

/** The point at this azimuth and distance from (0, 0), with north up the page. */
export function polar(azimuth: number, distance: number): Point {
  const angle = azimuth * RADIANS_PER_DEGREE;
  return { x: distance * Math.sin(angle), y: -distance * Math.cos(angle) };
}

/** A circle that fills a panel. In its plot, x runs east and y north, from -1 to 1. */
export function compass(width: number): {
  radius: number;
  plot: Plot.PlotOptions;
  /** Puts what is drawn about (0, 0) in the middle of the circle. */
  centered(...content: Content[]): Markup;
  rim: Content;
} {
  const radius = width / 2 - MARGIN.side;
  const ticks = Array.from({ length: 36 }, (_, i) => 10 * i).map((azimuth) =>
    `M${pair(polar(azimuth, radius))}L${pair(polar(azimuth, radius + (azimuth % 90 ? 2.5 : 6)))}`
  );
  const line = { fill: "none", stroke: "currentColor" };
  return {
    radius,
    plot: {
      height: 2 * radius + MARGIN.top + MARGIN.bottom,
      marginTop: MARGIN.top,
      marginBottom: MARGIN.bottom,
      marginLeft: MARGIN.side,
      marginRight: MARGIN.side,
      x: { domain: [-1, 1], axis: null },
      y: { domain: [-1, 1], axis: null },
    },
    centered: (...content) => moved(width / 2, MARGIN.top + radius, content),
    rim: [
      tag("circle", { r: radius, ...line, "stroke-width": 1.1 }),
      tag("path", { d: `${ticks.join("")}M-3,0H3M0,-3V3`, ...line, "stroke-width": 0.7 }),
      tag("text", { y: -radius - 9 }, "N"),
    ],
  };
}
