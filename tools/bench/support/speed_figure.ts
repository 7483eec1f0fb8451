import * as Plot from "@observablehq/plot";
import { chart } from "../../../lib/plot/chart.ts";
import { BLUE, GREY } from "../../../lib/plot/drawing/palette.ts";
import { grouped } from "../../../lib/records/counts.ts";

export interface Timing {
  program: string;
  example: number;
  events: number;
  seconds: number;
}

export const EXAMPLES: Record<number, string> = {
  1: "given angles",
  2: "traced rays",
  3: "with S/P ratios",
};

export function rateText({ events, seconds }: Timing): string {
  const rate = events / seconds;
  return rate < 100 ? rate.toFixed(1) : grouped(Math.round(rate));
}

export function speedFigure(timings: Timing[]): string {
  const x = ({ events, seconds }: Timing): number => events / seconds;
  const position = { x, y: "program", fy: ({ example }: Timing): string => EXAMPLES[example] };
  const fill = ({ program }: Timing): string => program.startsWith("hashfm") ? BLUE : GREY;
  return chart({
    title: "Events a second on one machine, whole process",
    description: "Events a second, by program",
    width: 720,
  }, {
    height: 90 + 26 * timings.length,
    marginLeft: 140,
    marginRight: 100,
    x: {
      type: "log",
      domain: [1, 10_000],
      label: "Events a second",
      grid: true,
      ticks: [1, 10, 100, 1000, 10_000],
      tickFormat: (rate: number) => grouped(rate),
    },
    y: { label: null, domain: [...new Set(timings.map(({ program }) => program))] },
    fy: { label: null, axis: "right", padding: 0.2 },
    marks: [
      Plot.frame({ strokeOpacity: 0.6 }),
      Plot.dot(timings, { ...position, fill, r: 5 }),
      Plot.text(timings, { ...position, text: rateText, dx: 10, textAnchor: "start" }),
    ],
  }).svg;
}
