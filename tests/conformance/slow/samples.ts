import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { chooseFormat, detectFormat } from "../../../lib/formats/registry/choose.ts";
import { InputError } from "../../../lib/records/errors.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { readContext, sourceOfFile } from "../../support/sources.ts";
import { EACH_LINE, EACH_ROW, NO_INPUT, SAMPLES } from "../samples_table.ts";

function matches(pattern, path) {
  return new RegExp(`^${pattern.split("*").map(RegExp.escape).join(".*")}$`).test(path);
}

function allFiles() {
  return readdirSync(outside("samples"), { recursive: true })
    .filter((path) => statSync(outside("samples", path)).isFile()).sort();
}

const isInput = (path) => !NO_INPUT.some((pattern) => matches(pattern, path));
const sampleFiles = () => allFiles().filter(isInput);

function entryOf(path) {
  return SAMPLES.find(([pattern]) => matches(pattern, path)) ??
    assert.fail(`${path} is not in the table`);
}

/** The file's items and the reader's warnings. An event's fault is thrown. */
async function read(path, kind) {
  const source = await sourceOfFile(outside("samples", path));
  const context = readContext();
  const content = await chooseFormat(kind, source, {}).read(source, context);
  const items = content[Symbol.asyncIterator] ? await Array.fromAsync(content) : content;
  for (const { fault } of [items].flat()) assert.ifError(fault);
  return { items, warnings: context.warnings };
}

function summaryOf(kind, items) {
  const all = (name) => items.flatMap((event) => event[name]);
  switch (kind) {
    case "control":
      return assert.ok(items.inputs.picks.length > 0 && items.outputs.length > 0);
    case "picks":
      return [
        items.length,
        items.filter(({ origin }) => origin).length,
        all("polarities").filter(({ polarity, leftOut }) =>
          polarity && (!leftOut || leftOut === "horizontal")
        ).length,
      ];
    case "rays":
      return all("polarities").length;
    case "amplitudes":
      return all("ratios").length;
    default:
      return (items.points ?? items).length;
  }
}

function expectedOf(path, holds) {
  const lines = Deno.readTextFileSync(outside("samples", path)).split("\n")
    .map((line) => line.trim()).filter(Boolean);
  if (holds === EACH_LINE) return lines.filter((line) => line[0] !== "#").length;
  return holds === EACH_ROW ? lines.length - 1 : holds;
}

conformanceTest("every sample is read in full, or refused with its cause", async () => {
  const files = sampleFiles();
  assert.deepEqual(SAMPLES.filter((entry) => !files.map(entryOf).includes(entry)), []);
  for (const path of files) {
    const [, kind, format, holds] = entryOf(path);
    const source = await sourceOfFile(outside("samples", path));
    assert.equal(detectFormat(kind, source)?.name, format, path);
    if (holds instanceof RegExp) await assert.rejects(read(path, kind), holds, path);
    else {
      const { items } = await read(path, kind);
      assert.deepEqual([path, summaryOf(kind, items)], [path, expectedOf(path, holds)]);
    }
  }
});

conformanceTest("a sample that holds no picks is refused as picks", async () => {
  for (const path of allFiles()) {
    const [, kind, format] = isInput(path) ? entryOf(path) : [];
    const file = outside("samples", path);
    if (kind === "picks" || format === "quakeml" || statSync(file).size === 0) continue;
    await assert.rejects(read(path, "picks"), InputError, path);
  }
});

conformanceTest("each of 2,097 FPFIT cards is read, or reported as too short", async () => {
  const path = "fpfit/ncsn-mendocino/2008-2024.fps";
  const { items, warnings } = await read(path, "mechanisms");
  const short = Deno.readTextFileSync(outside("samples", path)).trimEnd().split("\n")
    .flatMap((card, index) => card.length < 93 ? [index + 1] : []);
  assert.equal(items.length + short.length, 2097);
  assert.deepEqual(warnings.map((text) => Number(/:(\d+), .*too short/.exec(text)[1])), short);
});

conformanceTest("STATION0.HYP gives its layers, or says that it has none", async () => {
  for (
    const [path, layers] of [
      ["lena-delta/STATION0.hyp", 5],
      ["seisan-tutorial/STATION0.HYP", 6],
      ["station0/new-zealand.HYP", 4],
    ]
  ) {
    const { items: { points } } = await read(`nordic/${path}`, "model");
    assert.equal(points.length, 2 * layers - 1, path);
  }
  await assert.rejects(read("nordic/station0/chile.HYP", "model"), /it has no velocity model/);
});

conformanceTest("one network's STATION0.HYP and StationXML give the same places", async () => {
  const { items: seisan } = await read("nordic/lena-delta/STATION0.hyp", "stations");
  const { items: xml } = await read("quakeml/stations/lena-delta-stations.xml", "stations");
  const places = (rows) =>
    rows.map((row) => `${row.station} ${row.latitude.toFixed(3)} ${row.longitude.toFixed(3)}`);
  assert.deepEqual(places(xml).sort(), places(seisan).sort());
});
