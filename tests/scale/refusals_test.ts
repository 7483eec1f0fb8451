import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { fixture, QUICK, workplace } from "./support.ts";

const SOLVE = `solve in/picks.csv --catalog in/catalog.csv ${QUICK}`;

Deno.test("merge refuses all but the whole of one run, and then writes nothing", async (test) => {
  using place = workplace();
  await place.ran("synth -n 12 --out-dir in");
  await place.sharded(SOLVE, 4, { ending: "" });
  const third = place.read("shards/3");
  const lines = third.split(/(?<=\n)/);
  const refused = async (shards, cause) => {
    const { said, stdout } = await place.ran(`merge ${shards} --report r.html`, { code: 1 });
    assert.match(said, cause);
    assert.equal(stdout, "");
    assert.ok(!existsSync(place.at("r.html")));
  };
  const refusedAsThird = (cause) => refused("odd shards/1 shards/2 shards/4", cause);

  await test.step("missing", async () => {
    await refused("shards/1 shards/2 shards/4", /shard 3 of 4 is missing/);
    await refused("shards/2", /shards 1,3-4 of 4 are missing/);
  });
  await test.step("repeated", async () => {
    place.write("odd", third);
    await refused("shards/1 shards/2 shards/3 shards/4 odd", /odd: shard 3 of 4 is repeated/);
  });
  await test.step("cut or changed", async () => {
    const cases = [
      ["", /odd: the shard is cut/],
      [lines.slice(0, -1).join(""), /odd: shard 3 of 4 is cut.*run it again/],
      [third.slice(0, -5), /odd: shard 3 of 4 is cut/],
      [lines.toSpliced(2, 1).join(""), /odd: shard 3 of 4 is damaged/],
      [third.replace('"polarity":1', '"polarity":-1'), /odd: shard 3 of 4 is damaged/],
      [third + place.read("shards/4"), /odd: shard 3 of 4 is damaged/],
      [gzipSync(third).subarray(0, -100), /odd: the gzip data is cut/],
      [third.replace('"version":1', '"version":2'), /odd:1: found shard version 2/],
      [Buffer.from(`\ufeff${third}`, "utf16le"), /odd: it is in UTF-16.*with --output/],
      [place.read("in/truth.csv"), /odd:1: found "event_id.*expected a shard/],
    ];
    for (const [content, cause] of cases) {
      Deno.writeFileSync(place.at("odd"), await new Blob([content]).bytes());
      await refusedAsThird(cause);
    }
  });
  await test.step("of other settings", async () => {
    const cases = {
      "3/4 --seed 7": /odd: not of the run of shards\/1; .*seed is 7 here and 0 there/,
      "3/4 --takeoff-from down": /takeoffFrom is down here and not set there/,
      "3/5": /it is shard 3 of 5, and that shard 1 of 4/,
    };
    for (const [flags, cause] of Object.entries(cases)) {
      await place.ran(`${SOLVE} -o odd --shard ${flags}`);
      await refusedAsThird(cause);
    }
  });
  await test.step("of other inputs", async () => {
    await place.ran(`${SOLVE} -o odd --shard 3/4 --stations in/stations.csv`);
    await refusedAsThird(/stations from in\/stations.csv here and none there/);
    place.write("in/catalog.csv", place.read("in/catalog.csv").replace(",39.", ",38."));
    await place.ran(`${SOLVE} -o odd --shard 3/4`);
    await refusedAsThird(/odd: .*inputs differ: in\/catalog.csv changed/);
  });
  await test.step("an output in the place of a shard or an input", async () => {
    for (const name of ["shards/2", "in/picks.csv"]) {
      await refused(`shards/1 shards/2 shards/3 shards/4 -o ${name}`, /it is an input/);
    }
  });
  await test.step("but not one that was zipped, or saved with Windows' line ends", async () => {
    Deno.writeFileSync(place.at("odd"), gzipSync(third.replaceAll("\n", "\r\n")));
    assert.match((await place.ran("merge odd shards/1 shards/2 shards/4")).said, / of 12 events/);
  });
});

Deno.test("--shard refuses bad numbers, and outputs that are the merge's", async () => {
  using place = workplace();
  const said = async (flags) =>
    (await place.ran(`solve ${flags}`, { more: [fixture("valley1.phase")], code: 2 })).said;
  for (const text of ["0/4", "5/4", "4", "1/1001", "1.5/4"]) {
    assert.match(await said(`--shard ${text}`), /expected I\/N such as 1\/4/);
  }
  assert.match(await said("--shard 1/4 --report r.html"), /give --report to hashfm merge/);
  assert.match(await said("--shard 1/4 --format hash"), /give --format to hashfm merge/);
});
