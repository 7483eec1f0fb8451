import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };

export const CHECKOUT: string = resolve(fileURLToPath(new URL("..", import.meta.url)));

/** What the command may do, however it is shipped: the flags of the task `hashfm`. */
export const PERMISSIONS: string[] = config.tasks.hashfm.split(" ").filter((word) =>
  word.startsWith("--allow-")
);

/** Runs a program in the checkout and gives its standard output. If it fails, so does this one. */
export function run(program: string, ...args: string[]): string {
  const { success, code, stdout } = new Deno.Command(program, {
    args,
    cwd: CHECKOUT,
    stderr: "inherit",
  }).outputSync();
  if (!success) Deno.exit(code);
  return new TextDecoder().decode(stdout);
}

export function deno(...args: string[]): string {
  return run(Deno.execPath(), ...args);
}

/** Makes a folder anew, and gives its path. */
export function emptied(folder: string): string {
  rmSync(folder, { recursive: true, force: true });
  Deno.mkdirSync(folder, { recursive: true });
  return folder;
}
