/**
 * CPU time and peak memory of the readers at two sizes a factor of ten apart, each in a process of
 * its own. The size counts picks, stations, hypocentres or mechanisms, and an event has 40 picks.
 * Peak memory is read from /proc, so this is for Linux.
 *
 *     deno task bench:readers [LARGER_SIZE [SAMPLE...]]
 */
import { Buffer } from "node:buffer";
import { cpuUsage } from "node:process";
import { ScratchSpace } from "../lib/files/scratch.ts";
import { openSource } from "../lib/files/source.ts";
import { chooseFormat } from "../lib/formats/registry/choose.ts";
import type { EventRecord } from "../lib/records/event.ts";
import { ID, ITEMS, SAMPLES } from "./reader_samples.ts";

const CHUNK_BYTES = 1 << 16;
const ONE_RUN = "--one";

interface Cost {
  seconds: number;
  megabytes: number;
}

/** The text `count` times, each under an id of its own. */
function* copies(text: string, count: number): Generator<Uint8Array> {
  const template = Buffer.from(text);
  const perChunk = Math.ceil(CHUNK_BYTES / template.length);
  const offsets = Array.from(text.matchAll(new RegExp(ID, "g")), ({ index }) => index);
  for (let first = 0; first < count; first += perChunk) {
    const held = Math.min(perChunk, count - first);
    const chunk = new Uint8Array(held * text.length);
    for (let at = 0; at < held; at++) {
      const id = Buffer.from(String(1e9 + first + at));
      for (const offset of offsets) template.set(id, offset);
      chunk.set(template, at * template.length);
    }
    yield chunk;
  }
}

/** Keeps one id in a hundred, to show whether ids hold on to the text that they were cut from. */
async function measure(name: string, size: number): Promise<Cost> {
  const { kind, start, parts, end } = SAMPLES[name];
  const count = Math.ceil(size / ITEMS);
  using scratch = new ScratchSpace();
  function* open(): Generator<Uint8Array> {
    yield new TextEncoder().encode(start);
    for (const part of parts) yield* copies(part, count);
    yield new TextEncoder().encode(end);
  }
  const before = cpuUsage();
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
  const { user, system } = cpuUsage(before);
  const peakKb = Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]);
  return { seconds: (user + system) / 1e6, megabytes: Math.round(peakKb / 1024) };
}

async function inNewProcess(name: string, size: number): Promise<Cost> {
  const args = ["run", "--allow-all", import.meta.filename!, ONE_RUN, name, String(size)];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
    .output();
  if (!success) Deno.exit(1);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

if (Deno.args[0] === ONE_RUN) {
  console.log(JSON.stringify(await measure(Deno.args[1], Number(Deno.args[2]))));
} else {
  const [size = "1000000", ...chosen] = Deno.args;
  const [small, large] = [Number(size) / 10, Number(size)];
  printRow("Reader", `CPU s, ${small}`, `CPU s, ${large}`, "Ratio", `MB, ${small}`, `MB, ${large}`);
  printRow(...Array(6).fill("---"));
  for (const name of chosen.length > 0 ? chosen : Object.keys(SAMPLES)) {
    const costs = [await inNewProcess(name, small), await inNewProcess(name, large)];
    printRow(
      name,
      ...costs.map(({ seconds }) => seconds.toFixed(2)),
      (costs[1].seconds / costs[0].seconds).toFixed(1),
      ...costs.map(({ megabytes }) => megabytes),
    );
  }
}
