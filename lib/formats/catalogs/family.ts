import type { Family } from "../registry/format.ts";

/** A time in six words, an id, thirteen numbers and a grade. */
const YHS_LINE = /^\s*\d{4}(\s+\d\d?){4}\s+-?[\d.]+\s+\S+(\s+-?[\d.]+){13}\s+[A-F]\s*$/;

function looksLikeYhs(head: readonly string[]): boolean {
  return head.slice(0, 200).some((text) => YHS_LINE.test(text));
}

function looksLikeGeonet(head: readonly string[]): boolean {
  return head.slice(0, 20).some((text) =>
    [/public.?id/i, /strike.?1/i, /\bCD\b/i].every((heading) => heading.test(text))
  );
}

export function isCentroidLine(text: string): boolean {
  return /^\s*CENTROID:/.test(text);
}

function looksLikeNdk(head: readonly string[]): boolean {
  return head.slice(0, 20).some(isCentroidLine);
}

/** Published catalogues of mechanisms. */
export const CATALOGS: Family = {
  mechanisms: [{
    name: "yhs",
    title: "the Yang-Hauksson-Shearer catalogue of mechanisms",
    detect: looksLikeYhs,
    read: async (source, context) => (await import("./yhs.ts")).readYhs(source, context),
  }, {
    name: "geonet",
    title: "GeoNet's catalogue of moment tensors",
    detect: looksLikeGeonet,
    read: async (source, context) => (await import("./geonet.ts")).readGeonet(source, context),
  }, {
    name: "ndk",
    title: "Global CMT's ndk catalogue",
    detect: looksLikeNdk,
    read: async (source, context) => (await import("./ndk.ts")).readNdk(source, context),
  }],
};
