import * as Plot from "@observablehq/plot";
import { join } from "node:path";
import { border, chart } from "../../lib/plot/chart.ts";
import { lineSample } from "../../lib/plot/drawing/legend.ts";
import { BLUE, GREEN, VERMILION } from "../../lib/plot/drawing/palette.ts";
import { median, quantile } from "../../lib/records/quantile.ts";
import { CHECKOUT } from "../checkout.ts";
import type { Score } from "./scores.ts";

const GROUPS = 12;
const COLORS = [BLUE, VERMILION, GREEN];
const DASHES = "5 4";

/** Events in equal groups by radius: each group's median radius, and its 90th percentile of error. */
function calibration(scores: Score[]): [number, number][] {
  const sorted = scores.toSorted((a, b) => a.radius - b.radius);
  const size = scores.length / GROUPS;
  return Array.from({ length: GROUPS }, (_, index) => {
    const group = sorted.slice(index * size, (index + 1) * size);
    return [
      median(group.map(({ radius }) => radius)),
      quantile(group.map(({ error }) => error), 0.9),
    ];
  });
}

export function drawFigure(series: Record<string, Score[]>): void {
  const { svg } = chart({
    width: 560,
    description: "True error against the stated radius",
    legend: [
      ...Object.keys(series).map((label, index) => ({ label, symbol: lineSample(COLORS[index]) })),
      { label: "An exact radius", symbol: lineSample("currentColor", DASHES, 1) },
    ],
    note: `Synthetic events in ${GROUPS} equal groups by radius. Above the dashes it is too small.`,
  }, {
    height: 420,
    grid: true,
    x: { domain: [0, 105], label: "Stated 90 % radius (°)" },
    y: { domain: [0, 105], label: "90th percentile of the true error (°)" },
    marks: [
      border(),
      Plot.line([[0, 0], [105, 105]], { strokeWidth: 1, strokeDasharray: DASHES }),
      ...Object.values(series).map((scores, index) =>
        Plot.line(calibration(scores), { stroke: COLORS[index], strokeWidth: 2, marker: "circle" })
      ),
    ],
  });
  Deno.writeTextFileSync(join(CHECKOUT, "docs", "accuracy.svg"), svg);
}
