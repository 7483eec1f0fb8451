import * as Plot from "npm:@observablehq/plot@0.6.19";
import type { VelocityModel, VelocityPoint } from "../../records/network.ts";
import { border, chart } from "../chart.ts";
import { type Figure, type FigureOptions, messageFigure } from "../drawing/figure.ts";
import { lineSample } from "../drawing/legend.ts";
import { BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILION } from "../drawing/palette.ts";
import { MODEL, NUMBER, validatedList, validateOptions } from "../validate.ts";
import { paddedExtent } from "./catalog.ts";

/** How velocity models are drawn. */
export interface VelocityOptions extends FigureOptions {
  /** Default: a little below the deepest point of any model. */
  maxDepthKm?: number;
}

const COLORS = [BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY];
const DASHES = [undefined, "7 3", "2 2", "8 2 2 2", "4 4"];

/** The model from `topKm` to `bottomKm`, with its curves between points traced in short steps. */
function profile({ points }: VelocityModel, topKm: number, bottomKm: number): VelocityPoint[] {
  const first = points[0];
  const last = points.at(-1)!;
  const ends = [{ ...first, depthKm: topKm }, ...points, {
    ...last,
    depthKm: Math.max(bottomKm, last.depthKm),
  }];
  return ends.slice(1).flatMap((below, i) => {
    const above = ends[i];
    const thickness = below.depthKm - above.depthKm;
    if (above.depthKm >= bottomKm) return [];
    const reached = Math.min(1, (bottomKm - above.depthKm) / thickness);
    const growth = Math.log(below.velocity / above.velocity);
    const steps = Math.max(1, Math.ceil(Math.abs(growth) / 0.03));
    return Array.from({ length: steps + 1 }, (_, step) => ({
      depthKm: above.depthKm + thickness * reached * step / steps,
      velocity: above.velocity * Math.exp(growth * reached * step / steps),
    }));
  });
}

/** P velocity against depth, a line for each model. */
export function velocityFigure(
  models: Iterable<VelocityModel>,
  options: VelocityOptions = {},
): Figure {
  validateOptions("velocityFigure", options, { maxDepthKm: NUMBER });
  const drawn = validatedList("velocityFigure", models, MODEL).filter(({ points }) =>
    points.length > 0
  );
  if (drawn.length === 0) {
    return messageFigure("Nothing to draw: there is no velocity model.", options);
  }
  const depths = drawn.flatMap(({ points }) => points.map(({ depthKm }) => depthKm));
  const topKm = Math.min(0, ...depths);
  const bottomKm = options.maxDepthKm ?? 1.1 * Math.max(10, ...depths);
  const lines = drawn.map((model, i) => ({
    name: model.name?.split(/[\\/]/).at(-1) || `Model ${i + 1}`,
    points: profile(model, topKm, bottomKm),
    stroke: COLORS[i % COLORS.length],
    strokeDasharray: DASHES[i % DASHES.length],
  }));
  const velocities = lines.flatMap(({ points }) => points.map(({ velocity }) => velocity));
  return chart({
    ...options,
    description: "P velocity against depth",
    legend: lines.map((line) => ({
      symbol: lineSample(line.stroke, line.strokeDasharray),
      label: line.name,
    })),
  }, {
    grid: true,
    x: { domain: paddedExtent(velocities, 0.05, 1), label: "P velocity (km/s)" },
    y: { domain: [bottomKm, topKm], label: "Depth (km)" },
    marks: [
      border(),
      lines.map(({ points, stroke, strokeDasharray }) =>
        Plot.line(points, {
          x: "velocity",
          y: "depthKm",
          stroke,
          strokeDasharray,
          strokeWidth: 1.8,
          strokeLinecap: "butt",
        })
      ),
    ],
  });
}
