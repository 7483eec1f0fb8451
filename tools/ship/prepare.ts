// Builds dist/npm, the JavaScript that package.json points to: Deno runs no TypeScript from within
// node_modules. npm runs this when it installs hashfm from git.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { CHECKOUT, deno, emptied, PERMISSIONS, run } from "../checkout.ts";
import launcher from "./npm_bin.mjs" with { type: "text" };
import { buildQuickProgram } from "./quick_start.ts";

const folder = emptied(join(CHECKOUT, "dist", "npm"));
const archive = `${folder}.tgz`;
deno("pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output", archive);
run("tar", "-xzf", archive, "-C", folder, "--strip-components=1");
Deno.removeSync(archive);

// package.json is written by hand, so it is compared with what deno.json and the imports say.
const packed = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
const mapped = (entries: object, change: (text: string) => string): Record<string, string> =>
  Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, change(text)]));
const expected = {
  name: config.name,
  version: config.version,
  description: config.description,
  exports: mapped(config.exports, (path) => path.replace(/^\.(.*)\.ts$/, "./dist/npm$1.js")),
  // The versions that the tests ran with, where `deno pack` would allow later ones.
  dependencies: mapped(packed.dependencies, (range) => range.replace("^", "")),
};
for (const [name, value] of Object.entries(expected)) {
  if (isDeepStrictEqual(manifest[name as keyof typeof expected], value)) continue;
  console.error(`In package.json, "${name}" must be ${JSON.stringify(value, null, 2)}`);
  Deno.exit(1);
}

// The package has these at its top.
for (const name of ["package.json", "README.md", "LICENSE", ...manifest.files]) {
  rmSync(join(folder, name), { recursive: true, force: true });
}
buildQuickProgram(join(folder, "command"));
const command = launcher.replace("@PERMISSIONS@", PERMISSIONS.join(" "));
Deno.writeTextFileSync(join(CHECKOUT, manifest.bin.hashfm), command, { mode: 0o755 });
