import { type Block, legendBlock, type LegendEntry } from "./legend.ts";
import { moved, pixels, serialize, SVG_NAMESPACE, svgImage, tag } from "./markup.ts";
import { type Theme, THEMES } from "./palette.ts";
import { FONT_FAMILY, wrapText } from "./text.ts";

/** A finished figure. It shows by itself in a notebook. */
export interface Figure {
  /** A whole SVG file, with its legend and background. */
  readonly svg: string;
  /** The note that the figure has below it by default, even where `caption` replaced it. */
  readonly note?: string;
  /** Set where there was nothing to draw. The figure and its `note` then say why. */
  readonly isEmpty?: boolean;
}

/** What every figure takes. */
export interface FigureOptions {
  /** In pixels, at least 320. Text keeps its size. Default 640. */
  width?: number;
  /**
   * The printed width in millimetres, in place of `width`: 85 for one column of a journal and 170
   * for two. From 76 mm up, text keeps a size of 7 to 8 points.
   */
  widthMm?: number;
  /** Default `light`. */
  theme?: Theme;
  /** A heading. Only the sphere has one by default. */
  title?: string;
  /** Replaces the note below the figure. `""` removes it, for a paper's own caption. */
  caption?: string;
}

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

/** This makes 11 pixels of text 7.4 points. */
const PIXELS_PER_MM = 4.2;

export function widthOf({ width = 640, widthMm }: FigureOptions): number {
  return widthMm === undefined ? width : Math.max(320, Math.round(PIXELS_PER_MM * widthMm));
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
  return { content: moved(x, 0, content), height };
}

/** One block below another. Empty ones take no room. */
export function stacked(blocks: Block[], gap: number): Block {
  let height = -gap;
  const content = blocks.filter((block) => block.height > 0).map((block) => {
    const top = height + gap;
    height = top + block.height;
    return moved(0, top, block.content);
  });
  return { content, height: Math.max(0, height) };
}

const GAP = 3;
const TOP = PADDING - 2;

/** What stands above the body. */
function head(layout: Omit<Layout, "body">): Block {
  const { title = "", subtitle = "", legend = [] } = layout;
  const inner = widthOf(layout) - 2 * PADDING;
  const parts = [
    paragraph(title, "title", inner),
    paragraph(subtitle, "plain", inner),
    legendBlock(legend, inner),
  ];
  return indented(stacked(parts, GAP), PADDING);
}

/** Pixels from the top of a figure to its body. */
export function bodyTop(layout: Omit<Layout, "body">): number {
  const { height } = head(layout);
  return TOP + (height > 0 ? height + GAP : 0);
}

export function compose(layout: Layout): Figure {
  const { description, body, widthMm, note = "" } = layout;
  const caption = layout.caption ?? note;
  const width = widthOf(layout);
  const { ink, paper } = colorsOf(layout);
  const all = stacked([
    head(layout),
    { ...body, height: body.height + (caption.trim() ? 8 : 0) },
    indented(paragraph(caption, "note", width - 2 * PADDING), PADDING),
  ], GAP);
  const height = Math.ceil(all.height + 2 * PADDING - 4);
  const printed = (length: number): number | string =>
    widthMm === undefined ? length : `${pixels(length * widthMm / width)}mm`;
  const svg = serialize(tag(
    "svg",
    {
      xmlns: SVG_NAMESPACE,
      class: "hashfm-figure",
      width: printed(width),
      height: printed(height),
      viewBox: `0 0 ${width} ${height}`,
      "aria-label": description,
      color: ink,
      fill: "currentColor",
      "font-family": FONT_FAMILY,
      "font-size": 12,
    },
    tag("rect", { class: "hashfm-paper", width, height, fill: paper }),
    moved(0, TOP, all.content),
  ));
  return Object.defineProperty({ svg, note: note.replace(/\s+/g, " ").trim() }, DISPLAY, {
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
  const figure = compose({ ...options, description: message, body, note: message, caption: "" });
  return Object.assign(figure, { isEmpty: true });
}
