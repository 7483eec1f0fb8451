import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { createScope, writeResults } from "../../mod.ts";
import { madeResult, rejectedResult, wordsOf } from "../plot/support.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";

const TABLE = `event_id,longitude,latitude,depth,strike,dip,rake,quality,cluster
a,-118.60,34.2,4,30,60,80,A,west
b,-118.55,34.2,9,40,50,90,A,east
c,-118.50,34.3,12,50,80,0,C,east
`;

function planned() {
  const folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("a.csv"), TABLE);
  const plot = (line) => hashfm(["plot", ...line.split(" ")], { cwd: folder.path });
  const words = async (line) => {
    const { code, stdout, said } = await plot(`${line} -o -`);
    assert.equal(code, 0, said);
    return wordsOf({ svg: stdout });
  };
  return Object.assign(folder, { plot, words });
}

Deno.test("plot draws the chosen events, with a box and a range of depths as its axes", async () => {
  using folder = planned();
  const line = "--profile -118.7,34.2,-118.4,34.2 --swath 5";
  assert.match(
    await folder.words(`a.csv --figure map --no-coasts --grade A --region -119/-118/34/35 ${line}`),
    /^Grade A \(2\) .*118\.8°W.*34\.8°N.* A A′ /,
  );
  assert.match(
    await folder.words(`a.csv --figure section --depth 0/30 --color-by type ${line}`),
    /^Reverse \(2\) 30 .*Not shown: 1 event outside the section/,
  );
  for (const name of ["axes", "rose", "types"]) {
    const words = await folder.words(`a.csv --figure ${name} --by cluster`);
    assert.match(words, /\(a\) cluster east n = 2 .*\(b\) cluster west n = 1/);
  }
});

Deno.test("SVG and PNG files have the width that is asked for", async () => {
  using folder = planned();
  const { said } = await folder.plot("a.csv --figure rose --width 85 --no-caption -o a.svg");
  assert.match(said, /For your caption: Bins of 10°.* Wrote a.svg/);
  assert.match(Deno.readTextFileSync(folder.at("a.svg")), /^<svg [^>]* width="85mm"/);
  await folder.plot("a.csv --figure rose --width 127mm --dpi 50 -o a.PNG");
  const png = Deno.readFileSync(folder.at("a.PNG"));
  const view = new DataView(png.buffer);
  assert.equal(new TextDecoder().decode(png.subarray(37, 41)), "pHYs");
  assert.deepEqual([16, 41, 50].map((at) => view.getUint32(at)), [
    250,
    1969,
    crc32(png.subarray(37, 50)),
  ]);
});

Deno.test("a sphere needs one event, and says where its file has no picks", async () => {
  using folder = planned();
  const results = [madeResult("a"), rejectedResult("b")];
  await writeResults(folder.at("a.jsonl"), results, { scope: createScope("anywhere") });
  assert.match(await folder.words("a.jsonl --figure sphere --event a --station-names"), /S11/);
  assert.match(await folder.words("a.csv --figure sphere --event a"), /No picks are drawn/);
  assert.match(
    await folder.words("a.jsonl a.csv --figure before-after --event a"),
    /solutions: 0°/,
  );
});

Deno.test("plot says what is wrong, and writes nothing", async () => {
  using folder = planned();
  const mistakes = [
    ["--figure ross", 2, /Did you mean rose\?/],
    ["--figure map --by depth", 2, /--by is not for map, but for axes, rose and types/],
    ["--figure map --width wide", 2, /--width is wide; expected 40 to 2000 mm/],
    ["--figure section --profile 34,-118,35,-118", 2, /--profile is .* longitude, latitude/],
    ["--figure section --profile 0,0,1,1", 1, /no event lies within the section/],
    ["--figure axes --grade B", 1, /--grade removed 3.*no event to draw/],
    ["--figure axes --by time", 1, /no event has a time/],
    ["--figure sphere", 1, /found 3 events. Choose it with --event/],
  ];
  for (const [flags, status, message] of mistakes) {
    const { code, said } = await folder.plot(`a.csv ${flags} -o a.svg`);
    assert.match(said, message);
    assert.equal(code, status, flags);
  }
  assert.match((await folder.plot("a.csv --figure rose -o a.pdf")).said, /end in .svg or .png/);
  assert.deepEqual(Array.from(Deno.readDirSync(folder.path), ({ name }) => name), ["a.csv"]);
});
