import { sensorName } from "../../records/event.ts";
import { DECLINES, type MeasuredEvent, type MeasuredPick } from "../../records/measurement.ts";
import {
  compose,
  type Figure,
  type FigureOptions,
  messageFigure,
  PADDING,
  stacked,
  widthOf,
} from "../drawing/figure.ts";
import { type Block, lineSample } from "../drawing/legend.ts";
import { type Attributes, type Content, type Markup, moved, tag } from "../drawing/markup.ts";
import { GREEN, GREY, ORANGE, PURPLE } from "../drawing/palette.ts";
import { fitText, fixed, timeText } from "../drawing/text.ts";
import { validateOne, validateOptions } from "../validate.ts";
import {
  MEASURED_EVENT,
  onsetPanel,
  pickLine,
  polarityColor,
  shade,
  type TraceBox,
  wiggle,
} from "./wiggle.ts";

const TEXT_SIZE = 11;
const TEXT_HEIGHT = 15;
const TRACE_HEIGHT = 44;
const GAP = 14;
const LEAST_CELL_WIDTH = 280;
const WINDOW_COLORS = { noise: GREY, p: GREEN, s: ORANGE };

function word(polarity: number): string {
  return polarity > 0 ? "up" : "down";
}

function label(text: string, width: number, row: number, style: Attributes = {}): Markup {
  const y = TEXT_SIZE + row * TEXT_HEIGHT;
  return tag("text", { y, "font-size": TEXT_SIZE, ...style }, fitText(text, TEXT_SIZE, width));
}

function onsetCell(pick: MeasuredPick, width: number): Content {
  const { analystPolarity, onset: { polarity, probability, declined, sensor, isTurned } } = pick;
  const decision = declined
    ? `Declined: ${DECLINES[declined.reason].cause}`
    : `Read ${word(polarity)}, probability ${fixed(probability, 2)}`;
  const differs = analystPolarity * polarity < 0;
  const analyst = analystPolarity === 0
    ? ""
    : `Analyst${differs ? " disagrees" : ""}: ${word(analystPolarity)}`;
  const name = sensorName(sensor ?? pick) + (isTurned ? ", turned" : "");
  return [
    label(name, width / 2, 0, { "font-weight": "bold" }),
    label(analyst, width / 2, 0, {
      x: width,
      "text-anchor": "end",
      "font-weight": differs ? "bold" : undefined,
    }),
    label(decision, width, 1),
    moved(0, 2 * TEXT_HEIGHT + 2, onsetPanel(pick, width, TRACE_HEIGHT)),
  ];
}

function ratioCell(pick: MeasuredPick, width: number): Content {
  const { amplitudes, windows, trace, declined } = pick.ratio!;
  const text = declined
    ? `No S/P: ${DECLINES[declined.reason].cause}`
    : `S/P ${fixed(amplitudes!.s / amplitudes!.p, 1)}`;
  if (!windows || !trace) return label(text, width, 1);
  const box: TraceBox = { width, height: TRACE_HEIGHT, window: [windows.noise[0], windows.s[1]] };
  const delay = `S − P ${fixed((pick.sTimeMs! - pick.pTimeMs!) / 1000, 1)} s`;
  return [
    label(`${text} · ${delay}`, width, 1),
    moved(
      0,
      2 * TEXT_HEIGHT + 2,
      (["noise", "p", "s"] as const).map((part) => shade(box, windows[part], WINDOW_COLORS[part])),
      pickLine(box, pick.pTimeMs!),
      pickLine(box, pick.sTimeMs!, pick.isSPredicted),
      wiggle(box, trace, declined ? GREY : "currentColor"),
    ),
  ];
}

/** One event's onsets in order of time, each with its pick, its windows and what was decided. */
export function onsetFigure(event: MeasuredEvent, options: FigureOptions = {}): Figure {
  validateOne("onsetFigure", event, MEASURED_EVENT);
  validateOptions("onsetFigure", options);
  const picks = event.polarities.toSorted((a, b) => (a.pTimeMs ?? 1e20) - (b.pTimeMs ?? 1e20));
  if (picks.length === 0) return messageFigure(`Event ${event.id} has no P pick.`, options);
  const withRatios = picks.some(({ ratio }) => ratio?.trace);
  const inner = widthOf(options) - 2 * PADDING;
  const columns = withRatios ? 1 : Math.max(1, Math.floor(inner / LEAST_CELL_WIDTH));
  const onsetWidth = withRatios ? 0.42 * inner : (inner + GAP) / columns - GAP;
  const at = (x: number, content: Content): Markup => moved(PADDING + x, 4, content);
  const rows = Map.groupBy(picks, (_, i) => Math.floor(i / columns)).values().map((row): Block => ({
    height: 2 * TEXT_HEIGHT + 8 +
      (row.some(({ onset, ratio }) => onset.trace ?? ratio?.trace) ? TRACE_HEIGHT : 0),
    content: [
      tag("line", { x1: PADDING, x2: PADDING + inner, stroke: GREY, "stroke-width": 0.5 }),
      row.map((pick, i) => at(i * (onsetWidth + GAP), onsetCell(pick, onsetWidth))),
      withRatios && at(onsetWidth + GAP, ratioCell(row[0], inner - onsetWidth - GAP)),
    ],
  }));
  const [fromMs, toMs] = picks.find(({ onset }) => onset.window)?.onset.window ?? [0, 0];
  const patch = (fill: string): Markup =>
    tag("rect", { x: -9, y: -6, width: 18, height: 12, fill, "fill-opacity": 0.25 });
  const windowNames = {
    "Onset sought": PURPLE,
    ...withRatios && { "Noise": GREY, "P window": GREEN, "S window": ORANGE },
  };
  return compose({
    ...options,
    title: options.title ?? `Onsets of event ${event.id}`,
    description: `Onsets of event ${event.id}`,
    subtitle: event.time && `${timeText(event.time)} UTC`,
    legend: [
      ...Object.entries({ Up: 1, Down: -1, Declined: 0 })
        .map(([label, polarity]) => ({ label, symbol: lineSample(polarityColor(polarity)) })),
      ...Object.entries(windowNames)
        .map(([label, color]) => ({ label, symbol: patch(color) })),
    ],
    body: stacked([...rows], 2),
    note: `Each onset shows ${Number((3 * (toMs - fromMs) / 1000).toPrecision(2))} s of the ` +
      "vertical after the high-pass, with large swings cut off. The line is the pick." +
      (withRatios
        ? " On the right is the strongest component in the band of the ratio. A dashed S is predicted."
        : ""),
  });
}
