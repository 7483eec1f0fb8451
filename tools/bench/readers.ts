/**
 * CPU time and peak memory of the readers at two sizes a factor of ten apart, each in a process of
 * its own. The size counts picks, stations, hypocentres or mechanisms, and an event has 40 picks.
 *
 *     deno task bench readers [LARGER_SIZE [SAMPLE...]]
 */
import { Buffer } from "node:buffer";
import { ScratchSpace } from "../../lib/files/scratch.ts";
import { openSource } from "../../lib/files/source.ts";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import type { EventRecord } from "../../lib/records/event.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { ARGS, timeOfProcess } from "./support/timer.ts";
import { ID, ITEMS, SAMPLES } from "../reader_samples.ts";

const CHUNK_BYTES = 1 << 16;
const ONE_RUN = "--one";

/** The text `count` times, each under an id of its own. */
function* copies(text: string, count: number): Generator<Uint8Array> {
  const template = Buffer.from(text);
  const perChunk = Math.ceil(CHUNK_BYTES / template.length);
  const offsets = Array.from(text.matchAll(new RegExp(ID, "g")), ({ index }) => index);
  for (let first = 0; first < count; first += perChunk) {
    const inChunk = Math.min(perChunk, count - first);
    const chunk = new Uint8Array(inChunk * text.length);
    for (let at = 0; at < inChunk; at++) {
      const id = Buffer.from(String(1e9 + first + at));
      for (const offset of offsets) template.set(id, offset);
      chunk.set(template, at * template.length);
    }
    yield chunk;
  }
}

/** Keeps one id in a hundred, to show whether ids hold on to the text that they were cut from. */
async function read(name: string, size: number): Promise<void> {
  const { kind, start, parts, end } = SAMPLES[name];
  const count = Math.ceil(size / ITEMS);
  using scratch = new ScratchSpace();
  function* open(): Generator<Uint8Array> {
    yield new TextEncoder().encode(start);
    for (const part of parts) yield* copies(part, count);
    yield new TextEncoder().encode(end);
  }
  const source = await openSource({ name, repeatable: true, open }, scratch);
  const content = await chooseFormat(kind, source, {}).read(source, { scratch, warn: () => {} });
  const ids: string[] = [];
  let records = 0;
  let items = 0;
  for await (const record of content as AsyncIterable<EventRecord>) {
    if (record.fault) throw record.fault;
    items += kind === "picks" ? record.polarities.filter(({ polarity }) => polarity).length : 1;
    if (records++ % 100 === 0) ids.push(record.id);
  }
  if (items !== count * ITEMS) throw new Error(`${name}: read ${items} of ${count * ITEMS}`);
}

if (ARGS[0] === ONE_RUN) await read(ARGS[1], Number(ARGS[2]));
else {
  const [size = "1000000", ...chosen] = ARGS;
  const sizes = [Number(size) / 10, Number(size)];
  const program = [Deno.execPath(), "run", "--allow-all", Deno.mainModule, "readers", ONE_RUN];
  const columns = [...sizes.map((n) => `CPU s, ${n}`), "Ratio", ...sizes.map((n) => `MB, ${n}`)];
  printHeading("Reading, less the time of a process that reads one event", "Reader", ...columns);
  for (const name of chosen.length > 0 ? chosen : Object.keys(SAMPLES)) {
    const costs = [];
    for (const n of [1, ...sizes]) costs.push(await timeOfProcess([...program, name, String(n)]));
    const { cpuSeconds: start } = costs.shift()!;
    const [small, large] = costs.map(({ cpuSeconds }) => cpuSeconds - start);
    const megabytes = costs.map((cost) => cost.megabytes.toFixed());
    printRow(name, small.toFixed(2), large.toFixed(2), (large / small).toFixed(1), ...megabytes);
  }
}
