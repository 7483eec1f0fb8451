import type { Family } from "../registry/format.ts";
import { looksLikeGeonet, looksLikeNdk, looksLikeYhs } from "./detect.ts";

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
