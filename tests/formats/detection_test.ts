import assert from "node:assert/strict";
import * as csv from "../../lib/formats/csv/write_picks.ts";
import * as hash from "../../lib/formats/hash/write_inputs.ts";
import { NORDIC_PICKS } from "../../lib/formats/nordic/write_picks.ts";
import { chooseFormat, outputFormats } from "../../lib/formats/registry/choose.ts";
import { CATALOG_LAYOUTS } from "../../lib/synthetic/catalog_files.ts";
import { sourceOf } from "../support/sources.ts";
import { assertOneFormat, detections } from "./detectors.ts";
import { pickFile, resultOf, sampleEvent, written } from "./support.ts";

const EVENTS = ["1", "2"].map(sampleEvent).map((event) => ({
  ...event,
  ratios: event.polarities.map((pick) => ({ ...pick, channel: "HHZ", network: "XX", ratio: 2.5 })),
}));
const SENSORS = ["KAVA", "TARO"].map((station) => ({
  station,
  network: "XX",
  channel: "HHZ",
  latitude: -21.4,
  longitude: 169.3,
  elevationM: 120,
  startMs: Date.UTC(2030, 0, 1),
  correction: 0.25,
}));
const MODEL = { points: [{ depthKm: 0, velocity: 4.5 }, { depthKm: 8, velocity: 6.25 }] };

async function assertDetected(kind, name, content) {
  const source = await sourceOf(content, `${name} ${kind}`);
  assert.equal(detections(source).get(kind)?.name, name, source.name);
  await assertOneFormat(source);
}

Deno.test("each file of picks that we write has one format, and is told it under other options", async () => {
  for (const [name, { picks }] of Object.entries(CATALOG_LAYOUTS)) {
    await assertDetected("picks", name, pickFile(picks.writer, EVENTS));
  }
  const windy = NORDIC_PICKS.event(EVENTS[0]).replace(/^ GAP.*/m, ` WIND${" ".repeat(74)}3`);
  await assertDetected("picks", "nordic", windy);
});

Deno.test("so has each output", async () => {
  const header = { ...EVENTS[0], ratios: undefined, place: { file: "a", line: 1 } };
  const result = resultOf(header, [{ strike: 300, dip: 50, rake: -120 }]);
  for (const output of outputFormats()) {
    const inputs = [["a", NORDIC_PICKS.event(EVENTS[0])]];
    await assertDetected("mechanisms", output.name, await written(output, [result], inputs));
  }
});

Deno.test("so has each list", async () => {
  for (
    const [kind, name, content] of [
      ["stations", "csv", csv.stationsCsv(SENSORS)],
      ["reversals", "csv", csv.reversalsCsv(SENSORS)],
      ["corrections", "csv", csv.correctionsCsv(SENSORS)],
      ["catalog", "csv", pickFile(csv.catalogWriter(), EVENTS)],
      ["amplitudes", "csv", pickFile(csv.amplitudeWriter(), EVENTS)],
      ["stations", "hash", hash.stationList(SENSORS)],
      ["reversals", "hash", hash.reversalList(SENSORS)],
      ["corrections", "hash", hash.correctionList(SENSORS)],
      ["amplitudes", "hash", pickFile(hash.HASH_AMPLITUDES, EVENTS)],
      ["model", "hash", hash.modelList(MODEL)],
      ["model", "hash", "depth,vp,vs\n0,4.5,2.6\n8,6.25,3.6\n"],
      ["rays", "simulps", pickFile(hash.SIMULPS_RAYS, EVENTS)],
    ]
  ) await assertDetected(kind, name, content);
});

Deno.test("a table with known headings is never one of HASH's lists", async () => {
  for (
    const [kind, text] of [
      ["reversals", "station,start_time,end_time\nKAVA,20310101,20320101\n"],
      ["reversals", "station,location,start_time,end_time\nKAVA,00,2031-01-01,2032-01-01\n"],
      ["stations", "sta\tlon\tlat\telev\nKAVA\t169.3\t-21.4\t120\n"],
      ["corrections", "station\tchannel\tsta_correction\nKAVA\tHHZ\t0.25\n"],
      ["picks", "p_polarity,takeoff,azimuth\n1,4,20\n1,6,200\n"],
    ]
  ) await assertDetected(kind, "csv", text);
});

Deno.test("a line of many numbers that is no model is turned down", async () => {
  const line = `${"123456 ".repeat(27)}x1\n`;
  assert.equal(detections(await sourceOf(line)).get("model"), undefined);
});

Deno.test("a remark that lists the columns does not make a HASH list a table", async () => {
  await assertDetected(
    "stations",
    "hash",
    `# station, latitude, longitude\n${hash.stationList(SENSORS)}`,
  );
});

Deno.test("a mistaken file is told where it belongs, and one of comments that it is that", async () => {
  for (
    const [text, message] of [
      [hash.stationList(SENSORS), /Give such a file with `stations`$/],
      [hash.modelList(MODEL), /Give such a file with `models`$/],
      ["# made by a locator\n#\n", /nothing but comments; expected picks \([^)]*\)$/],
    ]
  ) {
    const source = await sourceOf(text);
    assert.throws(() => chooseFormat("picks", source, {}), { message });
  }
});
