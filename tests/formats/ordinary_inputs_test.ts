// Ordinary files that once gave a wrong answer in silence, or were refused.

import assert from "node:assert/strict";
import { CSV } from "../../lib/formats/csv/family.ts";
import { HASH } from "../../lib/formats/hash/family.ts";
import { HASH2_PICKS } from "../../lib/formats/hash/write_inputs.ts";
import { HYPOINVERSE } from "../../lib/formats/hypoinverse/family.ts";
import { HYPOINVERSE_PICKS } from "../../lib/formats/hypoinverse/write_picks.ts";
import { NONLINLOC } from "../../lib/formats/nonlinloc/family.ts";
import { findAttenuations } from "../../lib/formats/nordic/focmec_def.ts";
import { NORDIC_PICKS } from "../../lib/formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../../lib/formats/quakeml/write_picks.ts";
import { chooseFormat, detectFormat } from "../../lib/formats/registry/choose.ts";
import { NONLINLOC_PICKS } from "../../tools/pick_writers.ts";
import {
  eventWith,
  HALF_SPACE,
  ORIGIN,
  solved,
  solvedFiles,
  STATIONS,
  warningsOf,
} from "../diagnostics/support.ts";
import { assertNear } from "../support/checks.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { pickFile, readWith, sampleEvent } from "./support.ts";

/** Reads text in the format that is detected, whose name comes along. */
async function read(kind, text, options = {}) {
  const format = chooseFormat(kind, await sourceOf(text), options);
  return { ...await readWith(format, text, options), name: format.name };
}

const pointsOf = ({ items: { points } }) =>
  points.map(({ depthKm, velocity }) => [depthKm, velocity]);

Deno.test("TauP's models and Hypoinverse's table give their steps and gradients", async () => {
  const rows = ["0 5 2.9 2.6", "12 5.2 3 2.7", "12 7.9 4.5 3.3", "40 8 4.6 3.3"];
  for (
    const [name, lines] of [
      ["taup", ["# an island", ...rows.toSpliced(2, 0, "mantle")]],
      ["taup", ["island P model (3 layers)", "island - S", ...rows]],
      ["hypoinverse-table", [
        "ISLAND               4  0.1250",
        " 0.00 1200 12.040.00",
        " 5.00 5.20  790 8.00",
        " 9 1.0",
      ]],
    ]
  ) {
    const model = await read("model", lines.join("\n"));
    assert.deepEqual([model.name, model.warnings], [name, []]);
    assert.deepEqual(pointsOf(model), [[0, 5], [12, 5.2], [12, 7.9], [40, 8], [40, 8]]);
  }
  // A steep gradient stays linear in depth, where ours is logarithmic.
  const steep = pointsOf(await read("model", "a\nb\n0 3 1.7 2\n10 6 3.5 2.7\n"));
  assert.ok(steep.length > 10);
  for (const [depthKm, velocity] of steep) assertNear(velocity, 3 + 0.3 * depthKm, 1e-9);
  assert.equal(
    (await read("model", "depth vp vs rho\nkm km/s km/s g/cc\n0 5 2.9 2.6\n9 6 3 3")).name,
    "hash",
  );
});

Deno.test("a spreadsheet's error is no comment, in any list", async () => {
  for (
    const [kind, text] of [
      ["model", "0 5\n3 5.5\n#VALUE! 6\n30 7"],
      ["model", "0 5 3 3\nmantle\n#REF! 6 3 3\n30 7 4 3"],
      ["stations", "KAVA -21.4 169.3 12\nTARO -21.5 169.3 12\nYAM -21.6 169.3 #N/A"],
      ["stations", "latitude,longitude,station\n-21.4,169.3,KAVA\n#DIV/0!,169.3,YAM"],
    ]
  ) await assert.rejects(read(kind, text), /input:3: /);
  assert.equal(
    (await read("model", "#NOTE! thin crust\n0 5\n#N/Avoid\n9 6")).items.points.length,
    2,
  );
});

