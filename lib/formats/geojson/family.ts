import type { Family } from "../registry/format.ts";

function looksLikeGeoJson(head: readonly string[]): boolean {
  const text = head.join("\n").trimStart();
  return text.startsWith("{") && /"type"\s*:\s*"Feature(Collection)?"/.test(text);
}

export const GEOJSON: Family = {
  mechanisms: [{
    name: "geojson",
    title: "GeoJSON",
    detect: looksLikeGeoJson,
    read: async (source, context) => (await import("./read.ts")).readMechanisms(source, context),
  }],
  outputs: [{
    name: "geojson",
    extensions: [".geojson"],
    lacks: () => undefined,
    create: async () => (await import("./write.ts")).featureWriter(),
  }],
};
