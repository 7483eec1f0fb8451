import assert from "node:assert/strict";
import { NONLINLOC } from "../../lib/formats/nonlinloc/family.ts";
import { detectFormat } from "../../lib/formats/registry/choose.ts";
import { assertNear } from "../support/checks.ts";
import { sourceOf } from "../support/sources.ts";
import { readWith, SAVINGS } from "./support.ts";

const [[HYP], [STATIONS], [MODEL]] = [NONLINLOC.picks, NONLINLOC.stations, NONLINLOC.model];

const phase = (reading, ray = "17.5 40.0 41.0 117.0 9", { second = 11.5, prior = "" } = {}) =>
  `${reading} 20310409 1726 ${second} GAU 0.05 -1 -1 -1 ${prior} > 3.2 0.01 1.1 4 5 -0.3 ${ray} 0.0`;

function hyp(phases, { status = "LOCATED", transform = "SIMPLE", more = [] } = {}) {
  return [
    `NLLOC "./loc/reef.20310409.172611.grid0" "${status}" "Some words."`,
    ...more,
    "GEOGRAPHIC  OT 2031 04 09  17 26 8.25  Lat -21.5 Long 169.25 Depth -0.4",
    "QUALITY  Pmax 1e+20 RMS 0.08 Nphs 12 Mamp -9.90 0 Mdur 2.6 4",
    "STATISTICS  ExpectX 1 Y 2 Z 3  CovXX 2.5 XY 1.5 XZ 0.1 YY 2.5 YZ 0.2 ZZ 9 Len1 7",
    `TRANSFORM  ${transform}`,
    ...phases ? ["PHASE ID Ins Cmp On Pha  FM Date", ...phases, "END_PHASE"] : [],
    "SCATTER Nsamples 1",
    " 1.0 2.0 3.0 4.5e+01",
    "END_SCATTER",
    "END_NLLOC",
    "",
  ];
}

const picksOf = async (...phases) => (await readWith(HYP, hyp(phases))).items[0].polarities;

Deno.test("a .hyp file gives its hypocentre below sea level, with errors of one sigma", async () => {
  const { items: [event], detected, warnings } = await readWith(HYP, hyp([]));
  assert.deepEqual([detected, warnings], [true, []]);
  assert.deepEqual(
    [event.id, event.time, event.magnitude],
    ["reef.20310409.172611.grid0", "2031-04-09T17:26:08.250Z", 2.6],
  );
  assert.deepEqual(event.origin, {
    latitude: -21.5,
    longitude: 169.25,
    depthKm: -0.4,
    datumM: 0,
    horizontalErrorKm: 2,
    verticalErrorKm: 3,
    rmsSeconds: 0.08,
  });
  const idOf = async (id) =>
    (await readWith(HYP, hyp([], { more: [`PUBLIC_ID ${id}`] }))).items[0].id;
  assert.deepEqual([await idOf("ev7"), await idOf("None")], ["ev7", event.id]);
});

Deno.test("both layouts of phase lines give the ray's own angles, counted from up", async () => {
  for (const prior of ["", "1.0000"]) {
    assert.deepEqual(await picksOf(phase("VU_KAVA_-- ? HHZ E p d", undefined, { prior })), [{
      station: "KAVA",
      network: "VU",
      location: "",
      channel: "HHZ",
      polarity: -1,
      emergent: true,
      takeoff: 63,
      azimuth: 41,
      distanceKm: 17.5,
      line: 7,
    }]);
  }
});

Deno.test("a first motion is a whole word", async () => {
  const words = ["c", "U", "+", "D", "-", "-0", "0", "?", "N"];
  const picks = await picksOf(...words.map((word, at) => phase(`S${at} ? ? ? P ${word}`)));
  assert.deepEqual(picks.map((pick) => pick.polarity), [1, 1, 1, -1, -1, 0, 0, 0, 0]);
});

Deno.test("poor angles are none, but a known station keeps its distance and bearing", async () => {
  const rays = [
    "9 40 41 117 5",
    "9 40 41 117 4",
    "9 40 40.0 200.0 9",
    "9 40 -nan -nan 9",
    "0.0 0.00 359.0 -1.0 0",
  ];
  const picks = await picksOf(...rays.map((ray, at) => phase(`S${at} ? ? ? P U`, ray)));
  assert.deepEqual(picks.map((pick) => [pick.takeoff, pick.azimuth, pick.distanceKm]), [
    [63, 41, 9],
    [undefined, 40, 9],
    [undefined, 40, 9],
    [undefined, 40, 9],
    [undefined, undefined, undefined],
  ]);
});

Deno.test("first motions on S and on later P phases are kept as left out", async () => {
  const picks = await picksOf(
    phase("A ? ? ? Pn U"),
    phase("A ? ? ? Pg D", undefined, { second: 13 }),
    phase("A ? ? ? S D", undefined, { second: 19 }),
    phase("B ? ? ? S ?"),
  );
  assert.deepEqual(picks.map((pick) => pick.leftOut), [undefined, "not-first-p", "not-first-p"]);
});

Deno.test("TRANSFORM GLOBAL has distances in degrees, and NONE has no position", async () => {
  const read = (transform) =>
    readWith(HYP, hyp([phase("A ? ? ? P U", "2 4 4 90 9")], { transform }));
  assertNear((await read("GLOBAL")).items[0].polarities[0].distanceKm, 222.39, 0.01);
  const { items: [event], warnings } = await read("NONE");
  assert.deepEqual([event.origin, event.polarities[0].takeoff], [undefined, 90]);
  assert.match(warnings.join(), /^input:2: TRANSFORM NONE.*--catalog/);
});