Deno.test("a table may have blanks between its cells", async () => {
  const rows =
    '7  2031-04-09 17:26:08.25 "KAVA 2" -1  63 41\n7\t2031-04-09T17:26:08.25  TARO 1 118 203 # weak\n';
  const heading = "event_id origin_time station p_polarity takeoff azimuth";
  const own = {
    event_id: "quake",
    origin_time: "at",
    station: "site",
    p_polarity: "sign",
    takeoff: "up",
    azimuth: "way",
  };
  for (
    const [top, columns] of [
      [heading],
      [`# ${heading}`],
      [`Picks of 9 April\n\n  ${heading}`],
      [Object.values(own).join("  "), own],
    ]
  ) {
    const { items: [event] } = await read("picks", `${top}\n${rows}`, { columns });
    assert.deepEqual(
      [event.fault, event.time, event.polarities.map(({ station, azimuth }) => [station, azimuth])],
      [undefined, "2031-04-09T17:26:08.250Z", [["KAVA 2", 41], ["TARO", 203]]],
    );
  }
  const { items: [{ fault }] } = await read("picks", `${heading}\n${rows}7 2031-04-09 YAM 1 40\n`);
  assert.match(fault.message, /input:4: found 5 cells; expected 6/);
});

Deno.test("lists of other formats keep their format under a heading", async () => {
  const stations = "station lat lon elev_km\nKAVA -21.4 169.3 0.25\n";
  assert.equal((await read("stations", stations)).name, "hash");
  assert.equal(detectFormat("picks", await sourceOf(stations)), undefined);
  const notes = "Our files\n\n| Name | Source | Remark |\n| - | - | - |\n";
  assert.equal(detectFormat("picks", await sourceOf(notes)), undefined);
  const meca = "# lon lat depth strike dip rake mag\n169.3 -21.4 11 30 60 90 4.1\n";
  assert.equal((await read("mechanisms", meca)).name, "gmt");
  const reversals = await read("reversals", "station location start_time\nKAVA 00 2031-01-01\n");
  assert.equal(reversals.items[0].location, "00");
});

Deno.test("a title may stand above headings that the user names", async () => {
  const columns = { p_polarity: "sign", takeoff: "up", azimuth: "way" };
  for (const title of ["The swarm of 2031", "April, 2031;;\nRead twice"]) {
    const { items: [event] } = await read("picks", `${title}\nsign;up;way\n-1;63;41\n`, {
      columns,
    });
    assert.equal(event.polarities[0].takeoff, 63);
  }
});

Deno.test("blocks of several events are not joined into one", async () => {
  const block = (id) => `UID=${id},,\nPPolarity,,\npolarity,takeoff,azimuth\n1,63,41\n,,\n`;
  await assert.rejects(
    read("picks", block(1) + block(2)),
    /input:8: the header stands a second time/,
  );
  const table = "polarity,takeoff,azimuth\n1,63,41\n";
  const { items } = await read("picks", table + table, { columns: { event_id: "" } });
  assert.deepEqual(items.map(({ polarities }) => polarities.length), [2]);
});

Deno.test("a list of reversals flips only what it marks, and only the channel that it names", async () => {
  const listed = async (lines, columns) =>
    (await readWith(CSV.reversals[0], lines, { columns })).items.map(({ station }) => station);
  for (const [yes, no] of [["TRUE", "FALSE"], ["1", "0"], ["x", ""], ["yes", "no"]]) {
    assert.deepEqual(await listed(["station,reversed", `KAVA,${no}`, `TARO,${yes}`]), ["TARO"]);
  }
  await assert.rejects(
    listed(["station,reversed", "KAVA,-1"]),
    /input:2: .*expected true or false/,
  );
  const unknown = ["station,start_time,end_time,wrong way", "KAVA,,,no", "TARO,,,yes"];
  await assert.rejects(listed(unknown), /"wrong way" may say which ones are reversed/);
  assert.deepEqual(await listed(unknown, { reversed: "wrong way" }), ["TARO"]);
  const { items: reversals } = await readWith(CSV.reversals[0], [
    "station,component",
    "S0,E",
    "S1,Z",
  ]);
  const { results: [{ polarities }] } = await solved(eventWith(() => ({ channel: "HHZ" })), {
    reversals,
  });
  assert.deepEqual(polarities.filter(({ reversed }) => reversed).map(({ station }) => station), [
    "S1",
  ]);
});

