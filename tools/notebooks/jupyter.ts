import { join, resolve } from "node:path";
import { CHECKOUT } from "../checkout.ts";

const FOLDER = join(CHECKOUT, "notebooks");

/** The paths of the notebooks whose names start with one of `starts`, or of all. */
export function notebookPaths(starts: string[] = []): string[] {
  const names = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name)
    .filter((name) => /^\d\d-.*\.ipynb$/.test(name)).sort();
  const unknown = starts.find((start) => !names.some((name) => name.startsWith(start)));
  if (unknown) stop(`No notebook's name starts with ${unknown}.`);
  return names.filter((name) =>
    starts.length === 0 || starts.some((start) => name.startsWith(start))
  )
    .map((name) => join(FOLDER, name));
}

export function stop(message: string): never {
  console.error(message);
  Deno.exit(1);
}

/** A Jupyter command. A kernel starts in its notebook's folder, so HASH_EXAMPLES is made absolute. */
export function jupyter(args: string[], options: Deno.CommandOptions = {}): Deno.Command {
  const examples = Deno.env.get("HASH_EXAMPLES");
  const from = Deno.env.get("INIT_CWD") ?? ".";
  const env = { ...examples && { HASH_EXAMPLES: resolve(from, examples) }, ...options.env };
  return new Deno.Command("jupyter", { args, cwd: CHECKOUT, ...options, env });
}

/** Whether Jupyter is installed with this subcommand. */
export function hasSubcommand(name: string): boolean {
  try {
    return jupyter([name, "--version"]).outputSync().success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}
