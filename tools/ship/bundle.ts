// Builds dist/hashfm: launcher.sh, then an archive of the program and of the Deno that runs this.

import { createHash } from "node:crypto";
import { join } from "node:path";
import { VERSION } from "../../lib/version.ts";
import { PERMISSIONS, run } from "../checkout.ts";
import launcher from "./launcher.sh" with { type: "text" };
import { DIST, PROGRAM, reportBuilt } from "./program.ts";
import { buildQuickProgram } from "./quick_start.ts";

if (Deno.build.os === "windows") {
  console.error("The single file is a shell script. For Windows, use deno task compile.");
  Deno.exit(1);
}

const folder = join(DIST, "bundle");
const archive = `${folder}.tgz`;
const target = join(DIST, "hashfm");
buildQuickProgram(folder);
Deno.copyFileSync(Deno.execPath(), join(folder, "deno"));
const names = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
run("tar", "-czf", archive, "-C", folder, ...names);

// A build has its own folder in the cache, so that it never runs another's files.
const digest = createHash("sha256");
let unpackedBytes = 0;
for (const name of names) {
  const bytes = Deno.readFileSync(join(folder, name));
  digest.update(name).update(bytes);
  unpackedBytes += bytes.length;
}

const values: Record<string, string | number> = {
  VERSION,
  BUILD: `${VERSION}-${digest.digest("hex").slice(0, 12)}`,
  SYSTEM: run("uname", "-sm").trim(),
  FILES: names.join(" "),
  FIRST_LINE: launcher.split("\n").length,
  CHECKSUM: run("sh", "-c", 'cksum <"$0"', archive).trim(),
  MEGABYTES: 10 * Math.ceil(unpackedBytes / 1e7),
  PERMISSIONS: PERMISSIONS.join(" "),
  CONFIG: PROGRAM.config,
  MAIN: PROGRAM.main,
};
const script = launcher.replace(/@([A-Z_]+)@/g, (_, name) => String(values[name]));
Deno.writeTextFileSync(target, script, { mode: 0o755 });
Deno.writeFileSync(target, Deno.readFileSync(archive), { append: true });
for (const path of [folder, archive]) Deno.removeSync(path, { recursive: true });
reportBuilt(target);
