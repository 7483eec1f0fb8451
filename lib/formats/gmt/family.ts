import type { Family } from "../registry/format.ts";
import { looksLikeMeca } from "./lines.ts";

export const GMT: Family = {
  mechanisms: [{
    name: "gmt",
    title: "GMT meca lines",
    detect: looksLikeMeca,
    read: async (source, context) => (await import("./read.ts")).readMeca(source, context),
  }],
  outputs: [{
    name: "gmt",
    extensions: [".gmt", ".meca"],
    lacks: () => undefined,
    create: async (context) => (await import("./write.ts")).mecaWriter(context),
  }],
};