Deno.test("a station is found under a name that includes its network", async () => {
  const found = async (inPicks, inList) => {
    const stations = STATIONS.map((site) => ({ ...site, ...inList(site.station) }));
    const event = eventWith(({ station }) => inPicks(station));
    return (await solved(event, { stations, models: [HALF_SPACE] })).results[0].polarities.length;
  };
  const apart = (network) => (station) => ({ network, station });
  const joined = (start) => (station) => ({ station: start + station });
  assert.deepEqual([
    await found(apart("QQ"), joined("QQ")),
    await found(apart("QQ"), joined("QQ_")),
    await found(joined("QQ"), apart("QQ")),
    await found(joined("QQ."), apart(undefined)),
    await found(apart("QQ"), joined("RR")),
    await found(joined("QQ."), apart("RR")),
    await found(joined("QQ"), apart(undefined)),
  ], [24, 24, 24, 24, 0, 0, 0]);
  const { items: [{ polarities }] } = await read(
    "picks",
    "station,p_polarity\nQQ.KAVA..HHE,1\nNo.2,1",
  );
  assert.deepEqual(polarities.map(({ station, channel }) => [station, channel]), [["KAVA", "HHE"], [
    "No.2",
    undefined,
  ]]);
  const { items: [station], warnings } = await read("stations", "QQKAVA -21.4 169.3 250\n");
  assert.deepEqual([station.elevationM, warnings], [250, []]);
});

Deno.test("NonLinLoc's rarefactions are read, and its back azimuths turned", async () => {
  const text = NONLINLOC_PICKS.event(eventWith()).replaceAll(" P D ", " P R ");
  const turned = (count) =>
    text.replace(
      /(\d+)\.0 (\S+ 9 0\.0)/g,
      (all, azimuth, rest) => azimuth / 15 < count ? `${(+azimuth + 180) % 360}.0 ${rest}` : all,
    );
  const all = await readWith(NONLINLOC.picks[0], turned(24));
  const rays = ({ polarities }) => polarities.map(({ polarity, azimuth }) => [polarity, azimuth]);
  assert.deepEqual(rays(all.items[0]), rays(eventWith()));
  assert.match(all.warnings.join(), /differ by 180°/);
  const few = await readWith(NONLINLOC.picks[0], turned(4));
  assert.deepEqual([few.items[0].polarities[0].azimuth, few.warnings], [180, []]);
});

Deno.test("last.hyp is passed over where it is a copy", async () => {
  const [a, b] = ["a", "b"].map((id) => NONLINLOC_PICKS.event(eventWith(undefined, { id })));
  const idsOf = async (texts) =>
    (await solvedFiles(texts, (paths) => ({ files: { picks: Object.values(paths) } }))).results.map(
      ({ id }) => id,
    );
  assert.deepEqual(await idsOf({ "a.hyp": a, "b.hyp": b, "last.hyp": b }), ["a", "b"]);
  assert.deepEqual(await idsOf({ "a.hyp": a, "last.hyp": b }), ["a", "b"]);
});

Deno.test("a questionable onset counts as emergent", async () => {
  const text = pickFile(QUAKEML_PICKS, [sampleEvent()]).replace("impulsive", "questionable");
  const { items: [{ polarities }] } = await read("picks", text);
  assert.deepEqual(polarities.map(({ emergent }) => emergent), [true, true, false]);
});

