// What the colour of an event stands for, and the legend that says so.

import * as Plot from "npm:@observablehq/plot@0.6.19";
import { principalAxes } from "../../mechanism/axes.ts";
import { type FaultingType, faultingType } from "../../mechanism/faulting_type.ts";
import { grouped } from "../../records/counts.ts";
import { QUANTITIES, roundValues, timeLabel } from "../../records/groups.ts";
import { quantile } from "../../records/quantile.ts";
import { colorBar, type LegendEntry, swatch } from "../drawing/legend.ts";
import { BLUE, gradeColor, GREEN, GREY, VERMILION } from "../drawing/palette.ts";
import { fitText, fixed } from "../drawing/text.ts";
import type { SolvedEvent } from "../events.ts";

/** What the colours of events show. `type` is the type of faulting. */
export type ColorBy = "grade" | "depth" | "time" | "type";

export interface Coloring {
  colorOf(event: SolvedEvent): string;
  legend: LegendEntry[];
}

function entry(color: string, label: string, members: unknown[]): LegendEntry {
  return { symbol: swatch(color), width: 12, label: `${label} (${grouped(members.length)})` };
}

export function gradeLegend(events: { grade?: string }[]): LegendEntry[] {
  const byGrade = Map.groupBy(events.filter(({ grade }) => grade), ({ grade }) => grade!);
  return [...byGrade.keys()].sort().slice(0, 12).map((grade, i) =>
    entry(gradeColor(grade), (i ? "" : "Grade ") + fitText(grade, 12, 60), byGrade.get(grade)!)
  );
}

/** Red, green and blue as on the World Stress Map, in shades for colour-blind readers. */
const TYPES: Record<FaultingType, { label: string; color: string }> = {
  "normal": { label: "Normal", color: VERMILION },
  "strike-slip": { label: "Strike-slip", color: GREEN },
  "reverse": { label: "Reverse", color: BLUE },
  "oblique": { label: "Oblique", color: GREY },
};

function byType(events: SolvedEvent[]): Coloring {
  const types = new Map(events.map((event) => [event, faultingType(principalAxes(event))]));
  const members = Map.groupBy<string, SolvedEvent>(events, (event) => types.get(event)!);
  return {
    colorOf: (event) => TYPES[types.get(event)!].color,
    legend: Object.entries(TYPES).filter(([type]) => members.has(type))
      .map(([type, { label, color }]) => entry(color, label, members.get(type)!)),
  };
}

/** Times with only as many fields as tell them apart. */
function timeTexts(times: number[]): string[] {
  const texts = times.map(timeLabel);
  const idle = ["-01-01", "-01"].find((end) => texts.every((text) => text.endsWith(end))) ?? "";
  return texts.map((text) => text.slice(0, text.length - idle.length));
}

/** The palest end of each scheme is left out, since half of every ball is white. */
const RAMPS = {
  depth: {
    label: "Depth (km)",
    colors: { scheme: "plasma", range: [0.9, 0.1] },
    leastSpan: 0.2,
    texts: (km: number[]) => km.map((value) => fixed(value, km.every(Number.isInteger) ? 0 : 1)),
  },
  time: {
    label: "Time (UTC)",
    colors: { scheme: "viridis", range: [0.1, 0.92] },
    leastSpan: 3_600_000,
    texts: timeTexts,
  },
} as const;

function byRamp(name: keyof typeof RAMPS, events: SolvedEvent[]): Coloring {
  const { label, colors, leastSpan, texts } = RAMPS[name];
  const { of } = QUANTITIES[name];
  const values = events.map(of).filter((value): value is number => Number.isFinite(value));
  const lacking = events.length - values.length;
  const unknown = lacking > 0
    ? [{ symbol: swatch(GREY), label: `No ${name} (${grouped(lacking)})` }]
    : [];
  if (values.length === 0) return { colorOf: () => GREY, legend: unknown };
  // A few strays would leave all other events with one colour.
  const stray = values.length > 100 ? 0.01 : 0;
  const [least, most] = [stray, 1 - stray].map((share) => quantile(values, share));
  const padding = Math.max(0, leastSpan - (most - least)) / 2;
  const [low, high] = [least - padding, most + padding];
  const { apply } = Plot.scale({
    color: { type: "linear", domain: [low, high], clamp: true, ...colors },
  });
  const ticks = roundValues(QUANTITIES[name], low, high);
  const bar = colorBar({
    label,
    colorAt: (share) => apply(low + share * (high - low)),
    ticks: texts(ticks).map((text, i) => ({ text, share: (ticks[i] - low) / (high - low) })),
    isOpen: [values.some((value) => value < low), values.some((value) => value > high)],
  });
  return { colorOf: (event) => apply(of(event)) ?? GREY, legend: [bar, ...unknown] };
}

export const COLORINGS: Record<ColorBy, (events: SolvedEvent[]) => Coloring> = {
  grade: (events) => ({ colorOf: ({ grade }) => gradeColor(grade), legend: gradeLegend(events) }),
  depth: (events) => byRamp("depth", events),
  time: (events) => byRamp("time", events),
  type: byType,
};
