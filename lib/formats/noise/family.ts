import type { Family } from "../registry/format.ts";

export const NOISE: Family = {
  noise: [{
    name: "noise",
    title: "a noise file",
    detect: (head) =>
      head.slice(0, 50).some((text) => text.toLowerCase().includes("noise_version")),
    read: async (source, context) =>
      (await import("../csv/read.ts")).READERS.noise(source, context),
  }],
};
