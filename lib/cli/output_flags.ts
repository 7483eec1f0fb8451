import type { Outputs } from "../outputs/plan.ts";
import type { Arguments, Flags } from "./command.ts";

export function outputFlag(help: string): Flags {
  return { output: { short: "o", value: "FILE", help } };
}

/** For the outputs that a control file would name. */
export const MAIN_OUTPUT_FLAGS: Flags = {
  ...outputFlag("the file for the mechanisms; its ending chooses the format"),
  "format": { value: "NAME", help: "csv, jsonl, hash, fpfit, nordic, quakeml, gmt or geojson" },
  "acceptable": {
    value: "FILE",
    help: "write the acceptable mechanisms, as CSV or as HASH's output 2",
  },
};

export const FURTHER_OUTPUT_FLAGS: Flags = {
  "report": {
    value: "FILE.html",
    help: "write a web page with a map, a table and the focal spheres",
  },
  "plots": { value: "DIR", help: "draw SVG figures of each event and of the catalogue" },
  "png": { help: "add a PNG file of each figure in --plots" },
  "overlay": {
    value: "FILE.geojson",
    help: "faults or other lines and points to draw on the maps",
  },
  "left-out": {
    value: "FILE",
    help: "list each event and pick that was left out, with the reason",
  },
  "residuals": {
    value: "FILE",
    help: "list how well each pick fits, and the chance that it is wrong",
  },
};

export function outputsOf(args: Arguments): Outputs {
  const given = args.options<Outputs>({ ...MAIN_OUTPUT_FLAGS, ...FURTHER_OUTPUT_FLAGS });
  return { ...given, controlOutputs: true, outDir: args.text("out-dir") };
}
