import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { median } from "../../lib/records/quantile.ts";
import { CATALOG_LAYOUTS } from "../../lib/synthetic/catalog_files.ts";
import { createScope, readEvents, solveFiles, writeSyntheticCatalog } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { contentsOf, workplace } from "./support.ts";

function eventsOf(place, name) {
  return Array.fromAsync(
    readEvents(place.at(name), { scope: createScope({ read: [place.path] }) }),
  );
}

for (const format of Object.keys(CATALOG_LAYOUTS)) {
  Deno.test(`synth's directions for ${format} recover the true mechanisms`, async () => {
    using place = workplace();
    const noise = "--bad-polarities 0 --takeoff-error 1 --ratio-noise 0.1";
    const { stderr } = await place.ran(
      `synth -n 12 --picks 60 --ratios 10 ${noise} --format ${format}`,
    );
    const [solve, compare] = Array.from(
      stderr.replace(/ \\\n +/g, " ").matchAll(/^ {2}hashfm (.*)$/gm),
      ([, line]) => line,
    );
    assert.match((await place.ran(solve)).said, /Used 720 polarities and 120 S\/P ratios/);
    const [, count, median] = /(\d+) events in both.* median of ([\d.]+)°/
      .exec((await place.ran(compare)).said);
    // Mechanisms taken at random lie a median of 78° apart.
    assert.ok(count >= 11 && median < 12, `${count} events, ${median}°`);
  });
}

Deno.test("synth repeats itself, but for another seed, and a longer catalogue goes on", async () => {
  using place = workplace();
  for (const flags of ["a -n 5", "b -n 5", "c -n 5 --seed 1", "d -n 9"]) {
    assert.equal((await place.ran(`synth -q --out-dir ${flags}`)).stderr, "");
  }
  place.assertSame("a", "b");
  for (const name of ["picks.csv", "truth.csv"]) {
    assert.notEqual(place.read(`c/${name}`), place.read(`a/${name}`));
    assert.ok(place.read(`d/${name}`).startsWith(place.read(`a/${name}`)));
  }
});

Deno.test("synth's noise is of the size asked for, with more picks than the usual stations", async () => {
  using place = workplace();
  const size = "synth -n 10 --picks 1000 --out-dir";
  await place.ran(`${size} exact --bad-polarities 0 --takeoff-error 0 --azimuth-error 0`);
  await place.ran(`${size} noisy --bad-polarities 0.2 --takeoff-error 3 --azimuth-error 0`);
  const picksOf = async (name) =>
    (await eventsOf(place, `${name}/picks.csv`)).flatMap(({ polarities }) => polarities);
  const exact = await picksOf("exact");
  const noisy = await picksOf("noisy");
  assert.equal(noisy.length, 10_000);
  const mean = (measure) =>
    noisy.reduce((sum, pick, at) => sum + measure(pick, exact[at]), 0) / 1e4;
  assertNear(mean((pick, truth) => pick.polarity !== truth.polarity), 0.2, 0.015);
  assertNear(Math.sqrt(mean((pick, truth) => (pick.takeoff - truth.takeoff) ** 2)), 3, 0.1);
});

Deno.test("synth replaces no file, and refuses bad options before it writes", async () => {
  using place = workplace();
  place.write("stations.csv", "mine");
  assert.match((await place.ran("synth --out-dir .", { code: 1 })).said, /stations.csv: it exists/);
  assert.deepEqual(contentsOf(place.path), { "stations.csv": "mine" });
  assert.match((await place.ran("synth --format nordik", { code: 2 })).said, /mean nordic/);
  assert.match((await place.ran("synth -n 0", { code: 2 })).said, /--events is 0; expected/);
  assert.match((await place.ran("synth --bad-polarities 10", { code: 2 })).said, /from 0 to 1/);
  assert.match((await place.ran("synth --max-depth 3", { code: 2 })).said, /least depth, 5 km/);
  assert.ok(!existsSync(place.at("hashfm-synth")));
});

Deno.test("synth's volcano with boreholes is traced to its true rays, in every format", async () => {
  using place = workplace();
  const scope = createScope({ read: [place.path], write: [place.path] });
  const volcano = {
    ...{ scope, events: 3, takeoffError: 0, verticalErrorKm: 0, topographyM: 3000 },
    ...{ boreholeShare: 0.5, networkRadiusKm: 12, minDepthKm: 1, maxDepthKm: 2 },
  };
  const takeoffs = async (files, datum) => {
    const run = solveFiles(files, { scope, datum, trials: 1, gridSpacing: 45, radius: false });
    const results = await Array.fromAsync(run);
    assert.deepEqual(run.summary.warnings, []);
    assert.ok(results.every(({ origin }) => origin.depthKm < 0));
    return results.flatMap(({ polarities }) => polarities.map(({ takeoff }) => takeoff));
  };
  const { files: { picks, catalog } } = await writeSyntheticCatalog(place.at("given"), volcano);
  const truths = await takeoffs({ picks, catalog });
  for (const format of Object.keys(CATALOG_LAYOUTS)) {
    const { files, datum } = await writeSyntheticCatalog(place.at(format), { ...volcano, format });
    const misses = (await takeoffs(files, datum)).map((angle, at) => Math.abs(angle - truths[at]));
    // The true crust is any of the five, and some formats round depths to 100 m.
    assertNear(median(misses), 0, 1.5, format);
  }
  assert.match((await place.ran("synth -n 1 --boreholes 1")).said, /--stations .* --datum 0 /);
});
