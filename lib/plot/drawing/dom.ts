import type { Dimensions, RenderFunction } from "npm:@observablehq/plot@0.6.19";
import { attributeText, type Content, type Markup, pixels, SVG_NAMESPACE, tag } from "./markup.ts";
import type { Box } from "./placement.ts";

/**
 * As much of the DOM as hashfm uses. A library may not bring the DOM's own types into its users'
 * programs, and both a browser's elements and linkedom's have this shape.
 */
export interface DomElement {
  readonly nodeType: number;
  readonly localName: string;
  readonly textContent: string | null;
  readonly attributes: ArrayLike<{ name: string; value: string }>;
  readonly childNodes: ArrayLike<DomElement>;
  readonly ownerDocument: DomDocument;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  querySelectorAll(selector: string): ArrayLike<DomElement>;
  append(...children: (DomElement | string)[]): void;
  prepend(...children: DomElement[]): void;
  replaceWith(other: DomElement): void;
}

interface DomDocument {
  createElementNS(namespace: string, name: string): unknown;
}

/** An element as Plot's types have it. */
export type PlotElement = ReturnType<RenderFunction>;

const ELEMENT_NODE = 1;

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

export function toElement(markup: Markup, document: DomDocument): DomElement {
  const element = document.createElementNS(SVG_NAMESPACE, markup.name) as DomElement;
  for (const [name, value] of Object.entries(markup.attributes)) {
    if (value !== undefined) element.setAttribute(name, attributeText(value));
  }
  for (const child of markup.children) {
    element.append(typeof child === "string" ? child : toElement(child, document));
  }
  return element;
}

/** The markup that an empty element stands for. Thousands of marks would be slow to pass through a DOM. */
const STAND_INS = new WeakMap<object, Markup>();

/** A mark that draws our own markup, in the plot's pixels. Only `fromElement` brings it out. */
export function markupMark(...content: Content[]): RenderFunction {
  return (_index, _scales, _values, _dimensions, { document }) => {
    const element = toElement(tag("g"), document);
    STAND_INS.set(element, tag("g", {}, content));
    return element as unknown as PlotElement;
  };
}

const GEOMETRY = /^(?:c?[xy][12]?|r|d|width|height|transform)$/;

/** Plot writes coordinates to 16 digits, which bloats files and varies between processors. */
function shortened(name: string, value: string): string {
  if (!GEOMETRY.test(name)) return value;
  return value.replace(/-?\d+\.\d{3,}(?:e-\d+)?/g, (number) => pixels(Number(number)));
}

/** `paper` replaces Plot's CSS variable for the background, which only browsers understand. */
export function fromElement(element: DomElement, paper: string): Markup {
  const own = STAND_INS.get(element);
  if (own) return own;
  const attributes = Array.from(element.attributes, ({ name, value }) => [
    name,
    value === "var(--plot-background)" ? paper : shortened(name, String(value)),
  ]);
  const children = Array.from(
    element.childNodes,
    (node) => node.nodeType === ELEMENT_NODE ? fromElement(node, paper) : node.textContent ?? "",
  );
  return tag(element.localName, Object.fromEntries(attributes), children);
}
