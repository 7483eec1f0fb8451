// Rearranges a built program so that it starts sooner. At every start Deno reads each module that
// any import names, whether or not it is run, and each module that is run has a cost of its own.

import { join } from "node:path";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { deno } from "../checkout.ts";
import { buildProgram, PROGRAM } from "./program.ts";

/** With all that they import, these solve a CSV file or run a control file of HASH. */
const USUAL_MODULES = [
  "lib/cli/run.ts",
  "lib/cli/solve.ts",
  "lib/formats/csv/read.ts",
  "lib/formats/csv/write_solutions.ts",
  "lib/formats/hash/amplitudes.ts",
  "lib/inputs/catalog_join.ts",
  "lib/rays/random.ts",
];
const LAZY_IMPORT = /\bimport\("\.\/([^"]+)"\)/g;

function modulesIn(folder: string): Map<string, string> {
  const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort()
    .filter((name) => name.endsWith(".js") && name !== PROGRAM.worker);
  return new Map(names.map((name) => [name, Deno.readTextFileSync(join(folder, name))]));
}

/** Builds the program with its usual modules in one file. The others are read only when run. */
export function buildQuickProgram(folder: string): void {
  buildProgram(folder);
  const modules = modulesIn(folder);
  const usual = USUAL_MODULES.map((path) => {
    const name = modules.keys().find((name) => modules.get(name)!.includes(`// ${path}\n`));
    if (!name) throw new Error(`The program has no ${path}; correct USUAL_MODULES`);
    return `import "./${name}";\n`;
  }).join("");

  // The bundler puts modules in one file if the same entry points reach them. So every entry point
  // is made to reach the usual ones.
  using work = temporaryFolder();
  const write = (name: string, code: string): void =>
    Deno.writeTextFileSync(join(work.path, name), code);
  for (const [name, code] of modules) {
    // The bundler keeps only comments that start with `//!`, and these say whose the code is.
    const rerouted = code.replace(LAZY_IMPORT, 'import("./lazy-$1")').replace(
      /^\/\/ npm:/gm,
      "//! npm:",
    );
    write(name, name === PROGRAM.main ? rerouted + usual : rerouted);
    write(`lazy-${name}`, `${usual}export * from "./${name}";\n`);
    Deno.removeSync(join(folder, name));
  }
  deno(
    "bundle",
    "--quiet",
    "--no-config",
    "--code-splitting",
    "--outdir",
    folder,
    join(work.path, PROGRAM.main),
  );

  for (const [name, code] of modulesIn(folder)) {
    // Deno does not follow a computed name. The bundler's labels name the temporary folder.
    const hidden = code.replace(LAZY_IMPORT, 'import(String("./$1"))')
      .replace(/^\/\/ \S+\.js\n/gm, "").replace(/^\/\/! npm:/gm, "// npm:");
    Deno.writeTextFileSync(join(folder, name), hidden);
  }
}
