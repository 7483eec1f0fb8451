import assert from "node:assert/strict";
import { HYPOINVERSE } from "../../lib/formats/hypoinverse/family.ts";
import { lineOf, readWith } from "./support.ts";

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

Deno.test("a bad line spoils its own event only, and is named with its columns", async () => {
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
