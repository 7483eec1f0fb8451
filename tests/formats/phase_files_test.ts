// Files that have arrival times and no hypocentres, and the catalogues that they join by time.

import assert from "node:assert/strict";
import { HYPO71 } from "../../lib/formats/hypo71/family.ts";
import { NONLINLOC } from "../../lib/formats/nonlinloc/family.ts";
import { ANYWHERE } from "../../lib/files/scope.ts";
import { inputFilesOf } from "../../lib/inputs/files.ts";
import { openInputs } from "../../lib/inputs/inputs.ts";
import { InputReader } from "../../lib/inputs/reader.ts";
import { assertNear } from "../support/checks.ts";
import { sourceOf, temporaryFolder } from "../support/sources.ts";
import { assertOneFormat } from "./detectors.ts";
import { lineOf, readWith } from "./support.ts";

const MINUTE = Date.UTC(2031, 3, 9, 17, 26);
const times = ({ arrivals }) =>
  arrivals.map(({ station, phase, timeMs }) =>
    `${station} ${phase} ${+((timeMs - MINUTE) / 1000).toFixed(5)}`
  );

const CARDS = [
  "KAVAIPU0 310409172658.25       61.50ISD2                              42.7",
  " YAMEP-1 31 4 91727 0150",
  "TAROPG 4 3104091727  .75        0.00   0",
  "                 10",
  "KAVAipd0 3104091830 2.00",
];
const observation = (label, phase, motion, clock, seconds) =>
  `${label}\t?\tHHZ\ti\t${phase}\t${motion}\t20310409\t${clock}\t${seconds}\tGAU\t0.05\t-1\t-1\t-1`;
const SUMMARY = "310409 1726 55.25 21 30.00 169-15.00  11.50   2.60 12  80  4.0 0.12  0.7  1.3 B1";

/** The events of these files, joined as a run joins them, and the warnings. */
async function joined(texts, withArrivals = false) {
  using folder = temporaryFolder();
  const files = {};
  for (const [kind, lines] of Object.entries(texts)) {
    Deno.writeTextFileSync(files[kind] = folder.at(kind), `${lines.join("\n")}\n`);
  }
  const warnings = [];
  using reader = new InputReader(ANYWHERE, (_, message) => warnings.push(message));
  reader.withArrivals = withArrivals;
  const events = await Array.fromAsync((await openInputs(reader, inputFilesOf(files))).events);
  return { events, warnings };
}

Deno.test("HYPO71 cards give first motions and P and S times", async () => {
  const { items: [first, second], warnings } = await readWith(HYPO71.picks[0], CARDS);
  assert.deepEqual(times(first), ["KAVA P 58.25", "KAVA S 61.5", "YAM P 61.5", "TARO P 60.75"]);
  assert.deepEqual(
    first.polarities.map((
      { polarity, emergent, qualityCode },
    ) => [polarity, emergent, qualityCode]),
    [[1, false, 0], [-1, true, 1], [0, true, 4]],
  );
  assert.deepEqual([first.id, first.time, warnings], ["20310409T172658.250", undefined, []]);
  assert.equal(second.polarities[0].polarity, -1);
  await assertOneFormat(await sourceOf(CARDS.join("\n")));
});

Deno.test("a bad card costs its event alone, and one behind a blank card is kept", async () => {
  const lines = [CARDS[0], CARDS[1].replace(" 4 9", "13 9"), CARDS[3].padEnd(40) + CARDS[0]];
  const { items: [first, second] } = await readWith(HYPO71.picks[0], lines);
  assert.match(first.fault.message, /input:2, columns 12-13: found 13; expected the month/);
  assert.deepEqual([second.fault, second.polarities[0].station], [undefined, "KAVA"]);
});

Deno.test("NLLOC_OBS gives events between empty lines, with their ids where named", async () => {
  const lines = [
    "# picked by hand",
    observation("XX_KAVA_--", "P", "r", "1726", "58.2504"),
    observation("XX_KAVA_--", "S", "?", "1727", "1.5"),
    observation("YAM", "P", "-0", "1727", "2") + "\t1\t>\t6.7\t0.1",
    "",
    "PUBLIC_ID second",
    observation("YAM", "P", "U", "1830", "2"),
    "",
    observation("YAM", "P", "U", "2590", "2"),
  ];
  const { items: [first, second, third] } = await readWith(NONLINLOC.picks[1], lines);
  assert.deepEqual(times(first), ["KAVA P 58.2504", "KAVA S 61.5", "YAM P 62"]);
  assert.deepEqual(first.polarities.map(({ polarity }) => polarity), [-1, 0]);
  assert.deepEqual([first.id, second.id], ["20310409T172658.250", "second"]);
  assert.match(third.fault.message, /input:9: .*a date and a time that exist/);
  await assertOneFormat(await sourceOf(lines.join("\n")));
});