Deno.test("an archive gives the top of its model, also where that has overflowed", async () => {
  const originWith = async (end) => {
    const text = HYPOINVERSE_PICKS.event(sampleEvent()).replace(
      /^.*/,
      (line) => line.padEnd(168) + end,
    );
    return (await readWith(HYPOINVERSE.picks[0], text)).items[0].origin;
  };
  const origins = await Promise.all(
    ["GH1800 1150", "MH1800  970", "MH**** 1400", "GH**** 1150"].map(originWith),
  );
  assert.deepEqual(
    origins.map(({ datumM, modelDatumM }) => [datumM, modelDatumM]),
    [[0, 1800], [1800, undefined], [-2500, undefined], [0, undefined]],
  );
  const event = eventWith(undefined, { origin: { ...ORIGIN, datumM: 0, modelDatumM: 1800 } });
  const stations = STATIONS.map((site) => ({ ...site, elevationM: 1800 }));
  const { results: [{ datum }] } = await solved(event, { stations, models: [HALF_SPACE] });
  assert.deepEqual(datum, { hypocenterM: 0, modelM: 1800 });
});

Deno.test("a file of fixed columns that ends inside a line is said to be cut short", async () => {
  for (const writer of [HYPOINVERSE_PICKS, NORDIC_PICKS]) {
    const text = writer.event(eventWith());
    const end = text.indexOf("S20");
    assert.match((await read("picks", text.slice(0, end + 34))).warnings.join(), /looks cut short/);
    for (const whole of [text.trimEnd(), text.slice(0, end).trimEnd()]) {
      assert.deepEqual((await read("picks", whole)).warnings, []);
    }
  }
});

Deno.test("location errors that are shifted out of HASH's columns are not lost in silence", async () => {
  const text = HASH2_PICKS.event(sampleEvent());
  const warningsWith = async (errors) =>
    (await readWith(HASH.picks[0], text.slice(0, 78) + errors.padEnd(31) + text.slice(109)))
      .warnings;
  for (const blanks of [0, 5, 12, 22]) {
    assert.match(
      (await warningsWith(`${" ".repeat(blanks)}0.70  1.30`.slice(0, 31))).join(),
      /input:1: .*shifted/,
    );
  }
  assert.deepEqual([await warningsWith("           0.70  1.30"), await warningsWith("")], [[], []]);
});

Deno.test("FOCMEC.DEF is found in SEISAN's DAT", async () => {
  const headOf = (path) =>
    new URL(path, "file:///").pathname === "/seismo/DAT/FOCMEC.DEF"
      ? ["QZERO AND QALPHA FOR P".padEnd(40) + "250.0     0.5"]
      : undefined;
  for (const picks of ["seismo/WOR/select.out", "seismo/REA/ISLE_/2031/04/09-1726-08L.S203104"]) {
    assert.equal((await findAttenuations(picks, readContext({ headOf }))).P.q0, 250);
  }
});

Deno.test("polarities that are all down, inverted ratios and depths in metres are doubted", async () => {
  assert.match(await warningsOf(eventWith(() => ({ polarity: -1 }))), /24 polarities are all down/);
  const withRatios = (ratioOf) =>
    warningsOf({
      ...eventWith(),
      ratios: eventWith().polarities.map((pick, at) => ({ ...pick, ratio: ratioOf(at) })),
    });
  assert.match(await withRatios((at) => 1 / (1 + at)), /look inverted/);
  assert.equal(await withRatios((at) => 0.3 + at / 10), "");
  const atDepth = (depthKm) =>
    warningsOf(eventWith(undefined, { origin: { ...ORIGIN, depthKm } }), {
      stations: STATIONS,
      models: [HALF_SPACE],
    });
  assert.match(await atDepth(480), /depths look like metres/);
  assert.equal(await atDepth(150), "");
});
