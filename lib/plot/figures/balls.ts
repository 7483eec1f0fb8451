// The beachballs of a catalogue: their sizes, which events get one, and the dots for the others.

import { doubleCoupleOf } from "../../mechanism/planes.ts";
import { counted, grouped } from "../../records/counts.ts";
import type { MechanismRecord } from "../../records/event.ts";
import { planeUncertainty } from "../../records/result_columns.ts";
import type { FigureOptions } from "../drawing/figure.ts";
import type { LegendEntry } from "../drawing/legend.ts";
import { type Content, type Markup, tag, translate } from "../drawing/markup.ts";
import { SPHERE } from "../drawing/palette.ts";
import {
  type Box,
  CROWD,
  type Disc,
  leader,
  MOST_SPREAD,
  type Point,
  spreadDiscs,
} from "../drawing/placement.ts";
import { fixed, planeText, textWidth } from "../drawing/text.ts";
import { evenSample, type SolvedEvent } from "../events.ts";
import { ball } from "../sphere/ball.ts";
import { seenInSection } from "../sphere/projection.ts";
import { ANY, between, oneOf, type Rules } from "../validate.ts";
import { extent, MOST_POINTS } from "./catalog.ts";
import { type ColorBy, type Coloring, COLORINGS } from "./coloring.ts";

/** What figures with a mark for each event take. */
export interface EventFigureOptions extends FigureOptions {
  /** The address that an event links to, given its place in the catalogue. */
  href?: (event: MechanismRecord, index: number) => string | undefined;
  /** The most events that are drawn as dots. More are sampled evenly. Default 10,000. */
  mostPoints?: number;
}

/** What figures of beachballs take. */
export interface BallFigureOptions extends EventFigureOptions {
  /** What the colours show. Default `grade`. */
  colorBy?: ColorBy;
  /** Multiplies the size of the balls, 0.2 to 5. Default 1. */
  ballScale?: number;
  /**
   * Whether balls keep clear of each other. Default true: a few move apart on leaders, and in a
   * crowd the best events get balls and the others dots. With false, the best 2,000 all get balls
   * at their true places, with the best on top. Best means by grade, and then by magnitude.
   */
  spread?: boolean;
}

export const EVENT_RULES: Rules<EventFigureOptions> = { href: ANY, mostPoints: between(0, 1e7) };

export const BALL_RULES: Rules<BallFigureOptions> = {
  ...EVENT_RULES,
  colorBy: oneOf(...Object.keys(COLORINGS)),
  ballScale: between(0.2, 5),
  spread: ANY,
};

/** Colours and sizes. The panels of a figure share them. */
export interface BallStyle extends Coloring {
  radiusOf(event: SolvedEvent): number;
  /** The legend without the sizes, for a figure that has only dots. */
  colorLegend: LegendEntry[];
}

/** Where the events of one panel stand. */
export interface Placing<Event> {
  box: Box;
  at(event: Event): Point;
  /** Set in a section: the azimuth that runs to the right at this event. */
  sectionAzimuth?(event: Event): number;
  /** The share of the box that balls may take. Default 1. */
  share?: number;
  /** Default: 1 for a few dots, and 0.7 for many. */
  dotOpacity?: number;
}

/** The marks of one panel, with how many events got each kind. */
export interface Balls {
  content: Content;
  counts: { events: number; balls: number; moved: number; dots: number };
}

const MOST_OVERLAPPING = 2000;

/** Square pixels for each ball, below which leaders would hide more than they tell. */
const ROOM_TO_MOVE = 1200;

/** Square pixels for each event that may try for a ball. Poor events then get none in a crowd. */
const ROOM_TO_TRY = 450;

/** One entry, so that its circles stay in one row. */
function magnitudeLegend(least: number, most: number, radius: (m: number) => number): LegendEntry {
  const step = Math.ceil((most - least) / 3);
  const whole = [2, 1, 0].map((i) => Math.floor(most) - i * step).filter((m) => m >= least);
  const [shown, decimals] = whole.length > 1 ? [whole, 0] : [[least, most], 1];
  let width = 0;
  const circles = shown.map((magnitude) => {
    const r = radius(magnitude);
    const text = `M ${fixed(magnitude, decimals)}`;
    const cx = width + r;
    width += 2 * r + textWidth(text, 12) + 6;
    return [
      tag("circle", { cx, r, fill: "none", stroke: "currentColor", "stroke-width": 0.8 }),
      tag("text", { x: cx + r + 3, y: 4 }, text),
    ];
  });
  const symbol = tag("g", { transform: translate(-width / 2, 0) }, circles);
  return { symbol, label: "", size: 2 * radius(shown.at(-1)!), width };
}

