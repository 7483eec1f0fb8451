import { ANY, between, oneOf, type Rules } from "../options.ts";
import { type Block, legendBlock, type LegendEntry } from "./legend.ts";
import { serialize, SVG_NAMESPACE, svgImage, tag, translate } from "./markup.ts";
import { type Theme, THEMES } from "./palette.ts";
import { FONT_FAMILY, wrapText } from "./text.ts";

/** A finished figure. It shows by itself in a notebook. */
export interface Figure {
  /** A whole SVG file, with its legend and background. */
  readonly svg: string;
}

/** What every figure takes. */
export interface FigureOptions {
  /** In pixels, at least 320. Text keeps its size. Default 640. */
  width?: number;
  /** Default `light`. */
  theme?: Theme;
  /** A heading. Only the sphere has one by default. */
  title?: string;
  /** Replaces the note below the figure. `""` removes it, for a paper's own caption. */
  caption?: string;
}

export const FIGURE_RULES: Rules<FigureOptions> = {
  width: between(320, 20_000, "pixels"),
  theme: oneOf(...Object.keys(THEMES)),
  title: ANY,
  caption: ANY,
};

/** The parts of a figure, from top to bottom. */
export interface Layout extends FigureOptions {
  /** What the figure is, for readers who cannot see it. */
  description: string;
  subtitle?: string;
  legend?: LegendEntry[];
  body: Block;
  /** The figure's own caption. */
  note?: string;
}

export const DISPLAY = Symbol.for("Jupyter.display");

/** Pixels between the edge of a figure and its text. */
export const PADDING = 12;

export function widthOf({ width = 640 }: FigureOptions): number {
  return width;
}

export function colorsOf({ theme = "light" }: FigureOptions): { ink: string; paper: string } {
  return THEMES[theme];
}

const STYLES = {
  title: { "font-size": 15, "font-weight": "bold" },
  plain: { "font-size": 12 },
  note: { "font-size": 11, "fill-opacity": 0.75 },
};

export function paragraph(text: string, style: keyof typeof STYLES, width: number): Block {
  const size = STYLES[style]["font-size"];
  const step = size + 4;
  const lines = text.split("\n").flatMap((part) =>
    wrapText(part, style === "title" ? 1.1 * size : size, width)
  );
  return {
    content: lines.map((line, row) =>
      tag("text", { y: size + row * step, ...STYLES[style] }, line)
    ),
    height: lines.length * step,
  };
}

export function indented({ content, height }: Block, x: number): Block {
  return { content: tag("g", { transform: translate(x, 0) }, content), height };
}

/** One block below another. Empty ones take no room. */
export function stacked(blocks: Block[], gap: number): Block {
  let height = -gap;
  const content = blocks.filter((block) => block.height > 0).map((block) => {
    const top = height + gap;
    height = top + block.height;
    return tag("g", { transform: translate(0, top) }, block.content);
  });
  return { content, height: Math.max(0, height) };
}

export function compose(layout: Layout): Figure {
  const { description, title = "", subtitle = "", legend = [], body } = layout;
  const caption = layout.caption ?? layout.note ?? "";
  const width = widthOf(layout);
  const inner = width - 2 * PADDING;
  const { ink, paper } = colorsOf(layout);
  const all = stacked([
    indented(paragraph(title, "title", inner), PADDING),
    indented(paragraph(subtitle, "plain", inner), PADDING),
    indented(legendBlock(legend, inner), PADDING),
    { ...body, height: body.height + (caption.trim() ? 8 : 0) },
    indented(paragraph(caption, "note", inner), PADDING),
  ], 3);
  const height = Math.ceil(all.height + 2 * PADDING - 4);
  const svg = serialize(tag(
    "svg",
    {
      xmlns: SVG_NAMESPACE,
      class: "hashfm-figure",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "aria-label": description,
      color: ink,
      fill: "currentColor",
      "font-family": FONT_FAMILY,
      "font-size": 12,
    },
    tag("rect", { class: "hashfm-paper", width, height, fill: paper }),
    tag("g", { transform: translate(0, PADDING - 2) }, all.content),
  ));
  return Object.defineProperty({ svg }, DISPLAY, {
    value: () => ({
      "image/svg+xml": svg,
      "text/html": serialize(svgImage(svg, { alt: description, style: "max-width:100%" })),
      "text/plain": description,
    }),
  });
}

/** Stands in for a figure that has nothing to show. */
export function messageFigure(message: string, options: FigureOptions): Figure {
  const body = indented(paragraph(message, "plain", widthOf(options) - 2 * PADDING), PADDING);
  return compose({ ...options, description: message, body, caption: "" });
}
