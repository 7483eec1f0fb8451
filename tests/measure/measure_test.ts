import assert from "node:assert/strict";
import { highPass, lowPass } from "../../lib/signal/filter.ts";
import { concat, records, sacBytes, START_MS } from "./files.ts";
import { codesOf, instrument, iso, measured, TIMES, traceOf } from "./scene.ts";

const STATION_HEADING = "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|" +
  "Azimuth|Dip|SensorDescription|Scale|ScaleFreq|ScaleUnits|SampleRate|StartTime|EndTime\n";

const rowsOf = (stations) => Array.from(stations, (station) => ({ station }));
const outcomes = (by, kind) =>
  Object.values(by).map((pick) => pick[kind].declined?.reason ?? pick[kind].polarity ?? "ok");
const changed = (trace, change) => ({ ...trace, samples: trace.samples.map(change) });
const near = (found, expected) => assert.ok(Math.abs(found / expected - 1) < 0.03, String(found));

Deno.test("the filters are causal, and pass 1/√2 at their corner", () => {
  const step = { startMs: 0, rate: 100, samples: new Float64Array(50).fill(7).fill(9, 25) };
  assert.deepEqual(highPass(step, 1).samples.subarray(0, 25), new Float64Array(25));
  assert.deepEqual(lowPass(step, 10).samples.subarray(0, 25), step.samples.subarray(0, 25));
  const sine = {
    ...step,
    samples: new Float64Array(500).map((_, i) => Math.sin(0.062 * Math.PI * i)),
  };
  for (const filter of [highPass, lowPass]) {
    near(Math.max(...filter(sine, 3.1).samples.slice(250)), Math.SQRT1_2);
  }
});

Deno.test("clear onsets are read with their probability as weight, and others are declined", async () => {
  const { by, warnings } = await measured(rowsOf("ABCDEFG"), {
    ...instrument("SY.A..HH"),
    ...instrument("SY.B..HH", "U", { p: -1000 }),
    ...instrument("SY.C..HH", "Z", { p: 5 }),
    ...instrument("SY.D..HH", "Z", { ...traceOf(), startMs: START_MS + 9 * 3_600_000 }),
    ...instrument("SY.E..HH", "123"),
    ...instrument("SY.F..LH", "Z", { ...traceOf(), rate: 1 }),
    ...instrument("SY.G..HH", "UVW"),
  });
  assert.deepEqual(outcomes(by, "onset"), [
    1,
    -1,
    "weak-onset",
    "no-trace",
    "no-vertical",
    "low-rate",
    "no-vertical",
  ]);
  assert.deepEqual([by.A.polarity, by.A.weight, by.C.polarity], [1, 0.98, 0]);
  assert.equal(by.D.onset.declined.detail, "the nearest trace starts 9.0 h after the pick");
  assert.deepEqual(warnings, []);
});

Deno.test("a gap, damage or a contradicting copy costs that trace alone", async () => {
  const parts = (station) => records(codesOf(`SY.${station}..HHZ`), traceOf());
  const damaged = parts("B");
  damaged[5][90] ^= 1;
  const { by, warnings } = await measured(rowsOf("ABCDEF"), {
    "traces/all": concat([
      ...parts("A").toSpliced(5, 1),
      ...damaged,
      ...parts("C").toSpliced(1, 1),
    ]),
    ...instrument("SY.D..HH"),
    ...instrument("SY.D..HH", "Z", { p: -1000 }),
    ...instrument("SY.E..HH"),
    ...instrument("SY.E..HH", "Z", changed(traceOf(), (x) => x - 500)),
    ...instrument("SY.F..HH", "Z", changed(traceOf(), (x, i) => i >= 600 ? 0 : x)),
  });
  assert.deepEqual(outcomes(by, "onset"), ["gap", "damaged", 1, "two-traces", 1, "gap"]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^damaged-waveform: .*all: the record of SY.B..HHZ at byte 8704/);
});

