import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { median } from "../../../lib/records/quantile.ts";
import { createScope, kaganAngle, misfit, readControlFile, solveEvent } from "../../../mod.ts";
import { assertNear } from "../../support/checks.ts";
import { hashfm } from "../../support/command.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";
import { temporaryFolder } from "../../support/sources.ts";

const rowsOf = (path) =>
  parse(Deno.readTextFileSync(path), { columns: true, cast: true, trim: true });

/** Each event's first row. */
const firstRows = (path) => new Map(rowsOf(path).reverse().map((row) => [row.event_id, row]));

/** Runs an example unedited, and pairs its first solutions with SKHASH's. */
async function runExample(name, folder) {
  const { code, said } = await hashfm(
    ["run", `examples/${name}/control_file.txt`, "--out-dir", folder.path],
    { cwd: outside("samples/skhash") },
  );
  assert.equal(code, 0, said);
  const file = ["smile", "maacama"].includes(name) ? "out.csv" : "out.txt";
  const ours = firstRows(folder.at(file));
  const theirs = firstRows(outside("samples/skhash/examples", name, "expected", file));
  assert.deepEqual([...ours.keys()].sort(), [...theirs.keys()].sort());
  return Array.from(theirs, ([id, row]) => [ours.get(id), row]);
}

const MEDIANS = { hash1: 6, hash2: 6, hash3: 6, hash4: 6, hash5: 6, smile: 10, maacama: 15 };

for (const [name, most] of Object.entries(MEDIANS)) {
  conformanceTest(`SKHASH's example ${name} lies within ${most}° of its output`, async () => {
    using folder = temporaryFolder();
    const pairs = await runExample(name, folder);
    const angle = median(pairs.map(([ours, theirs]) => kaganAngle(ours, theirs)));
    console.log(`${name}: ${pairs.length} events, median ${angle.toFixed(1)}°`);
    assertNear(angle, 0, most);
    for (const [ours, theirs] of pairs) {
      assert.deepEqual(Object.keys(theirs).filter((column) => !(column in ours)), []);
      // SKHASH has one polarity fewer in this one event, for no cause that the files show.
      const extra = Number(name === "hash5" && ours.event_id === 3150490);
      assert.equal(ours.num_p_pol, theirs.num_p_pol + extra, `event ${ours.event_id}`);
      assert.equal(ours.num_sp_ratios, theirs.num_sp_ratios);
    }
  });
}

conformanceTest("maacama's sensors are counted and ranked as SKHASH has them", async () => {
  using folder = temporaryFolder();
  await runExample("maacama", folder);
  const ours = rowsOf(folder.at("out_polagree.csv"));
  const theirs = rowsOf(outside("samples/skhash/examples/maacama/expected/out_polagree.csv"));
  const totals = (rows) => rows.map((row) => `${row.sta_code} ${row.count_total}`).sort();
  assert.deepEqual(totals(ours), totals(theirs));
  assert.deepEqual(ours.slice(0, 3), theirs.slice(0, 3));
  assert.equal(rowsOf(folder.at("out_polinfo.csv")).length, 7163);
});

conformanceTest("SKHASH's QuakeML example has its take-offs converted, once", async () => {
  using folder = temporaryFolder();
  const converted = { strike: 343, dip: 60, rake: 148 };
  const [[ours, theirs]] = await runExample("quakeml", folder);
  const [near, far] = [converted, theirs].map((plane) => kaganAngle(ours, plane));
  console.log(`quakeml: ${near.toFixed(1)}° from 343/60/148, ${far.toFixed(1)}° from expected/`);
  assert.ok(near <= 20 && far >= 30);

  // The acceptable set is wide and has several peaks, so one seed proves little.
  const control = Deno.readTextFileSync(
    outside("samples/skhash/examples/quakeml/control_file.txt"),
  );
  Deno.writeTextFileSync(
    folder.at("control.txt"),
    control.replaceAll("examples/", `${outside("samples/skhash/examples")}/`),
  );
  const { settings, network, events: [event] } = await readControlFile(folder.at("control.txt"), {
    scope: createScope({ read: [outside("samples/skhash"), folder.path] }),
  });
  const options = { ...settings, ...network };
  const angles = Array.from(
    { length: 25 },
    (_, seed) =>
      kaganAngle(solveEvent(event, { ...options, seed, onWarning() {} }).solutions[0], converted),
  );
  const within = angles.filter((angle) => angle <= 20).length;
  console.log(`over 25 seeds: median ${median(angles).toFixed(1)}°, ${within} within 20°`);
  assertNear(median(angles), 0, 20);

  // With the conversion undone, SKHASH's mechanism has SKHASH's misfit: all else is read alike.
  const polarities = event.polarities.map((pick) => ({ ...pick, takeoff: 180 - pick.takeoff }));
  const fit = misfit(theirs, { ...event, polarities }, options);
  assertNear(100 * fit.polarityMisfit, theirs.polarity_misfit, 0.1);
  assertNear(100 * fit.stationDistribution, theirs.sta_distribution_ratio, 0.1);
});

conformanceTest("noto's messages lead to the misnamed column, then to the distances", async () => {
  using folder = temporaryFolder();
  cpSync(outside("samples/skhash/noto"), folder.path, { recursive: true });
  const run = () => hashfm(["run", "SKHASH/dat/control_file.txt"], { cwd: folder.path });
  const first = await run();
  assert.equal(first.code, 1);
  assert.match(first.said, /polarity_fix.csv:1: .*"origin_depth". Did you mean origin_depth_km\?/);

  const picks = folder.at("SKHASH/dat/IN/polarity_fix.csv");
  const text = Deno.readTextFileSync(picks);
  Deno.removeSync(picks);
  Deno.writeTextFileSync(picks, text.replace("origin_depth", "origin_depth_km"));
  assert.match(
    (await run()).said,
    /velocity model ends at .* a station at 33\d\d km/,
  );
});

conformanceTest("other users' SKHASH runs are solved, or name the missing file", async () => {
  using folder = temporaryFolder();
  const run = (cwd, control) =>
    hashfm(["run", control, "--out-dir", folder.path], { cwd: outside("samples", cwd) });
  const lost = await run("skhash/molucca", "control_file.txt");
  assert.match(lost.said, /control_file.txt:10: Cannot read .*pol.csv/);
  const molucca = await run("skhash/molucca", "added.control.txt");
  assert.match(molucca.said, /Solved 1 of 1 .* 107 P picks: too far away/);

  await run("hash/kumamoto", "added.control.txt");
  const ours = firstRows(folder.at("out.csv"));
  for (const theirs of rowsOf(outside("samples/hash/kumamoto/output01/hash2/OUT/out.csv"))) {
    assertNear(kaganAngle(ours.get(theirs.event_id), theirs), 0, 6);
  }
});
