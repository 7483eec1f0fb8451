/**
 * Time and peak memory of the Nordic, Hypoinverse and QuakeML readers at two sizes a factor of ten
 * apart, each in a process of its own. Peak memory is read from /proc, so it is for Linux.
 *
 *     deno run --allow-all tools/bench_readers.ts [EVENTS]
 */
import { ScratchSpace } from "../lib/files/scratch.ts";
import { openSource } from "../lib/files/source.ts";
import type { Family, PickWriter } from "../lib/formats/format.ts";
import { HYPOINVERSE } from "../lib/formats/hypoinverse/family.ts";
import { HYPOINVERSE_PICKS } from "../lib/formats/hypoinverse/write_picks.ts";
import { NORDIC } from "../lib/formats/nordic/family.ts";
import { NORDIC_PICKS } from "../lib/formats/nordic/write_picks.ts";
import { QUAKEML } from "../lib/formats/quakeml/family.ts";
import { QUAKEML_PICKS } from "../lib/formats/quakeml/write_picks.ts";
import type { EventRecord } from "../lib/records/event.ts";

const FORMATS: Record<string, [Family, PickWriter]> = {
  nordic: [NORDIC, NORDIC_PICKS],
  hypoinverse: [HYPOINVERSE, HYPOINVERSE_PICKS],
  quakeml: [QUAKEML, QUAKEML_PICKS],
};
const EVENTS_PER_CHUNK = 10;

const EVENT: EventRecord = {
  id: "20310409172608",
  time: "2031-04-09T17:26:08.250Z",
  origin: { latitude: -21.5, longitude: 169.25, depthKm: 11.5 },
  polarities: Array.from({ length: 30 }, (_, index) => ({
    station: `S${index}`,
    polarity: index % 2 ? 1 : -1,
    azimuth: 12 * index,
    takeoff: 40 + 4 * index,
    distanceKm: 3 * index,
  })),
};

/** Keeps every id, as a run does, to show whether ids hold on to the text they were cut from. */
async function measure(name: string, events: number): Promise<string> {
  const [family, writer] = FORMATS[name], encoder = new TextEncoder(), scratch = new ScratchSpace();
  const chunk = encoder.encode(writer.event(EVENT).repeat(EVENTS_PER_CHUNK));
  function* open(): Generator<Uint8Array> {
    yield encoder.encode(writer.start ?? "");
    for (let count = 0; count < events; count += EVENTS_PER_CHUNK) yield chunk;
    yield encoder.encode(writer.end ?? "");
  }
  const start = performance.now(), ids: string[] = [];
  const source = await openSource({ name, repeatable: true, open }, scratch);
  for await (const event of await family.picks![0].read(source, { scratch, warn: console.error })) {
    if (event.fault) throw event.fault;
    ids.push(event.id);
  }
  const ms = performance.now() - start;
  const peakKb = Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]);
  const cells = [name, ids.length, (ms / 1000).toFixed(1), (ms / ids.length).toFixed(3)];
  return `| ${cells.join(" | ")} | ${Math.round(peakKb / 1024)} |`;
}

const [size = "100000", only] = Deno.args;
if (only) console.log(await measure(only, Number(size)));
else {
  console.log(
    "| Format | Events | Seconds | ms an event | Peak MB |\n| --- | --- | --- | --- | --- |",
  );
  for (const name of Object.keys(FORMATS)) {
    for (const events of [Number(size) / 10, Number(size)]) {
      const args = ["run", "--allow-all", import.meta.filename!, String(events), name];
      const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
      if (!success) Deno.exit(1);
    }
  }
}