Deno.test("a rejected, damaged or cut event keeps its picks and spares the others", async () => {
  const good = phase("A ? ? ? P U");
  const { items } = await readWith(HYP, [
    ...hyp([good], { status: "REJECTED" }),
    ...hyp([phase("B ? ? ? P U", "9 40 41 1x7 9"), good]),
    ...hyp([good]).slice(1),
    ...hyp([good]).slice(0, 7),
    ...hyp([good]),
    ...hyp([good]).slice(6),
  ]);
  assert.deepEqual(items.map((event) => event.polarities.length), [1, 2, 1, 1, 1, 1]);
  assert.deepEqual(items.map((event) => event.leftOut?.message ?? event.fault?.message), [
    "NonLinLoc marks the location as REJECTED (Some words.)",
    'input:20: found "1x7"; expected the take-off angle (RDip)',
    'input:28: found "GEOGRAPHIC"; expected NLLOC "name" "LOCATED"',
    "input:40: the event is cut short; expected END_PHASE or END_NLLOC",
    undefined,
    'input:60: found "A"; expected NLLOC "name" "LOCATED"',
  ]);
  assert.equal(items[1].polarities[0].leftOut, "unreadable");
});

Deno.test("a summary serves as a catalogue, and not as picks", async () => {
  const source = await sourceOf(hyp(undefined).join("\n"));
  assert.equal(detectFormat("picks", source), undefined);
  assert.equal(detectFormat("catalog", source)?.name, "nonlinloc");
});

const CONTROL = [
  "# Stations and layers",
  "GTSRCE KAVA LATLON -21.25 190.5 0.0 0.3",
  "  LOCSRCE VU_TARO_00 LATLONDM 21 30.0 S 169 15.0 E 0.25 0.5",
  "GTSRCE YAM LATLONDS 10 30 36 N 20 15 18 W -1.5 0 # on a hill",
  "#GTSRCE OLD LATLON 1 2 0 0",
  "LAYER -1.5 4.0 0 2.3 0 2.7 0",
  "LAYER 2.0 5.0 0.1 2.9 0 2.7 0",
  "LAYER 22.0 8.0 0 4.6 0 3.3 0",
];

Deno.test("a control file gives stations in each notation, with heights in metres", async () => {
  const { items, warnings, detected } = await readWith(STATIONS, CONTROL);
  assert.deepEqual([detected, warnings], [true, []]);
  assert.deepEqual(
    items.map((
      s,
    ) => [s.station, s.latitude, +s.longitude.toFixed(6), s.elevationM, s.sensorDepthM]),
    [
      ["KAVA", -21.25, -169.5, 300, undefined],
      ["TARO", -21.5, 169.25, 500, 250],
      ["YAM", 10.51, -20.255, 1500, undefined],
    ],
  );
});

Deno.test("heights that can only be metres are taken so, but not one among km", async () => {
  const list = (...heights) => heights.map((height, at) => `LOCSRCE S${at} LATLON 1 2 0 ${height}`);
  const { items, warnings } = await readWith(STATIONS, list(4, 640, 1210));
  assert.deepEqual(items.map((station) => station.elevationM), [4, 640, 1210]);
  assert.match(warnings.join("|"), /^input:2: [^|]*taken as metres[^|]*$/);
  await assert.rejects(readWith(STATIONS, list(0.4, 640, 1.2)), /input:2: .*most of the others/);
});

Deno.test("layers jump at each top and follow their linear gradients", async () => {
  const { items: { points } } = await readWith(MODEL, CONTROL);
  const pairs = points.map(({ depthKm, velocity }) => [depthKm, velocity]);
  assert.deepEqual(pairs.slice(0, 3), [[-1.5, 4], [2, 4], [2, 5]]);
  assert.deepEqual(pairs.slice(-2), [[22, 7], [22, 8]]);
  // Half-way between two points, a model has the geometric mean of their velocities.
  for (let at = 2; at < pairs.length - 2; at++) {
    const [[top, above], [bottom, below]] = pairs.slice(at);
    assertNear(Math.sqrt(above * below), 5 + 0.1 * ((top + bottom) / 2 - 2), 0.002);
  }
  const { items: halfSpace } = await readWith(MODEL, ["LAYER 0 5 0.01 3 0 2.7 0"]);
  assert.deepEqual(halfSpace.points.at(-1), { depthKm: 200, velocity: 7 });
});

Deno.test("what a control file has and hashfm does not read is named", async () => {
  const bare = ["CONTROL 1 54321", "INCLUDE run/stations.in"];
  await assert.rejects(readWith(STATIONS, bare), /run\/stations.in, as `stations`/);
  await assert.rejects(readWith(MODEL, bare), /no LAYER statement/);
  const lines = [...CONTROL, "GTSRCE GRID XYZ 1 2 0 0", "SPHERE 1 2 3"];
  assert.match((await readWith(STATIONS, lines)).warnings.join(), /^input:9: a station in XYZ/);
  assert.match((await readWith(MODEL, lines)).warnings.join(), /^input:10: only the layers/);
  await assert.rejects(readWith(MODEL, CONTROL.toReversed()), /input:2: .*must not decrease/);
  const many = Array.from({ length: 2501 }, (_, at) => `LAYER ${at / 10} 6 0`);
  await assert.rejects(readWith(MODEL, many), /input:2501: .*limit of 5000 points/);
});

Deno.test("NonLinLoc's files read alike however they are saved", async () => {
  const files = [[HYP, hyp([phase("A ? ? ? P U")])], [STATIONS, CONTROL], [MODEL, CONTROL]];
  for (const [format, lines] of files) {
    const clean = await readWith(format, lines);
    for (const [name, save] of Object.entries(SAVINGS)) {
      assert.deepEqual(await readWith(format, save(lines.join("\n"))), clean, name);
    }
  }
});
