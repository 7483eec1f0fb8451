// Executes the notebooks in the Deno kernel and stores their outputs. With --check it stores
// nothing. Other arguments choose notebooks by the start of their names.

import { basename } from "node:path";
import { KERNEL, registerKernel } from "../../lib/cli/kernel.ts";
import { CHECKOUT } from "../checkout.ts";
import { hasSubcommand, jupyter, notebookPaths, stop } from "./jupyter.ts";
import { figureCount, type Notebook, problemsOf, tidied } from "./notebook.ts";

const checkOnly = Deno.args.includes("--check");
const paths = notebookPaths(Deno.args.filter((argument) => argument !== "--check"));
if (!checkOnly && Deno.env.get("HASH_EXAMPLES")) {
  stop("Stored outputs come from the built-in examples only: unset HASH_EXAMPLES, or add --check.");
}
if (!hasSubcommand("nbconvert")) stop("This needs Jupyter's nbconvert; see docs/notebooks.md.");

function execute(path: string): Notebook | undefined {
  const { success, stdout, stderr } = jupyter([
    ...["nbconvert", "--to=notebook", "--execute", "--stdout", path],
    ...[`--ExecutePreprocessor.kernel_name=${KERNEL.name}`, "--ExecutePreprocessor.timeout=600"],
  ], { env: { NO_COLOR: "1" } }).outputSync();
  const decoder = new TextDecoder();
  if (success) return JSON.parse(decoder.decode(stdout));
  console.error(decoder.decode(stderr).replace(/^.*CellExecutionError: /s, ""));
}

// A kernel of this checkout's own, which leaves the user's as it is.
const data = Deno.makeTempDirSync({ prefix: "hashfm-jupyter-" });
Deno.env.set("JUPYTER_DATA_DIR", data);
try {
  registerKernel();
  for (const path of paths) {
    const notebook = execute(path);
    const problems = notebook ? problemsOf(notebook, CHECKOUT) : ["a cell failed"];
    const stored = figureCount(JSON.parse(Deno.readTextFileSync(path)));
    if (notebook && checkOnly && figureCount(notebook) < stored) {
      problems.push(`it shows ${figureCount(notebook)} of its ${stored} stored figures`);
    }
    if (!notebook || problems.length > 0) {
      console.error(`${basename(path)}: ${problems.join("; ")}`);
      Deno.exitCode = 1;
      continue;
    }
    if (!checkOnly) Deno.writeTextFileSync(path, `${JSON.stringify(tidied(notebook), null, 1)}\n`);
    console.log(`${basename(path)}: ${figureCount(notebook)} figures`);
  }
} finally {
  Deno.removeSync(data, { recursive: true });
}
