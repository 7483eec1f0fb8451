// Runs the code blocks of the manual and follows its links: deno task docs [PAGE...]
// CONTRIBUTING.md says what each kind of block means.

import { globSync } from "node:fs";
import { resolve } from "node:path";
import { CHECKOUT } from "../checkout.ts";
import { splitPage } from "./blocks.ts";
import { brokenLinks } from "./links.ts";
import { Sandbox } from "./sandbox.ts";

const pages = Deno.args.length > 0
  ? Deno.args
  : globSync(["*.md", "docs/**/*.md"], { cwd: CHECKOUT }).sort();
let passed = 0;
let failed = 0;
let skipped = 0;
let elsewhere = 0;

function fail(message: string): void {
  console.error(`FAILED ${message}`);
  failed++;
}

for (const page of pages) {
  const path = resolve(CHECKOUT, page);
  const start = performance.now();
  const before = passed;
  using sandbox = new Sandbox();
  for (const link of brokenLinks(path)) fail(`${page}: the link ${link} leads nowhere`);
  for (const block of splitPage(Deno.readTextFileSync(path)).blocks) {
    const outcome = sandbox.run(block);
    if (outcome === "passed") passed++;
    else if (outcome === "elsewhere") elsewhere++;
    else if (outcome === "skipped") skipped++;
    else if (outcome !== "shown") {
      fail(`${page}:${block.line}\n${block.code}\n${outcome.failure}\n`);
    }
  }
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${page}: ${passed - before} passed in ${seconds} s`);
}
if (skipped > 0) {
  console.log("Some blocks need a Python with ObsPy and pandas. Name one in HASHFM_PYTHON.");
}
console.log(
  `Docs: ${passed} passed, ${failed} failed, ${skipped} skipped, ${elsewhere} marked as not run`,
);
Deno.exit(failed > 0 ? 1 : 0);
