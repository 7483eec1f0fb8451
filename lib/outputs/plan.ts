// Which files are written, in which formats.

import { basename, extname, join } from "node:path";
import { ACCEPTABLE_CSV } from "../formats/csv/family.ts";
import type { Overlay } from "../formats/geojson/overlay.ts";
import { output2 } from "../formats/hash/write_results.ts";
import { chooseOutput } from "../formats/registry/choose.ts";
import type { OutputFile, OutputFormat, RunPlan } from "../formats/registry/format.ts";
import { UsageError } from "../records/errors.ts";
import { didYouMean } from "../records/suggest.ts";
import type { Warn } from "../records/warnings.ts";
import type { OpenRun } from "../run/run.ts";
import { reportFormat } from "./figures.ts";

/** The outputs to write. Each is named as the command's flag for it is. `-` is standard output. */
export interface Outputs {
  /** The mechanisms. For a run of one shard, it is the shard. */
  output?: string;
  /** The format of `output`. By default its ending tells, and any other ending means CSV. */
  format?: string;
  /** The acceptable sets: as HASH's output 2 beside HASH's output 1 or in a `.out2`, else as CSV. */
  acceptable?: string;
  /** A CSV of each event and pick that was left out, with the reason. */
  leftOut?: string;
  /** A CSV of each pick that was used, with how well it fits and the chance that it is wrong. */
  residuals?: string;
  /** One HTML page with a map, a table and focal spheres. */
  report?: string;
  /** A folder for an SVG figure of each event, and of the catalogue. */
  plots?: string;
  /** Whether `plots` gets each figure as PNG too. */
  png?: boolean;
  /** A GeoJSON file of faults or other lines and points, to be drawn on the maps. */
  overlay?: string;
  /**
   * Whether the outputs that the run's control file names are written. With `output` or `format`,
   * only the first is written, under that name. A run with no control file then writes `output`,
   * which is standard output by default.
   */
  controlOutputs?: boolean;
  /** A folder for the control file's outputs, which keep their base names. */
  outDir?: string;
}

const KINDS: Record<keyof Outputs, "string" | "boolean"> = {
  output: "string",
  format: "string",
  acceptable: "string",
  leftOut: "string",
  residuals: "string",
  report: "string",
  plots: "string",
  png: "boolean",
  overlay: "string",
  controlOutputs: "boolean",
  outDir: "string",
};

const LEFT_OUT: OutputFormat = {
  name: "left-out",
  extensions: [".csv"],
  create: async () => (await import("../formats/csv/write_left_out.ts")).LEFT_OUT_WRITER,
};

const RESIDUALS: OutputFormat = {
  name: "residuals",
  extensions: [".csv"],
  create: async (context) => (await import("./residuals.ts")).residualWriter(context),
};

type Planned = Pick<RunPlan, "outputs" | "plots">;

export function validateOutputNames(outputs: Outputs): void {
  if (typeof outputs !== "object" || !outputs) {
    throw new UsageError('Name the outputs as { output: "mechanisms.csv", … }');
  }
  for (const [name, value] of Object.entries(outputs)) {
    if (!Object.hasOwn(KINDS, name)) {
      throw new UsageError(`Unknown output ${name}.${didYouMean(name, Object.keys(KINDS))}`);
    }
    const kind = KINDS[name as keyof Outputs];
    const found: string = typeof value;
    if (value === undefined || found === kind) continue;
    throw new UsageError(
      `${name} is ${value}; expected ${kind === "string" ? "text" : "true or false"}`,
    );
  }
}

/** The other formats have no place for a group, which would be lost in silence. */
export function refuseToLoseGroups(files: OutputFile[]): void {
  if (files.some(({ format }) => ["csv", "geojson", "jsonl"].includes(format.name))) return;
  throw new UsageError("The groups of `by` are a column, so they need CSV, GeoJSON or JSON Lines");
}

