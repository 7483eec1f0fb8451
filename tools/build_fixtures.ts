// Writes the built-in examples and their stored outputs: deno task fixtures

import { fileURLToPath } from "node:url";
import { join } from "node:path";
import { solveExample } from "../lib/cli/example_run.ts";
import { exampleInputs } from "../lib/synthetic/examples.ts";

const folder = fileURLToPath(new URL("../fixtures", import.meta.url));
Deno.mkdirSync(folder, { recursive: true });
for (const [name, text] of exampleInputs()) Deno.writeTextFileSync(join(folder, name), text);
for (let number = 1; number <= 5; number++) {
  await solveExample(join(folder, `example${number}.inp`), join(folder, `example${number}.out`));
}
