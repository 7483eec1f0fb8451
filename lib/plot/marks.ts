import * as Plot from "npm:@observablehq/plot@0.6.19";
import { doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import type { EventResult } from "../records/result.ts";
import { type DomElement, frameOf, type PlotElement, toElement } from "./drawing/dom.ts";
import { type Content, moved, tag } from "./drawing/markup.ts";
import { BLUE, SPHERE } from "./drawing/palette.ts";
import {
  type Box,
  CROWD,
  type Disc,
  leader,
  MOST_SPREAD,
  type Point,
  spreadDiscs,
} from "./drawing/placement.ts";
import { mechanismOf } from "./events.ts";
import { ball } from "./sphere/ball.ts";
import { LABEL_MARGIN } from "./sphere/labels.ts";
import { seenInSection } from "./sphere/projection.ts";
import { sphere, type SphereOptions } from "./sphere/sphere.ts";
import { PLANE, refuseSlips, RESULT, validatedList } from "./validate.ts";

/** @internal Plot documents its own types. */
type DotOptions = Omit<Plot.DotOptions, "symbol" | "rotate">;

/** @internal */
type Mark = Plot.Dot;

/** The options of Plot's dot (`x`, `y`, `r`, `fill`, `fx`, `title`, `href`, …), and two more. */
export interface BeachballOptions extends DotOptions {
  /** Shows the far hemisphere, as seen in a section that runs to the right along this azimuth. */
  sectionAzimuth?: number;
  /** Moves balls apart, on leaders. The first 150 that find room are drawn; the rest are dots. */
  spread?: boolean;
}

/** The options of Plot's dot, and what the sphere shows. Without `r` it fills its frame. */
export interface FocalSphereOptions extends DotOptions, SphereOptions {}

/** Renders the dots at `index`, and puts in the place of each what any `draw` gives for it. */
type Redraw = (index: number[], draw?: (i: number, dot: Disc) => Content) => DomElement;

function discOf(circle: DomElement): Disc {
  const [x, y, radius] = ["cx", "cy", "r"].map((name) => Number(circle.getAttribute(name)));
  return { x, y, radius };
}

/** Swaps a dot for a group at the same place that keeps its styles and title. */
function replaceDot(circle: DomElement, content: Content): void {
  const { x, y } = discOf(circle);
  const group = toElement(moved(x, y, content), circle.ownerDocument);
  for (const { name, value } of Array.from(circle.attributes)) {
    if (!["cx", "cy", "r"].includes(name)) group.setAttribute(name, value);
  }
  group.prepend(...Array.from(circle.childNodes));
  circle.replaceWith(group);
}

const POINT_RADIUS = 2.2;

/** Shrinks Plot's dots to points. They stay single elements, since there may be thousands. */
function asPoints(layer: DomElement, faint: boolean): DomElement {
  layer.setAttribute("stroke", "none");
  if (faint) layer.setAttribute("fill-opacity", "0.35");
  for (const circle of Array.from(layer.querySelectorAll("circle"))) {
    circle.setAttribute("r", String(faint ? 1.3 : POINT_RADIUS));
    circle.removeAttribute("stroke");
  }
  return layer;
}

/** Plot's dot does the scales, facets, channels and links; `render` only says what is drawn. */
function redrawnDots(
  data: unknown[],
  options: Plot.DotOptions,
  render: (index: number[], redraw: Redraw, frame: Box) => DomElement[],
): Mark {
  const own: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
    const redraw: Redraw = (subset, draw) => {
      const layer = next!(subset, scales, values, dimensions, context) as unknown as DomElement;
      if (!draw) return layer;
      Array.from(layer.querySelectorAll("circle"))
        .forEach((circle, k) => replaceDot(circle, draw(subset[k], discOf(circle))));
      return layer;
    };
    const group = toElement(tag("g"), context.document);
    group.append(...render(index, redraw, frameOf(dimensions)));
    return group as unknown as PlotElement;
  };
  const outer = options.render;
  return Plot.dot(data, {
    frameAnchor: "middle",
    ...options,
    render(index, scales, values, dimensions, context, next): PlotElement {
      const inner: Plot.RenderFunction = (i, s, v, d, c) => own(i, s, v, d, c, next);
      return (outer ?? inner).call(this, index, scales, values, dimensions, context, inner);
    },
  });
}

/**
 * Beachballs at any x and y: lower hemisphere, equal area, filled where first motions are up. The
 * data are planes or results; a result without a solution is skipped.
 *
 * ```ts
 * import { beachball, plot } from "@hashfm/hashfm/plot";
 * const planes = [0, 45, 90].map((rake) => ({ strike: 30, dip: 60, rake }));
 * plot({ height: 120, inset: 30, marks: [beachball(planes, { x: "rake", r: 24 })] });
 * ```
 */
export function beachball(
  data: Iterable<Plane | EventResult>,
  { sectionAzimuth, spread = false, ...options }: BeachballOptions = {},
): Mark {
  refuseSlips("beachball", options, ["sectionAzimuth", "spread"]);
  const items = validatedList("beachball", data, PLANE);
  const ballOf = (i: number, { radius }: Disc): Content => {
    const couple = doubleCoupleOf(mechanismOf(items[i])!);
    const seen = sectionAzimuth === undefined ? couple : seenInSection(couple, sectionAzimuth);
    return ball(seen, radius);
  };
  const styled = { r: 12, fill: BLUE, stroke: SPHERE.ink, strokeWidth: 0.7, ...options };
  return redrawnDots(items, styled, (index, redraw, frame) => {
    const solved = index.filter((i) => mechanismOf(items[i]));
    if (!spread) return [redraw(solved, ballOf)];
    const dots: Disc[] = [];
    redraw(solved.slice(0, 4 * MOST_SPREAD), (_, dot) => void dots.push(dot));
    const places = spreadDiscs(dots, frame, dots.length <= MOST_SPREAD);
    const shifts = new Map<number, Point>();
    places.forEach((place, k) => {
      if (!place || shifts.size === MOST_SPREAD) return;
      shifts.set(solved[k], { x: place.x - dots[k].x, y: place.y - dots[k].y });
    });
    const points = asPoints(redraw(solved.filter((i) => !shifts.has(i))), solved.length > CROWD);
    const shifted = [...shifts].filter(([, { x, y }]) => x !== 0 || y !== 0).map(([i]) => i);
    const anchors = redraw(shifted, (i) => [
      leader({ x: 0, y: 0 }, shifts.get(i)!),
      tag("circle", { r: POINT_RADIUS, stroke: "none" }),
    ]);
    const balls = redraw([...shifts.keys()], (i, dot) => {
      const { x, y } = shifts.get(i)!;
      return moved(x, y, ballOf(i, dot));
    });
    return [points, anchors, balls];
  });
}

/**
 * Whole focal spheres, with picks, axes and acceptable planes: one for each result. Facet them with
 * `fx` and `fy`, or place them with `x`, `y` and `r`.
 */
export function focalSphere(
  data: Iterable<EventResult>,
  { stationNames, cloud, ...options }: FocalSphereOptions = {},
): Mark {
  refuseSlips("focalSphere", options, ["stationNames", "cloud"]);
  const results = validatedList("focalSphere", data, RESULT);
  return redrawnDots(results, { fill: SPHERE.shade, ...options }, (index, redraw, frame) => {
    const fitted = Math.max(10, Math.min(frame.width, frame.height) / 2 - LABEL_MARGIN);
    const draw = (i: number, { radius }: Disc): Content =>
      sphere(results[i], options.r === undefined ? fitted : radius, { stationNames, cloud });
    return [redraw(index, draw)];
  });
}
