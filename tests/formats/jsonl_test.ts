import assert from "node:assert/strict";
import { JSONL } from "../../lib/formats/jsonl/family.ts";
import { LIMITS } from "../../lib/records/limits.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { eventsFromRows, solveEvent } from "../../mod.ts";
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

/** Written by hashfm 1.0.0. It stands for users' stored results, so it is never written again. */
const VERSION_1 = Deno.readTextFileSync(new URL("results_version_1.jsonl", import.meta.url));

Deno.test("a file of version 1 is still read", async () => {
  const { items: [first, ...rest] } = await read(VERSION_1);
  assert.deepEqual(
    [first.id, first.time, first.origin.depthKm, first.grade, first.polarityCount, rest],
    ["7001", "2031-04-09T17:26:08.250Z", 11.5, "D", 3, []],
  );
  assert.deepEqual([first.strike, first.dip, first.rake].map(Math.round), [152, 23, -42]);
});

Deno.test("every field of version 1 is still written, with its type", async () => {
  const fieldsOf = (value, path = "") =>
    typeof value !== "object" ? [`${path}: ${typeof value}`] : Object.entries(value)
      .flatMap(([key, inner]) => fieldsOf(inner, `${path}.${Array.isArray(value) ? "" : key}`));
  const fieldsIn = (text) =>
    new Set(fieldsOf(text.trimEnd().split("\n").map((line) => JSON.parse(line))));
  const rows = [1, -0.5, 1, 0].map((p_polarity, index) => (
    { event_id: 1, p_polarity, takeoff: 60, azimuth: 70 * index, sp_ratio: 2 }
  ));
  const event = { ...sampleEvent(), ...eventsFromRows(rows)[0] };
  const results = [3, 8].map((minPolarities) =>
    solveEvent(event, { minPolarities, maxAzimuthalGap: 360, trials: 1 })
  );
  const now = fieldsIn(String(await written(JSONL.outputs[0], results)));
  assert.deepEqual([...fieldsIn(VERSION_1).difference(now)], []);
});
