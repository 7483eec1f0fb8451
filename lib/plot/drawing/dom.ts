/// <reference lib="dom" />
import type { Dimensions } from "@observablehq/plot";
import { attributeText, type Markup, pixels, SVG_NAMESPACE, tag } from "./markup.ts";
import type { Box } from "./placement.ts";

/** The area within a plot's margins. */
export function frameOf(dimensions: Dimensions): Box {
  const width = dimensions.width - dimensions.marginLeft - dimensions.marginRight;
  const height = dimensions.height - dimensions.marginTop - dimensions.marginBottom;
  return {
    x: dimensions.marginLeft + width / 2,
    y: dimensions.marginTop + height / 2,
    width,
    height,
  };
}

export function toElement(markup: Markup, document: Document): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, markup.name);
  for (const [name, value] of Object.entries(markup.attributes)) {
    if (value !== undefined) element.setAttribute(name, attributeText(value));
  }
  for (const child of markup.children) {
    element.append(typeof child === "string" ? child : toElement(child, document));
  }
  return element;
}

const GEOMETRY = /^(?:c?[xy][12]?|r|d|width|height|transform)$/;

/** Plot writes coordinates to 16 digits, which bloats files and varies between processors. */
function shortened(name: string, value: string): string {
  if (!GEOMETRY.test(name)) return value;
  return value.replace(/-?\d+\.\d{3,}(?:e-\d+)?/g, (number) => pixels(Number(number)));
}

/** `paper` replaces Plot's CSS variable for the background, which only browsers understand. */
export function fromElement(element: Element, paper: string): Markup {
  const attributes = Array.from(element.attributes, ({ name, value }) => [
    name,
    value === "var(--plot-background)" ? paper : shortened(name, String(value)),
  ]);
  const children = Array.from(
    element.childNodes,
    (node) =>
      "localName" in node && node.nodeType === node.ELEMENT_NODE
        ? fromElement(node as Element, paper)
        : node.textContent ?? "",
  );
  return tag(element.localName, Object.fromEntries(attributes), children);
}
