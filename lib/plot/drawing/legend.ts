import { type Content, type Markup, moved, pixels, tag } from "./markup.ts";
import { fitText, textWidth } from "./text.ts";

/** A symbol about (0, 0), and what it means. */
export interface LegendEntry {
  symbol: Content;
  label: string;
  /** The symbol's width and height, where they are more than a line of text. */
  size?: number;
  /** Its width, where that differs from its height. */
  width?: number;
}

/** Something drawn from (0, 0) down, and how far down it reaches. */
export interface Block {
  content: Content;
  height: number;
}

const SIZE = 12;
const ROW = 19;
const GAP = 10;

export function swatch(color: string): Markup {
  return tag("circle", { r: 5.5, fill: color });
}

export function lineSample(color: string, dashes?: string, width = 2): Markup {
  const stroke = { stroke: color, "stroke-width": width, "stroke-dasharray": dashes };
  return tag("path", { d: "M-11,0H11", fill: "none", ...stroke });
}

const BAR = { width: 190, height: 9, steps: 48, point: 7 };

/** A scale of colours, along which shares run from 0 to 1. An open end, with values beyond it, is pointed. */
export function colorBar({ label, colorAt, ticks, isOpen }: {
  label: string;
  colorAt(share: number): string;
  ticks: { share: number; text: string }[];
  isOpen: [low: boolean, high: boolean];
}): LegendEntry {
  const { width, height, steps, point } = BAR;
  const xOf = (share: number): number => (share - 0.5) * width;
  const top = -height / 2 - 6;
  // Each strip reaches the bar's end, under the next, so that no seam shows between them.
  const strips = Array.from(
    { length: steps },
    (_, i) =>
      tag("rect", {
        x: xOf(i / steps),
        y: top,
        width: width * (1 - i / steps),
        height,
        fill: colorAt((i + 0.5) / steps),
      }),
  );
  const ends = isOpen.map((open, end) =>
    open && tag("path", {
      d: `M${xOf(end)},${top}v${height}l${end ? point : -point},${-height / 2}z`,
      fill: colorAt(end),
    })
  );
  const room = width / 2 + point;
  let taken = -Infinity;
  const labels = ticks.filter(({ share }) => share >= 0 && share <= 1).map(({ share, text }) => {
    const half = textWidth(text, 11) / 2;
    const x = xOf(share);
    const middle = Math.max(half - room, Math.min(room - half, x));
    if (middle - half < taken + 6) return false;
    taken = middle + half;
    return [
      tag("path", { d: `M${pixels(x)},${top + height}v3`, stroke: "currentColor" }),
      tag("text", { x: middle, y: 12, "font-size": 11, "text-anchor": "middle" }, text),
    ];
  });
  return { symbol: [strips, ends, labels], label, size: 27, width: 2 * room };
}

/** Entries in rows that wrap at `width`, in aligned columns where a `columnWidth` is given. */
export function legendBlock(entries: LegendEntry[], width: number, columnWidth = 1): Block {
  const rows: { content: Markup[]; height: number }[] = [];
  let x = 0;
  for (const { symbol, label, size, width: symbolWidth = size } of entries) {
    const half = symbolWidth === undefined ? 11 : symbolWidth / 2;
    const indent = 2 * half + (columnWidth > 1 ? 6 : 4);
    const text = fitText(label, SIZE, width - indent);
    const needed = indent + textWidth(text, SIZE);
    if (rows.length === 0 || x + needed > width) {
      rows.push({ content: [], height: ROW });
      x = 0;
    }
    const row = rows.at(-1)!;
    const words = tag("text", { x: indent - half, y: 4 }, text);
    row.content.push(moved(x + half, 0, symbol, words));
    row.height = Math.max(row.height, (size ?? 0) + 2);
    x += Math.ceil((needed + GAP) / columnWidth) * columnWidth;
  }
  let height = 0;
  const content = rows.map((row) => {
    height += row.height;
    return moved(0, height - row.height / 2, row.content);
  });
  return { content, height };
}
