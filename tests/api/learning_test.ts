import assert from "node:assert/strict";
import * as hashfm from "../../mod.ts";
import { workplace } from "../scale/support.ts";

const LIKELIHOOD = "solve picks.csv --method likelihood";

/** A catalogue in which one busy station records up as down. */
async function withReversedStation() {
  const place = workplace();
  await place.ran("synth -n 150 --out-dir in");
  const rows = place.read("in/picks.csv").trimEnd().split("\n").map((row) => row.split(","));
  const station = rows[1][1];
  const polarity = rows[0].indexOf("p_polarity");
  for (const row of rows) if (row[1] === station) row[polarity] *= -1;
  place.write("picks.csv", `${rows.join("\n")}\n`);
  return { ...place, station };
}

Deno.test("--learn, a noise file, shards, a pipe and the module all solve alike", async () => {
  using place = await withReversedStation();
  const learned = await place.ran(`${LIKELIHOOD} --learn`);
  assert.match(learned.said, new RegExp(`Flipped as reversed.*${place.station}`));
  assert.notEqual((await place.ran(LIKELIHOOD)).stdout, learned.stdout);
  const piped = await place.ran("solve - --learn", {
    stdin: place.read("picks.csv"),
  });
  assert.equal(piped.stdout, learned.stdout);

  await place.ran("stations picks.csv --write-noise noise.csv");
  const fromFile = await place.ran("solve picks.csv --noise noise.csv");
  assert.equal(fromFile.stdout, learned.stdout);
  const shards = await place.sharded(`${LIKELIHOOD} --noise noise.csv`, 2);
  assert.equal((await place.ran(`merge ${shards}`)).stdout, learned.stdout);

  const scope = hashfm.createScope({ read: [place.path], write: [place.path] });
  const events = () => hashfm.readEvents(place.at("picks.csv"), { scope });
  const run = hashfm.solveCatalog(events(), { method: "likelihood", learn: true });
  await hashfm.writeResults(place.at("module.csv"), run, { scope });
  assert.equal(place.read("module.csv"), learned.stdout);
  const [event] = await Array.fromAsync(events());
  const noise = await hashfm.readNoise(place.at("noise.csv"), { scope });
  assert.deepEqual(
    hashfm.solveEvent(event, { ...run.settings, ...run.network }).solutions,
    hashfm.solveEvent(event, { noise }).solutions,
  );
});

Deno.test("learning says where it has too little data, and is refused where it cannot work", async () => {
  using place = workplace();
  await place.ran("synth -n 3 --out-dir .");
  const { said, stdout } = await place.ran(`${LIKELIHOOD} --learn --quiet`);
  assert.match(said, /too little data to learn/);
  assert.equal(stdout, (await place.ran(LIKELIHOOD)).stdout);
  await place.ran("stations picks.csv --write-noise noise.csv");
  const refusals = {
    "solve picks.csv --method standard --learn": /needs the method likelihood/,
    "solve picks.csv --method standard --noise noise.csv": /needs the method likelihood/,
    [`${LIKELIHOOD} --learn --noise noise.csv`]: /not both/,
    [`${LIKELIHOOD} --learn --shard 1/2`]: /--write-noise FILE once/,
  };
  for (const [line, cause] of Object.entries(refusals)) {
    assert.match((await place.ran(line, { code: 2 })).said, cause);
  }
});

Deno.test("a run that loses many events to their gaps mentions the method likelihood", async () => {
  using place = workplace();
  await place.ran("synth -n 12 --out-dir .");
  const said = async (flags) => (await place.ran(`solve picks.csv --trials 2 ${flags}`)).said;
  assert.match(await said("--max-azimuthal-gap 30"), /--method likelihood has no gap limits/);
  assert.match(await said("--max-azimuthal-gap 5 --event 1"), /1 event was left out for its gap/);
  assert.doesNotMatch(await said("--max-azimuthal-gap 360"), /likelihood/);
});