Deno.test("summary lines lie in the hemispheres of their letters, or else of the stations", async () => {
  const read = (line, stations) => readWith(HYPO71.catalog[0], [line], { stations });
  const place = ({ items: [{ origin }] }) => [origin.latitude, origin.longitude];
  const south = [{ latitude: -21, longitude: 169 }, { latitude: 48, longitude: -2 }];
  const placed = await read(SUMMARY, south);
  assert.deepEqual([place(placed), placed.warnings.length], [[-21.5, 169.25], 2]);
  const [{ time, magnitude, origin }] = placed.items;
  assert.deepEqual(
    [time, magnitude, origin.depthKm, origin.horizontalErrorKm, origin.verticalErrorKm],
    ["2031-04-09T17:26:55.250Z", 2.6, 11.5, 0.7, 1.3],
  );
  const alone = await read(SUMMARY);
  assert.deepEqual(place(alone), [21.5, -169.25]);
  assert.match(alone.warnings[1], /taken as west, as is usual in HYPO71/);
  const lettered = `20${SUMMARY.replace("21 30", "21S30").replace("169-", "169E")}`;
  const withId = await read(`${lettered.padEnd(89)}7001`);
  assert.deepEqual([place(withId), withId.items[0].id, withId.warnings], [
    [-21.5, 169.25],
    "7001",
    [],
  ]);
  const shifted = await read("310409 17 2655.25 21 30.00 169 15.00 11.50 00.2  2.60 0.11", south);
  assert.deepEqual([shifted.items[0].time, shifted.items[0].magnitude], [time, undefined]);
  const damaged = await read(SUMMARY.replace(" 1726", ".1 26"));
  assert.match(damaged.items[0].fault.message, /input:1, column 7: .*expected a blank/);
  await assertOneFormat(await sourceOf(SUMMARY));
});

const STATIONS = ["station,lat,lon", "KAVA,-21.4,169.3", "YAM,-21.7,169.4", "TARO,-21.3,169.1"];
const catalogOf = (...rows) => [
  "event_id,time,latitude,longitude,depth",
  ...rows.map(([id, clock]) => `${id},2031-04-09T${clock},-21.5,169.25,11.5`),
];
const aboutEvents = ({ warnings }) => warnings.filter((text) => /origin|catalogue/.test(text));

Deno.test("cards join the one origin that fits their travel times", async () => {
  const catalog = catalogOf(["before", "17:26:30"], ["right", "17:26:55"], ["other", "18:29:20"]);
  const run = await joined({ picks: CARDS, stations: STATIONS, catalog });
  assert.deepEqual(
    run.events.map(({ id, origin }) => [id, origin?.depthKm]),
    [["right", 11.5], ["20310409T183002.000", undefined]],
  );
  assert.match(aboutEvents(run).join(), /^for 1 of 2 events, no origin in the catalogue fits/);
  const bySummary = await joined({ picks: CARDS, stations: STATIONS, catalog: [SUMMARY] });
  assert.equal(bySummary.events[0].origin.longitude, 169.25);
});

Deno.test("two origins that fit equally are not chosen between", async () => {
  const catalog = catalogOf(["one", "17:26:54"], ["two", "17:26:55"]);
  const run = await joined({ picks: CARDS.slice(0, 4), stations: STATIONS, catalog });
  assert.equal(run.events[0].origin, undefined);
  assert.match(aboutEvents(run).join(), /several origins in the catalogue fit/);
});

Deno.test("located picks join a catalogue without ids by origin time, but not one with other ids", async () => {
  const picks = ["event_id,origin_time,station,p_polarity", "7,2031-04-09T17:26:54,KAVA,1"];
  const { events: [event] } = await joined({ picks, stations: STATIONS, catalog: [SUMMARY] });
  assert.deepEqual([event.id, event.origin.depthKm], ["7", 11.5]);
  const { events: [other] } = await joined({ picks, catalog: catalogOf(["8", "17:26:54"]) });
  assert.equal(other.origin, undefined);
});

const HYPODD =
  "7 -21.500000 169.250000 9.500 12.5-12340.1 33.0 30.2 28.4 71.0 2031 4 9 17 26 55.250 2.1";
const GROWCLUST =
  "2031 4 9 17 26 55.250 7 -21.50000 169.25000 9.500 2.10 1 1 64 5 31 22 0.00 0.01 " +
  "0.045 0.090 0.012 -21.45000 169.30000 14.000";

