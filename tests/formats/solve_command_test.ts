import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { polarityWriter } from "../../lib/formats/csv/write_picks.ts";
import { NORDIC_PICKS } from "../../lib/formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { hashfm } from "../support/command.ts";
import { temporaryFolder } from "../support/sources.ts";
import { pickFile, sampleEvent } from "./support.ts";

const FEW = "--min-polarities 2 --max-azimuthal-gap 360 --max-takeoff-gap 90 --trials 1 --grid 20"
  .split(" ");
const fileOf = (writer, ...ids) => pickFile(writer, ids.map((id) => sampleEvent(id)));
const idsOf = (csv) => [...new Set(parse(csv, { columns: true }).map((row) => row.event_id))];

/** A temporary folder that holds these files, and in which `solve` runs. */
function folderWith(files) {
  const folder = temporaryFolder();
  Deno.mkdirSync(folder.at("REA"));
  for (const [name, content] of Object.entries(files)) {
    Deno.writeFileSync(
      folder.at(name),
      content.buffer ? content : new TextEncoder().encode(content),
    );
  }
  return {
    ...folder,
    names: () => Array.from(Deno.readDirSync(folder.path), ({ name }) => name).sort(),
    solve: (args, stdin) =>
      hashfm(["solve", ...args.split(" "), ...FEW], { cwd: folder.path, stdin }),
  };
}

Deno.test("solve takes files of several formats, a folder, gzip and standard input", async () => {
  using folder = folderWith({
    "a.dat": gzipSync(fileOf(QUAKEML_PICKS, "1")),
    "REA/09-1726-08L.S203104": fileOf(NORDIC_PICKS, "2"),
    "REA/09-1726-09L.S203104": fileOf(NORDIC_PICKS, "3"),
    "REA/notes.txt": "Checked on Tuesday.\n",
  });
  const { code, stdout, said } = await folder.solve(
    "a.dat REA -",
    gzipSync(fileOf(polarityWriter(), "4")),
  );
  assert.deepEqual([code, idsOf(stdout)], [0, ["1", "2", "3", "4"]]);
  assert.match(said, /notes.txt: skipped.* Solved 4 of 4 .* 4 P picks: no first motion/);
});

Deno.test("a bad event is named and the rest are solved, with exit status 1", async () => {
  using folder = folderWith({ a: fileOf(polarityWriter(), "1", "2").replace(",63,", ",6e,") });
  const { code, said } = await folder.solve("a -o out.csv");
  assert.match(said, /a:2: column 7 \(takeoff\): found "6e"; expected .* Solved 1 of 2/);
  assert.deepEqual([code, idsOf(Deno.readTextFileSync(folder.at("out.csv")))], [1, ["1", "2"]]);
});

Deno.test("a run that fails leaves no output, and no output replaces an input", async () => {
  const picks = fileOf(NORDIC_PICKS, "1");
  using folder = folderWith({ "a.nor": picks, b: "station,sign\nKAVA,1\n" });
  const before = folder.names();
  const failed = await folder.solve("a.nor b -o out.csv --acceptable all.csv");
  assert.deepEqual([failed.code, folder.names()], [1, before]);
  assert.doesNotMatch(failed.stderr, /^\s+at /m);
  assert.notEqual((await folder.solve("a.nor -o REA/../a.nor")).code, 0);
  assert.equal(Deno.readTextFileSync(folder.at("a.nor")), picks);
});

Deno.test("HASH output has S/P columns where a table's first events have no ratio", async () => {
  const rows = Array.from({ length: 400 }, (_, id) => `${id},1,60,10,\n${id},-1,60,100,\n`).join(
    "",
  );
  using folder = folderWith({
    a: `event_id,p_polarity,takeoff,azimuth,sp_ratio\n${rows}399,1,70,190,3\n`,
  });
  const { stdout } = await folder.solve("a --format hash");
  assert.equal(stdout.trimEnd().split("\n").at(-1).slice(169, 172), "  1");
});

Deno.test("files that cannot be read as they are, are told what to become", async () => {
  const table = fileOf(polarityWriter(), "1", "2");
  using folder = folderWith({
    spaces: table.replaceAll(",", " "),
    workbook: "PK\x03\x04\0\0",
  });
  assert.match((await folder.solve("spaces")).said, /spaces:1: .* needs one word for each .* cell/);
  assert.match((await folder.solve("workbook")).said, /workbook:1: .*saved as CSV/);
});

Deno.test("an event in two files, and one that GMT cannot place, are warned of", async () => {
  using folder = folderWith({ a: fileOf(polarityWriter(), "1"), b: fileOf(polarityWriter(), "1") });
  const { said } = await folder.solve("a b --format gmt");
  assert.match(said, /event "1" is in both a and b/);
  assert.match(said, /GMT cannot draw events with no hypocentre/);
});
