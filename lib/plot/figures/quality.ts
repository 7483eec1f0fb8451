import { planeUncertainty } from "../../records/result_columns.ts";
import { type Figure, type FigureOptions, messageFigure } from "../drawing/figure.ts";
import { solvedEvents } from "../events.ts";
import { EVENT, validatedList, validateOptions } from "../validate.ts";
import { absentNotes, type Catalog, nothingToDraw } from "./catalog.ts";
import { gradeLegend } from "./coloring.ts";
import { angleHistogram } from "./histogram.ts";

/** How uncertain a catalogue's mechanisms are, and how many have each grade. */
export function qualityFigure(catalog: Catalog, options: FigureOptions = {}): Figure {
  validateOptions("qualityFigure", options);
  const all = validatedList("qualityFigure", catalog, EVENT);
  const angles = solvedEvents(all).flatMap((event) => {
    const angle = planeUncertainty(event);
    return angle === undefined ? [] : { angle, grade: event.grade };
  });
  if (angles.length === 0) {
    return messageFigure(nothingToDraw(all, "a mechanism with an uncertainty"), options);
  }
  return angleHistogram(angles, { label: "Mean uncertainty of the two planes (°)", reach: 50 }, {
    ...options,
    description: "Uncertainties and grades",
    legend: gradeLegend(angles),
    note: absentNotes(all, { "without an uncertainty": angles.length }),
  });
}
