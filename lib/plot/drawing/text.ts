import type { Plane } from "../../mechanism/planes.ts";

/** These share their widths, so a layout holds wherever it is shown. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif";

/** The greatest width in ems within each class of characters. Any other counts as 1. */
const WIDTHS: [RegExp, number][] = [
  [/[ !',./:;Ifijlt|]/, 0.28],
  [/[()\-r°·]/, 0.36],
  [/[0-9JL_a-ln-vx-z±]/, 0.56],
  [/[&+<=>ABEFKPSTVXYZ−]/, 0.67],
  [/[CDGHNOQRUw]/, 0.76],
];

/** About as wide as the text is drawn, in pixels. There is no browser here to measure it. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([set]) => set.test(character))?.[1] ?? 1;
  return ems * size;
}

/** Shortens the middle, since ids that are too long tend to differ at their ends. */
export function fitText(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  const characters = [...text];
  for (let kept = Math.min(characters.length >> 1, Math.ceil(2 * width / size)); kept > 0; kept--) {
    const short = [...characters.slice(0, kept), "…", ...characters.slice(-kept)].join("");
    if (textWidth(short, size) <= width) return short;
  }
  return "…";
}

export function wrapText(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(fitText(word, size, width));
  }
  return lines;
}

/** With a true minus sign, and none on zero. Empty where there is no value. */
export function fixed(value: number | undefined, decimals = 0): string {
  return value?.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−") ?? "";
}

export function degrees(value: number | undefined): string {
  return value === undefined ? "" : `${fixed(value)}°`;
}

export function percent(share: number | undefined): string {
  return share === undefined ? "" : `${fixed(100 * share)} %`;
}

export function planeText({ strike, dip, rake }: Plane): string {
  return [strike, dip, rake].map((angle) => fixed(angle)).join("/");
}

/** The first few items, and how many more there are. */
export function listText(items: string[]): string {
  const shown = items.slice(0, 12);
  const more = items.length - shown.length;
  return shown.join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** An ISO time to the second: `2024-03-01 12:00:05`. */
export function timeText(time: string | undefined): string {
  return time?.slice(0, 19).replace("T", " ") ?? "";
}
