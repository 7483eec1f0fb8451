import { escapeXml } from "../../formats/xml/escape.ts";

/** An SVG or HTML element. Its text is escaped when written, so a name can never become markup. */
export interface Markup {
  name: string;
  attributes: Attributes;
  children: (Markup | string)[];
}

export type Attributes = Record<string, string | number | undefined>;

/** What an element may hold. Lists are flattened; `false` and `undefined` are skipped. */
export type Content = Markup | string | false | undefined | Content[];

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

function flatten(content: Content, all: (Markup | string)[] = []): (Markup | string)[] {
  if (Array.isArray(content)) { for (const part of content) flatten(part, all); }
  else if (content !== false && content !== undefined) all.push(content);
  return all;
}

export function tag(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  return { name, attributes, children: flatten(content) };
}

/** A length on the page, to a hundredth of a pixel. */
export function pixels(value: number): string {
  return String(Math.round(value * 100) / 100);
}

export function translate(x: number, y: number): string {
  return `translate(${pixels(x)},${pixels(y)})`;
}

/** What is drawn about (0, 0), moved to a place. */
export function moved(x: number, y: number, ...content: Content[]): Markup {
  return tag("g", { transform: translate(x, y) }, content);
}

/** A point in a path. */
export function pair({ x, y }: { x: number; y: number }): string {
  return `${pixels(x)},${pixels(y)}`;
}

export function attributeText(value: string | number): string {
  return typeof value === "number" ? pixels(value) : value;
}

/** Elements that never hold anything in HTML, or seldom in SVG. */
const SELF_CLOSING = new Set(["circle", "img", "input", "line", "link", "meta", "path", "rect"]);

/** An SVG file as an HTML image, which shows in the notebook viewers that strip SVG itself. */
export function svgImage(svg: string, attributes: Attributes): Markup {
  const src = `data:image/svg+xml;base64,${new TextEncoder().encode(svg).toBase64()}`;
  return tag("img", { src, ...attributes });
}

/** Text that reads the same as HTML and as XML. */
export function serialize(content: Content): string {
  return flatten(content).map((node) => {
    if (typeof node === "string") return escapeXml(node);
    let opening = `<${node.name}`;
    for (const [name, value] of Object.entries(node.attributes)) {
      if (value === undefined) continue;
      opening += ` ${name}="${typeof value === "number" ? pixels(value) : escapeXml(value)}"`;
    }
    return node.children.length === 0 && SELF_CLOSING.has(node.name)
      ? `${opening}/>`
      : `${opening}>${serialize(node.children)}</${node.name}>`;
  }).join("");
}