Deno.test("a window that ends between two records finds no gap", async () => {
  const rows = [0, 3, 6, 9].map((ms) => ({
    event_id: ms,
    station: "A",
    p_time: iso(6.34 + ms / 1000),
  }));
  const { events } = await measured(rows, {
    "traces/a": concat(records(codesOf("SY.A..HHZ"), traceOf())),
  });
  assert.deepEqual(
    events.map(({ polarities }) => Boolean(polarities[0].onset.trace)),
    Array(4).fill(true),
  );
});

Deno.test("a vertical is turned by its dip or a negative gain, and two turns cancel", async () => {
  const row = (station, channel, dip, gain) =>
    `SY|${station}||${channel}|1|1|0|0|0|${dip}|x|${gain}|1|M/S|100|2020-01-01T00:00:00|\n`;
  const sac = (station, cmpinc) => ({
    [`traces/${station}`]: sacBytes(codesOf(`SY.${station}..HHZ`), traceOf(), { cmpinc }),
  });
  const { by, warnings } = await measured(rowsOf("ABCDEFG"), {
    ...Object.assign({}, ...["A", "B", "C"].map((station) => instrument(`SY.${station}..HH`))),
    ...instrument("SY.D..HH", "123"),
    ...sac("E", 180),
    ...sac("F", -90),
    ...sac("G", 90),
    stations: STATION_HEADING +
      row("A", "HHZ", 90, 1) + row("B", "HHZ", -90, -1) + row("C", "HHZ", 90, -1) +
      row("D", "HH1", 90, 1) + row("D", "HH2", 0, 1) + row("D", "HH3", 0, 1),
  });
  assert.deepEqual(outcomes(by, "onset"), [-1, -1, 1, -1, -1, 1, "no-vertical"]);
  assert.equal(by.D.ratio.declined, undefined);
  assert.deepEqual(warnings, []);
});

Deno.test("the pick's own instrument is read, or else the fastest seismometer", async () => {
  const site = (station) => ({
    ...instrument(`SY.${station}..BH`, "ZNE", { rate: 50 }),
    ...instrument(`SY.${station}..HH`),
    ...instrument(`SY.${station}..HN`, "Z", { rate: 200 }),
    ...instrument(`SY.${station}..HD`, "Z", { rate: 250 }),
  });
  const { by, events, warnings } = await measured(
    [{ station: "A" }, { station: "B", channel: "HNE" }, { station: "C", channel: "SHZ" }, {
      station: "T107",
    }],
    { ...site("A"), ...site("B"), ...instrument("SY.C__..HH"), ...instrument("SY.T0107..HH") },
  );
  assert.deepEqual([by.A.onset.sensor.channel, events[0].ratios[0].channel], ["HHZ", "BHZ"]);
  assert.deepEqual([by.B.onset.sensor.channel, by.B.channel], ["HNZ", "HNZ"]);
  assert.equal(by.C.onset.declined.detail, "the station has only SY.C..HHZ");
  assert.equal(by.T107.polarity, 1);
  assert.match(warnings.join(), /T107 as T0107/);
});

Deno.test("a ratio is the vector sum of three components, and faults leave it out", async () => {
  const { by, events: [{ ratios }] } = await measured(
    [
      { station: "A", s_time: iso(TIMES.s) },
      { station: "B", s_time: iso(6.8) },
      { station: "C", s_time: iso(6.1) },
      ...rowsOf("DEFGH"),
    ],
    {
      ...instrument("SY.A..HH", "Z", { p: 4000, s: 2000 }),
      ...instrument("SY.A..HH", "12", { p: 0, s: 4000 }),
      ...instrument("SY.B..HH", "ZNE", { sSeconds: 6.8 }),
      ...instrument("SY.C..HH", "ZNE"),
      ...instrument("SY.D..HH", "ZN"),
      ...instrument("SY.E..HH", "ZNE", { p: 10 }),
      ...instrument("SY.F..HH", "ZNE", changed(traceOf(), (x) => Math.min(x, 1800))),
      ...instrument("SY.G..HH", "ZN"),
      ...instrument("SY.G..HH", "E", { p: 0, s: 0 }),
      ...instrument("SY.H..HH", "ZNE", { p: 1e6, s: 8e6 }),
    },
  );
  assert.deepEqual(outcomes(by, "ratio"), [
    "ok",
    "ok",
    "short-s-p",
    "no-horizontals",
    "weak-signal",
    "clipped",
    "dead-component",
    "clipped",
  ]);
  near(ratios[0].ratio, 1.5);
  // S lies within the usual P window here.
  near(ratios[1].ratio, 3);
  assert.deepEqual([by.A.isSPredicted, by.D.isSPredicted], [false, true]);
  assert.equal(Math.round(by.D.sTimeMs - START_MS), 1000 * TIMES.s);
});

