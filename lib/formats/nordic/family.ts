import type { Contents, Family, Format } from "../registry/format.ts";
import { looksLikeNordic } from "./line_kinds.ts";

const FILE = { name: "nordic", title: "a Nordic (SEISAN) file", detect: looksLikeNordic };

function eventFormat(withPicks: boolean): Format<Contents["picks"]> {
  return {
    ...FILE,
    read: async (source, context) =>
      (await import("./read.ts")).readNordic(source, context, withPicks),
  };
}

export const NORDIC: Family = {
  picks: [eventFormat(true)],
  catalog: [eventFormat(false)],
  mechanisms: [{
    ...FILE,
    read: async (source, context) =>
      (await import("./read.ts")).readNordicMechanisms(source, context),
  }],
  outputs: [{
    name: "nordic",
    extensions: [".nor", ".nordic"],
    rereadsPicks: true,
    lacks: () => undefined,
    create: async (context) => (await import("./write.ts")).nordicWriter(context),
  }],
};
