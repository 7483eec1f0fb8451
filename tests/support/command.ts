import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));
const FILES = ["--allow-read", "--allow-write"];

/** Runs the command. `said` is its standard error on one line, whatever the wrapping. */
export async function hashfm(
  args,
  { cwd, stdin, permissions = FILES, denoFlags = [], signal } = {},
) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", ...permissions, ...denoFlags, CLI, ...args],
    env: { NO_COLOR: "1" },
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
    cwd,
    signal,
  }).spawn();
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    stdin === undefined || new Blob([stdin]).stream().pipeTo(child.stdin),
  ]);
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code, stdout: out, stderr: err, said: err.replace(/\s+/g, " ") };
}
