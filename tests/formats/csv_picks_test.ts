import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { CSV } from "../../lib/formats/csv/family.ts";
import { polarityWriter } from "../../lib/formats/csv/write_picks.ts";
import { assertNear, between, holds } from "../support/checks.ts";
import { pickFile, readWith, SAVINGS } from "./support.ts";

const read = (content, overrides) => readWith(CSV.picks[0], content, overrides);
const HEADER = "event_id,station,location,p_polarity,takeoff,azimuth";
const CLEAN = `${HEADER}\na,KAVA,--,1,63.5,41\na,TÄRO,00,-0.25,118,203.25\nb,YAM,--,-1,95,310\n`;

/** What matters of each event, without the lines where it stood. */
function essence({ items }) {
  return items.map(({ id, polarities, fault }) =>
    fault?.message ?? [id, ...polarities.map(({ line: _, ...pick }) => pick)]
  );
}

Deno.test("a row gives a pick: its size is the weight, and take-offs count from up", async () => {
  const ray = (station, location, takeoff, azimuth) => ({ station, location, takeoff, azimuth });
  assert.deepEqual(essence(await read(CLEAN)), [
    ["a", { ...ray("KAVA", "", 63.5, 41), polarity: 1, weight: 1 }, {
      ...ray("TÄRO", "00", 118, 203.25),
      polarity: -1,
      weight: 0.25,
    }],
    ["b", { ...ray("YAM", "", 95, 310), polarity: -1, weight: 1 }],
  ]);
  const flipped = await read(CLEAN, { takeoffFrom: "down" });
  assert.equal(flipped.items[0].polarities[0].takeoff, 116.5);
});

const eachLine = (change) => (text) => text.trimEnd().split("\n").map(change).join("\n");
const SPELLINGS = {
  ...SAVINGS,
  gzip: (text) => gzipSync(text),
  "blank lines and empty rows": (text) => `\n${text.replaceAll("\n", "\n\n,,,,,\n")}`,
  "capitals and spaces in the header": (text) =>
    text.replace(HEADER, "Event ID, STATION , Location,P Polarity, TakeOff, Azimuth"),
  "a title": (text) => `Picks of April, by hand\n\n${text}`,
  "a commented header": (text) => `# ${text}`,
  comments: (text) => `# event_id, station\n${text.replace("41\n", "41  # checked\n# a,b\n")}`,
  "an index column": eachLine((line, at) => `${at === 0 ? "" : at - 1},${line}`),
  "empty last columns": eachLine((line) => `${line},,`),
  "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replaceAll(".", ","),
  "quoted decimal commas": (text) => text.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
  tabs: (text) => text.replaceAll(",", "\t"),
  bars: (text) => text.replaceAll(",", " | "),
  "spaces after commas": (text) => text.replaceAll(",", ",  "),
  "every cell quoted": eachLine((line) => `"${line.replaceAll(",", '","')}"`),
  "a note of two lines": eachLine((line, at) => `${line},${at ? '"weak,\n""noisy"""' : "note"}`),
  "a location saved as a number": (text) => text.replace(",00,", ",0.0,"),
  "an empty location": (text) => text.replaceAll("--", ""),
  "files joined with their headers": (text) => text.replace("\nb,", `\n${HEADER}\nb,`),
  "letters for polarities": (text) => text.replace("--,1,", "--,U,").replace("--,-1,", "--,down,"),
};

for (const [name, save] of Object.entries(SPELLINGS)) {
  Deno.test(`CSV reads the same with: ${name}`, async () => {
    const found = await read(save(CLEAN));
    assert.deepEqual(essence(found), essence(await read(CLEAN)));
    assert.deepEqual([found.detected, found.warnings], [true, []]);
  });
}

Deno.test("a bad row corrupts its own event, and is named by line and column", async () => {
  for (
    const [row, message] of [
      ["a,X,--,2,90,0", /^input:3: column 4 \(p_polarity\): found "2"; expected .*-1 to 1$/],
      ["a,X,--,1,190,0", /column 5 \(takeoff\): found "190"; expected .*0 to 180/],
      ["a,X,--,1,0x1F,0", /found "0x1F"/],
      ["a,,--,1,90,0", /column 2 \(station\): found no value/],
      ["a,X,1,90,0", /found 5 cells; expected 6/],
      ["a,X,--,1,90,5,0", /found 7 cells; expected 6/],
      ['a,"X,--,1,90,0', /a quoted cell is not closed/],
    ]
  ) {
    const found = essence(await read([HEADER, "a,W,--,1,80,0", row, "b,Y,--,1,70,0"]));
    assert.match(found[0], message);
    assert.equal(found[1][0], "b");
  }
});

Deno.test("what could be read in two ways is refused", async () => {
  const rows = ["event_id;station;p_polarity;sr_dist_km", "a;X;0,5;3", "a;Y;1;1.250"];
  assert.match(essence(await read(rows))[0], /"1.250"; expected "," before decimals/);
  assert.match(
    essence(await read([HEADER, "2.03104E+13,X,--,1,90,0"]))[0],
    /a spreadsheet has rounded/,
  );
  await assert.rejects(read([`${HEADER},Takeoff`]), /two columns are named takeoff/);
  await assert.rejects(
    read([HEADER, "a,X,--,1,90,0", "event_id,p_polarity,station"]),
    /input:3: a second header names other columns than line 1/,
  );
});

