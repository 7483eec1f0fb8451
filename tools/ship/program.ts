// The command as plain JavaScript in one folder, which the single file and the executable both hold.

import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { CHECKOUT, deno, emptied } from "../checkout.ts";
import { notices } from "./notices.ts";

export const DIST: string = join(CHECKOUT, "dist");

/** The files of a built program, by their part. */
export const PROGRAM = { main: "cli.js", worker: "worker.js", config: "deno.json" };

/** Confines the workers, as the checkout's deno.json does; see lib/catalog/threads.ts. */
const CONFIG = {
  unstable: ["worker-options"],
  scopes: { "./": { "hashfm-worker-options": `./${PROGRAM.worker}` } },
  lock: false,
};

export function buildProgram(folder: string): void {
  emptied(folder);
  // Split, so that a run parses only the formats and figures that it uses.
  const bundle = ["bundle", "--quiet", "--minify"];
  deno(...bundle, "--code-splitting", "--outdir", folder, config.exports["./cli"]);
  deno(...bundle, "--output", join(folder, PROGRAM.worker), config.exports["./worker"]);
  Deno.writeTextFileSync(join(folder, PROGRAM.config), JSON.stringify(CONFIG));
  Deno.writeTextFileSync(join(folder, "NOTICES.txt"), notices());
}

export function reportBuilt(path: string): void {
  console.log(`Built ${path} (${(Deno.statSync(path).size / 1e6).toFixed(1)} MB)`);
}
