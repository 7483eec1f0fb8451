import { rayVector } from "../../mechanism/radiation.ts";
import { sensorName } from "../../records/event.ts";
import type { MeasuredEvent } from "../../records/measurement.ts";
import type { EventResult } from "../../records/result.ts";
import { compose, type Figure, type FigureOptions, PADDING, widthOf } from "../drawing/figure.ts";
import { lineSample } from "../drawing/legend.ts";
import { moved, tag } from "../drawing/markup.ts";
import { GREY, SPHERE } from "../drawing/palette.ts";
import { fitText, planeText } from "../drawing/text.ts";
import { project } from "../sphere/projection.ts";
import { sphere } from "../sphere/sphere.ts";
import { RESULT, validateOne, validateOptions } from "../validate.ts";
import { MEASURED_EVENT, onsetPanel, polarityColor } from "./wiggle.ts";

const PANEL_HEIGHT = 30;
const ROW_HEIGHT = 48;

/**
 * A focal sphere with the onset of each first motion beside it. `result` is what solving `event`
 * gave.
 */
export function traceSphereFigure(
  result: EventResult,
  event: MeasuredEvent,
  options: FigureOptions = {},
): Figure {
  validateOne("traceSphereFigure", result, RESULT);
  validateOne("traceSphereFigure", event, MEASURED_EVENT);
  validateOptions("traceSphereFigure", options);
  const width = widthOf(options);
  const panelWidth = 0.16 * width;
  const radius = width / 2 - PADDING - panelWidth - 0.05 * width;
  const rays = result.polarities.flatMap((ray) => {
    const pick = event.polarities.find((pick) =>
      pick.onset.trace && sensorName(pick) === sensorName(ray) && pick.member?.id === ray.member?.id
    );
    return pick ? { pick, ...project(rayVector(ray.azimuth, ray.takeoff), radius) } : [];
  }).sort((a, b) => a.x - b.x);
  const half = Math.ceil(rays.length / 2);
  const height = Math.max(2 * radius + 44, half * ROW_HEIGHT);
  const sides = [rays.slice(0, half), rays.slice(half)].map((left, column) => {
    const side = column === 0 ? -1 : 1;
    const edge = side * (width / 2 - PADDING - panelWidth);
    const count = left.length;
    return Array.from({ length: count }, (_, row) => {
      const y = height * ((row + 0.5) / count - 0.5) + 6;
      // Each place takes the ray that it sees highest, so no later line crosses its own.
      const slope = (ray: { x: number; y: number }): number => (ray.y - y) / Math.abs(ray.x - edge);
      const { pick, ...spot } = left.sort((a, b) => slope(b) - slope(a)).pop()!;
      return [
        tag("line", { x1: edge, y1: y, x2: spot.x, y2: spot.y, stroke: GREY, "stroke-width": 0.6 }),
        moved(
          side < 0 ? edge - panelWidth : edge,
          y - PANEL_HEIGHT / 2,
          tag("text", { y: -2, "font-size": 11 }, fitText(pick.station, 11, panelWidth)),
          onsetPanel(pick, panelWidth, PANEL_HEIGHT),
        ),
      ];
    });
  });
  const [best] = result.solutions;
  return compose({
    ...options,
    title: options.title ?? `Event ${result.id}`,
    description: `Focal sphere of event ${result.id} with its onsets`,
    subtitle: best ? `${planeText(best)}, grade ${best.grade}` : "No solution",
    legend: Object.entries({
      "Read up": 1,
      "Read down": -1,
      "Declined; the analyst's first motion is used": 0,
    })
      .filter(([, polarity]) => rays.some(({ pick }) => pick.onset.polarity === polarity))
      .map(([label, polarity]) => ({ label, symbol: lineSample(polarityColor(polarity)) })),
    body: {
      height,
      content: moved(
        width / 2,
        height / 2,
        tag(
          "g",
          { fill: SPHERE.shade },
          sphere({ ...result, ratios: [], solutions: result.solutions.slice(0, 1) }, radius, {
            cloud: 0,
          }),
        ),
        sides,
      ),
    },
    note: "Lower hemisphere, equal area. Shaded: up (compression). Up-going rays are folded " +
      "through the centre. A cross marks a first motion that does not fit. Each trace is the " +
      "vertical about its P pick, with large swings cut off.",
  });
}
