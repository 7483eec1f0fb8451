import { join } from "node:path";
import { isReadable, readText } from "../files/input.ts";
import { writeWhole } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import { AccessError, UsageError } from "../records/errors.ts";

export const EXAMPLE_NUMBERS: readonly number[] = [1, 2, 3, 4, 5];

/**
 * Writes the files of built-in example 1 to 5 into a folder, and gives the path of its control file.
 * People edit these files to learn, so one that has changed is never replaced.
 */
export async function writeExample(
  number: number,
  folder: string,
  options: { scope: Scope },
): Promise<string> {
  requireScope(options?.scope);
  if (!EXAMPLE_NUMBERS.includes(number)) {
    throw new UsageError(`There is no example ${number}; expected 1 to 5`);
  }
  const { scope } = options;
  const control = join(folder, `example${number}.inp`);
  const { filesOfExample } = await import("../synthetic/example_files.ts");
  const missing = filesOfExample(number).filter(([name, text]) => {
    const path = join(folder, name);
    if (!isReadable(scope, path)) return true;
    if (readText(scope, path) === text) return false;
    throw new AccessError(
      `Cannot write ${path}: it differs from the example's, and would be lost. Choose another ` +
        `\`outDir\`, or solve it as it is with hashfm run ${control}`,
    );
  });
  for (const [name, text] of missing) writeWhole(scope, join(folder, name), text);
  return control;
}
