import * as Plot from "npm:@observablehq/plot@0.6.19";
import { principalAxes } from "../../mechanism/axes.ts";
import { FAULTING_LIMITS, type FaultingType, faultingType } from "../../mechanism/faulting_type.ts";
import { RADIANS_PER_DEGREE } from "../../mechanism/vector.ts";
import { grouped } from "../../records/counts.ts";
import { framed } from "../chart.ts";
import { markupMark } from "../drawing/dom.ts";
import { compose, type Figure, messageFigure } from "../drawing/figure.ts";
import { type SolvedEvent, solvedEvents } from "../events.ts";
import { EVENT, validatedList, validateOptions } from "../validate.ts";
import { BALL_RULES, type BallFigureOptions, ballsNote, ballStyle, placeBalls } from "./balls.ts";
import { absentNotes, type Catalog, nothingToDraw } from "./catalog.ts";
import { gridOf, groupsOf, PANEL_RULES, panelGrid, type PanelOptions } from "./panels.ts";

/** How the triangle of faulting is drawn. */
export interface FaultingOptions extends BallFigureOptions, PanelOptions {}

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

/** The corners' names with their counts, and the count of oblique events beside the triangle. */
function labels(events: SolvedEvent[], isSmall: boolean): Plot.Markish[] {
  const types = events.map((event) => faultingType(principalAxes(event)));
  const text = (label: string, type: FaultingType, isStacked: boolean) => (): string => {
    const count = grouped(types.filter((each) => each === type).length);
    return `${label}${isStacked ? "\n" : " "}(${count})`;
  };
  const fontSize = isSmall ? 11 : 12;
  return [
    ...FAULTING_LIMITS.map(({ type, axis }) => {
      const { label, at, dy } = CORNERS[axis];
      const isStacked = isSmall && dy > 0;
      return Plot.text([at], {
        text: text(label, type, isStacked),
        dy: isSmall && dy < 0 ? -12 : dy,
        dx: isStacked ? 20 * (0.5 - at[0]) : 0,
        fontSize,
      });
    }),
    Plot.text([[0.5, 0]], {
      text: text("Oblique", "oblique", isSmall),
      dy: CORNERS.p.dy,
      fontSize,
    }),
  ];
}

/**
 * Mechanisms in a triangle whose corners are pure strike-slip, normal and reverse faulting
 * (Frohlich, 1992).
 */
export function faultingFigure(catalog: Catalog, options: FaultingOptions = {}): Figure {
  validateOptions("faultingFigure", options, { ...BALL_RULES, ...PANEL_RULES });
  const all = validatedList("faultingFigure", catalog, EVENT);
  const frame = { ...options, width: options.width ?? (options.by ? undefined : 560) };
  const { groups, members, needs } = groupsOf(solvedEvents(all), options);
  if (groups.length === 0) return messageFigure(nothingToDraw(all, needs), frame);
  const grid = gridOf(groups.length, frame, Infinity);
  const isSmall = grid.width < 420;
  const margin = isSmall ? 18 : 56;
  const side = grid.width - 2 * margin;
  const { plot, box, at } = framed(
    {
      left: margin,
      right: margin,
      top: isSmall ? 24 : 32,
      bottom: 36,
      room: side,
      width: side,
      height: side * HEIGHT,
    },
    { x: [0, 1], y: [0, HEIGHT] },
  );
  const area = side * side * HEIGHT / 2;
  const style = ballStyle(members, options, area * groups.length);
  const balls = groups.map(({ events }) =>
    placeBalls(events, style, options, {
      box: { ...box, width: box.width + 26, height: box.height + (isSmall ? 14 : 28) },
      at: (event) => at(...positionOf(event)),
      // The spread of the events is what this figure shows, and in a crowd balls would hide it.
      // Mechanisms from a coarse grid fall on each other, and pale dots show that by their shade.
      ...events.length > area / 400
        ? { share: isSmall ? 0 : 0.04, dotOpacity: 0.5 }
        : { share: 0.7 },
    })
  );
  const panels = groups.map(({ label, events }, i) => ({
    heading: label,
    count: events.length,
    plot: {
      ...plot,
      x: { ...plot.x, axis: null },
      y: { ...plot.y, axis: null },
      marks: [
        Plot.line(Object.values(CORNERS).map(({ at }) => at), {
          curve: "linear-closed",
          strokeWidth: 1.1,
        }),
        FAULTING_LIMITS.map((limit) =>
          Plot.line(boundary(limit), { strokeWidth: 0.9, strokeDasharray: "4 3" })
        ),
        markupMark(balls[i].content),
        labels(events, isSmall),
      ],
    },
  }));
  const hasBalls = balls.some(({ counts }) => counts.balls > 0);
  return compose({
    ...frame,
    description: "Styles of faulting",
    legend: hasBalls ? style.legend : style.colorLegend,
    body: panelGrid(panels, grid, frame),
    note: "Dashed: B or P plunges 60°, or T 50° (Frohlich, 1992); between them faulting is " +
      `oblique. ${hasBalls ? "Lower hemisphere, equal area." : ""} ${ballsNote(...balls)} ` +
      absentNotes(all, { [`without ${needs}`]: members.length }),
  });
}
