import * as Plot from "npm:@observablehq/plot@0.6.19";
import { parseHTML } from "npm:linkedom@0.18.15/worker";
import { type DomElement, fromElement } from "./drawing/dom.ts";
import {
  colorsOf,
  compose,
  type Figure,
  type FigureOptions,
  type Layout,
  stacked,
  widthOf,
} from "./drawing/figure.ts";
import { type Block, type LegendEntry, swatch } from "./drawing/legend.ts";
import { tag } from "./drawing/markup.ts";
import type { Box, Point } from "./drawing/placement.ts";
import { fixed } from "./drawing/text.ts";
import { FIGURE_RULES, refuseSlips, validateOptions } from "./validate.ts";

/** @internal Plot documents its own types. */
type ChartOptions = Omit<
  Plot.PlotOptions,
  "title" | "subtitle" | "caption" | "figure" | "document" | "style"
>;

/** Observable Plot's options, less those that need a web page around the picture. */
export interface PlotOptions extends FigureOptions, ChartOptions {
  /** A line below the title. */
  subtitle?: string;
}

const { document } = parseHTML("<!doctype html><html></html>") as unknown as Plot.PlotOptions;

function render(options: Plot.PlotOptions, figure: FigureOptions): [Block, Plot.Plot] {
  const drawn = Plot.plot({ ...options, width: widthOf(figure), document, figure: false });
  const marks = fromElement(drawn as unknown as DomElement, colorsOf(figure).paper).children
    .filter((child) => typeof child !== "string" && child.name !== "style");
  const content = tag("g", { "text-anchor": "middle", "font-size": 11 }, marks);
  return [{ content, height: Number(drawn.getAttribute("height")) }, drawn];
}

/** The margins of a chart with two labelled axes. */
export const MARGINS = { marginTop: 10, marginRight: 26, marginBottom: 42, marginLeft: 58 };

export function panel(options: Plot.PlotOptions, figure: FigureOptions): Block {
  const axis = { labelAnchor: "center", labelArrow: "none", tickSize: 4 } as const;
  const x = { ...axis, tickSpacing: 90, ...options.x };
  const y = {
    ...axis,
    tickSpacing: 55,
    labelOffset: (options.marginLeft ?? MARGINS.marginLeft) - 10,
    ...options.y,
  };
  const height = Math.round(Math.max(260, 0.56 * widthOf(figure)));
  return render({ height, ...MARGINS, ...options, x, y }, figure)[0];
}

/** One of our own figures: one plot, or several below each other, with title, legend and caption. */
export function chart(layout: Omit<Layout, "body">, ...plots: Plot.PlotOptions[]): Figure {
  const panels = plots.map((options) => panel(options, layout));
  return compose({ ...layout, body: panels.length === 1 ? panels[0] : stacked(panels, 0) });
}

/**
 * The pixels of a frame that shows `wideKm` by `tallKm` at one scale, at most `room` pixels wide.
 * `least` and `tallest` limit its size, as shares of `room`.
 */
export function trueScale(
  wideKm: number,
  tallKm: number,
  room: number,
  least: { width: number; height: number },
  tallest = 1,
): { width: number; height: number; kmPerPixel: number } {
  const kmPerPixel = Math.max(wideKm, tallKm / tallest) / room;
  return {
    width: Math.max(wideKm / kmPerPixel, least.width * room),
    height: Math.max(tallKm / kmPerPixel, least.height * room),
    kmPerPixel,
  };
}

/** A frame's size and margins in pixels. One that is narrower than `room` is centred in it. */
type FrameSize = Record<"left" | "right" | "top" | "bottom" | "room" | "width" | "height", number>;

/** A plot with linear scales, whose pixels are known before it is drawn. `y` is bottom, then top. */
export function framed(
  { left, right, top, bottom, room, width, height }: FrameSize,
  { x, y }: Record<"x" | "y", [number, number]>,
): { plot: Plot.PlotOptions; box: Box; at(x: number, y: number): Point } {
  const spare = (room - width) / 2;
  return {
    plot: {
      height: top + height + bottom,
      marginLeft: left + spare,
      marginRight: right + spare,
      marginTop: top,
      marginBottom: bottom,
      x: { domain: x, round: false },
      y: { domain: y, round: false },
    },
    box: { x: left + room / 2, y: top + height / 2, width, height },
    at: (across, up) => ({
      x: left + spare + width * (across - x[0]) / (x[1] - x[0]),
      y: top + height * (up - y[1]) / (y[0] - y[1]),
    }),
  };
}

/** The box around a chart. */
export function border(): Plot.Markish {
  return Plot.frame({ strokeOpacity: 0.6 });
}

/** Swatches for a colour scale: each value of a list, or five steps along a range. */
function colorLegend(scale: Plot.Scale | undefined): LegendEntry[] {
  if (!scale?.domain) return [];
  const domain = [...scale.domain];
  const entry = (value: unknown, text: string): LegendEntry => ({
    symbol: swatch(scale.apply(value)),
    label: text,
  });
  if (scale.type === "ordinal") return domain.map((value) => entry(value, String(value)));
  const least = Number(domain[0]);
  const span = Number(domain.at(-1)) - least;
  const decimals = Math.max(0, Math.min(6, 1 - Math.floor(Math.log10(Math.abs(span)))));
  return [0, 0.25, 0.5, 0.75, 1].map((share) => least + share * span).map((value) =>
    entry(value, domain[0] instanceof Date ? new Date(value).toISOString() : fixed(value, decimals))
  );
}

/**
 * Observable Plot's `plot`, for where there is no web page: it returns a {@link Figure}.
 *
 * ```ts
 * import { beachball, plot } from "@hashfm/hashfm/plot";
 * plot({ height: 100, marks: [beachball([{ strike: 0, dip: 45, rake: 90 }], { r: 40 })] }).svg;
 * ```
 */
export function plot(
  { title, subtitle, caption, theme, widthMm, ...options }: PlotOptions,
): Figure {
  const frame = { title, subtitle, caption, theme, widthMm, width: options.width };
  validateOptions("plot", frame);
  refuseSlips("plot", options, [...Object.keys(FIGURE_RULES), "subtitle", "height", "marks"]);
  const color = options.color && { ...options.color, legend: false };
  const [body, drawn] = render({ ...options, color }, frame);
  const legend = options.color?.legend ? colorLegend(drawn.scale("color")) : [];
  return compose({ ...frame, description: options.ariaLabel ?? title ?? "Plot", legend, body });
}
