import * as Plot from "npm:@observablehq/plot@0.6.19";
import { chart } from "../chart.ts";
import {
  type Figure,
  type FigureOptions,
  messageFigure,
  PADDING,
  widthOf,
} from "../drawing/figure.ts";
import { gradeColor, GREY } from "../drawing/palette.ts";
import { fitText, planeText, textWidth } from "../drawing/text.ts";
import { mechanismOf } from "../events.ts";
import { beachball } from "../marks.ts";
import { grouped } from "../../records/counts.ts";
import { ANY, EVENT, validatedList, validateOptions } from "../validate.ts";
import { type Catalog, nothingToDraw } from "./catalog.ts";

/** How a sheet is drawn. */
export interface SheetOptions extends FigureOptions {
  /** The most events on the sheet. Default 120. */
  limit?: number;
}

export const SHEET_SIZE = 120;

const RADIUS = 28;
const ROW_HEIGHT = 102;
const SIZE = 11;

/** Every event in a grid: its beachball, id, strike/dip/rake and grade. */
export function sheetFigure(catalog: Catalog, options: SheetOptions = {}): Figure {
  validateOptions("sheetFigure", options, { limit: ANY });
  const all = validatedList("sheetFigure", catalog, EVENT);
  const events = all.slice(0, options.limit ?? SHEET_SIZE);
  if (events.length === 0) {
    return messageFigure(nothingToDraw(all, "a place on the sheet"), options);
  }
  const inner = widthOf(options) - 2 * PADDING;
  const longest = events.reduce((most, { id }) => Math.max(most, textWidth(String(id), SIZE)), 0);
  const columns = Math.floor(inner / Math.min(150, Math.max(96, longest + 10)));
  const rows = Math.ceil(events.length / columns);
  const room = inner / columns - 8;
  const cells = events.map((event, i) => ({
    id: String(event.id),
    grade: event.grade,
    plane: mechanismOf(event),
    x: i % columns + 0.5,
    y: Math.floor(i / columns) + (RADIUS + 4) / ROW_HEIGHT,
  }));
  type Cell = typeof cells[number];
  const at = { x: "x", y: "y" };
  const line = (dy: number, fillOpacity: number, text: (cell: Cell) => string): Plot.Markish =>
    Plot.text(cells, {
      ...at,
      dy,
      fillOpacity,
      text: (cell) => fitText(text(cell).replace(/\s+/g, " "), SIZE, room),
    });
  const balls = cells.flatMap(({ plane, ...cell }) => plane ? { ...plane, ...cell } : []);
  const cut = all.length > events.length
    ? `The first ${grouped(events.length)} of ${grouped(all.length)} events.`
    : "";
  return chart({
    ...options,
    description: "Sheet of focal mechanisms",
    note: `Lower hemisphere, equal area, with strike/dip/rake and grade. ${cut}`,
  }, {
    height: rows * ROW_HEIGHT,
    marginTop: 0,
    marginBottom: 0,
    marginLeft: PADDING,
    marginRight: PADDING,
    x: { domain: [0, columns], axis: null },
    y: { domain: [rows, 0], axis: null },
    marks: [
      beachball(balls, { ...at, r: RADIUS, fill: ({ grade }: Cell) => gradeColor(grade) }),
      Plot.dot(cells.filter(({ plane }) => !plane), {
        ...at,
        r: RADIUS,
        stroke: GREY,
        strokeWidth: 1,
        strokeDasharray: "3 3",
      }),
      line(RADIUS + 12, 1, ({ id }) => id),
      line(
        RADIUS + 26,
        0.75,
        ({ plane, grade }) =>
          [plane ? planeText(plane) : "No solution", grade].filter(Boolean).join(" · "),
      ),
    ],
  });
}
