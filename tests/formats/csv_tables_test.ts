import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { ACCEPTABLE_CSV, CSV } from "../../lib/formats/csv/family.ts";
import {
  correctionsFromRows,
  eventsFromRows,
  reversalsFromRows,
  stationsFromRows,
} from "../../lib/formats/csv/rows.ts";
import { correctionsCsv, reversalsCsv, stationsCsv } from "../../lib/formats/csv/write_picks.ts";
import { parseTime } from "../../lib/formats/fields/parse_time.ts";
import { kaganAngle } from "../../lib/mechanism/kagan.ts";
import { planeOf } from "../../lib/mechanism/planes.ts";
import { gridMechanism, gridOf } from "../../lib/search/grid.ts";
import { assertNear } from "../support/checks.ts";
import { readWith, resultOf, sampleEvent, written } from "./support.ts";

const rowsOf = (text) => parse(String(text), { columns: true });
const CODES = { station: "KAVA", network: "XX", location: "", channel: "HHZ" };
const THRUST = { strike: 0, dip: 30, rake: 90 };

Deno.test("times are read in every spelling that has one meaning", () => {
  for (
    const text of [
      "2031-04-19T17:26:00Z",
      "2031-04-19 17:26",
      "2031/4/19 5:26:00 PM",
      "2031-04-19T19:26:00.000000+02:00",
      "20310419T172600",
      "19.04.2031 17:26:00,0",
      "4/19/2031 17:26",
      "19/04/2031 17:26",
      "19-Apr-2031 17:26:00 UTC",
      "April 19, 2031 17:26",
    ]
  ) assert.equal(parseTime(text), Date.UTC(2031, 3, 19, 17, 26), text);
  for (const text of ["03/04/2031", "2031-02-30", "2031-04-19 17:61", "47957.7", "soon"]) {
    assert.equal(parseTime(text), undefined, text);
  }
});

Deno.test("a catalogue row gives an event with no picks; a repeated id must agree", async () => {
  const row = "2031-04-09 17:26:08.25,-21.5,169.25,11.5,2.6";
  const { items } = await readWith(CSV.catalog[0], [
    "event_id,time,latitude,longitude,depth,mag",
    `a,${row}`,
    `b,${row}`,
    `a,${row}`,
    `b,${row}5`,
  ]);
  assert.deepEqual(items[0], {
    id: "a",
    time: "2031-04-09T17:26:08.250Z",
    origin: { latitude: -21.5, longitude: 169.25, depthKm: 11.5 },
    magnitude: 2.6,
    place: { file: "input", line: 2 },
    polarities: [],
  });
  assert.match(items[1].fault.message, /^input:5: event "b" is also on line 3/);
});

Deno.test("lists that we write read back, from a file and from its rows", async () => {
  const place = { latitude: -21.5, longitude: 169.25, elevationM: -80 };
  for (
    const [kind, write, fromRows, list] of [
      ["stations", stationsCsv, stationsFromRows, [{ ...CODES, ...place, startMs: 1e12 }]],
      ["reversals", reversalsCsv, reversalsFromRows, [CODES, { ...CODES, endMs: 1e12 }]],
      ["corrections", correctionsCsv, correctionsFromRows, [{ ...CODES, correction: -0.25 }]],
    ]
  ) {
    const text = write(list);
    assert.deepEqual(await readWith(CSV[kind][0], text), {
      items: list,
      warnings: [],
      detected: true,
    });
    assert.deepEqual(fromRows(rowsOf(text)), list);
    assert.ok(!CSV.picks[0].detect(text.split("\n")));
  }
});

Deno.test("a bad row in a list stops the reading, and is named", async () => {
  await assert.rejects(
    readWith(CSV.stations[0], ["station,latitude,longitude", "A,169.25,-21.5"]),
    /input:2: column 2 \(latitude\): found "169.25"; expected degrees north, -90 to 90/,
  );
  await assert.rejects(
    readWith(CSV.reversals[0], ["station,start_time,end_time", "A,2031-01-01,2030-01-01"]),
    /input:2: .*ends before it starts/,
  );
});

