import * as Plot from "npm:@observablehq/plot@0.6.19";
import { principalAxes } from "../../mechanism/axes.ts";
import { FAULTING_LIMITS, type FaultingType, faultingType } from "../../mechanism/faulting_type.ts";
import { RADIANS_PER_DEGREE } from "../../mechanism/vector.ts";
import { EVENT, validatedList } from "../arguments.ts";
import { chart } from "../chart.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { MOST_SPREAD } from "../drawing/placement.ts";
import { type SolvedEvent, solvedEvents } from "../events.ts";
import { grouped } from "../../records/counts.ts";
import { validateOptions } from "../options.ts";
import {
  absentNotes,
  BALL_RULES,
  type BallFigureOptions,
  type Catalog,
  catalogBalls,
  nothingToDraw,
} from "./catalog.ts";

type AxisName = "p" | "t" | "b";
type Position = [x: number, y: number];

const HEIGHT = Math.sqrt(3) / 2;

/** Each corner is where one axis is vertical. `dy` moves its label clear of the triangle. */
const CORNERS = {
  b: { label: "Strike-slip", others: ["p", "t"], at: [0.5, HEIGHT], dy: -24 },
  p: { label: "Normal", others: ["t", "b"], at: [0, 0], dy: 24 },
  t: { label: "Reverse", others: ["b", "p"], at: [1, 0], dy: 24 },
} as const;

/** The gnomonic projection: the corners weighted by the sines of their axes' plunges. */
function position({ p, t, b }: Record<AxisName, number>): Position {
  return [(t + b / 2) / (p + t + b), HEIGHT * b / (p + t + b)];
}

function positionOf(event: SolvedEvent): Position {
  const axes = principalAxes(event);
  const sine = (name: AxisName): number => Math.sin(axes[name].plunge * RADIANS_PER_DEGREE);
  return position({ p: sine("p"), t: sine("t"), b: sine("b") });
}

function boundary({ axis, plunge }: typeof FAULTING_LIMITS[number]): Position[] {
  const { others } = CORNERS[axis];
  const angle = plunge * RADIANS_PER_DEGREE;
  return Array.from({ length: 31 }, (_, step) => {
    const turn = 3 * step * RADIANS_PER_DEGREE;
    const sines = { p: 0, t: 0, b: 0 };
    sines[axis] = Math.sin(angle);
    sines[others[0]] = Math.cos(angle) * Math.cos(turn);
    sines[others[1]] = Math.cos(angle) * Math.sin(turn);
    return position(sines);
  });
}

/** Mechanisms in a triangle whose corners are pure strike-slip, normal and reverse faulting. */
export function faultingFigure(catalog: Catalog, options: BallFigureOptions = {}): Figure {
  validateOptions("faultingFigure", options, BALL_RULES);
  const all = validatedList("faultingFigure", catalog, EVENT);
  const events = solvedEvents(all);
  const frame = { ...options, width: options.width ?? 560 };
  if (events.length === 0) return messageFigure(nothingToDraw(all, "a mechanism"), frame);
  const balls = catalogBalls(events, options, {
    x: (event: SolvedEvent) => positionOf(event)[0],
    y: (event: SolvedEvent) => positionOf(event)[1],
  });
  const types = events.map((event) => faultingType(principalAxes(event)));
  const countOf = (type: FaultingType): string =>
    grouped(types.filter((each) => each === type).length);
  const labels = FAULTING_LIMITS.map(({ type, axis }) => {
    const { label, at, dy } = CORNERS[axis];
    return Plot.text([at], { text: () => `${label} (${countOf(type)})`, dy, fontSize: 12 });
  });
  // A crowd would bury the limits, so they are then drawn over it.
  const isCrowded = events.length > MOST_SPREAD;
  const limits = FAULTING_LIMITS.map((limit) =>
    Plot.line(boundary(limit), { strokeWidth: 1, strokeDasharray: "4 3" })
  );
  const inset = 14;
  const side = widthOf(frame) - 2 * (46 + inset);
  return chart({
    ...frame,
    description: "Styles of faulting",
    legend: balls.legend,
    note: "Dashed: B or P plunges 60°, or T 50° (Frohlich, 1992); between them faulting is " +
      `oblique (${countOf("oblique")}). Lower hemisphere, equal area. ${balls.note} ` +
      absentNotes(all),
  }, {
    height: Math.round(side * HEIGHT) + 2 * inset + 40,
    marginTop: 18,
    marginBottom: 22,
    marginLeft: 46,
    marginRight: 46,
    inset,
    x: { domain: [0, 1], axis: null },
    y: { domain: [0, HEIGHT], axis: null },
    marks: [
      isCrowded ? null : limits,
      Plot.line(Object.values(CORNERS).map(({ at }) => at), {
        curve: "linear-closed",
        strokeWidth: 1.2,
      }),
      balls.mark,
      isCrowded ? limits : null,
      labels,
    ],
  });
}