Deno.test("the analyst wins unless told otherwise, and a reversed network gets one warning", async () => {
  const picks = rowsOf("ABCD").map((row) => ({ ...row, p_polarity: -0.5 }));
  const files = Object.assign(
    instrument("SY.D..HH", "Z", { p: 0 }),
    ...["A", "B", "C"].map((station) => instrument(`SY.${station}..HH`)),
  );
  const used = ({ by }) => Object.values(by).map(({ polarity, weight }) => polarity * weight);
  const usual = await measured(picks, files);
  assert.deepEqual(used(usual), [-0.5, -0.5, -0.5, -0.5]);
  assert.deepEqual(used(await measured(picks, files, { prefer: "measured" })), [
    0.98,
    0.98,
    0.98,
    -0.5,
  ]);
  assert.equal(usual.warnings.length, 1);
  assert.match(
    usual.warnings[0],
    /^analyst-disagrees: .*network SY contradict the analyst in 3 of 3/,
  );

  const rows = [1, 2, 3].flatMap((
    event_id,
  ) => [{ event_id, station: "A", p_polarity: -1 }, { event_id, station: "B", p_polarity: 1 }]);
  assert.match((await measured(rows, files)).warnings.join(), /analyst at SY.A..HHZ \(3 of 3\)\./);
});

Deno.test("SAC headers give the picks, the stations and the hypocentres", async () => {
  const file = (station, seconds, fields) => ({
    [`traces/${station}${seconds}`]: sacBytes(
      codesOf(`SY.${station}..HHZ`),
      { ...traceOf(), startMs: START_MS + 1000 * seconds },
      { o: TIMES.origin, a: TIMES.p, stla: 38.5, stlo: 22, evla: 38, evlo: 338, ...fields },
    ),
  });
  const files = {
    ...file("A", 0, { evdp: 7.5, ka: "EPD0", t0: 9 }),
    ...file("B", 0, { evdp: 7.5 }),
    ...file("A", 100, { evdp: 7500 }),
    ...file("A", 200, { evdp: 500 }),
  };
  const { events, by, warnings } = await measured(undefined, files);
  assert.deepEqual(events.map(({ time, origin }) => [time, origin.depthKm]), [[iso(2), 7.5], [
    iso(102),
    7.5,
  ], [iso(202), 0.5]]);
  assert.deepEqual([events[0].origin.longitude, by.A.site.latitude], [-22, 38.5]);
  assert.deepEqual([by.A.polarity, by.A.weight, by.A.sTimeMs, by.B.polarity], [
    -1,
    0.5,
    START_MS + 9000,
    1,
  ]);
  assert.match(warnings.join("\n"), /^assumed-unit: [^\n]*metres[^\n]*$/);

  assert.equal((await measured(rowsOf("A"), files)).events[0].origin.depthKm, 7.5);
  const other = await measured([{ station: "A", origin_time: iso(-3) }], files);
  assert.equal(other.events[0].origin, undefined);
});

Deno.test("a vertical is declined where the station file has it both ways for the time", async () => {
  const row = (station, dip, from, to) =>
    `SY|${station}||HHZ|1|1|0|0|0|${dip}|x|1|1|M/S|100|${from}-01-01T00:00:00|${to}-01-01T00:00:00\n`;
  const { by } = await measured(rowsOf("ABC"), {
    ...Object.assign({}, ...["A", "B", "C"].map((station) => instrument(`SY.${station}..HH`))),
    stations: STATION_HEADING + row("A", 90, 2000, 2001) + row("A", -90, 2001, 2002) +
      row("B", 90, 2000, 2001) + row("B", -90, 2001, 2090) + row("C", 90, 2000, 2001),
  });
  assert.deepEqual(outcomes(by, "onset"), ["no-vertical", 1, -1]);
  assert.match(by.A.onset.declined.detail, /SY.A..HHZ both upright and upside down/);
});