Deno.test("rows of strings give the events that their file gives", async () => {
  const text = "event_id,station,p_polarity,takeoff,azimuth\na,X,1,80,5\nb,Y,-1,70,6\na,Z,,60,7\n";
  const unplaced = (events) =>
    events.map(({ id, polarities }) => [id, polarities.map((pick) => ({ ...pick, line: 0 }))]);
  const events = eventsFromRows(rowsOf(text), {
    catalog: [{ event_id: "b", latitude: 1, longitude: 2, depth: 3, time: new Date(1e12) }],
    amplitudes: [{ event_id: "a", station: "X", sp_ratio: "4" }],
  });
  assert.deepEqual(unplaced(events), unplaced((await readWith(CSV.picks[0], text)).items));
  assert.deepEqual([events[0].ratios[0].ratio, events[1].origin.depthKm], [4, 3]);
  assert.equal(events[1].time, "2001-09-09T01:46:40.000Z");
});

Deno.test("rows that are no objects, or that join nothing, are refused", () => {
  assert.throws(() => eventsFromRows([["a", "1"]]), /objects keyed by column name/);
  const catalog = [{ event_id: "b", latitude: 1, longitude: 2, depth: 3 }];
  assert.throws(
    () => eventsFromRows([{ event_id: "a", station: "X", p_polarity: 1 }], { catalog }),
    /no row has the event_id/,
  );
});

Deno.test("a solution's row has SKHASH's columns, then ours; a rejection's has its reason", async () => {
  const results = [resultOf(sampleEvent(), [THRUST]), resultOf({ id: "few" }, [])];
  const text = String(await written(CSV.outputs[0], results));
  assert.deepEqual(text.split("\n").slice(1), [
    "7001,0.0,30.0,90.0,B,21.5,27.3,12,0,,,8.0,70.0,61.0,,False,2031-04-09 17:26:08.250,2.6," +
    "-21.5,169.25,11.5,0.7,1.3,180.0,60.0,90.0,270.0,15.0,90.0,75.0,,standard,,reverse",
    `few,,,,F,,,12,0,,,,,,,False${",".repeat(16)}standard,few-polarities: 3 < 8,`,
    "",
  ]);
  assert.deepEqual(
    Object.keys(rowsOf(text)[0]).slice(0, 5),
    ["event_id", "strike", "dip", "rake", "quality"],
  );
});

Deno.test("text from a file is no formula in what we write, and reads back", async () => {
  const ids = ["=1+1", "+A1", "-A1", "@SUM(A1)", "a;=1", "'=1", "-12"];
  const text = await written(CSV.outputs[0], ids.map((id) => resultOf({ id }, [THRUST])));
  assert.deepEqual(
    String(text).split("\n").slice(1, -1).map((line) => line.split(",")[0]),
    ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", '"a;=1"', "''=1", "-12"],
  );
  assert.deepEqual((await readWith(CSV.mechanisms[0], text)).items.map(({ id }) => id), ids);
});

Deno.test("a bad row of mechanisms is reported, and the rest are read", async () => {
  const rows = ["strike,dip,rake", "10,95,0", "360,50,270"];
  const { items, warnings } = await readWith(CSV.mechanisms[0], rows);
  assert.deepEqual(items.map((m) => [m.id, m.strike, m.dip, m.rake]), [["line-3", 0, 50, -90]]);
  assert.match(warnings[0], /^input:2: column 2 \(dip\).*skipped$/);
});

Deno.test("the acceptable set is written a mechanism a row, with unit normals", async () => {
  const gridNumbers = [7, 4000, 20000];
  const result = { id: "a", acceptable: { gridSpacing: 5, count: 3, gridNumbers } };
  const text = await written(ACCEPTABLE_CSV, [result, { id: "rejected" }]);
  const { items } = await readWith(CSV.mechanisms[0], text);
  const rows = rowsOf(text);
  assert.deepEqual(rows.map((row) => row.mech_number), ["0", "1", "2"]);
  gridNumbers.forEach((number, at) => {
    assertNear(kaganAngle(items[at], planeOf(gridMechanism(gridOf(5), number))), 0, 0.15);
    assertNear(Math.abs(rows[at].norm_Z), Math.cos(items[at].dip * Math.PI / 180), 0.002);
  });
});
