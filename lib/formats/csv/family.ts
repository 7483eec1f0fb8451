import type { Contents, Family, Format, OutputFormat } from "../registry/format.ts";
import { CONTENTS, type TableKind } from "./column_names.ts";
import { tableOutline } from "./header.ts";

function table<Kind extends TableKind>(kind: Kind): Format<Contents[Kind]>[] {
  return [{
    name: "csv",
    title: `a CSV table of ${CONTENTS[kind]}`,
    detect: (head) => tableOutline(head)?.kinds.includes(kind) ?? false,
    read: async (source, context) => (await import("./read.ts")).READERS[kind](source, context),
  }];
}

export const CSV: Family = {
  picks: table("picks"),
  amplitudes: table("amplitudes"),
  catalog: table("catalog"),
  stations: table("stations"),
  reversals: table("reversals"),
  corrections: table("corrections"),
  edits: table("edits"),
  mechanisms: table("mechanisms"),
  outputs: [{
    name: "csv",
    extensions: [".csv"],
    lacks: () => undefined,
    create: async (context) => (await import("./write_solutions.ts")).solutionWriter(context),
  }],
};

/** The acceptable sets, a mechanism a row. */
export const ACCEPTABLE_CSV: OutputFormat = {
  name: "acceptable",
  extensions: [".csv"],
  create: async () => (await import("./write_acceptable.ts")).acceptableWriter(),
};