/** Any ending that names no format means CSV, which is a surprise under some well-known ones. */
export function warnOfEndings(files: OutputFile[], warn: Warn): void {
  for (const { path, format } of files) {
    const ending = extname(path).toLowerCase();
    const isPacked = /^\.(gz|bz2|xz|zip)$/.test(ending) && format.name !== "shard";
    const isOther = /^\.(json|xlsx?|html?|pdf|png|svg)$/.test(ending) &&
      format.extensions.includes(".csv");
    if (!isPacked && !isOther) continue;
    warn(
      "assumed-value",
      `${path} is written as plain text in the format ${format.name}, although its name ends in ` +
        `${ending}; give it the ending of the format that you want, such as .csv or .jsonl`,
    );
  }
}

function ifNamed(path: string | undefined, format: OutputFormat): OutputFile[] {
  return path === undefined ? [] : [{ path, format }];
}

/** The control file's outputs, where they are asked for. */
function plannedBy(
  { controlOutputs, outDir, output, format }: Outputs,
  planned: Planned | undefined,
): Planned | undefined {
  if (outDir === undefined) return controlOutputs ? planned : undefined;
  if (!planned || (output ?? format) !== undefined) {
    throw new UsageError(
      "`outDir` is for the outputs that a control file names; name the file with `output` instead",
    );
  }
  const placed = (path: string): string => join(outDir, basename(path));
  return {
    outputs: planned.outputs.map((file) => ({ ...file, path: placed(file.path) })),
    plots: planned.plots && placed(planned.plots),
  };
}

/** The mechanisms and acceptable sets. Under a control file they keep that file's layouts. */
function mainOutputs(
  { output, format: name, acceptable }: Outputs,
  planned: OutputFile[],
): OutputFile[] {
  const [first] = planned;
  const inItsLayout = (format: OutputFormat): OutputFormat =>
    planned.find((file) => file.format.name === format.name)?.format ?? format;
  const path = output ?? (name === undefined ? undefined : "-");
  const isLikeFirst = first && name === undefined &&
    extname(path ?? first.path) === extname(first.path);
  const format = isLikeFirst ? first.format : chooseOutput(name, path ?? "", first?.format);
  const isHash = acceptable?.endsWith(".out2") ||
    (format.name === "hash" && !acceptable?.endsWith(".csv"));
  return [
    ...path === undefined ? planned : [{ path, format: inItsLayout(format) }],
    ...ifNamed(acceptable, inItsLayout(isHash ? output2() : ACCEPTABLE_CSV)),
  ];
}

/** `run` is absent for results that come from no run, or from one that has ended. */
export async function planOutputs(
  outputs: Outputs,
  run: OpenRun | undefined,
  overlay: Overlay | undefined,
): Promise<Planned> {
  const planned = plannedBy(outputs, run?.planned);
  if (run?.shardOutput) {
    const { output, controlOutputs: _, outDir: __, ...others } = outputs;
    const [other] = Object.entries(others).find(([, value]) => value) ?? [];
    if (other) {
      throw new UsageError(`A shard is the only output of its run; give ${other} to the merge`);
    }
    const path = output ?? planned?.outputs[0].path;
    return { outputs: [await run.shardOutput(path, path !== output)] };
  }
  const isRenamed = (outputs.output ?? outputs.format) !== undefined;
  const plots = outputs.plots ?? (isRenamed ? undefined : planned?.plots);
  if (outputs.png && !plots) throw new UsageError("`png` needs `plots: DIR`");
  if (overlay && !plots && !outputs.report) {
    throw new UsageError("`overlay` needs `report` or `plots`");
  }
  return {
    outputs: [
      ...mainOutputs(
        outputs.controlOutputs && !planned
          ? { ...outputs, output: outputs.output ?? "-" }
          : outputs,
        planned?.outputs ?? [],
      ),
      ...ifNamed(outputs.report, reportFormat(overlay)),
      ...ifNamed(outputs.leftOut, LEFT_OUT),
      ...ifNamed(outputs.residuals, RESIDUALS),
    ],
    plots,
  };
}
