import * as Plot from "npm:@observablehq/plot@0.6.19";
import { axisVector, principalAxes } from "../../mechanism/axes.ts";
import type { Vector } from "../../mechanism/vector.ts";
import { grouped } from "../../records/counts.ts";
import { type DomElement, markupMark } from "../drawing/dom.ts";
import { compose, type Figure, messageFigure } from "../drawing/figure.ts";
import type { LegendEntry } from "../drawing/legend.ts";
import { type Attributes, type Content, tag } from "../drawing/markup.ts";
import { BLUE, VERMILION } from "../drawing/palette.ts";
import { CROWD } from "../drawing/placement.ts";
import { evenSample, type SolvedEvent, solvedEvents } from "../events.ts";
import { project } from "../sphere/projection.ts";
import { ANY, between, EVENT, type Rules, validatedList, validateOptions } from "../validate.ts";
import { EVENT_RULES, type EventFigureOptions, linked, titleOf } from "./balls.ts";
import { absentNotes, type Catalog, MOST_POINTS, nothingToDraw } from "./catalog.ts";
import { compass } from "./compass.ts";
import { CELLS, densityGrid, REACH } from "./density.ts";
import { gridOf, groupsOf, PANEL_RULES, panelGrid, type PanelOptions } from "./panels.ts";

/** How P and T axes are drawn. */
export interface AxesOptions extends EventFigureOptions, PanelOptions {
  /** Whether the density is contoured, in panels with at least 10 events. Default true. */
  contours?: boolean;
  /** The angle at which the smoothing of the density falls to a half, 5° to 45°. Default 10. */
  smoothing?: number;
}

const RULES: Rules<AxesOptions> = {
  ...EVENT_RULES,
  ...PANEL_RULES,
  contours: ANY,
  smoothing: between(5, 45, "degrees"),
};

/** P is filled and T open, as is the custom. Their contours differ in more than colour too. */
const AXES = {
  p: { label: "P axes", color: VERMILION, dashes: undefined, isFilled: true },
  t: { label: "T axes", color: BLUE, dashes: "5 1.5", isFilled: false },
};

type AxisName = keyof typeof AXES;

const SHADE = 0.1;
const FEWEST_CONTOURED = 10;

function paint(name: AxisName, r: number, opacity = 1): Attributes {
  const { color, isFilled } = AXES[name];
  // The smallest points are too small to look open, and thousands of rings are slow to draw.
  if (isFilled || r < 1.3) return { fill: color, "fill-opacity": opacity };
  const ring = { stroke: color, "stroke-width": 0.3 + 0.25 * r, "stroke-opacity": opacity };
  return { fill: "none", "pointer-events": "all", ...ring };
}

function vectorOf(event: SolvedEvent, name: AxisName): Vector {
  return axisVector(principalAxes(event)[name]);
}

/** `r` is the radius of a point, and `radius` that of the net. */
function points(
  events: SolvedEvent[],
  name: AxisName,
  { r, radius }: { r: number; radius: number },
  options: AxesOptions,
): Content {
  const shown = evenSample(events, options.mostPoints ?? MOST_POINTS);
  const circles = shown.map((event) => {
    const { x, y } = project(vectorOf(event, name), radius);
    const title = shown.length <= CROWD && titleOf(event);
    return linked(event, options, tag("circle", { cx: x, cy: y, r }, title));
  });
  // Points fade as they come to cover the net, so that the contours still show.
  const opacity = Math.max(0.12, Math.min(1, 0.03 * (radius / r) ** 2 / shown.length) ** 0.6);
  return tag("g", { "aria-label": AXES[name].label, ...paint(name, r, opacity) }, circles);
}

/** At most seven round levels, from `lowest` up to the peak. */
function levelsOf(lowest: number, peak: number): number[] {
  const step = [0.5, 1, 2, 5, 10, 20].find((size) => peak / size <= 7) ?? 50;
  const above = Array.from({ length: 6 }, (_, i) => (i + 1) * step).filter((level) =>
    level > lowest
  );
  return [lowest, ...above].filter((level) => level < peak);
}

function contours(
  density: Float64Array,
  name: AxisName,
  levels: number[],
  clipId: string,
): Plot.Markish {
  const { color, dashes } = AXES[name];
  const peak = Math.max(...density);
  return peak > levels[0]
    ? Plot.contour(density, {
      ...{ width: CELLS, height: CELLS, x1: -REACH, x2: REACH, y1: -REACH, y2: REACH },
      thresholds: levels.filter((level) => level < peak),
      ...{
        fill: color,
        fillOpacity: SHADE,
        stroke: color,
        strokeWidth: 0.9,
        pointerEvents: "none",
        strokeDasharray: dashes,
      },
      // Plot's own clip numbers its paths through a program, so equal figures would differ.
      render(index, scales, values, dimensions, context, next) {
        const layer = next!(index, scales, values, dimensions, context);
        (layer as unknown as DomElement).setAttribute("clip-path", `url(#${clipId})`);
        return layer;
      },
    })
    : null;
}

