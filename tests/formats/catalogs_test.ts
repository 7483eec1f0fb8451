import assert from "node:assert/strict";
import { CATALOGS } from "../../lib/formats/catalogs/family.ts";
import { detectFormat } from "../../lib/formats/registry/choose.ts";
import { sourceOf } from "../support/sources.ts";
import { readWith, SAVINGS } from "./support.ts";

const [YHS, GEONET, NDK] = CATALOGS.mechanisms;
const ORIGIN = { latitude: -21.5, longitude: 169.25, depthKm: 11.5 };
const essentials = ({ id, time, origin, magnitude, strike, dip, rake }) => {
  const { latitude, longitude, depthKm } = origin;
  return [id, time, { latitude, longitude, depthKm }, magnitude, [strike, dip, rake]];
};

const YHS_LINE =
  "2031  4  9 17 26  8.250     7001 -21.50000  169.25000  11.500  2.600  310  64 -120  21  25   17  0.12    4  0.31 B";

const GEONET_LINES = [
  "PublicID,Date,Latitude,Longitude,strike1,dip1,rake1,strike2,dip2,rake2,ML,Mw,Mo,CD,NS,DC,Mxx,Mxy,Mxz,Myy,Myz,Mzz,VR,Tva,Tpl,Taz,Nva,Npl,Naz,Pva,Ppl,Paz,Method",
  ...[["2031p270001", "26"], ["9999999", "40"]].map(([id, minute]) =>
    `${id},2031040917${minute}00,-21.5,169.25,310,64,-120,183,39,-44,4.9,4.7,1.2e+23,11.5` +
    ",n/a".repeat(19)
  ),
];

const ndk = (second = "08.2") => [
  `PDEW 2031/04/09 17:26:${second} -21.50  169.25  11.5 5.1 5.0 A SEA FAR AWAY`,
  "C203104091726A   B: 50   70  40 S: 90  150  50 M:  0    0   0 CMT: 1 TRIHD:  1.0",
  "CENTROID:      2.0 0.1 -21.60 0.01  169.30 0.01  14.0  0.5 FREE S-20310601000000",
  "24 -0.860 0.020  0.100 0.020  0.760 0.020  0.500 0.020 -0.200 0.020 -0.300 0.020",
  "V10   1.259 14  61   0.000 27 324  -1.259 59 176   1.259 310 64 -120 183 39  -44",
];

Deno.test("the YHS catalogue is read with or without a heading", async () => {
  for (const above of [[], ["#\tnotes", "Year Month Day Hour Minute Second CID"]]) {
    const { items: [read], warnings } = await readWith(YHS, [...above, YHS_LINE]);
    assert.deepEqual(
      [...essentials(read), read.grade, read.polarityCount, warnings],
      ["7001", "2031-04-09T17:26:08.250Z", ORIGIN, 2.6, [310, 64, -120], "B", 17, []],
    );
  }
});

Deno.test("GeoNet's table gives the first plane, and its id for none is none", async () => {
  const { items, warnings } = await readWith(GEONET, GEONET_LINES);
  assert.deepEqual(warnings, []);
  assert.deepEqual(items.map(essentials), [
    ["2031p270001", "2031-04-09T17:26:00.000Z", ORIGIN, 4.7, [310, 64, -120]],
    ["20310409T174000.000", "2031-04-09T17:40:00.000Z", ORIGIN, 4.7, [310, 64, -120]],
  ]);
});

Deno.test("an ndk solution gives its hypocentre, first plane and Mw", async () => {
  const { items } = await readWith(NDK, [...ndk(), ...ndk("60.0")]);
  assert.deepEqual(
    essentials(items[0]),
    ["C203104091726A", "2031-04-09T17:26:08.200Z", ORIGIN, 5.33, [310, 64, -120]],
  );
  assert.equal(items[1].time, "2031-04-09T17:27:00.000Z");
});

Deno.test("a damaged mechanism is reported, and the catalogue goes on", async () => {
  const cut = [...ndk().slice(0, 4), ndk()[4].slice(0, 67)];
  for (
    const [format, lines, warning] of [
      [YHS, [YHS_LINE.replace(" 64 ", " 94 "), YHS_LINE], /^input:1: found "94"; expected the dip/],
      [YHS, [YHS_LINE.slice(0, 85), YHS_LINE], /^input:1: found 15 words/],
      [NDK, [...ndk().toSpliced(1, 1), ...ndk()], /^input:1: expected five lines/],
      [NDK, [...ndk(), ...cut], /^input:10: the line ends early/],
    ]
  ) {
    const { items, warnings } = await readWith(format, lines);
    assert.deepEqual([items.length, warnings.length], [1, 1]);
    assert.match(warnings[0], warning);
  }
});

Deno.test("the catalogues are detected and read alike however they are saved", async () => {
  for (const [format, lines] of [[YHS, [YHS_LINE]], [GEONET, GEONET_LINES], [NDK, ndk()]]) {
    const clean = await readWith(format, lines);
    for (const [name, save] of Object.entries(SAVINGS)) {
      const bytes = save(lines.join("\n"));
      assert.equal(detectFormat("mechanisms", await sourceOf(bytes)), format, name);
      assert.deepEqual(await readWith(format, bytes), clean, name);
    }
  }
});
