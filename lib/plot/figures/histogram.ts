import * as Plot from "npm:@observablehq/plot@0.6.19";
import { grouped } from "../../records/counts.ts";
import { median } from "../../records/quantile.ts";
import { border, chart } from "../chart.ts";
import type { Figure, Layout } from "../drawing/figure.ts";
import { lineSample } from "../drawing/legend.ts";
import { gradeColor } from "../drawing/palette.ts";
import { fixed } from "../drawing/text.ts";
import { extent } from "./catalog.ts";

/** An angle in degrees that belongs to an event of some grade. */
export interface GradedAngle {
  angle: number;
  grade?: string;
}

/** Counts of angles, stacked by grade, with their median. The axis reaches at least `reach`. */
export function angleHistogram(
  angles: GradedAngle[],
  axis: { label: string; reach: number },
  layout: Omit<Layout, "body">,
): Figure {
  const values = angles.map(({ angle }) => angle);
  const middle = median(values);
  const reach = Math.max(axis.reach, extent(values)[1]);
  const step = [0.25, 0.5, 1, 2.5].find((size) => reach / size <= 30) ?? 5;
  const bars = new Map<string, { from: number; grade: string; count: number }>();
  for (const { angle, grade = "" } of angles) {
    // Grades include their upper limits, so bins do too.
    const from = step * Math.max(0, Math.ceil(angle / step) - 1);
    const key = `${from} ${grade}`;
    if (!bars.has(key)) bars.set(key, { from, grade, count: 0 });
    bars.get(key)!.count++;
  }
  const medianEntry = {
    symbol: lineSample("currentColor", "4 3", 1.4),
    label: `Median ${fixed(middle, 1)}°`,
  };
  return chart({ ...layout, legend: [...layout.legend ?? [], medianEntry] }, {
    marginLeft: angles.length < 100_000 ? 62 : 76,
    x: { domain: [0, step * Math.ceil(reach / step)], tickSpacing: 60, label: axis.label },
    y: {
      grid: true,
      insetTop: 12,
      label: "Events",
      tickSize: 0,
      tickPadding: 7,
      tickFormat: (count: number) => Number.isInteger(count) ? grouped(count) : "",
    },
    marks: [
      Plot.rectY([...bars.values()].sort((a, b) => a.grade < b.grade ? -1 : +(a.grade > b.grade)), {
        x1: "from",
        x2: ({ from }) => from + step,
        y: "count",
        fill: ({ grade }) => gradeColor(grade),
        inset: 0.5,
      }),
      Plot.ruleX([middle], { strokeDasharray: "4 3", strokeWidth: 1.4 }),
      border(),
    ],
  });
}
