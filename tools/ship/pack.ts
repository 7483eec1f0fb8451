// Builds dist/hashfm-VERSION.tgz, an npm package: what `deno pack` gives, and what it leaves out.

import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { CHECKOUT, deno, emptied, run } from "../checkout.ts";
import { DIST, reportBuilt } from "./program.ts";

const folder = emptied(join(DIST, "pack")), target = join(DIST, `hashfm-${config.version}.tgz`);
deno("pack", "--quiet", "--allow-dirty", "--no-source-maps", "--output", target);
run("tar", "-xzf", target, "-C", folder);
const packed = (name: string): string => join(folder, "package", name);

const manifest = JSON.parse(Deno.readTextFileSync(packed("package.json")));
manifest.description = config.description;
manifest.bin = { hashfm: "./cli.js" };
// The versions that the tests ran with, where `deno pack` would allow later ones.
for (const name of Object.keys(manifest.dependencies)) {
  manifest.dependencies[name] = manifest.dependencies[name].replace("^", "");
}
Deno.writeTextFileSync(packed("package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
for (const name of ["README.md", "CITATION.cff"]) {
  Deno.copyFileSync(join(CHECKOUT, name), packed(name));
}

run("tar", "-czf", target, "-C", folder, "package");
Deno.removeSync(folder, { recursive: true });
reportBuilt(target);
