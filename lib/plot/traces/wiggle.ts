// Draws a trace in a box whose top left corner is (0, 0).

import type { MeasuredPick } from "../../records/measurement.ts";
import { cut, type TimeWindow, type Trace } from "../../records/waveform.ts";
import { type Content, type Markup, tag } from "../drawing/markup.ts";
import { BLUE, GREY, PURPLE, VERMILION } from "../drawing/palette.ts";
import type { Kind } from "../validate.ts";

export const MEASURED_EVENT: Kind = {
  one: "an event from measureEvents",
  many: "events from measureEvents",
  matches: ({ polarities, recipe }) => Array.isArray(polarities) && typeof recipe === "string",
};

/** A box, and the times at its left and right edges. */
export interface TraceBox {
  width: number;
  height: number;
  window: TimeWindow;
}

export function polarityColor(polarity: number): string {
  return polarity > 0 ? VERMILION : polarity < 0 ? BLUE : GREY;
}

function xOf({ width, window: [fromMs, toMs] }: TraceBox, timeMs: number): number {
  return width * Math.max(0, Math.min(1, (timeMs - fromMs) / (toMs - fromMs)));
}

export function shade(box: TraceBox, [fromMs, toMs]: TimeWindow, fill: string): Markup {
  const x = xOf(box, fromMs);
  const width = xOf(box, toMs) - x;
  return tag("rect", { x, width, height: box.height, fill, "fill-opacity": 0.18 });
}

export function pickLine(box: TraceBox, timeMs: number, isDashed = false): Markup {
  const x = xOf(box, timeMs);
  const style = { "stroke-width": 0.8, "stroke-dasharray": isDashed ? "3 2" : undefined };
  return tag("line", { x1: x, x2: x, y2: box.height, stroke: "currentColor", ...style });
}

/** The peak within `scaled` fills the box, and what is larger is cut off. */
export function wiggle(box: TraceBox, trace: Trace, stroke: string, scaled = box.window): Markup {
  const { samples, startMs, rate } = cut(trace, box.window);
  const peak = cut(trace, scaled).samples.reduce((most, y) => Math.max(most, Math.abs(y)), 0) || 1;
  // Where many samples share a pixel, only the least and the greatest are drawn.
  const step = Math.ceil(samples.length / box.width / 1.5);
  const points: string[] = [];
  for (let i = 0; i < samples.length; i += step) {
    const part = samples.subarray(i, i + step);
    const x = xOf(box, startMs + 1000 * i / rate).toFixed(1);
    for (const value of new Set([Math.min(...part), Math.max(...part)])) {
      const y = box.height / 2 * (1 - Math.max(-1, Math.min(1, value / peak)));
      points.push(`${x},${y.toFixed(1)}`);
    }
  }
  const style = { fill: "none", stroke, "stroke-linejoin": "round" };
  const d = points.length > 0 ? `M${points.join(" ")}` : "";
  return tag("path", { d, ...style, "stroke-width": samples.length > box.width / 2 ? 0.7 : 1.3 });
}

/** The trace about a P pick, with the pick and the window in which the onset was sought. */
export function onsetPanel(
  { onset, pTimeMs }: MeasuredPick,
  width: number,
  height: number,
): Content {
  const { trace, window: search, polarity } = onset;
  if (!trace || !search) return [];
  const reachMs = search[1] - pTimeMs!;
  const box: TraceBox = { width, height, window: [pTimeMs! - 3 * reachMs, pTimeMs! + 3 * reachMs] };
  return [
    shade(box, search, PURPLE),
    tag("line", { x2: width, y1: height / 2, y2: height / 2, stroke: GREY, "stroke-width": 0.4 }),
    pickLine(box, pTimeMs!),
    wiggle(box, trace, polarityColor(polarity), [box.window[0], search[1]]),
  ];
}
