import * as Plot from "npm:@observablehq/plot@0.6.19";
import { counted, grouped } from "../../records/counts.ts";
import type { MechanismRecord } from "../../records/event.ts";
import { FIGURE_RULES, type FigureOptions } from "../drawing/figure.ts";
import { type LegendEntry, swatch } from "../drawing/legend.ts";
import { tag } from "../drawing/markup.ts";
import { gradeColor, VERMILION } from "../drawing/palette.ts";
import { CANDIDATES, CROWD, MOST_SPREAD } from "../drawing/placement.ts";
import { fitText, fixed, planeText } from "../drawing/text.ts";
import {
  type BriefResult,
  evenSample,
  mechanismOf,
  type SolvedEvent,
  solvedEvents,
} from "../events.ts";
import { beachball, type BeachballOptions } from "../marks.ts";
import { ANY, type Rules } from "../options.ts";

/** Results, or mechanisms that were read from a file. */
export type Catalog = Iterable<BriefResult | MechanismRecord>;

/** What figures of beachballs take. */
export interface BallFigureOptions extends FigureOptions {
  /** The address that an event links to, given its place in the catalogue. */
  href?: (event: MechanismRecord, index: number) => string | undefined;
  /** Whether balls move apart, on leaders. Default true. */
  spread?: boolean;
}

export const BALL_RULES: Rules<BallFigureOptions> = { ...FIGURE_RULES, href: ANY, spread: ANY };

/** What a figure says when no event has `what` it needs. */
export function nothingToDraw(events: unknown[], what: string): string {
  if (events.length === 0) return "Nothing to draw: the catalogue has no events.";
  return `Nothing to draw: no event has ${what} (${counted(events.length, "event")} read).`;
}

export function extent(values: number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The range of the values, with `share` of it added on each side, and at least `least` wide. */
export function paddedExtent(values: number[], share: number, least: number): [number, number] {
  const [low, high] = extent(values);
  const middle = (low + high) / 2;
  const half = Math.max(least, (1 + 2 * share) * (high - low)) / 2;
  return [middle - half, middle + half];
}

export function gradeLegend(events: { grade?: string }[]): LegendEntry[] {
  const counts = new Map<string, number>();
  for (const { grade } of events) if (grade) counts.set(grade, (counts.get(grade) ?? 0) + 1);
  return [...counts.keys()].sort().slice(0, 12).map((grade, i) => ({
    symbol: swatch(gradeColor(grade)),
    label: `${i === 0 ? "Grade " : ""}${fitText(grade, 12, 60)} (${grouped(counts.get(grade)!)})`,
  }));
}

/** More points than this add bytes to a figure but nothing to see. */
export const MOST_POINTS = 10_000;

/** The beachballs of a figure, with what its legend, caption and scales need to say of them. */
export interface Balls {
  mark: Plot.Markish;
  legend: LegendEntry[];
  note: string;
}

/** Balls that make room for one another, coloured by grade and sized by magnitude. */
export function catalogBalls(
  events: SolvedEvent[],
  { href, spread = true }: BallFigureOptions,
  position: BeachballOptions,
): Balls {
  const magnitudes = events.flatMap(({ magnitude }) => magnitude ?? []);
  const [least, most] = magnitudes.length > 0 ? extent(magnitudes) : [0, 0];
  const sized = most - least >= 0.1;
  const typical = Math.max(8, Math.min(13, 85 / Math.sqrt(events.length)));
  const radius = (magnitude = least): number =>
    sized ? typical * (0.75 + 0.6 * (magnitude - least) / Math.max(2, most - least)) : typical;
  const bySize = events.toSorted((a, b) => radius(b.magnitude) - radius(a.magnitude));
  const crowded = events.length > MOST_SPREAD;
  const shown = bySize.slice(0, MOST_SPREAD)
    .concat(evenSample(bySize.slice(MOST_SPREAD), MOST_POINTS));
  const sizes = (sized ? [least, most] : []).map((magnitude) => ({
    symbol: tag("circle", { r: radius(magnitude), fill: "none", stroke: "currentColor" }),
    label: `M ${fixed(magnitude, 1)}`,
    size: 2 * radius(magnitude),
  }));
  const dots = shown.length < events.length
    ? `Dots: a sample of ${grouped(shown.length)} of the ${grouped(events.length)} events.`
    : "Dots: events without room for a ball.";
  const moved = `A moved ball has a line to its event${
    events.length > 60 ? "; one without room is a dot" : ""
  }.`;
  return {
    mark: beachball(shown, {
      spread: spread || crowded,
      r: { value: (event: SolvedEvent) => radius(event.magnitude), scale: null },
      fill: { value: (event: SolvedEvent) => gradeColor(event.grade), scale: null },
      // A title for each point of a crowd would treble the figure's size.
      title: (event: SolvedEvent, i: number) =>
        shown.length > CROWD && i >= CANDIDATES ? undefined : `${event.id}: ${planeText(event)}`,
      href: href && ((event: SolvedEvent) => href(event, event.index)),
      ...position,
    }),
    legend: [...gradeLegend(events), ...sizes],
    note: crowded ? dots : spread ? moved : "",
  };
}

/** Epicentres alone, for a map on which balls have no room. */
export function catalogDots(events: SolvedEvent[], position: Plot.DotOptions): Balls {
  const style = { r: 2.5, fill: VERMILION };
  const faint = events.length > MOST_SPREAD && { r: 1.3, fillOpacity: 0.35 };
  return {
    mark: Plot.dot(evenSample(events, MOST_POINTS), { ...style, ...faint, ...position }),
    legend: [{ symbol: tag("circle", style), label: counted(events.length, "epicentre") }],
    note: "",
  };
}

/** Says how many events a figure lacks: those with no solution, and others that lack `what`. */
export function absentNotes(
  all: (BriefResult | MechanismRecord)[],
  shown?: number,
  what?: string,
): string {
  const rejected = all.filter((event) => !mechanismOf(event)).length;
  const lacking = shown === undefined ? 0 : solvedEvents(all).length - shown;
  const parts = [
    rejected > 0 && `${counted(rejected, "event")} without a solution`,
    lacking > 0 && `${counted(lacking, "event")} without ${what}`,
  ].filter(Boolean);
  return parts.length > 0 ? `\nNot shown: ${parts.join(", ")}.` : "";
}
