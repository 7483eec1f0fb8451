import type { Family } from "../registry/format.ts";
import { looksLikeDitingMotion } from "./lines.ts";

export const DITINGMOTION: Family = {
  picks: [{
    name: "ditingmotion",
    title: "DiTingMotion's list of first motions",
    detect: looksLikeDitingMotion,
    read: async (source, context) => (await import("./read.ts")).readMotions(source, context),
  }],
};
