#!/usr/bin/env node
// The command of the npm package. It runs in Node.js, and starts hashfm in Deno.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const FLAGS = "--quiet --no-config --node-modules-dir=manual @PERMISSIONS@".split(" ");

/** The manifest of a package that `from` can import, if it is installed. */
function manifestOf(name, from) {
  try {
    return createRequire(from).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

/** The Deno that npm installed for this system. Its own command would not pass signals on. */
function installedDeno() {
  const manifest = manifestOf("deno", import.meta.url);
  if (!manifest) return undefined;
  const systems = Object.keys(createRequire(manifest)(manifest).optionalDependencies ?? {});
  return systems.filter((name) => name.includes(`${process.platform}-${process.arch}`))
    .flatMap((name) => manifestOf(name, manifest) ?? [])
    .map((path) => join(dirname(path), process.platform === "win32" ? "deno.exe" : "deno"))
    .find(existsSync);
}

const program = fileURLToPath(new URL("command/cli.js", import.meta.url));
const deno = spawn(
  installedDeno() ?? "deno",
  ["run", ...FLAGS, program, ...process.argv.slice(2)],
  {
    stdio: "inherit",
    env: { DENO_NO_UPDATE_CHECK: "1", ...process.env },
  },
);
// hashfm removes its unfinished outputs when it is told to stop. On Windows the console tells it,
// and kill would end it at once.
for (const signal of ["SIGHUP", "SIGINT", "SIGTERM"]) {
  process.on(signal, () => process.platform === "win32" || deno.kill(signal));
}
deno.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
deno.on("error", ({ message }) => {
  console.error(
    `error: hashfm could not start Deno (${message}). Install hashfm again without ` +
      "--omit=optional, or install Deno and put it on the PATH.",
  );
  process.exit(1);
});
