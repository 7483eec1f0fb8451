import assert from "node:assert/strict";
import { HYPOINVERSE } from "../../lib/formats/hypoinverse/family.ts";
import { HYPOINVERSE_PICKS } from "../../lib/formats/hypoinverse/write_picks.ts";
import { lineOf, readWith, sampleEvent } from "./support.ts";

const [ARCHIVE, HASH4] = HYPOINVERSE.picks;
const event = (more = {}) =>
  lineOf({
    1: "2031040917260825",
    17: "21S3000169E1500 1150",
    86: "  70 130",
    143: "7001",
    148: "260",
    ...more,
  });
const pick = (station, remark, more = {}) =>
  lineOf({
    1: station,
    6: "XX",
    10: "HHZ",
    14: remark,
    18: "203104091726",
    75: " 175117",
    92: " 41",
    ...more,
  });

Deno.test("an archive gives the hypocentre, and take-offs counted from up", async () => {
  const { items: [read], detected } = await readWith(ARCHIVE, [
    event(),
    pick("KAVA", "EPU0", { 112: "--" }),
  ]);
  assert.ok(detected);
  assert.deepEqual([read.id, read.time, read.magnitude], ["7001", "2031-04-09T17:26:08.250Z", 2.6]);
  assert.deepEqual(Object.values(read.origin).slice(0, 5), [-21.5, 169.25, 11.5, 0.7, 1.3]);
  assert.deepEqual(read.polarities, [{
    station: "KAVA",
    network: "XX",
    location: "",
    channel: "HHZ",
    polarity: 1,
    emergent: false,
    qualityCode: 0,
    distanceKm: 17.5,
    takeoff: 63,
    azimuth: 41,
    line: 2,
  }]);
});

Deno.test("the weight code sets an archive's quality, and the onset letter that of hash4", async () => {
  const lines = [
    event(),
    pick("A", "EPU0"),
    pick("B", "IPD1"),
    pick("C", "iP 3"),
    pick("D", "   4"),
  ];
  const qualities = ({ items }) =>
    items[0].polarities.map((p) => [p.polarity, p.emergent, p.qualityCode]);
  assert.deepEqual(qualities(await readWith(ARCHIVE, lines)), [[1, false, 0], [-1, true, 1], [
    0,
    true,
    3,
  ]]);
  const hash4 = await readWith(HASH4, lines);
  assert.deepEqual(qualities(hash4), [[1, true, undefined], [-1, false, undefined], [
    0,
    false,
    undefined,
  ]]);
  const { origin, polarities } = hash4.items[0];
  assert.deepEqual([origin.horizontalErrorKm, origin.verticalErrorKm, polarities[0].takeoff], [
    0,
    1,
    undefined,
  ]);
});

Deno.test("a take-off of 0 is none, and the convention can be overridden", async () => {
  const lines = [event(), pick("A", "IPU0", { 75: " 175  0" }), pick("B", "IPU0")];
  const { items } = await readWith(ARCHIVE, lines, { takeoffFrom: "up" });
  assert.deepEqual(items[0].polarities.map((p) => p.takeoff), [undefined, 117]);
});

Deno.test("shadow lines, blank lines and numbered stations do not end an event", async () => {
  const { items } = await readWith(ARCHIVE, [
    event({ 143: "" }),
    "$1",
    pick("2031", "IPU0"),
    "",
    "$ 2",
    pick("B", "IPU0"),
    lineOf({ 71: "88" }),
    event({ 17: "" }),
    pick("C", "IPU0"),
  ]);
  assert.deepEqual(items.map((e) => [e.id, e.polarities.length, !!e.origin]), [["88", 2, true], [
    "7001",
    1,
    false,
  ]]);
});

Deno.test("a bad line corrupts its own event only, and is named with its columns", async () => {
  const faultsOf = async (...lines) =>
    (await readWith(ARCHIVE, [event(), ...lines, event(), pick("B", "IPU0")])).items.map((e) =>
      e.fault?.message
    );
  assert.deepEqual(await faultsOf(pick("A", "IPU0", { 92: "4x1" })), [
    'input:2, columns 92-94: found "4x1"; expected the azimuth',
    undefined,
  ]);
  assert.match(
    (await faultsOf(pick("A", "IPU0", { 92: "21" })))[0],
    /cut short inside the azimuth/,
  );
  assert.match((await faultsOf(event({ 1: "2O31040917260825" })))[0], /^input:2.*or an event line/);
  assert.match((await faultsOf(event({ 1: "2031023017260825" })))[1], /a date that exists/);
});

