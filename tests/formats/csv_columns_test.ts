// Tables under other headings than ours, and rows that are no first motion.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { eventsFromRows, reversalsFromRows, stationsFromRows } from "../../lib/formats/csv/rows.ts";
import { chooseFormat } from "../../lib/formats/registry/choose.ts";
import { covers } from "../../lib/records/network.ts";
import { assertNear } from "../support/checks.ts";
import { readContext, sourceOf } from "../support/sources.ts";

/** Detects and reads lines as a file of this kind. */
async function read(kind, lines, options, name) {
  const source = await sourceOf(`${lines.join("\n")}\n`, name);
  const context = readContext(options);
  const content = await chooseFormat(kind, source, { ...options }).read(source, context);
  return { items: await Array.fromAsync(content), warnings: context.warnings };
}

async function picksOf(lines, options) {
  const { items } = await read("picks", lines, options);
  for (const { fault } of items) assert.ifError(fault);
  return items.flatMap(({ polarities }) => polarities);
}

const valuesOf = (picks, ...names) =>
  picks.map((pick) => names.map((name) => pick[name]).join(" "));

const PHASENET = [
  "station_id,phase_time,phase_score,phase_type,phase_polarity,event_index",
  "XX.KAVA..HH,2031-04-09T17:26:10,0.35,P,-0.9,4",
  "XX.KAVA..HH,2031-04-09T17:26:12,0.99,S,0.7,4",
  "XX.YAM.00.EHZ,2031-04-09T17:26:11,0.99,P,0.25,4",
  "XX.TARO..HH,2031-04-09T18:00:00,0.5,P,0.8,-1",
];

Deno.test("PhaseNet+: codes come from station_id, and weights from the polarity's own score", async () => {
  const { items: [event, strays], warnings } = await read("picks", PHASENET);
  assert.deepEqual(
    valuesOf(
      event.polarities,
      "network",
      "station",
      "location",
      "channel",
      "polarity",
      "weight",
      "leftOut",
    ),
    ["XX KAVA  HH -1 0.9 ", "XX KAVA  HH 1 0.7 not-first-p", "XX YAM 00 EHZ 1 0.25 "],
  );
  assert.deepEqual([event.id, strays.leftOut.reason, strays.polarities[0].leftOut], [
    "4",
    "no-event",
    "no-event",
  ]);
  assert.deepEqual(warnings, [
    'in the table of polarities, "phase_polarity" is read as p_polarity, "phase_type" as phase, ' +
    '"event_index" as event_id, "station_id" as station; to choose otherwise, add --column NAME=HEADING',
  ]);
});

Deno.test("DiTingMotion: the file's name is the event, and an emergent onset counts half", async () => {
  const { items: [event] } = await read("picks", [
    "station_id,file_name,event_time,diting_polarity,diting_sharpness",
    "XX.A..HH,data/ev7.mseed,2031-04-09 17:26:08.25,1,I",
    "XX.B..HH,data/ev7.mseed,2031-04-09 17:26:08.25,-1,E",
    "XX.C..HH,data/ev7.mseed,2031-04-09 17:26:08.25,x,x",
  ]);
  assert.deepEqual([event.id, event.time], ["ev7", "2031-04-09T17:26:08.250Z"]);
  assert.deepEqual(valuesOf(event.polarities, "polarity", "weight"), ["1 1", "-1 0.5", "0 "]);
  const [own] = await picksOf(["event_id,station,p_polarity,onset", "a,A,1,emergent"]);
  assert.equal(own.weight, 1);
});

const RPNET = [
  "event_id,sta,pol,lat,lon,elv,predict,prob",
  "a,KAVA,K,-21.4,169.3,130,U,0.9",
  "a,TARO,U,-21.2,169.5,-40,D,0.6",
];