Deno.test("a relocation replaces the hypocentre, and the run is told what moved", async () => {
  const picks = [
    "event_id,origin_latitude,origin_longitude,origin_depth_km,p_polarity,takeoff,azimuth",
    "7,-21.5,169.25,11.5,1,40,10",
    "8,-21.5,169.25,11.5,1,40,10",
  ];
  for (const line of [`${HYPODD} 1`, `${HYPODD} 41 37 88 0 0.006 0.041 1`, GROWCLUST]) {
    const { events: [moved, kept], warnings } = await joined({ picks, catalog: [line] });
    assert.deepEqual(
      [moved.origin, moved.time, moved.magnitude, kept.origin.depthKm],
      [{ latitude: -21.5, longitude: 169.25, depthKm: 9.5 }, "2031-04-09T17:26:55.250Z", 2.1, 11.5],
    );
    assert.match(warnings[0], /moves events, but the picks' angles are still/);
    assert.match(warnings[1], /lacks 1 of 2 events/);
    await assertOneFormat(await sourceOf(line));
  }
});

const PHA = [
  "# 2031 4 9 17 26 55.25 -21.5 169.25 11.5 2.6 0.7 1.3 0.1 7",
  "KAVA 3.0 1.0 P",
  "KAVA 6.25 0.5 S",
];

Deno.test("hypoDD's phase file is told that it has no first motions", async () => {
  await assert.rejects(
    joined({ picks: PHA }),
    /hypoDD, which has arrival times but no first motions/,
  );
});

const quakemlPick = (id, phase, clock, more = "") =>
  `<pick publicID="${id}"><time><value>2031-04-09T17:${clock}Z</value></time>` +
  `<waveformID stationCode="KAVA"/><phaseHint>${phase}</phaseHint>${more}</pick>`;
const hypLine = (phase, clock, seconds) =>
  `${observation("KAVA", phase, "?", clock, seconds)} > 0 0 1 0 0 0 9 40 40 120 9 0`;

/** In each, P comes at 17:26:58.25 with no first motion, and S at 17:27:01.5. */
const TIMED = {
  "hypoDD": PHA,
  "a table of phases": [
    "event_id,station,phase,phase_time",
    "7,KAVA,iPg,2031-04-09T17:26:58.25",
    "7,KAVA,PmP,2031-04-09T17:26:59",
    "7,KAVA,S,2031-04-09T17:27:01.5",
  ],
  "a table of stations": [
    "event_id,station,p_time,s_time",
    "7,KAVA,2031-04-09 17:26:58.25,2031-04-09 17:27:01.5",
    "7,YAM,,",
  ],
  "QuakeML": [
    '<quakeml><eventParameters><event publicID="7">',
    quakemlPick("a", "P", "26:58.25"),
    quakemlPick("b", "S", "27:00", "<evaluationStatus>rejected</evaluationStatus>"),
    quakemlPick("c", "Sg", "27:01.5"),
    "</event></eventParameters></quakeml>",
  ],
  "Nordic": [
    lineOf({ 2: "2031  4 9 1726 55.2 L -21.500 169.250 11.5", 80: "1" }),
    lineOf({ 2: "KAVA SZ IP       1726 58.25", 80: " " }),
    lineOf({ 2: "KAVA SE ES       1726 61.50", 80: " " }),
  ],
  "Hypoinverse": [
    "203104091726552521S3000169E1500 1150",
    "KAVA XX  HHZ IP 0203104091726 5825",
    lineOf({ 1: "KAVA XX  HHE    4203104091726    0", 42: " 6150ES 1" }),
  ],
  "NonLinLoc": [
    'NLLOC "7" "LOCATED" ""',
    "GEOGRAPHIC OT 2031 04 09 17 26 55.25 Lat -21.5 Long 169.25 Depth 11.5",
    "PHASE ID",
    hypLine("P", "1726", "58.25"),
    hypLine("S", "1727", "1.5"),
    "END_PHASE",
  ],
  "STP": [
    "7 eq l 2031/04/09,17:26:55.250 -21.5 169.25 11.5 2.6 l 1.0",
    "XX KAVA HHZ -- -21.4 169.3 10 P .. i 1.0 12.0 3.000",
    "XX KAVA HHE -- -21.4 169.3 10 S .. e 0.5 12.0 6.250",
  ],
};

for (const [name, picks] of Object.entries(TIMED)) {
  Deno.test(`arrival times come when asked for: ${name}`, async () => {
    const { events: [event] } = await joined({ picks }, true);
    assert.deepEqual([event.fault, times(event)], [undefined, ["KAVA P 58.25", "KAVA S 61.5"]]);
    if (/hypoDD|table/.test(name)) return;
    assert.equal((await joined({ picks })).events[0].arrivals, undefined);
  });
}

Deno.test("a Nordic pick after midnight belongs to the next day", async () => {
  const picks = TIMED.Nordic.map((line) => line.replace("1726 55", "2359 55"))
    .with(1, TIMED.Nordic[1].replace("1726 58", " 0 0  1"))
    .with(2, TIMED.Nordic[2].replace("1726 61", "24 0  4"));
  const { events: [{ arrivals }] } = await joined({ picks }, true);
  arrivals.forEach(({ timeMs }, at) =>
    assertNear(timeMs, Date.UTC(2031, 3, 10) + [1250, 4500][at], 1)
  );
});