Deno.test("a fraction for a weight code is low quality, with one warning", async () => {
  const lines = [
    event(),
    ...["A", "B"].map((station) => lineOf({ 1: station, 14: "ePU.6203104091726" })),
  ];
  const { items, warnings } = await readWith(ARCHIVE, lines);
  assert.deepEqual(items[0].polarities.map((p) => p.qualityCode), [2, 2]);
  assert.equal(warnings.length, 1);
});

const firstEvent = async (...lines) => (await readWith(ARCHIVE, lines)).items[0];

Deno.test("any remark makes a P pick, and one that names a later phase is left out", async () => {
  const remarks = ["PgU0", "PnD0", "P U0", "I D0", "  U0", "ESD0", "pPU0", "ES 2"];
  const lines = [event(), ...remarks.map((remark, at) => pick(`S${at}`, remark))];
  const { items: [{ polarities }], detected } = await readWith(ARCHIVE, lines);
  assert.ok(detected);
  assert.deepEqual(polarities.map((p) => p.leftOut ?? p.polarity), [
    ...[1, -1, 1, -1, 1],
    ...["not-first-p", "not-first-p"],
  ]);
});

Deno.test("a Pg that follows its station's Pn is left out", async () => {
  const { polarities } = await firstEvent(
    event(),
    pick("A", "PgU0", { 18: "203104091727  150" }),
    pick("A", "PnD0", { 18: "203104091726 5950" }),
  );
  assert.deepEqual(polarities.map((p) => p.leftOut), ["not-first-p", undefined]);
});

Deno.test("weight code 1 is impulsive only after Southern California's i", async () => {
  const remarks = ["iPU1", "IPU1", "ePU1"];
  const { polarities } = await firstEvent(event(), ...remarks.map((remark) => pick("A", remark)));
  assert.deepEqual(polarities.map((p) => p.emergent), [false, true, true]);
});

Deno.test("a filler take-off costs neither the pick nor the event", async () => {
  const lines = [" -1", "999"].map((angle) => pick("A", "IPU0", { 75: ` 175${angle}` }));
  const { polarities, fault } = await firstEvent(event(), ...lines);
  assert.ifError(fault);
  assert.deepEqual(polarities.map((p) => [p.polarity, p.takeoff]), [[1, undefined], [
    1,
    undefined,
  ]]);
});

Deno.test("an event with a fault keeps every pick", async () => {
  const lines = [pick("A", "IPU0"), pick("B", "IPU0", { 92: "4x1" }), pick("C", "IPD0")];
  const { polarities } = await firstEvent(event(), ...lines);
  assert.deepEqual(polarities.map((p) => p.leftOut ?? p.polarity), [1, "unreadable", -1]);
});

Deno.test("a magnitude of 0 is none, unless it has a type", async () => {
  const magnitudeOf = async (more) => (await firstEvent(event({ 148: "", ...more }))).magnitude;
  assert.equal(await magnitudeOf({ 71: "  0" }), undefined);
  assert.equal(await magnitudeOf({ 71: "  0", 148: "  0" }), undefined);
  assert.equal(await magnitudeOf({ 71: "140", 148: "  0" }), 1.4);
  assert.equal(await magnitudeOf({ 71: "140", 147: "L  0" }), 0);
  const written = HYPOINVERSE_PICKS.event({ ...sampleEvent(), magnitude: 0 });
  assert.equal((await readWith(ARCHIVE, written)).items[0].magnitude, 0);
});

Deno.test("a magnitude type of two letters moves the rest of its line", async () => {
  for (
    const end of [
      { 123: "lr305", 140: "55501234lr305", 171: "G" },
      { 123: "lr305", 140: "55501234w305", 170: "G" },
      { 123: "l305", 139: "55501234lr305", 170: "G" },
    ]
  ) {
    const line = lineOf({ 1: event().slice(0, 100), ...end });
    const { id, magnitude, origin } = await firstEvent(line);
    assert.deepEqual([id, magnitude, origin.datumM], ["55501234", 3.05, 0]);
  }
});

Deno.test("a depth counts from sea level after G, and from the model's top after M", async () => {
  const datumOf = async (mark, format = ARCHIVE) =>
    (await readWith(format, [event({ 169: mark })])).items[0].origin.datumM;
  const marks = ["G", "GH 850", "MH 850 1065", "MH   0", "M", ""];
  assert.deepEqual(
    await Promise.all(marks.map((mark) => datumOf(mark))),
    [0, 0, 850, undefined, undefined, undefined],
  );
  assert.equal(await datumOf("G", HASH4), undefined);
});
