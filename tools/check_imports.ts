// Checks that imports run one way, that only lib/files touches the disk, that heavy libraries stay
// out of a run's start, and that no file of lib is dead.

import { globSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { CHECKOUT } from "./checkout.ts";
import { type Graph, importProblems } from "./import_rules.ts";
import { moduleGraph } from "./module_graph.ts";

/** Where the report's script, the fixtures and the kernels' oracles start. */
const OTHER_ROOTS = [
  "lib/plot/report/page/main.ts",
  "lib/synthetic/examples.ts",
  "lib/search/plain_search.ts",
  "lib/search/plain_average.ts",
  "lib/likelihood/plain.ts",
];
/** AssemblyScript, which its own compiler follows. */
const KERNEL_SOURCE = "lib/*/assembly/**";

function nameOf(url: string): string {
  return url.startsWith("file:")
    ? relative(CHECKOUT, fileURLToPath(url)).replaceAll("\\", "/")
    : url;
}

const graph: Graph = new Map();
for (const entryPoint of [...Object.values(config.exports), ...OTHER_ROOTS]) {
  for (const { specifier, dependencies = [] } of moduleGraph(entryPoint).modules) {
    if (!/^file:.*\.ts$/.test(specifier)) continue;
    graph.set(nameOf(specifier), {
      source: Deno.readTextFileSync(new URL(specifier)),
      imports: dependencies.map(({ code, type, isDynamic }) => ({
        target: nameOf((code ?? type)!.specifier),
        isEager: Boolean(code) && !isDynamic,
      })),
    });
  }
}

const unused = globSync("lib/**/*.ts", { cwd: CHECKOUT, exclude: [KERNEL_SOURCE] })
  .filter((path) => !graph.has(path.replaceAll("\\", "/")));
const problems = [...importProblems(graph), ...unused.map((path) => `${path} is never imported`)];
for (const problem of problems) console.error(problem);
console.log(`Imports: ${graph.size} files, ${problems.length} problems`);
Deno.exit(problems.length > 0 ? 1 : 0);
