import { basename, isAbsolute, join } from "node:path";
import type { RunPlan } from "../formats/format.ts";
import { nativePath, type Reading } from "./reading.ts";

/** Where a control file's paths lead. */
export interface ControlPaths {
  /** Outputs go here under their base names. */
  outDir?: string;
  /** Whether the working folder is passed over. */
  fromItsFolderOnly?: boolean;
}

/** A control file's plan. Its outputs count from the folder that its picks were found from. */
export async function readPlan(
  reading: Reading,
  path: string,
  { outDir, fromItsFolderOnly }: ControlPaths = {},
): Promise<RunPlan> {
  const source = await reading.open(path);
  reading.followControlFile(path, fromItsFolderOnly);
  const plan = await reading.parse("control", source);
  const { folder } = reading.locate(plan.inputs.picks[0].path);
  const placed = (written: string): string => {
    const native = nativePath(written);
    if (outDir !== undefined) return join(outDir, basename(native));
    return isAbsolute(native) ? native : join(folder, native);
  };
  return {
    ...plan,
    outputs: plan.outputs.map((output) => ({ ...output, path: placed(output.path) })),
    plots: plan.plots && placed(plan.plots),
  };
}
