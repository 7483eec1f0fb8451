import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

export const CHECKOUT: string = resolve(fileURLToPath(new URL("..", import.meta.url)));

/** What the command may do, however it is shipped: the flags of the task `hashfm`. */
export const PERMISSIONS: string[] = config.tasks.hashfm.split(" ").filter((word) =>
  word.startsWith("--allow-")
);

/** Runs Deno in the checkout, and ends this program if that fails. */
export function deno(...args: string[]): void {
  const { success, code } = new Deno.Command(Deno.execPath(), {
    args,
    cwd: CHECKOUT,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (!success) Deno.exit(code);
}
