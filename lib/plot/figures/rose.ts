import { principalAxes } from "../../mechanism/axes.ts";
import { auxiliaryPlane } from "../../mechanism/planes.ts";
import { RADIANS_PER_DEGREE, wrapAzimuth } from "../../mechanism/vector.ts";
import { counted, grouped } from "../../records/counts.ts";
import { markupMark } from "../drawing/dom.ts";
import {
  colorsOf,
  compose,
  type Figure,
  type FigureOptions,
  messageFigure,
} from "../drawing/figure.ts";
import { lineSample, swatch } from "../drawing/legend.ts";
import { type Content, pair, pixels, tag } from "../drawing/markup.ts";
import { BLUE, GREEN, GREY, VERMILION } from "../drawing/palette.ts";
import { degrees } from "../drawing/text.ts";
import { type SolvedEvent, solvedEvents } from "../events.ts";
import { EVENT, oneOf, type Rules, validatedList, validateOptions } from "../validate.ts";
import { absentNotes, type Catalog, nothingToDraw } from "./catalog.ts";
import { compass, polar } from "./compass.ts";
import { roundLength } from "./geography.ts";
import { gridOf, groupsOf, PANEL_RULES, panelGrid, type PanelOptions } from "./panels.ts";

/** How a rose diagram is drawn. */
export interface RoseOptions extends FigureOptions, PanelOptions {
  /**
   * What is counted. `strike`, the default, counts both nodal planes, since either may be the fault.
   * `p` and `t` count the trends of those axes, where they plunge by at most 45°.
   */
  of?: "strike" | "p" | "t";
}

/** The trend of a steeper axis says little. */
const STEEPEST = 45;
const BIN = 10;

function trends(name: "p" | "t"): (event: SolvedEvent) => number[] {
  return (event) => {
    const { trend, plunge } = principalAxes(event)[name];
    return plunge <= STEEPEST + 1e-9 ? [trend] : [];
  };
}

const DIRECTIONS = {
  strike: {
    label: "Strikes of both nodal planes",
    color: GREEN,
    of: (event: SolvedEvent): number[] => [event.strike, auxiliaryPlane(event).strike],
  },
  p: { label: "Trends of P axes", color: VERMILION, of: trends("p") },
  t: { label: "Trends of T axes", color: BLUE, of: trends("t") },
};

const RULES: Rules<RoseOptions> = { ...PANEL_RULES, of: oneOf(...Object.keys(DIRECTIONS)) };

/** A direction and its opposite share a bin. Whole degrees lie on limits, so rounding must not decide. */
function binCounts(azimuths: number[]): number[] {
  const counts = Array<number>(180 / BIN).fill(0);
  for (const azimuth of azimuths) counts[Math.floor(wrapAzimuth(azimuth + 1e-6) % 180 / BIN)]++;
  return counts;
}

/**
 * The mean of directions without a sense, from their doubled angles. There is none unless Rayleigh's
 * test rejects a uniform spread at 5 %, which needs n R² > 3 for a mean resultant length R.
 */
function meanAxis(azimuths: number[]): number | undefined {
  const [cos, sin] = [Math.cos, Math.sin].map((part) =>
    azimuths.reduce((sum, azimuth) => sum + part(2 * azimuth * RADIANS_PER_DEGREE), 0)
  );
  if (cos ** 2 + sin ** 2 <= 3 * azimuths.length) return undefined;
  return wrapAzimuth(Math.round(Math.atan2(sin, cos) / 2 / RADIANS_PER_DEGREE)) % 180;
}

