// The samples of SeisComP XML, QuakeML-RT and Nordic amplitudes, with the counts of their SOURCES.md.

import assert from "node:assert/strict";
import {
  createScope,
  kaganAngle,
  readEvents,
  readMechanisms,
  readStations,
  solveFiles,
  writeOutputs,
} from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { temporaryFolder } from "../support/sources.ts";

const sample = (path) => outside("samples", path);
const BERGEN = "nordic/bergen-amplitudes/mag2nor.cat";
const NO_LIMITS = { maxDistanceKm: 1000, maxAzimuthalGap: 360, maxTakeoffGap: 90 };
const options = (more) => ({
  scope: createScope({ read: [outside("samples")] }),
  onWarning() {},
  ...more,
});

/** A file's events, which must give no warning. */
function eventsOf(path) {
  return Array.fromAsync(readEvents(sample(path), options({ onWarning: assert.fail })));
}

const firstMotions = ({ polarities }) => polarities.filter(({ polarity }) => polarity !== 0);

conformanceTest("sed-valais has 27 first motions with take-offs, in either schema", async () => {
  const [event, ...others] = await eventsOf("seiscomp/sed-valais/catalog-0.11.scml");
  assert.deepEqual([event.id, others, firstMotions(event).length], ["2019vtskka", [], 27]);
  assert.ok(firstMotions(event).every(({ takeoff, leftOut }) => takeoff > 0 && !leftOut));
  assertNear(event.origin.depthKm, 4.81, 0.01);
  assertNear(event.magnitude, 1.19, 0.01);
  const [lone] = await eventsOf("seiscomp/sed-valais/template-0.12.scml");
  const rays = (event) => firstMotions(event).map((p) => [p.station, p.polarity, p.takeoff]).sort();
  assert.deepEqual([rays(lone), lone.origin], [rays(event), event.origin]);
  const stations = await readStations(sample("seiscomp/sed-valais/inventory-0.11.scml"), options());
  assert.equal(new Set(stations.map(({ station }) => station)).size, 2);
});

conformanceTest("sed-valais goes from its files to a report", async () => {
  using folder = temporaryFolder();
  const scope = createScope({ read: [outside("samples")], write: [folder.path] });
  const run = solveFiles({
    picks: sample("seiscomp/sed-valais/catalog-0.11.scml"),
    stations: sample("seiscomp/sed-valais/inventory-0.11.scml"),
  }, options({ scope }));
  await writeOutputs(run, { output: folder.at("a.jsonl"), report: folder.at("a.html") }, { scope });
  const result = JSON.parse(Deno.readTextFileSync(folder.at("a.jsonl")).split("\n")[1]);
  // Three of its 27 first motions were picked on horizontal channels.
  const horizontals = result.omitted.filter(({ reason }) => reason === "horizontal");
  assert.deepEqual([result.polarities.length, horizontals.length], [24, 3]);
  assertNear(result.solutions[0].polarityMisfit, 0.19, 0.03);
  assert.match(Deno.readTextFileSync(folder.at("a.html")), /<\/html>/);
});

conformanceTest("old and new schemas and QuakeML-RT give their events", async () => {
  for (
    const [name, count, pPicks, angles, depthKm] of [
      ["geonet-2801727-0.6.xml", 1, 10, 10, 10],
      ["westaus-0.14.xml", 2, 6, 0, 2.583],
      ["geofon-quakeml-rt.xml", 5, 0, 0, 30.2],
    ]
  ) {
    const events = await eventsOf(`seiscomp/versions/${name}`);
    const picks = events.flatMap(({ polarities }) => polarities);
    assert.deepEqual(
      [events.length, picks.length, picks.filter(({ takeoff }) => takeoff).length],
      [count, pPicks, angles],
      name,
    );
    assertNear(events[0].origin.depthKm, depthKm, 0.01, name);
    assert.deepEqual(events.flatMap(firstMotions), []);
  }
});

/** The Kagan angle from each event's nearest solution to its HASH F line, and the results. */
async function againstBergen(files) {
  const run = solveFiles({ picks: sample(BERGEN), ...files }, options(NO_LIMITS));
  const results = await Array.fromAsync(run);
  const listed = await Array.fromAsync(readMechanisms(sample(BERGEN), options()));
  const hashLines = [listed[2], listed[4]];
  assert.deepEqual(hashLines.map(({ strike }) => strike), [50, 60]);
  return {
    results,
    angles: results.map(({ solutions }, at) =>
      Math.min(...solutions.map((plane) => kaganAngle(plane, hashLines[at])))
    ),
  };
}

conformanceTest("Bergen's amplitudes bring its mechanisms nearer to SEISAN's", async () => {
  const without = await againstBergen({ nordicSnrAsTakeoff: true });
  const { results, angles } = await againstBergen({
    nordicSnrAsTakeoff: true,
    nordicAmplitudes: true,
  });
  const count = (name) => results.flatMap((result) => result[name]).length;
  const omitted = results.flatMap(({ omitted }) => omitted).map(({ reason }) => reason);
  // Of 24 first motions, one is a Pg after its station's P. Of 28 amplitudes, 26 form pairs; one S is
  // on E, and one P has no S.
  assert.deepEqual(
    [
      count("polarities"),
      count("ratios"),
      omitted.filter((reason) => reason !== "no-polarity").sort(),
    ],
    [23, 13, ["no-pair", "no-pair", "not-first-p"]],
  );
  const layer = /SYNT: MODEL--: +([\d.]+) +([\d.]+)/g;
  const points = [];
  for (const [, km, velocity] of Deno.readTextFileSync(sample(BERGEN)).matchAll(layer).take(6)) {
    const top = points.at(-1)?.depthKm ?? 0;
    points.push(
      ...[top, top + Number(km)].map((depthKm) => ({ depthKm, velocity: Number(velocity) })),
    );
  }
  const traced = await againstBergen({ models: [{ points }], nordicAmplitudes: true });
  // SEISAN's HASH takes SH for the whole S, and we do not, so the two cannot agree closely.
  const measured = [48, 47, 31, 22, 27, 31];
  [...without.angles, ...angles, ...traced.angles]
    .forEach((angle, at) => assertNear(angle, measured[at], 4, `angle ${at}`));
});
