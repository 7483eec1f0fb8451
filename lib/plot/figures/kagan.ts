import { kaganAngle } from "../../mechanism/kagan.ts";
import { counted } from "../../records/counts.ts";
import { quantile } from "../../records/quantile.ts";
import { type Figure, type FigureOptions, messageFigure } from "../drawing/figure.ts";
import { fixed } from "../drawing/text.ts";
import { solvedEvents } from "../events.ts";
import { EVENT, validatedList, validateOptions } from "../validate.ts";
import type { Catalog } from "./catalog.ts";
import { gradeLegend } from "./coloring.ts";
import { angleHistogram } from "./histogram.ts";

/** How far apart two catalogues' first solutions are. Events pair by id; grades are the first's. */
export function kaganFigure(first: Catalog, second: Catalog, options: FigureOptions = {}): Figure {
  validateOptions("kaganFigure", options);
  const ours = solvedEvents(validatedList("kaganFigure", first, EVENT));
  const theirs = solvedEvents(validatedList("kaganFigure", second, EVENT));
  const others = Map.groupBy(theirs, ({ id }) => id);
  const angles = ours.flatMap((event) => {
    const other = others.get(event.id)?.shift();
    return other ? { angle: kaganAngle(event, other), grade: event.grade } : [];
  });
  if (angles.length === 0) {
    return messageFigure(
      "Nothing to draw: no event id has a mechanism in both catalogues.",
      options,
    );
  }
  const most = fixed(quantile(angles.map(({ angle }) => angle), 0.9), 1);
  const unpaired = ours.length + theirs.length - 2 * angles.length;
  return angleHistogram(angles, { label: "Kagan angle between first solutions (°)", reach: 5 }, {
    ...options,
    description: "Kagan angles between two catalogues",
    legend: gradeLegend(angles),
    note: `${counted(angles.length, "event")} in both catalogues; 90th percentile ${most}°.` +
      (unpaired > 0 ? ` Not shown: ${counted(unpaired, "event")} solved in only one.` : ""),
  });
}
