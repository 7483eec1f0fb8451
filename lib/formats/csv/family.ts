import type { Contents, Family, Format, OutputFormat } from "../format.ts";
import { looksLikeTable, type TableKind } from "./header.ts";

function table<Kind extends TableKind>(kind: Kind, title: string): Format<Contents[Kind]>[] {
  return [{
    name: "csv",
    title: `a CSV table of ${title}`,
    detect: (head) => looksLikeTable(head, kind),
    read: async (source, context) => (await import("./read.ts")).READERS[kind](source, context),
  }];
}

export const CSV: Family = {
  picks: table("picks", "polarities"),
  amplitudes: table("amplitudes", "S/P ratios"),
  catalog: table("catalog", "hypocentres"),
  stations: table("stations", "stations"),
  reversals: table("reversals", "reversals"),
  corrections: table("corrections", "station corrections"),
  mechanisms: table("mechanisms", "mechanisms"),
  outputs: [{
    name: "csv",
    extensions: [".csv"],
    create: async () => (await import("./write_solutions.ts")).solutionWriter(),
  }],
};

/** The acceptable sets, a mechanism a row. */
export const ACCEPTABLE_CSV: OutputFormat = {
  name: "acceptable",
  extensions: [".csv"],
  create: async () => (await import("./write_acceptable.ts")).acceptableWriter(),
};
