import type { OutputFormat } from "../registry/format.ts";
import { ID_COLUMNS, output1Lacks, output1Writer, output2Writer } from "./write_results.ts";

/** HASH's output 1: a line for each solution. Ids are right-justified in `idWidth` columns. */
export function output1(idWidth: number = ID_COLUMNS): OutputFormat {
  return {
    name: "hash",
    extensions: [".out"],
    lacks: output1Lacks,
    create: (context) => Promise.resolve(output1Writer(context, idWidth)),
  };
}

/** HASH's output 2: each event's acceptable mechanisms. */
export function output2(idWidth: number = ID_COLUMNS): OutputFormat {
  return {
    name: "hash-acceptable",
    extensions: [".out2"],
    create: (context) => Promise.resolve(output2Writer(context, idWidth)),
  };
}
