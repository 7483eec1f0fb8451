import assert from "node:assert/strict";
import { showsOutput } from "../tools/docs/blocks.ts";
import { referencePages } from "../tools/docs/reference.ts";

Deno.test("the reference is made from today's tables; run deno task reference", async () => {
  for (const [path, text] of await referencePages()) {
    assert.equal(Deno.readTextFileSync(path), text);
  }
});

Deno.test("output in the manual must be the real one, apart from lines that are marked as cut", () => {
  const output = "Solved 3 (A 1.5).\nLeft out:\nWrote a.csv\n";
  assert.ok(showsOutput(output, output));
  assert.ok(showsOutput("Solved 3 (A 1.5).\n…\n", output));
  assert.ok(showsOutput("…\nWrote a.csv\n", output));
  assert.ok(!showsOutput("Solved 3 (A 1.5).\nWrote a.csv\n", output));
  assert.ok(!showsOutput("Solved 3 (A 1.5).\n", output));
  assert.ok(!showsOutput("Solved 3 (A 1.6).\n…\n", output));
  assert.ok(!showsOutput("…\nWrote a.csv\n…\nLeft out:\n", output));
});
