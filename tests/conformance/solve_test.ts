import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { median } from "../../lib/records/quantile.ts";
import { createScope, kaganAngle, readMechanisms } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { hashfm } from "../support/command.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { temporaryFolder } from "../support/sources.ts";

const sample = (path) => outside("samples", path);
const NO_LIMITS = "--max-distance 1000 --max-azimuthal-gap 360 --max-takeoff-gap 90".split(" ");

async function solve(...args) {
  const { code, stdout, said } = await hashfm(["solve", ...args, "--format", "jsonl"]);
  assert.equal(code, 0, said);
  const events = stdout.trimEnd().split("\n").slice(1).map((line) => JSON.parse(line));
  return { events, solved: events.filter(({ solutions }) => solutions.length > 0), said };
}

conformanceTest("a ComCat event is solved, in whatever order its picks stand", async () => {
  const path = sample("quakeml/ci37528064.xml");
  const { events: [event] } = await solve(path);
  assert.deepEqual([event.id, event.polarities.length], ["ci37528064", 54]);
  assertNear(kaganAngle(event.solutions[0], { strike: 223, dip: 88, rake: 170 }), 0, 15);

  using folder = temporaryFolder();
  const text = Deno.readTextFileSync(path);
  const PICK = /<pick .*?<\/pick>/gs;
  const picks = text.match(PICK);
  // 293 is prime, so any stride visits every pick.
  assert.equal(picks.length, 293);
  let next = 0;
  Deno.writeTextFileSync(folder.at("a.xml"), text.replace(PICK, () => picks[++next * 101 % 293]));
  const { events: [shuffled] } = await solve(folder.at("a.xml"));
  const rays = ({ polarities }) => polarities.map((pick) => JSON.stringify(pick));
  assert.notDeepEqual(rays(shuffled), rays(event));
  assert.deepEqual(rays(shuffled).sort(), rays(event).sort());
});

conformanceTest("picks without angles are counted, with the options that trace them", async () => {
  const { said } = await solve(sample("quakeml/nevada-no-takeoff.xml"));
  assert.match(said, /No event was solved.* 34 P picks: no take-off .*--stations and --model/);
});

conformanceTest("an NCSN archive gives mechanisms near the network's own", async () => {
  const scope = createScope({ read: [sample("fpfit")] });
  const onWarning = () => {};
  const path = sample("fpfit/ncsn-mendocino/2008-2024.fps");
  const cards = Map.groupBy(
    await Array.fromAsync(readMechanisms(path, { scope, onWarning })),
    ({ id }) => id,
  );
  const anglesOf = ({ solved }) =>
    solved.filter(({ id }) => cards.has(id)).map(({ id, solutions }) =>
      Math.min(...cards.get(id).map((card) => kaganAngle(card, solutions[0])))
    );
  const archive = sample("fpfit/ncsn-mendocino/2008.arc");
  const right = await solve(archive);
  const wrong = await solve(archive, "--takeoff-from", "up");
  const [near, far] = [right, wrong].map((run) => median(anglesOf(run)));
  console.log(`median ${near.toFixed(1)}°; from the wrong pole ${far.toFixed(1)}°`);
  assert.deepEqual([right.events.length, right.solved.length, anglesOf(right).length], [
    47,
    17,
    16,
  ]);
  assert.ok(near <= 38 && far > 38);
  assert.deepEqual([right, wrong].map(({ said }) => said.includes("wrong pole")), [false, true]);
});

conformanceTest("a sparse network is told which limits to lift", async () => {
  const folder = sample("nordic/dominican-republic");
  const { events, solved, said } = await solve(folder);
  assert.deepEqual([events.length, solved.length], [45, 0]);
  assert.match(said, /No event was solved.*--min-polarities.*--max-distance/);
  const lifted = await solve(folder, ...NO_LIMITS);
  assert.equal(lifted.events.flatMap(({ polarities }) => polarities).length, 166);
  assert.ok(lifted.solved.length > 0);
});

conformanceTest("STATION0.HYP serves as stations and model at 72° N", async () => {
  const station0 = sample("nordic/lena-delta/STATION0.hyp");
  const picks = [sample("nordic/lena-delta/hyp.out"), ...NO_LIMITS.with(1, "500")];
  const { events, solved, said } = await solve(
    ...picks,
    "--stations",
    station0,
    "--model",
    station0,
  );
  assert.deepEqual(solved, events.filter(({ polarities }) => polarities.length >= 8));
  assert.equal(solved.length, 6);
  const unlocated = events.filter(({ rejection }) => rejection?.reason === "no-origin");
  assert.deepEqual(unlocated.map(({ time }) => time.slice(0, 16)), ["2016-08-04T16:30"]);
  assert.match(said, /Event 20160804163059 has grade F: the event is not located/);

  // SEISAN's locator traced the same rays in the same model.
  const given = (await solve(...picks)).events.flatMap(({ polarities }) => polarities);
  const traced = events.flatMap(({ polarities }) => polarities);
  for (const angle of ["takeoff", "azimuth"]) {
    assertNear(median(traced.map((pick, at) => Math.abs(pick[angle] - given[at][angle]))), 0, 1);
  }
});

conformanceTest("a Nordic2 file gives its 9 polarities", async () => {
  const { events } = await solve(sample("nordic/obspy-tests/03-0345-23L.S202101"));
  assert.equal(events[0].polarities.length, 9);
});

conformanceTest("real Nordic files gain only F lines, and gain them once", async () => {
  using folder = temporaryFolder();
  const withoutOurs = (bytes) =>
    Buffer.from(bytes).toString("latin1").replace(/.*HASH {5}F\r?\n/g, "");
  for (
    const name of [
      "dominican-republic/201701.out",
      "lena-delta/hyp.out",
      "montserrat/select.out",
      "seisan-tutorial/select.out",
      "obspy-tests/dos-file.sfile",
      "obspy-tests/03-0345-23L.S202101",
      "seisanutil/13-0031-00L.S201906",
    ]
  ) {
    const paths = [sample(`nordic/${name}`), folder.at("once.nor"), folder.at("twice.nor")];
    const flags = [...NO_LIMITS, "--min-polarities", "1", "--trials", "2", "--grid", "15"];
    for (const at of [0, 1]) await hashfm(["solve", paths[at], "-o", paths[at + 1], ...flags]);
    const [input, once, twice] = paths.map((path) => Deno.readFileSync(path));
    assert.ok(once.length > input.length, name);
    assert.ok(withoutOurs(once) === withoutOurs(input), name);
    assert.ok(Buffer.from(once).equals(twice), name);
  }
});
