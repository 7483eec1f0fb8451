// The command as plain JavaScript in one folder, which the single file and the executable are made of.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { CHECKOUT, deno, emptied } from "../checkout.ts";
import { notices } from "./notices.ts";
import { EMBEDDED } from "../../lib/files/package_files.ts";

export const DIST: string = join(CHECKOUT, "dist");

/** The files of a built program, by their part. */
export const PROGRAM = {
  main: "cli.js",
  worker: "worker.js",
  config: "deno.json",
  notices: "NOTICES.txt",
};

/** Confines the workers, as the checkout's deno.json does; see lib/run/threads.ts. */
const CONFIG = {
  unstable: ["worker-options"],
  scopes: { "./": { "hashfm-worker-options": `./${PROGRAM.worker}` } },
  lock: false,
};

/** The bundler labels each package's code with its place on the machine that builds. */
const PACKAGE_CACHE = /^( *(?:\/\/ |"))[^"\n]*\/npm\/[^/\n]+\//gm;

/** How the source names a package's file that is no module; see lib/files/package_files.ts. */
const PACKAGE_FILE = /import\.meta\.resolve\("(npm:[^"]+)"\)/g;
const FILE_BESIDE = /new URL\("([^"]+)", import\.meta\.resolve\("(npm:[^"]+)"\)\)/g;

/** Puts the files that `code` names into it, so that the program needs no file but its modules. */
function withPackageFiles(code: string): string {
  const embedded = (url: string | URL): string =>
    `"${EMBEDDED}${Deno.readFileSync(fileURLToPath(url)).toBase64()}"`;
  return code
    .replace(
      FILE_BESIDE,
      (_, name, specifier) => embedded(new URL(name, import.meta.resolve(specifier))),
    )
    .replace(PACKAGE_FILE, (_, specifier) => embedded(import.meta.resolve(specifier)));
}

export function buildProgram(folder: string): void {
  emptied(folder);
  // Split, so that a run parses only the formats and figures that it uses. Not minified: Deno's
  // minifier inlines a `using` that is used once, and its resource is then never disposed of.
  const bundle = ["bundle", "--quiet"];
  deno(...bundle, "--code-splitting", "--outdir", folder, config.exports["./cli"]);
  deno(...bundle, "--output", join(folder, PROGRAM.worker), config.exports["./worker"]);
  for (const { name } of Array.from(Deno.readDirSync(folder))) {
    const path = join(folder, name);
    const code = Deno.readTextFileSync(path).replace(PACKAGE_CACHE, "$1npm:");
    Deno.writeTextFileSync(path, withPackageFiles(code));
  }
  Deno.writeTextFileSync(join(folder, PROGRAM.config), JSON.stringify(CONFIG));
  Deno.writeTextFileSync(join(folder, PROGRAM.notices), notices());
}

export function reportBuilt(path: string): void {
  console.log(`Built ${path} (${(Deno.statSync(path).size / 1e6).toFixed(1)} MB)`);
}
