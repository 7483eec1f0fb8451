import { gzipSync } from "node:zlib";
import { type Markup, tag } from "../drawing/markup.ts";

/** Data for the page's script: JSON, gzipped, in base64, which no name can break out of. */
export function dataElement(id: string, data: unknown): Markup {
  const base64 = gzipSync(JSON.stringify(data)).toString("base64");
  return tag("script", { type: "application/gzip", id }, base64);
}