Deno.test("an analyst's first motion on an inverted vertical is named, unless the trace confirms it", async () => {
  const files = { "traces/a": sacBytes(codesOf("SY.A..HHZ"), traceOf(), { cmpinc: 180 }) };
  const warningsOf = async (p_polarity, options) =>
    (await measured([{ station: "A", p_polarity }], files, options)).warnings.join();
  assert.match(await warningsOf(1), /^inverted-channel: SY.A.HHZ records up as down/);
  assert.equal(await warningsOf(-1), "");
  assert.equal(await warningsOf(1, { prefer: "measured" }), "");
});

Deno.test("a first motion on a horizontal never takes the place of the vertical's", async () => {
  const { events: [{ polarities, omitted }] } = await measured([
    { station: "A", channel: "HH1", p_polarity: -1 },
    { station: "A", channel: "HHZ", p_polarity: 1 },
  ], instrument("SY.A..HH"));
  assert.deepEqual(polarities.map(({ channel, polarity }) => [channel, polarity]), [["HHZ", 1]]);
  assert.deepEqual(omitted.map(({ channel, reason }) => [channel, reason]), [[
    "HH1",
    "horizontal",
  ]]);

  const sac = (channel, ka) => sacBytes(codesOf(`SY.A..${channel}`), traceOf(), { a: TIMES.p, ka });
  const { by } = await measured(undefined, {
    "traces/1": sac("EW", "IPD0"),
    "traces/2": sac("UD", "IPU0"),
    "traces/3": sac("NS", "IPD0"),
  });
  assert.deepEqual([by.A.channel, by.A.polarity], ["UD", 1]);
});

Deno.test("a measured first motion names the channel that it was read on", async () => {
  const { by } = await measured([{ station: "A" }, { station: "B", channel: "HH2" }], {
    ...instrument("SY.A..HH"),
    ...instrument("SY.B..HH", "Z12"),
  });
  assert.deepEqual([by.A.channel, by.B.channel], ["HHZ", "HHZ"]);
});

Deno.test("a Pg that follows Pn on another instrument is not measured", async () => {
  const row = (channel, phase, seconds) => (
    { station: "A", channel, phase, phase_time: iso(seconds), p_time: "" }
  );
  const { events: [{ polarities, omitted }] } = await measured(
    [row("HHZ", "Pn", TIMES.p - 2), row("EHZ", "Pg", TIMES.p)],
    { ...instrument("SY.A..HH"), ...instrument("SY.A..EH") },
  );
  assert.deepEqual(polarities.map(({ channel }) => channel), ["HHZ"]);
  assert.deepEqual(omitted.map(({ channel, reason }) => [channel, reason]), [[
    "EHZ",
    "not-first-p",
  ]]);
});

Deno.test("an S time serves its own earthquake, under any spelling of the station", async () => {
  const { events: [{ polarities }] } = await measured([
    { station: "A", event_id2: "first" },
    { station: "A", event_id2: "second", p_time: iso(20), s_time: iso(23) },
  ], instrument("SY.A..HH"));
  assert.deepEqual(polarities.map(({ sTimeMs }) => sTimeMs), [undefined, START_MS + 23_000]);

  const { by } = await measured(
    [{ station: "A" }, { station: "a", p_time: "", s_time: iso(9) }],
    instrument("SY.A..HH"),
  );
  assert.equal(by.A.sTimeMs, START_MS + 9000);
});

Deno.test("ratios that the picks already have are not dropped in silence", async () => {
  const { warnings } = await measured([{ station: "A", sp_ratio: 3 }], instrument("SY.A..HH"));
  assert.match(warnings.join(), /^unused-amplitudes: The S\/P ratios in the file of picks/);
});
