import type { Contents, Family, Format } from "../format.ts";
import { looksLikeNordic } from "./line_kinds.ts";

const FILE = { name: "nordic", title: "a Nordic (SEISAN) file", detect: looksLikeNordic };

const EVENTS: Format<Contents["picks"]> = {
  ...FILE,
  read: async (source, context) => (await import("./read.ts")).readNordic(source, context),
};

export const NORDIC: Family = {
  picks: [EVENTS],
  catalog: [EVENTS],
  mechanisms: [{
    ...FILE,
    read: async (source, context) =>
      (await import("./read.ts")).readNordicMechanisms(source, context),
  }],
  outputs: [{
    name: "nordic",
    extensions: [".nor", ".nordic"],
    rereadsPicks: true,
    create: async (context) => (await import("./write.ts")).nordicWriter(context),
  }],
};
