import { type Content, type Markup, tag, translate } from "./markup.ts";
import { fitText, textWidth } from "./text.ts";

/** A symbol about (0, 0), at most 22 pixels wide, and what it means. */
export interface LegendEntry {
  symbol: Content;
  label: string;
}

/** Something drawn from (0, 0) down, and how far down it reaches. */
export interface Block {
  content: Content;
  height: number;
}

const SIZE = 12, ROW = 19, SYMBOL = 28, GAP = 12;

export function swatch(color: string): Markup {
  return tag("circle", { r: 5.5, fill: color });
}

export function lineSample(color: string, dashes?: string, width = 2): Markup {
  const stroke = { stroke: color, "stroke-width": width, "stroke-dasharray": dashes };
  return tag("path", { d: "M-11,0H11", fill: "none", ...stroke });
}

/** Entries in rows that wrap at `width`, in aligned columns where a `columnWidth` is given. */
export function legendBlock(entries: LegendEntry[], width: number, columnWidth = 1): Block {
  let x = 0, height = 0;
  const content = entries.map(({ symbol, label }) => {
    const text = fitText(label, SIZE, width - SYMBOL), needed = SYMBOL + textWidth(text, SIZE);
    if (height === 0 || x + needed > width) [x, height] = [0, height + ROW];
    const transform = translate(x + 11, height - ROW / 2);
    x += Math.ceil((needed + GAP) / columnWidth) * columnWidth;
    return tag("g", { transform }, symbol, tag("text", { x: SYMBOL - 11, y: 4 }, text));
  });
  return { content, height };
}