/** The shades of the levels that are reached, for both axes. */
function densityLegend(levels: number[]): LegendEntry[] {
  const step = 21;
  const width = step * levels.length;
  const cells = levels.map((level, i) => {
    const x = i * step - width / 2;
    const opacity = 1 - (1 - SHADE) ** (i + 1);
    return [
      Object.values(AXES).map(({ color }, row) =>
        tag("rect", {
          x,
          y: 6 * row - 12,
          width: step,
          height: 6,
          fill: color,
          "fill-opacity": opacity,
        })
      ),
      tag("text", { x: x + 1, y: 11, "font-size": 11 }, String(level)),
    ];
  });
  return levels.length > 0 ? [{ symbol: cells, label: "× uniform", size: 26, width }] : [];
}

/**
 * P and T axes on equal-area nets of the lower hemisphere, with contours of their density. Each
 * kind of axis has its own net; with `by`, each group has one net for both.
 *
 * ```ts ignore
 * axesFigure(results, { by: "depth:5/10", widthMm: 170 });
 * ```
 */
export function axesFigure(catalog: Catalog, options: AxesOptions = {}): Figure {
  validateOptions("axesFigure", options, RULES);
  const all = validatedList("axesFigure", catalog, EVENT);
  const { groups, members, needs } = groupsOf(solvedEvents(all), options);
  if (groups.length === 0) return messageFigure(nothingToDraw(all, needs), options);
  const both: AxisName[] = ["p", "t"];
  const nets = options.by === undefined
    ? both.map((name) => ({ label: AXES[name].label, events: members, names: [name] }))
    : groups.map((group) => ({ ...group, names: both }));
  const isContoured = ({ events }: typeof nets[number]): boolean =>
    options.contours !== false && events.length >= FEWEST_CONTOURED;
  const contoured = nets.filter(isContoured);
  const { smoothing = 10 } = options;
  const grid = gridOf(nets.length, options, 420);
  const { radius, plot, centered, rim } = compass(grid.width);
  const densities = nets.map((net) =>
    (isContoured(net) ? net.names : []).map((name) =>
      densityGrid(
        net.events.map((event) => vectorOf(event, name)),
        smoothing,
      )
    )
  );
  // On a net with both axes, the contours of a uniform density would cross each other.
  const levels = levelsOf(
    options.by === undefined ? 1 : 2,
    Math.max(0, ...densities.flat().map((each) => Math.max(...each))),
  );
  const fullest = Math.max(...nets.map(({ events }) => events.length));
  const r = Math.max(0.9, Math.min(1.4 + radius / 120, 0.3 * radius / Math.sqrt(fullest)));
  const panels = nets.map(({ label, events, names }, i) => {
    const clipId = `hashfm-net-${grid.width}-${i}`;
    const disc = tag("circle", { r: radius, ...centered().attributes });
    const marks = [
      markupMark(tag("clipPath", { id: clipId }, disc)),
      markupMark(centered(names.map((name) => points(events, name, { r, radius }, options)))),
      ...densities[i].map((density, k) => contours(density, names[k], levels, clipId)),
      markupMark(centered(rim)),
    ];
    return { heading: label, count: events.length, plot: { ...plot, marks } };
  });
  const most = options.mostPoints ?? MOST_POINTS;
  const note = [
    "Lower hemisphere, equal area.",
    contoured.length > 0 &&
    "Contours: the density in multiples of a uniform one, smoothed with a half-width of " +
      `${smoothing}°.`,
    options.contours !== false && contoured.length < nets.length &&
    `Contours need ${FEWEST_CONTOURED} events.`,
    nets.some(({ events }) => events.length > most) && `Points: a sample of ${grouped(most)}.`,
  ];
  return compose({
    ...options,
    description: "P and T axes on a stereonet",
    legend: [
      ...both.map((name) => ({
        symbol: tag("circle", { r: 3, ...paint(name, r) }),
        label: AXES[name].label,
        width: 8,
      })),
      ...densityLegend(levels),
    ],
    body: panelGrid(panels, grid, options),
    note: note.filter(Boolean).join(" ") +
      absentNotes(all, { [`without ${needs}`]: members.length }),
  });
}
