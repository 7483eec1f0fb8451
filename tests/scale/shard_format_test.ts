import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { shardResults, validateShard } from "../../lib/shards/read.ts";
import { shardWriter } from "../../lib/shards/write.ts";
import { holds } from "../support/checks.ts";
import { sourceOf } from "../support/sources.ts";
import { workplace } from "./support.ts";

const HEADING = { hashfm: "1.0.0", shard: { number: 1, count: 1 }, settings: {}, inputs: [] };

/** These files are never made anew: every later hashfm must merge them. */
function frozen(name) {
  return fileURLToPath(new URL(`shards-v1/${name}`, import.meta.url));
}

function shardOf(results, isZipped) {
  const writer = shardWriter(HEADING, () => ({ events: results.length, warnings: [] }), isZipped);
  const chunks = [writer.start(), ...results.map((result) => writer.event(result)), writer.end()];
  return Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)));
}

Deno.test("shards of version 1 still merge to the outputs of their single run", async () => {
  using place = workplace();
  await place.ran("merge --out-dir .", { more: [frozen("1.jsonl"), frozen("2.jsonl.gz")] });
  for (const name of ["single.out", "single.out2"]) {
    assert.equal(place.read(name), Deno.readTextFileSync(frozen(name)));
  }
});

Deno.test("a shard keeps every number and character, -0 too, over many blocks", async () => {
  const number = fc.oneof(fc.constant(-0), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const id = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("a\xa0\ufeff\r\n", "é".repeat(200_000)),
  );
  const result = fc.tuple(id, fc.array(number))
    .map(([id, rakes]) => ({ id, solutions: rakes.map((rake) => ({ rake })) }));
  await holds(
    fc.asyncProperty(fc.array(result), fc.boolean(), async (results, isZipped) => {
      const source = await sourceOf(shardOf(results, isZipped));
      assert.equal((await validateShard(source)).ending.events, results.length);
      assert.deepEqual(await Array.fromAsync(shardResults(source)), results);
    }),
    30,
  );
});

Deno.test("a shard that is cut at any byte is refused", async () => {
  for (const isZipped of [false, true]) {
    const whole = shardOf([{ id: "a", solutions: [] }, { id: "b", solutions: [] }], isZipped);
    // A plain one loses nothing with its last line feed.
    for (let length = 0; length < whole.length - Number(!isZipped); length++) {
      await assert.rejects(
        async () => await validateShard(await sourceOf(whole.subarray(0, length))),
        { name: "InputError" },
        `cut after ${length} bytes`,
      );
    }
  }
});
