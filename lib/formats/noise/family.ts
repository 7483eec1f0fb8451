import type { Family } from "../registry/format.ts";
import { VERSION_COLUMN } from "./layout.ts";

export const NOISE: Family = {
  noise: [{
    name: "noise",
    title: "a noise file",
    detect: (head) => head.slice(0, 50).some((text) => text.toLowerCase().includes(VERSION_COLUMN)),
    read: async (source) => (await import("./read.ts")).readNoiseFile(source),
  }],
};