Deno.test("RPNet: two columns could be the polarity, so the user chooses", async () => {
  await assert.rejects(
    read("picks", RPNET),
    /input:1: "pol" and "predict" could each .* `columns: \{ p_polarity: "pol" \}` or .*"predict" \}`$/,
  );
  const predicted = await picksOf(RPNET, { columns: { p_polarity: "predict" } });
  assert.deepEqual(valuesOf(predicted, "polarity", "weight"), ["1 0.9", "-1 0.6"]);
  assert.deepEqual(predicted[1].site, { latitude: -21.2, longitude: 169.5, elevationM: -40 });
  const analysts = await picksOf(RPNET, { columns: { p_polarity: "pol" } });
  assert.deepEqual(valuesOf(analysts, "polarity", "weight"), ["0 ", "1 1"]);
});

Deno.test("a position that is the same at every station is the event's, never a station's", async () => {
  const rows = ["a,A,1,-21.5,169.25,7", "a,B,1,-21.5,169.25,7"];
  const { items: [event] } = await read("picks", [
    "event_id,station,p_polarity,lat,lon,dep",
    ...rows,
  ]);
  assert.deepEqual(event.origin, { latitude: -21.5, longitude: 169.25, depthKm: 7 });
  assert.equal(event.polarities[0].site, undefined);
  const depthless = await read("picks", ["event_id,station,p_polarity,lat,lon,note", ...rows]);
  assert.deepEqual(
    [depthless.items[0].origin, depthless.items[0].polarities[0].site, depthless.warnings],
    [undefined, undefined, []],
  );
});

const COMCAT = [
  "network,station,channel,polarity,evaluation_status,phase_hint,azimuth,distance,takeoff_angle",
  "XX,KAVA,HHZ,negative,reviewed,Pg,41,0.5,100",
  "XX,TARO,HHZ,positive,rejected,Pn,203,2,45",
];

Deno.test("ComCat and obsplus: take-offs count from down, and distances are in degrees", async () => {
  const { items: [event], warnings } = await read("picks", COMCAT, {}, "phases/xx7001.csv");
  assert.equal(event.id, "xx7001");
  assert.deepEqual(valuesOf(event.polarities, "polarity", "takeoff", "leftOut"), [
    "-1 80 ",
    "1 135 rejected",
  ]);
  assertNear(event.polarities[0].distanceKm, 55.6, 0.01);
  assert.match(
    warnings[0],
    /"takeoff_angle" as takeoff \(0 is straight down.*"distance" as sr_dist_km \(in degrees/,
  );
  const columns = { takeoff: "takeoff_angle", sr_dist_km: "distance" };
  assert.deepEqual(valuesOf(await picksOf(COMCAT, { columns }), "takeoff", "distanceKm"), [
    "80 0.5",
    "135 2",
  ]);
  assert.equal((await picksOf(COMCAT, { takeoffFrom: "up" }))[0].takeoff, 100);
  const [unitless] = await picksOf(["p_polarity,takeoff,azimuth,distance", "1,80,5,30"]);
  assert.equal(unitless.distanceKm, undefined);
});

Deno.test("catalogues of ComCat, FDSN, obsplus and RPNet give the same hypocentre", async () => {
  const time = "2031-04-09T17:26:08.250";
  for (
    const lines of [
      [
        "time,latitude,longitude,depth,mag,id,place",
        `${time}Z,-21.5,169.25,0.75,2.6,a,"5 km N, Tanna"`,
      ],
      [
        "#EventID | Time | Latitude | Longitude | Depth/km | MagType | Magnitude | EventLocationName",
        `a|${time}|-21.5|169.25|0.75|ML|2.6|Tanna, "V"; x`,
      ],
      [
        "time,latitude,longitude,depth,magnitude,associated_phase_count,event_id",
        `${time},-21.5,169.25,750,2.6,9,a`,
      ],
      ["evid,origin_time,lat,lon,dep,mag", `a,${time},-21.5,169.25,0.75,2.6`],
      [
        "ID\tTime (UTC)\tLatitude (°)\tLongitude (°)\tDepth (m)\tMag",
        `a\t${time}\t-21.5\t169.25\t750\t2.6`,
      ],
    ]
  ) {
    const [event] = (await read("catalog", lines)).items;
    assert.deepEqual(
      [event.id, event.time, event.origin, event.magnitude],
      ["a", `${time}Z`, { latitude: -21.5, longitude: 169.25, depthKm: 0.75 }, 2.6],
      lines[0],
    );
  }
});

Deno.test("a station has its elevation, burial and dip, where they are given", async () => {
  const { items } = await read("stations", [
    "seed_id,lat,lon,elev (km),sensor_depth,dip",
    "XX.KAVA..DP1,-21.4,169.3,0.25,180,-90",
    "XX.TARO,-21.2,169.5,,,",
  ]);
  assert.deepEqual(items, [
    {
      network: "XX",
      station: "KAVA",
      location: "",
      channel: "DP1",
      latitude: -21.4,
      longitude: 169.3,
      elevationM: 250,
      sensorDepthM: 180,
      dip: -90,
    },
    { network: "XX", station: "TARO", latitude: -21.2, longitude: 169.5 },
  ]);
});

const FOREIGN = ["Beben;Ort;Richtung;Winkel;Az", "b1;KAVA;U;100;41", "b2;KAVA;D;60;42"];

Deno.test("following the messages maps a foreign table, and each says what its column holds", async () => {
  await assert.rejects(
    read("picks", FOREIGN),
    /no column p_polarity; found "Beben", "Ort", "Richtung", "Winkel", "Az". If one .* `columns: \{ p_polarity: "HEADING" \}`$/,
  );
  const columns = { p_polarity: "richtung", azimuth: "Az" };
  await assert.rejects(
    read("picks", FOREIGN, { columns }),
    /no column takeoff .* `takeoffFrom: "down"`/,
  );
  columns.takeoff = "Winkel";
  const { warnings } = await read("picks", FOREIGN, { columns });
  assert.match(
    warnings[0],
    /"Winkel" is read as takeoff \(0 is straight up; .* --takeoff-from down/,
  );
  assert.match(warnings[1], /no column event_id.* --column event_id=HEADING/);
  Object.assign(columns, { event_id: "Beben", station: "Ort", latitude: "Breite" });
  const mapped = await read("picks", FOREIGN, { columns, takeoffFrom: "down" });
  assert.deepEqual(
    mapped.items.map(({ id, polarities: [pick] }) => [id, pick.polarity, pick.takeoff]),
    [["b1", 1, 80], ["b2", -1, 120]],
  );
  assert.deepEqual(mapped.warnings, []);
});

Deno.test("a foreign table that would pass for a HASH list is read by the user's headings", async () => {
  const lines = ["Ort,Lok,von,bis", "KAVA,00,2031-01-01,2032-01-01"];
  await assert.rejects(read("reversals", lines), /input:2: .*expected a station and two dates/);
  const columns = { station: "Ort", location: "Lok", start_time: "von", end_time: "bis" };
  const [{ location, startMs }] = (await read("reversals", lines, { columns })).items;
  assert.deepEqual([location, startMs], ["00", Date.UTC(2031, 0, 1)]);
  const numbers = { p_polarity: "s", takeoff: "t", azimuth: "a" };
  assert.equal((await picksOf(["s,t,a", "1,12,40"], { columns: numbers }))[0].azimuth, 40);
});

Deno.test("a Pg that follows its station's Pn is no first motion", async () => {
  const picks = await picksOf([
    "event_id,station,phase,phase_time,p_polarity",
    "a,A,Pg,2031-04-09 17:26:38,U",
    "a,A,Pn,2031-04-09 17:26:35,D",
    "a,B,Pg,2031-04-09 17:26:38,U",
  ]);
  assert.deepEqual(valuesOf(picks, "leftOut"), ["not-first-p", "", ""]);
});

Deno.test("the user's heading wins over our name, and our name over another program's", async () => {
  const lines = ["event_id,group,station,p_polarity,polarity,phase", "a,g,A,1,D,S"];
  const essence = async (columns) => {
    const [{ id, polarities: [pick] }] = (await read("picks", lines, { columns })).items;
    return [id, pick.polarity, pick.leftOut];
  };
  assert.deepEqual(await essence({}), ["a", 1, "not-first-p"]);
  assert.deepEqual(await essence({ event_id: "group", p_polarity: "polarity", phase: "" }), [
    "g",
    -1,
    undefined,
  ]);
  assert.match(
    (await read("picks", lines)).warnings[0],
    /such as "S", name no first P.* --column phase=$/,
  );
  const looksLikeStations = ["sta,lat,lon,sign", "A,1,2,U"];
  assert.equal(
    (await picksOf(looksLikeStations, { columns: { p_polarity: "sign" } }))[0].polarity,
    1,
  );
});

Deno.test("a mapping that is mistyped or the wrong way round is not passed over", async () => {
  const lines = ["event_id,station,p_polarity,kind", "a,A,1,S"];
  await assert.rejects(
    read("picks", lines, { columns: { kind: "phase" } }),
    /comes first: phase=kind/,
  );
  await assert.rejects(
    read("picks", lines, { columns: { phaes: "kind" } }),
    /Did you mean phase\?/,
  );
  const { warnings } = await read("picks", lines, { columns: { phase: "type" } });
  assert.match(warnings[0], /--column phase=type has no effect here; found .*"kind"/);
});

Deno.test("no hint offers a heading of another meaning", async () => {
  const others =
    "back_azimuth,backazimuth,log_sp_ratio,ps_ratio,sr_dist_m,uncertainty,time,phase_score,prob,amp";
  const lines = [`event_id,station,p_polarity,${others}`, `a,A,1${",0.5".repeat(10)}`];
  const { items: [{ polarities: [pick] }], warnings } = await read("picks", lines);
  assert.deepEqual([pick, warnings], [{ station: "A", line: 2, polarity: 1, weight: 1 }, []]);
});

Deno.test("what is no first motion costs its own pick, and never the event", async () => {
  const header = "event_id,station,phase,p_polarity,takeoff,azimuth,sr_dist_km";
  const unknowns = ["undecidable", "Unknown", "x", "?", "K", "NaN", "NA", "null", "None", "N", ""];
  const none = await picksOf([header, ...unknowns.map((word) => `a,A,P,${word},80,5,9`)]);
  assert.deepEqual(none.map(({ polarity }) => polarity), unknowns.map(() => 0));
  const fillers = await picksOf([
    header,
    ...[-1, -999, 999].map((n) => `a,A,P,U,${n},5,${-Math.abs(n)}`),
  ]);
  assert.deepEqual(valuesOf(fillers, "polarity", "takeoff", "distanceKm"), Array(3).fill("1  "));
  const phases = ["P", "p", "Pg", "iPn", "", "S", "Sg", "pP", "PmP"];
  const picks = await picksOf([
    header,
    ...phases.map((name, at) => `a,S${at},${name},U,80,5,9`),
    "a,A,SH,left,200,5,9",
  ]);
  assert.deepEqual(picks.map(({ leftOut }) => leftOut), [
    ...Array(5).fill(undefined),
    ...Array(5).fill("not-first-p"),
  ]);
});

Deno.test("any other word is a fault whose picks are still counted, and P beside N is asked of", async () => {
  const header = "event_id,station,p_polarity";
  const [event] = (await read("picks", [header, "a,A,U", "a,B,HHZ", "a,C,D"])).items;
  assert.match(event.fault.message, /^input:3: .*found "HHZ"/);
  assert.deepEqual(valuesOf(event.polarities, "station", "leftOut"), [
    "A unreadable",
    "B unreadable",
    "C unreadable",
  ]);
  await assert.rejects(
    read("picks", [header, "a,A,N", "b,B,P"]),
    /Do they mean positive and negative\?/,
  );
});

Deno.test("rows that are taken for comments are counted, and quotes keep them", async () => {
  const lines = [
    "event_id,station,p_polarity",
    "1,A,1",
    "#2,A,1",
    "#2,B,-1",
    "# 1,C,1",
    '"#3",A,1',
  ];
  const { items, warnings } = await read("picks", lines);
  assert.deepEqual(items.map(({ id }) => id), ["1", "#3"]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /^input:3: 2 rows with # before the event's id .* double quotes$/);
});

Deno.test("a header with digits may be repeated, as in joined files", async () => {
  const header = "event_id,station,p_polarity,ptime0";
  assert.equal((await picksOf([header, "a,A,U,x", header, "b,ELV,U,x"])).length, 2);
});

Deno.test("a reversal's last day counts whole, and no dates mean always", async () => {
  const { items: [day], warnings } = await read("reversals", [
    "station,location,start_time,end_time",
    "KAVA,00,2031-04-09,2031-04-09",
  ]);
  assert.deepEqual([day.station, day.location, warnings], ["KAVA", "00", []]);
  const moments = ["08T23:59:59.999", "09T00:00", "09T23:59:59.999", "10T00:00"];
  assert.deepEqual(moments.map((at) => covers(day, Date.parse(`2031-04-${at}Z`))), [
    false,
    true,
    true,
    false,
  ]);
  const [timed] = reversalsFromRows([{ station: "A", end_time: "2031-04-09 00:00" }]);
  assert.deepEqual(timed, { station: "A", endMs: Date.UTC(2031, 3, 9) });
  for (const lines of [["station", "KAVA"], ["station,remark", "KAVA,wired backwards"]]) {
    assert.deepEqual((await read("reversals", lines)).items, [{ station: "KAVA" }]);
  }
});

Deno.test("no other table of sensors, and no table with unread dates, reverses them all", async () => {
  for (
    const [lines, message] of [
      [
        ["network,station,from,to", "XX,A,2031-01-01,2031-02-01"],
        /no column start_time, though "from".*`columns: \{ start_time: /,
      ],
      [["station,start_time,until", "A,2031-01-01,2031-02-01"], /no column end_time/],
      [["station,agreeing,total", "A,17,20"], /no column start_time/],
      [
        ["station,lat,lon,start_time,end_time", "A,1,2,0,0"],
        /table of stations \(for `stations`\)/,
      ],
      [["station,verdict,clear_polarities", "A,ok,20"], /hashfm stations --write-reversals/],
      [["station,p_polarity", "A,U"], /looks like a CSV table of polarities/],
    ]
  ) await assert.rejects(read("reversals", lines), message);
});

