import assert from "node:assert/strict";
import { JSONL } from "../../lib/formats/jsonl/family.ts";
import { LIMITS } from "../../lib/records/limits.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { readWith, resultOf, sampleEvent, SAVINGS, written } from "./support.ts";

const read = (content) => readWith(JSONL.mechanisms[0], content);
const result = resultOf(sampleEvent(), [{ strike: 300, dip: 50, rake: -120 }]);
const text = String(await written(JSONL.outputs[0], [result]));

Deno.test("JSON Lines start with the format's version and the settings", () => {
  const [heading, event] = text.trimEnd().split("\n").map((line) => JSON.parse(line));
  assert.deepEqual(
    [heading.format, heading.version, heading.settings],
    ["hashfm-results", 1, DEFAULT_SETTINGS],
  );
  assert.deepEqual(event.solutions, result.solutions);
});

Deno.test("results are read however they are saved, joined, or long", async () => {
  for (const save of Object.values(SAVINGS)) {
    assert.deepEqual(await read(save(text)), await read(text));
  }
  assert.equal((await read(text + text)).items.length, 2);
  const long = { ...result, polarities: Array(LIMITS.lineLength).fill({}) };
  const { items } = await read(await written(JSONL.outputs[0], [long]));
  assert.equal(items[0].polarityCount, LIMITS.lineLength);
});

Deno.test("results that are newer, headless, cut or damaged are refused by line", async () => {
  for (
    const [content, message] of [
      [text.replace('"version":1', '"version":2'), /input:1: found format version 2/],
      [text.slice(text.indexOf("\n") + 1), /input:1: expected a first line with "format"/],
      [text.slice(0, -30), /input:2: .*Is it cut\?/],
      [text.replace('"dip":50', '"dip":null'), /input:2: the field "solutions"/],
    ]
  ) await assert.rejects(read(content), message);
});
