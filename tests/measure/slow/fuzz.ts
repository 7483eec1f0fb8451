import assert from "node:assert/strict";
import { fuzz } from "../fuzzing.ts";

Deno.test("the decoders survive 100,000 damaged files", () => {
  const { refused, read } = fuzz(100_000);
  const megabytes = Deno.memoryUsage().rss / 2 ** 20;
  console.log(`${refused} refused, ${read} read, ${megabytes.toFixed(0)} MB`);
  assert.ok(refused > 20_000 && read > 20_000);
});