/** `area` is the square pixels that the balls have, in all panels together. */
export function ballStyle(
  events: SolvedEvent[],
  { colorBy = "grade", ballScale = 1 }: BallFigureOptions,
  area: number,
): BallStyle {
  const magnitudes = events.flatMap(({ magnitude }) => magnitude ?? []);
  const [least, most] = magnitudes.length > 0 ? extent(magnitudes) : [0, 0];
  const isSized = most - least >= 0.1;
  const side = Math.sqrt(area);
  const fitting = 0.18 * side / Math.sqrt(events.length);
  const typical = ballScale * Math.max(4.2 + side / 300, Math.min(7 + side / 90, fitting));
  const growth = Math.min(0.3, 1.1 / (most - least));
  const radius = (magnitude = least): number =>
    isSized ? typical * (0.8 + growth * (magnitude - least)) : typical;
  const { colorOf, legend } = COLORINGS[colorBy](events);
  return {
    colorOf,
    colorLegend: legend,
    radiusOf: ({ magnitude }) => radius(magnitude),
    legend: [...legend, ...isSized ? [magnitudeLegend(least, most, radius)] : []],
  };
}

/** By grade, then the larger, then the less uncertain. */
function bestFirst(a: SolvedEvent, b: SolvedEvent): number {
  const gradeOf = ({ grade }: SolvedEvent): number => grade?.codePointAt(0) ?? Infinity;
  const error = (event: SolvedEvent): number => event.radius90 ?? planeUncertainty(event) ?? 360;
  return gradeOf(a) - gradeOf(b) || (b.magnitude ?? -Infinity) - (a.magnitude ?? -Infinity) ||
    error(a) - error(b);
}

/** The mark inside a link to its event, where the figure has links. */
export function linked(event: SolvedEvent, { href }: EventFigureOptions, mark: Markup): Markup {
  const address = href?.(event, event.index);
  return address === undefined ? mark : tag("a", { href: address }, mark);
}

export function titleOf(event: SolvedEvent): Markup {
  return tag("title", {}, `${event.id}: ${planeText(event)}`);
}

/** A ball for each event that finds room, the best first, and a dot for each of the others. */
export function placeBalls<Event extends SolvedEvent>(
  events: Event[],
  { colorOf, radiusOf }: BallStyle,
  options: BallFigureOptions,
  { box, at, sectionAzimuth, share = 1, dotOpacity }: Placing<Event>,
): Balls {
  const { spread = true, mostPoints = MOST_POINTS } = options;
  const area = share * box.width * box.height;
  const ranked = events.toSorted(bestFirst);
  const discs = ranked.slice(0, spread ? Math.ceil(area / ROOM_TO_TRY) : MOST_OVERLAPPING)
    .map((event): Disc => ({ ...at(event), radius: radiusOf(event) }));
  const mayMove = events.length <= Math.min(MOST_SPREAD, area / ROOM_TO_MOVE);
  const places = spread ? spreadDiscs(discs, box, mayMove) : discs;
  const dotted = evenSample(ranked.filter((_, i) => !places[i]), mostPoints);
  const isCrowd = events.length > CROWD;
  const dotRadius = Math.max(
    1.1,
    Math.min(2, 0.11 * Math.sqrt(box.width * box.height / events.length)),
  );
  const dots = dotted.reverse().map((event) => {
    const { x, y } = at(event);
    const dot = { cx: x, cy: y, r: dotRadius, fill: colorOf(event) };
    // A title for each point of a crowd would treble the figure's size.
    return linked(event, options, tag("circle", dot, !isCrowd && titleOf(event)));
  });
  const anchors: Markup[] = [];
  const balls: Markup[] = [];
  places.forEach((place, i) => {
    if (!place) return;
    const event = ranked[i];
    const put = ({ x, y }: Point, content: Content): Markup => {
      const attributes = { transform: translate(x, y), fill: colorOf(event) };
      return linked(event, options, tag("g", attributes, titleOf(event), content));
    };
    const shift = { x: place.x - discs[i].x, y: place.y - discs[i].y };
    if (shift.x !== 0 || shift.y !== 0) {
      anchors.push(put(discs[i], [leader({ x: 0, y: 0 }, shift), tag("circle", { r: 2 })]));
    }
    const couple = doubleCoupleOf(event);
    const seen = sectionAzimuth ? seenInSection(couple, sectionAzimuth(event)) : couple;
    balls.push(put(place, ball(seen, place.radius)));
  });
  const outline = { stroke: SPHERE.ink, "stroke-width": balls.length > 100 ? 0.45 : 0.6 };
  return {
    content: [
      tag(
        "g",
        { "aria-label": "dots", "fill-opacity": dotOpacity ?? (dotRadius < 2 ? 0.7 : 1) },
        dots,
      ),
      tag("g", { "aria-label": "leaders" }, anchors),
      tag("g", { "aria-label": "beachballs", ...outline }, balls.reverse()),
    ],
    counts: {
      events: events.length,
      balls: balls.length,
      moved: anchors.length,
      dots: dots.length,
    },
  };
}

/** What the caption says of moved balls and of dots. */
export function ballsNote(...panels: Balls[]): string {
  const [events, balls, moved, dots] = (["events", "balls", "moved", "dots"] as const)
    .map((name) => panels.reduce((sum, { counts }) => sum + counts[name], 0));
  if (balls === 0) return dots < events ? `Dots: a sample of ${grouped(dots)} events.` : "";
  const others = balls + dots < events ? `a sample of ${grouped(dots)} others` : "the others";
  return [
    balls < events &&
    `Beachballs: ${grouped(balls)} of ${counted(events, "event")}, the best that have room. ` +
      `Dots: ${others}.`,
    moved > 0 && "A moved ball has a line to its event.",
  ].filter(Boolean).join(" ");
}