/** Petals whose areas go with their counts, over rings at round counts. */
function rose(counts: number[], radius: number, color: string, paper: string): Content {
  const most = Math.max(...counts);
  const reach = (count: number): number => 0.97 * radius * Math.sqrt(count / most);
  const petals = [...counts, ...counts].map((count, i) => {
    const r = reach(count);
    const arc = `A${pixels(r)},${pixels(r)} 0 0 1 ${pair(polar((i + 1) * BIN, r))}`;
    const title = tag("title", {}, `${i * BIN}° to ${(i + 1) * BIN}°: ${count}`);
    return count > 0 && tag("path", { d: `M0,0L${pair(polar(i * BIN, r))}${arc}Z` }, title);
  });
  const outer = roundLength(Math.max(1, 0.8 * most));
  const rings = [outer, roundLength(outer / 3)].filter((count) => count >= 1);
  // The labels go where the petals are shortest.
  const crowding = counts.map((_, i) =>
    [-1, 0, 1].reduce((sum, k) => sum + counts.at((i + k) % counts.length)!, 0)
  );
  const free = (crowding.indexOf(Math.min(...crowding)) + 0.5) * BIN;
  const halo = {
    stroke: paper,
    "stroke-width": 3,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  };
  return [
    tag("g", {
      "aria-label": "petals",
      fill: color,
      "fill-opacity": 0.75,
      stroke: paper,
      "stroke-width": 0.6,
    }, petals),
    rings.map((count, i) => {
      const { x, y } = polar(free + 180 * i, reach(count));
      return [
        tag("circle", { r: reach(count), fill: "none", stroke: GREY, "stroke-width": 0.6 }),
        tag("text", { x, y: y + 3.5, "font-size": 10, ...halo }, grouped(count)),
      ];
    }),
  ];
}

/**
 * A rose diagram of strikes, or of the trends of P or T axes, in bins of 10°.
 *
 * ```ts ignore
 * roseFigure(results, { of: "p", by: "time:2019-07-06" });
 * ```
 */
export function roseFigure(catalog: Catalog, options: RoseOptions = {}): Figure {
  validateOptions("roseFigure", options, RULES);
  const all = validatedList("roseFigure", catalog, EVENT);
  const frame = { ...options, width: options.width ?? (options.by ? undefined : 400) };
  const { of = "strike" } = options;
  const { label, color, of: directionsOf } = DIRECTIONS[of];
  const flat = `a ${of.toUpperCase()} axis that plunges by at most ${STEEPEST}°`;
  const isCounted = (event: SolvedEvent): boolean => directionsOf(event).length > 0;
  // Grouping comes first, so that round limits are the same as in the other figures.
  const { groups, members, needs } = groupsOf(solvedEvents(all), options);
  if (!members.some(isCounted)) {
    return messageFigure(nothingToDraw(all, members.length > 0 ? flat : needs), frame);
  }
  const grid = gridOf(groups.length, frame, 420);
  const { radius, plot, centered, rim } = compass(grid.width);
  const azimuths = groups.map(({ events }) => events.flatMap(directionsOf));
  const means = azimuths.map((each) => of === "strike" ? undefined : meanAxis(each));
  const panels = groups.map(({ label: heading, events }, i) => {
    const mean = means[i];
    const meanLine = mean !== undefined && [
      tag("path", {
        d: `M${pair(polar(mean, radius))}L${pair(polar(mean + 180, radius))}`,
        stroke: "currentColor",
        "stroke-width": 1.4,
      }),
      tag("text", { x: radius + 6, y: radius + 4, "text-anchor": "end" }, degrees(mean)),
    ];
    const petals = azimuths[i].length > 0 &&
      rose(binCounts(azimuths[i]), radius, color, colorsOf(options).paper);
    const marks = [markupMark(centered(petals, rim, meanLine))];
    return { heading, count: events.filter(isCounted).length, plot: { ...plot, marks } };
  });
  const shown = members.filter(isCounted).length;
  const meanEntry = {
    symbol: lineSample("currentColor", undefined, 1.4),
    label: "Mean, with its trend",
  };
  return compose({
    ...frame,
    description: `Rose diagram: ${label}`,
    legend: [
      { symbol: swatch(color), width: 12, label: `${label} (${counted(shown, "event")})` },
      ...means.some((mean) => mean !== undefined) ? [meanEntry] : [],
    ],
    body: panelGrid(panels, grid, frame),
    note: `Bins of ${BIN}°, each drawn in both directions. The area of a petal goes with its ` +
      "count, and the rings give counts." +
      (of !== "strike" && means.includes(undefined)
        ? " A mean is drawn only where it is significant."
        : "") +
      absentNotes(all, {
        [`without ${needs}`]: members.length,
        [`with a ${of.toUpperCase()} axis steeper than ${STEEPEST}°`]: shown,
      }),
  });
}
