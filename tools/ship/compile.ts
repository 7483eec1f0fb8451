// Builds one executable for each system: deno task compile [SYSTEM...], by default this one.
// Deno downloads the runtime of each the first time. HASHFM_COMPILER names a program that takes the
// place of this Deno in `deno compile`.

import { join } from "node:path";
import { didYouMean } from "../../lib/records/suggest.ts";
import { PERMISSIONS, run } from "../checkout.ts";
import { buildProgram, DIST, PROGRAM, reportBuilt } from "./program.ts";

const TARGETS: Record<string, string> = {
  "linux-x64": "x86_64-unknown-linux-gnu",
  "linux-arm64": "aarch64-unknown-linux-gnu",
  "macos-x64": "x86_64-apple-darwin",
  "macos-arm64": "aarch64-apple-darwin",
  "windows-x64": "x86_64-pc-windows-msvc",
};

const known = Object.keys(TARGETS);
const own = known.find((system) => TARGETS[system] === Deno.build.target) ?? Deno.build.target;
const systems = Deno.args.includes("all") ? known : Deno.args.length > 0 ? Deno.args : [own];
const unknown = systems.find((system) => !known.includes(system));
if (unknown) {
  console.error(
    `Found ${unknown}; expected all or ${known.join(", ")}.${didYouMean(unknown, known)}`,
  );
  Deno.exit(2);
}

function executableFor(system: string): string {
  return join(DIST, `hashfm-${system}${system.startsWith("windows") ? ".exe" : ""}`);
}

const folder = join(DIST, "compile");
buildProgram(folder);
for (const system of systems) {
  const target = executableFor(system);
  run(
    Deno.env.get("HASHFM_COMPILER") ?? Deno.execPath(),
    "compile",
    "--quiet",
    "--no-check",
    "--no-prompt",
    "--deny-import",
    ...PERMISSIONS,
    `--config=${join(folder, PROGRAM.config)}`,
    `--include=${join(folder, PROGRAM.worker)}`,
    `--include=${join(folder, PROGRAM.notices)}`,
    `--target=${TARGETS[system]}`,
    `--output=${target}`,
    join(folder, PROGRAM.main),
  );
  reportBuilt(target);
}
Deno.removeSync(folder, { recursive: true });

if (systems.includes(own)) {
  const check = new Deno.Command(executableFor(own), { args: ["verify"], stdin: "null" }).spawn();
  if (!(await check.status).success) {
    console.error(`${executableFor(own)} does not pass hashfm verify. Do not use it.`);
    Deno.exit(1);
  }
}
const others = systems.filter((system) => system !== own);
if (others.length > 0) {
  console.log(`Run hashfm verify with each on its own system: ${others.join(", ")}.`);
}
