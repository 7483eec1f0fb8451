import assert from "node:assert/strict";
import { chooseFormat, detectFormat } from "../../lib/formats/registry/choose.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { lineOf, SAVINGS } from "./support.ts";

async function read(kind, content, name) {
  const source = await sourceOf(Array.isArray(content) ? content.join("\n") : content, name);
  const format = chooseFormat(kind, source, {});
  const context = readContext();
  assert.equal(format.name, "hypoinverse");
  return { items: await format.read(source, context), warnings: context.warnings };
}

const STATIONS = [
  lineOf({ 1: "KAVA  VU ZHHZ  21 30.0000S169 15.0000E 4120.2", 81: "00HHZ" }),
  lineOf({ 1: "WELL1 VU  DP1   8 45.0000  70  7.5000 13500.2", 81: "--DP1-" }),
  "TARO  VU  EHZ  10  300000N 20  150000W -35",
  "YAM   VU  EHZ  10 30.0000  20 15.0000",
];
const LAYERS = ["REEF MODEL 2", " 4.50 0.00", " 6.00 3.50"];

Deno.test("station format 2 is west by default, and its elevation ends in column 42", async () => {
  const { items, warnings } = await read("stations", STATIONS);
  assert.deepEqual(warnings, []);
  assert.deepEqual(items.map(Object.values), [
    ["KAVA", "VU", "00", "HHZ", -21.5, 169.25, 412],
    ["WELL1", "VU", "", "DP1", 8.75, -70.125, -1350],
    ["TARO", "VU", undefined, "EHZ", 10.5, -20.25, -35],
    ["YAM", "VU", undefined, "EHZ", 10.5, -20.25, undefined],
  ]);
});

Deno.test("station format 1 has its codes at the end", async () => {
  const line = lineOf({ 1: "KAVA 21 30.00S169 15.00E 412", 67: "VU", 70: "HHZ01" });
  assert.deepEqual((await read("stations", [line])).items.map(Object.values), [
    ["KAVA", "VU", "01", "HHZ", -21.5, 169.25, 412],
  ]);
});

Deno.test("a station's line that is cut or damaged is named", async () => {
  const readWithLine = (line) => read("stations", [...STATIONS, line]);
  await assert.rejects(readWithLine(STATIONS[0].slice(0, 34)), /:5, columns 31-37: .*cut short/);
  await assert.rejects(readWithLine(STATIONS[0].slice(0, 29)), /:5, columns 31-37: .*ends early/);
  await assert.rejects(readWithLine(STATIONS[0].replace("0S", "0X")), /:5, column 26: found "X"/);
});

Deno.test("a .crh model has uniform layers, velocity first", async () => {
  const { items: { points }, warnings } = await read(
    "model",
    ["REEF MODEL 2", " 4.50 0.00", "  600  350", " 8.00120.5"],
    "reef.crh",
  );
  assert.deepEqual(warnings, []);
  assert.deepEqual(points.map(Object.values), [[0, 4.5], [3.5, 4.5], [3.5, 6], [120.5, 6], [
    120.5,
    8,
  ]]);
  await assert.rejects(
    read("model", [...LAYERS, " 8.00    35.0"]),
    /:4, columns 6-10: .*past column 10/,
  );
});

Deno.test("a model whose name does not say .crh is read with a warning", async () => {
  assert.match((await read("model", LAYERS, "reef.cre")).warnings.join(), /--model-datum/);
  assert.match((await read("model", LAYERS, "reef.txt")).warnings.join(), /uniform layers/);
});

Deno.test("a list of depths and velocities is not taken for a .crh model", async () => {
  for (
    const lines of [
      ["Reef model", " 0.00 4.50", " 3.50 6.00"],
      ["Reef model", " 1.00 4.50", " 3.50 6.00"],
      ["   0.0000000e+00   4.5000000e+00", "   2.0000000e-01   6.0000000e+00"],
      ["Reef model", "   2.0000000e-01   4.5000000e+00", "   3.5000000e+00   6.0000000e+00"],
      ["vp depth", " 4.50 0.00", " 6.00 3.50"],
      [" 4.50 0.00", " 6.00 3.50"],
    ]
  ) {
    const source = await sourceOf(lines.join("\n"));
    assert.notEqual(detectFormat("model", source).name, "hypoinverse", lines[0]);
  }
});

Deno.test("Hypoinverse's lists read alike however they are saved", async () => {
  for (const [kind, lines] of [["stations", STATIONS], ["model", LAYERS]]) {
    const clean = await read(kind, lines);
    for (const [name, save] of Object.entries(SAVINGS)) {
      assert.deepEqual(await read(kind, save(lines.join("\n"))), clean, name);
    }
  }
});