Deno.test("a near-miss column is an error where it is needed, and else a warning", async () => {
  const renamed = (from, to) => read(CLEAN.replace(from, to));
  await assert.rejects(
    renamed("p_polarity", "p_polarty"),
    /"p_polarty". Did you mean p_polarity\?/,
  );
  await assert.rejects(renamed("event_id", "id"), /"id". Did you mean event_id\?/);
  await assert.rejects(
    renamed("takeoff", "takeof"),
    /"takeof". Did you mean takeoff\?.*straight up/,
  );
  assert.deepEqual((await renamed("location", "locaton")).warnings, [
    'input:1: the column "locaton" is not read. If it holds the location code, add --column location=locaton',
  ]);
});

Deno.test("with no event_id the rows are one event, and that is said", async () => {
  const { items, warnings } = await read(["p_polarity,takeoff,azimuth", "1,80,0", ",70,-10"]);
  assert.deepEqual(items[0].polarities.map((p) => [p.polarity, p.azimuth]), [[1, 0], [0, 350]]);
  assert.match(warnings[0], /no column event_id/);
});

Deno.test("hypocentres belong to the event, or in a composite to each earthquake", async () => {
  const header = "event_id,event_id2,station,p_polarity,origin_latitude,origin_longitude," +
    "origin_depth_km,vert_uncert_km";
  const { items } = await read([
    header,
    "c,1,X,1,-21,190,5,0.5",
    "c,2,X,1,-22,169,6,-1",
    "plain,,X,1,-21,169,5,",
    "moved,,X,1,-21,169,5,",
    "moved,,Y,1,-21,169,6,",
  ]);
  assert.deepEqual(items[0].polarities.map((pick) => pick.member), [
    { id: "1", origin: { latitude: -21, longitude: -170, depthKm: 5, verticalErrorKm: 0.5 } },
    { id: "2", origin: { latitude: -22, longitude: 169, depthKm: 6 } },
  ]);
  assert.deepEqual(items[1].origin, { latitude: -21, longitude: 169, depthKm: 5 });
  assert.match(items[2].fault.message, /^input:6: the hypocentre differs.*event_id2/);
});

Deno.test("S/P is given, or comes from amplitudes with their signal-to-noise", async () => {
  const { items } = await readWith(CSV.amplitudes[0], [
    "event_id,station,sp_ratio,amp_p,amp_s,noise_p,noise_s",
    "a,W,2.5,,,,",
    "a,X,,-4,12,1,6",
    "a,Y,,0,12,1,6",
  ]);
  assert.deepEqual(items[0].ratios.map((pick) => [pick.ratio, pick.signalToNoise]), [
    [2.5, undefined],
    [3, 2],
    [0, undefined],
  ]);
});

Deno.test("rows in any order give each event once, with its picks in the file's order", async () => {
  // Enough for several of the buckets that are sorted in memory.
  const events = 200;
  const rounds = 12;
  const notes = ["", "é".repeat(3000), '"a,""b"'];
  const rows = Array.from(
    { length: events * rounds },
    (_, at) => `e${at % events},S${Math.floor(at / events)},1,${notes[at % 3]}`,
  );
  const { items } = await read(["event_id,station,p_polarity,note", ...rows]);
  assert.deepEqual(
    items.map(({ id, polarities }) => [id, polarities.map((pick) => [pick.station, pick.line])]),
    Array.from({ length: events }, (_, event) => [
      `e${event}`,
      Array.from({ length: rounds }, (_, round) => [`S${round}`, 2 + round * events + event]),
    ]),
  );
});

Deno.test("picks that we write read back, whatever their names hold", async () => {
  const anyName = fc.stringMatching(/^[a-z=+@#'",;-]([ a-zé=#'",;\t\n]{0,6}[a-z"#])?$/);
  const anyEvent = fc.record({
    id: anyName,
    polarities: fc.array(
      fc.record({
        station: anyName,
        polarity: fc.constantFrom(-1, 1),
        weight: between(0.001, 1),
        azimuth: between(0, 359),
        takeoff: between(0, 180),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  });
  const anyEvents = fc.uniqueArray(anyEvent, { selector: ({ id }) => id, maxLength: 4 });
  await holds(
    fc.asyncProperty(anyEvents, async (events) => {
      const { items, warnings } = await read(pickFile(polarityWriter(), events));
      const names = (list) =>
        list.map((event) => [event.id, event.polarities.map((p) => [p.station, p.polarity])]);
      assert.deepEqual([names(items), warnings], [names(events), []]);
      const picks = events.flatMap((event) => event.polarities);
      items.flatMap((event) => event.polarities).forEach((pick, at) => {
        for (const name of ["weight", "azimuth", "takeoff"]) {
          assertNear(pick[name], picks[at][name], 0.00051, name);
        }
      });
    }),
    500,
  );
});
