import { isAbsolute, join } from "node:path";
import type { RunPlan } from "../formats/registry/format.ts";
import { type InputReader, nativePath } from "./reader.ts";

/** A control file's plan. Its outputs count from the folder that its picks were found from. */
export async function readPlan(
  reader: InputReader,
  path: string,
  { fromItsFolderOnly }: { fromItsFolderOnly?: boolean } = {},
): Promise<RunPlan> {
  const source = await reader.open(path);
  reader.followControlFile(path, fromItsFolderOnly);
  const plan = await reader.parse("control", source);
  const { folder } = reader.locate(plan.inputs.picks[0].path);
  const placed = (written: string): string => {
    const native = nativePath(written);
    return isAbsolute(native) ? native : join(folder, native);
  };
  return {
    ...plan,
    outputs: plan.outputs.map((output) => ({ ...output, path: placed(output.path) })),
    plots: plan.plots && placed(plan.plots),
  };
}
