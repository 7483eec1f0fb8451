// Tables of pickers and catalogues, unedited. The counts are those of samples/SOURCES.md.

import assert from "node:assert/strict";
import { createScope, kaganAngle, readEvents, readMechanisms, solveFiles } from "../../mod.ts";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import { hashfm } from "../support/command.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { readContext, sourceOfFile, temporaryFolder } from "../support/sources.ts";

const at = (path) => outside("samples", path);
const quietly = () => ({ scope: createScope({ read: [at(".")] }), onWarning() {} });
const plane = (strike, dip, rake) => ({ strike, dip, rake });

const rpnet = (p_polarity) => ({
  picks: at("pickers/rpnet/pol_result.csv"),
  catalog: at("pickers/rpnet/Kumamoto_catalog.csv"),
  columns: { p_polarity },
});
const diting = () => ({
  picks: at("pickers/phasenet-diting/2008_phasenet_picks_pol.csv"),
  catalog: at("pickers/phasenet-diting/NCEDC_eq_cat_above_slab.csv"),
});
const analysts = () => ({ picks: at("pickers/phasenet-diting/2014_NCEDC_picks_above_slab.csv") });
const comcat = () => ({
  picks: at("pickers/comcat-phases/nc73201181.csv"),
  catalog: at("catalogs/comcat/usgs_catalog.csv"),
});
const mendocino = () => ({
  stations: at("pickers/phasenet-diting/station_master.csv"),
  models: at("hash/mendocino/code/HASH/vz.MTJ"),
});
const kumamoto = () => ({ models: at("hash/kumamoto/added.vz") });

function solved(files, settings) {
  return Array.fromAsync(
    solveFiles(files, { ...quietly(), threads: 1, radius: false, ...settings }),
  );
}

/** Prints the angle, so that the figures in the manual can be had again. */
function assertWithin(result, other, most, what) {
  const angle = kaganAngle(result.solutions[0], other);
  console.log(`${result.id}: ${angle.toFixed(1)}° from ${what}`);
  assert.ok(angle <= most, `${result.id} lies ${angle}° from ${what}`);
}

conformanceTest(
  "pickers' tables give their events, located, and all their first motions",
  async () => {
    for (
      const [files, eventCount, firstMotions] of [
        [rpnet("predict"), 2, 100],
        [rpnet("pol"), 2, 60],
        [diting(), 12, 228],
        [analysts(), 10, 265],
        [comcat(), 1, 326],
      ]
    ) {
      const events = await Array.fromAsync(readEvents(files, quietly()));
      const picks = events.flatMap(({ polarities }) => polarities);
      assert.deepEqual(
        [
          events.length,
          events.filter(({ origin, fault }) => origin && !fault).length,
          picks.filter(({ polarity }) => polarity).length,
        ],
        [eventCount, eventCount, firstMotions],
        files.picks,
      );
    }
  },
);

conformanceTest("ComCat's tables and FDSN event text are catalogues", async () => {
  for (
    const [path, count, first] of [
      ["comcat/usgs_catalog.csv", 38, ["nc73982061", 10, 3.5]],
      ["comcat/query_NEIC.csv", 13, ["us100034e9", 14.18, 4.4]],
      ["fdsn-text/geofon.txt", 5, ["gfz2021meng", 30.2, 5.39]],
      ["fdsn-text/events.txt", 2, ["3337497", 26.3, 8.6]],
    ]
  ) {
    const source = await sourceOfFile(at(`catalogs/${path}`));
    const events = await Array.fromAsync(
      await chooseFormat("catalog", source, {}).read(source, readContext()),
    );
    const [{ id, origin, magnitude }] = events;
    assert.equal(
      events.filter(({ origin, time, fault }) => origin && time && !fault).length,
      count,
    );
    assert.deepEqual([id, origin.depthKm, magnitude], first);
  }
});

conformanceTest("RPNet's polarities give the mechanisms of its catalogue", async () => {
  const results = await solved({ ...rpnet("predict"), ...kumamoto() });
  const listed = await Array.fromAsync(readMechanisms(rpnet().catalog, quietly()));
  assert.deepEqual(listed.map(({ strike, dip, rake }) => plane(strike, dip, rake)), [
    plane(267, 35, -91),
    plane(20, 69, 172),
  ]);
  assertWithin(results[0], listed[1], 25, "the catalogue");
  assertWithin(results[1], listed[0], 8, "the catalogue");
  assertWithin(results[0], plane(23, 72, -177), 15, "the Fortran");
  assertWithin(results[1], plane(265, 40, -89), 3, "the Fortran");
});

conformanceTest("ComCat's phases give the network's mechanism", async () => {
  const [result] = await solved(comcat(), { dropDuplicates: true });
  const stations = new Set(result.polarities.map(({ station }) => station));
  // SOURCES.md counts 38 within 120 km. One more pick has no distance, so no limit leaves it out.
  const unplaced = result.polarities.filter(({ distanceKm }) => distanceKm === undefined);
  assert.deepEqual([stations.size, result.polarities.length, unplaced.length], [39, 39, 1]);
  assertWithin(result, plane(105, 70, 170), 11, "the network");
  assertWithin(result, plane(105, 75, 159), 5, "the first pick of each station");
});

conformanceTest(
  "the picks of Mendocino that are not used are too far, or at unlisted sensors",
  async () => {
    for (
      const [files, expected] of [
        [diting(), { "used": 227, "too-far": 1 }],
        // The station list was made for 2008, and lacks many sensors of 2014.
        [analysts(), { "used": 133, "unknown-station": 126, "no-polarity": 24, "too-far": 6 }],
      ]
    ) {
      const results = await solved({ ...files, ...mendocino() }, { trials: 1, gridSpacing: 20 });
      const fates = results.flatMap(({ polarities, omitted }) => [
        ...polarities.map(() => "used"),
        ...omitted.map(({ reason }) => reason),
      ]);
      const counts = [...Map.groupBy(fates, String)].map(([fate, { length }]) => [fate, length]);
      assert.deepEqual(Object.fromEntries(counts), expected);
    }
  },
);

conformanceTest("each folder goes from its files to a report in one command", async () => {
  using folder = temporaryFolder();
  for (
    const [files, solvedLine] of [
      [{ ...rpnet("predict"), ...kumamoto() }, /Solved 2 of 2 /],
      [{ ...diting(), ...mendocino() }, /Solved [1-9]\d? of 12 /],
      [comcat(), /Solved 1 of 1 /],
    ]
  ) {
    const { picks, catalog, stations, models, columns } = files;
    const report = folder.at("report.html");
    const column = columns && `p_polarity=${columns.p_polarity}`;
    const flags = Object.entries({ catalog, stations, model: models, column, report, trials: "3" })
      .flatMap(([flag, value]) => value ? [`--${flag}`, value] : []);
    const { code, said } = await hashfm(["solve", picks, ...flags]);
    assert.equal(code, 0, said);
    assert.match(said, solvedLine);
    assert.match(Deno.readTextFileSync(report), /Warning: in the table of polarities/);
  }
});
