import { gzipSync } from "node:zlib";
import { type Markup, tag } from "../drawing/markup.ts";
import type { PageData } from "./packing.ts";

/** The last digits of a sine differ between runtimes, and would only make the page larger. */
function rounded(_name: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isInteger(value) ? +value.toPrecision(9) : value;
}

/** Data for the page's script: JSON, gzipped, in base64, which no name can break out of. */
export function dataElement(id: string, data: unknown): Markup {
  const base64 = gzipSync(JSON.stringify(data, rounded)).toString("base64");
  return tag("script", { type: "application/gzip", id }, base64);
}

export function pageElement<Name extends keyof PageData>(name: Name, data: PageData[Name]): Markup {
  return dataElement(`${name}-data`, data);
}