Deno.test("rows in a program are read as their file is, and take the same options", async () => {
  const rowsOf = (lines) => parse(lines.join("\n"), { columns: true });
  const unplaced = (picks) => picks.map((pick) => ({ ...pick, line: 0 }));
  for (
    const [lines, options] of [[PHASENET, {}], [COMCAT, {}], [COMCAT, { takeoffFrom: "up" }], [
      RPNET,
      { columns: { p_polarity: "predict" } },
    ]]
  ) {
    const warnings = [];
    const events = eventsFromRows(rowsOf(lines), {
      ...options,
      onWarning: (text) => warnings.push(text),
    });
    assert.deepEqual(
      unplaced(events.flatMap(({ polarities }) => polarities)),
      unplaced(await picksOf(lines, options)),
    );
    assert.match(
      warnings.join("\n"),
      /^in the table of polarities, .*columns: \{ NAME: "HEADING" \}`$/,
    );
  }
  assert.throws(() => eventsFromRows(rowsOf(RPNET)), /columns: \{ p_polarity: "pol" \}` or/);
  const columns = { station: "id", latitude: "y", longitude: "x" };
  assert.deepEqual(stationsFromRows([{ id: "XX.A", x: 2, y: 1 }], { columns }), [{
    network: "XX",
    station: "A",
    latitude: 1,
    longitude: 2,
  }]);
});

Deno.test("reading stops soon after an event passes the limit, even in a compressed file", async () => {
  for (
    const [header, row] of [["event_id,station,p_polarity", "a,A,1"], ["station,p_polarity", "A,1"]]
  ) {
    const million = gzipSync(`${row}\n`.repeat(1e6));
    const source = await sourceOf(
      Buffer.concat([gzipSync(`${header}\n`), ...Array(100).fill(million)]),
    );
    const fault = await chooseFormat("picks", source, {}).read(source, readContext())
      .then(async (events) => (await Array.fromAsync(events))[0].fault, (error) => error);
    assert.match(fault.message, /limit of 100000 picks/);
    assert.ok(fault.place.line <= 1_500_002);
  }
});
