import assert from "node:assert/strict";
import { onRays } from "../../lib/inputs/join.ts";
import { HASH } from "../../lib/formats/hash/family.ts";
import * as hash from "../../lib/formats/hash/write_inputs.ts";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { pickFile, readWith, sampleEvent, SAVINGS } from "./support.ts";

const fixture = (name) => Deno.readTextFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

/** Detects and reads. Lines move when a file is saved another way, so they are left out. */
async function read(kind, content) {
  const source = await sourceOf(content);
  const format = chooseFormat(kind, source, {});
  const read = await format.read(source, readContext());
  const items = read[Symbol.asyncIterator] ? await Array.fromAsync(read) : read;
  const plain = JSON.stringify(items, (key, value) => {
    if (key === "fault") return value?.message;
    return key === "line" ? undefined : value;
  });
  return JSON.parse(plain);
}

const FILES = {
  "valley1.phase": "picks",
  "valley2.phase": "picks",
  "valley4.phase": "picks",
  "valley5.simul": "rays",
  "valley3.amp": "amplitudes",
  "valley3.statcor": "corrections",
  "valley.stations": "stations",
  "valley4.stations": "stations",
  "valley.reverse": "reversals",
  "crust1.vz": "model",
  "example2.inp": "control",
  "example3.out": "mechanisms",
};

for (const [name, kind] of Object.entries(FILES)) {
  Deno.test(`${name} reads the same however it is saved`, async () => {
    const text = fixture(name);
    const clean = await read(kind, text);
    const saved = Object.entries(SAVINGS).map(([saving, save]) => [saving, save(text)]);
    for (
      const [saving, content] of [...saved, ["blank lines", `\n${text.replaceAll("\n", "\n\n")}`]]
    ) {
      assert.deepEqual(await read(kind, content), clean, saving);
    }
  });

  Deno.test(`${name} is refused as another kind of file, and so is an empty one`, async () => {
    for (const other of new Set(Object.values(FILES)).difference(new Set([kind]))) {
      await assert.rejects(read(other, fixture(name)), /InputError: input:\d/, other);
    }
    if (kind === "reversals" || kind === "corrections") assert.deepEqual(await read(kind, ""), []);
    else await assert.rejects(read(kind, "\n"), /input:1: the file is empty; expected/);
  });
}

const EVENTS = ["1", "2"].map((id) => ({
  ...sampleEvent(id),
  polarities: sampleEvent().polarities.slice(0, 2),
}));
const faultsOf = async (kind, text) => (await read(kind, text)).map(({ fault }) => fault);

for (const [name, writer] of Object.entries({ 1: hash.HASH1_PICKS, 2: hash.HASH2_PICKS })) {
  const text = pickFile(writer, EVENTS);

  Deno.test(`layout ${name}: the last terminator may be missing, but not half a pick`, async () => {
    const open = text.replace(/ +2\n$/, "");
    assert.deepEqual(await read("picks", open), await read("picks", text));
    const [first, second] = await faultsOf("picks", open.slice(0, open.lastIndexOf("TARO") + 14));
    assert.equal(first, undefined);
    assert.match(second, /^input:7\b.*(cut short|ends early)/);
  });

  Deno.test(`layout ${name}: a shifted or damaged line corrupts only its event`, async () => {
    for (
      const [damaged, message] of [
        [text.replace("KAVA", "   KAVA"), /^input:2, columns \d+-\d+: found .*; expected/],
        [text.replace(/0409/, "0431"), /^input:1, columns .*expected a date that exists/],
        [text.replace("21S", "2xS"), /^input:1, columns .*"2x"; expected degrees of latitude/],
      ]
    ) {
      const [first, second] = await faultsOf("picks", damaged);
      assert.match(first, message);
      assert.equal(second, undefined);
    }
  });
}

Deno.test("cut lists, amplitudes and control files are refused by line", async () => {
  const cut = (name, lines, columns) => {
    const all = fixture(name).split("\n");
    return [...all.slice(0, lines - 1), all[lines - 1].slice(0, columns)].join("\n");
  };
  await assert.rejects(read("stations", cut("valley.stations", 4, 55)), /input:4/);
  await assert.rejects(read("model", cut("crust1.vz", 4, 8)), /input:4: .*expected a depth/);
  await assert.rejects(read("control", cut("example2.inp", 9, 9)), /input:9: the file ends here/);
  assert.match((await faultsOf("amplitudes", cut("valley3.amp", 3, 99)))[0], /input:1: .*only 2/);
  assert.match((await faultsOf("rays", cut("valley5.simul", 9, 15)))[0], /input:9, columns 16-19/);
});

Deno.test("a pick takes the ray of its own name; under example 5, of its first three letters", async () => {
  const picks = ["AB00", "AB01", "CDE"].map((station, index) => ({
    station,
    polarity: 1,
    azimuth: 10 * (index + 1),
    takeoff: 90,
  }));
  const event = { ...sampleEvent(), polarities: picks };
  const rays = pickFile(hash.SIMULPS_RAYS, [event]).replace("CDE ", "CDEZ");
  const joined = async (format) =>
    onRays((await readWith(format, rays)).items[0], event).polarities
      .filter(({ polarity }) => polarity).map(({ station, azimuth }) => `${station} ${azimuth}`);
  assert.deepEqual(await joined(HASH.rays[0]), ["AB00 10", "AB01 20", "CDE 30"]);
  assert.deepEqual(await joined(HASH.rays[1]), ["AB01 10", "CDE 30", "AB00 undefined"]);
});
