import type { TextSource } from "../../records/source.ts";
import type { OutputFile, ReadContext, RunPlan } from "../registry/format.ts";
import { Control } from "./control.ts";
import { inputsOf, pickFormats } from "./inputs.ts";
import { settingsOf } from "./settings.ts";
import { type NumberName, OUTPUTS } from "./variables.ts";
import type { Style } from "./write.ts";

const DEFAULT_OUTPUT = "default_out1.txt";
const MOST_DECIMALS = 15;

function styleOf(control: Control): Style {
  const decimals = (name: NumberName): number => {
    const count = control.number(name);
    if (Number.isInteger(count) && count >= 0 && count <= MOST_DECIMALS) return count;
    throw control.unexpected(name, `a whole number from 0 to ${MOST_DECIMALS}`);
  };
  const worstGrade = control.text("min_quality_report")?.toUpperCase() ?? "D";
  if (!/^[A-F]$/.test(worstGrade)) throw control.unexpected("min_quality_report", "A, B, C or D");
  return {
    precision: {
      angle: decimals("output_angle_precision"),
      quality: decimals("output_quality_precision"),
      km: decimals("output_km_distance_precision"),
      degree: decimals("epicenter_degree_precision"),
      vector: decimals("output_vector_precision"),
    },
    worstGrade,
    withCatalog: control.has("catfile") || pickFormats(control).some((name) => name !== "skhash"),
    takeoffFromDown: control.isOn("flip_takeoff"),
  };
}

function outputsOf(control: Control): OutputFile[] {
  const style = styleOf(control);
  const keepExisting = !control.isOn("overwrite_output_file");
  return OUTPUTS.filter((name) => name === "outfile1" || control.text(name)).map((name) => ({
    path: control.text(name) ?? DEFAULT_OUTPUT,
    keepExisting,
    format: {
      name,
      extensions: [],
      create: async ({ settings }) => (await import("./write.ts")).writerOf(name, style, settings),
    },
  }));
}

export async function readControl(source: TextSource, context: ReadContext): Promise<RunPlan> {
  const control = await Control.read(source, context.warn);
  return {
    inputs: inputsOf(control),
    settings: settingsOf(control),
    outputs: outputsOf(control),
    plots: control.text("outfolder_plots"),
  };
}
