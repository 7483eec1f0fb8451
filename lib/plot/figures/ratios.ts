import * as Plot from "npm:@observablehq/plot@0.6.19";
import { counted, grouped } from "../../records/counts.ts";
import { sensorName } from "../../records/event.ts";
import type { EventResult } from "../../records/result.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import { border, chart, MARGINS } from "../chart.ts";
import { type Figure, type FigureOptions, messageFigure, widthOf } from "../drawing/figure.ts";
import { lineSample, swatch } from "../drawing/legend.ts";
import { GREEN } from "../drawing/palette.ts";
import { fixed } from "../drawing/text.ts";
import { evenSample, predictedRatio } from "../events.ts";
import { isKind, RESULT, validatedList, validateOptions } from "../validate.ts";
import { MOST_POINTS, paddedExtent } from "./catalog.ts";

/** A log10(S/P) beside the one that its event's first solution predicts. */
export interface ComparedRatio {
  name: string;
  observed: number;
  predicted: number;
}

export function comparedRatios({ id, ratios, solutions: [best] }: SavedResult): ComparedRatio[] {
  if (!best) return [];
  return ratios.map((pick) => ({
    name: `${sensorName(pick)}, event ${id}`,
    observed: pick.logRatio,
    predicted: predictedRatio(pick, best),
  }));
}

/** Observed S/P ratios against those that the first solution predicts, for one event or many. */
export function ratioFigure(
  results: EventResult | Iterable<EventResult>,
  options: FigureOptions = {},
): Figure {
  validateOptions("ratioFigure", options);
  const events = isKind(results, RESULT)
    ? [results as EventResult]
    : validatedList("ratioFigure", results as Iterable<EventResult>, RESULT);
  return comparedRatioFigure(events.flatMap(comparedRatios), options);
}

export function comparedRatioFigure(ratios: ComparedRatio[], options: FigureOptions): Figure {
  const frame = { ...options, width: options.width ?? 460 };
  if (ratios.length === 0) {
    return messageFigure("Nothing to draw: no solved event has S/P ratios.", frame);
  }
  const domain = paddedExtent(
    ratios.flatMap(({ observed, predicted }) => [observed, predicted]),
    0.06,
    1,
  );
  const misfit = ratios.reduce((sum, each) => sum + Math.abs(each.observed - each.predicted), 0);
  const side = widthOf(frame) - MARGINS.marginLeft - MARGINS.marginRight;
  const shown = evenSample(ratios, MOST_POINTS);
  const crowded = shown.length > 300;
  return chart({
    ...frame,
    description: "Observed against predicted S/P ratios",
    legend: [
      { symbol: swatch(GREEN), label: counted(ratios.length, "ratio") },
      { symbol: lineSample("currentColor", undefined, 1), label: "Perfect fit" },
    ],
    note:
      `Mean absolute difference ${fixed(misfit / ratios.length, 2)}, after station corrections.` +
      (shown.length < ratios.length ? ` A sample of ${grouped(shown.length)} is drawn.` : ""),
  }, {
    height: side + MARGINS.marginTop + MARGINS.marginBottom,
    grid: true,
    x: { domain, tickSpacing: 60, label: "Predicted log₁₀(S/P)" },
    y: { domain, tickSpacing: 60, label: "Observed log₁₀(S/P)" },
    marks: [
      border(),
      Plot.line(domain.map((end) => [end, end]), { strokeWidth: 1 }),
      Plot.dot(shown, {
        x: "predicted",
        y: "observed",
        r: crowded ? 2.2 : 3.5,
        fill: GREEN,
        fillOpacity: crowded ? 0.5 : 0.8,
        title: crowded ? undefined : "name",
      }),
    ],
  });
}
