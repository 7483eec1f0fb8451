import assert from "node:assert/strict";
import { idMatcher } from "../../lib/records/ids.ts";
import { eventWith, HALF_SPACE, solved, solvedFiles, STATIONS, warningsOf } from "./support.ts";

const named = (codes) => eventWith((_, index) => index === 0 && codes);
const flipped = ({ results }) =>
  results[0].polarities.filter(({ reversed }) => reversed).map(({ station }) => station);

Deno.test("an id matches another spelling only where that is certain", () => {
  const same = [
    ["7", "7.0"],
    ["001", "1"],
    ["0", "0.00"],
    ["Ev-3", "ev-3"],
    ["hv61234567", "61234567"],
    ["61234567.0", "HV61234567"],
    ["61234567", "6.1234567e+07"],
    ["61234567", "6.123456700000000000e+07"],
  ];
  for (const [a, b] of same) {
    assert.deepEqual([idMatcher([a, "x"])(b), idMatcher([b])(a)], [a, b]);
  }
  const different = [
    ["1.1", "1.10"],
    ["10", "1"],
    ["7", "7.5"],
    ["ev12", "12"],
    ["hv61234567", "uu61234567"],
    ["61200000", "6.12E+07"],
  ];
  for (const [a, b] of different) assert.equal(idMatcher([a])(b), undefined, `${a} ${b}`);
  assert.deepEqual(["01", "1"].map(idMatcher(["01", "001"])), ["01", undefined]);
  assert.deepEqual(["61234567", "UU61234567"].map(idMatcher(["hv61234567", "uu61234567"])), [
    undefined,
    "uu61234567",
  ]);
});

/** Each event of `pickIds` has one pick. A catalogue row's depth is its place in `listedIds`. */
async function joined(pickIds, listedIds) {
  const table = (heading, ids, row) => [heading, ...ids.map(row)].join("\n");
  const texts = {
    picks: table("event_id,station,p_polarity,takeoff,azimuth", pickIds, (id) => `${id},A,1,50,9`),
    catalog: table("event_id,latitude,longitude,depth", listedIds, (id, at) => `${id},4,5,${at}`),
    amplitudes: table("event_id,station,sp_ratio", listedIds, (id, at) => `${id},A,${10 ** at}`),
  };
  const { results, warnings } = await solvedFiles(texts, (files) => ({ files }));
  const rows = results.map(({ origin }) => origin?.depthKm);
  assert.deepEqual(results.map(({ ratios }) => ratios[0]?.logRatio), rows);
  return { rows, said: warnings.join("\n") };
}

Deno.test("catalogues and amplitudes join across spellings, or say why not", async () => {
  assert.deepEqual(
    await joined(["7", "001", "ab", "61234567"], ["hv61234567", "AB", "1", "7.0"]),
    { rows: [3, 2, 1, 0], said: "" },
  );
  assert.deepEqual(await joined(["1", "01"], ["01", "1"]), { rows: [1, 0], said: "" });
  const twoRows = await joined(["1"], ["01", "001"]);
  assert.deepEqual(twoRows.rows, [undefined]);
  assert.match(twoRows.said, /"1" is not matched with "01" and "001" among the hypocentres/);
  const twoEvents = await joined(["01", "1"], ["01"]);
  assert.deepEqual(twoEvents.rows, [0, undefined]);
  assert.match(twoEvents.said, /"1" is not matched with "01" among the amplitudes/);
  assert.match((await joined(["1", "01"], ["01"])).said, /"01" and an earlier event .* the same/);
});

Deno.test("an event that is split between two files is noticed", async () => {
  const text = (id) => `event_id,station,p_polarity,takeoff,azimuth\n${id},A,1,50,9\n`;
  const said = async (id) =>
    (await solvedFiles({ a: text(1), b: text(id) }, ({ a, b }) => ({ files: { picks: [a, b] } })))
      .warnings.join();
  assert.match(await said(1), /event "1" is in both .*a and .*b/);
  assert.equal(await said(2), "");
});

Deno.test("all three lists match across letter case and leading zeros", async () => {
  const pairs = [
    [{ station: "ABC" }, { station: "abc" }],
    [{ station: "007" }, { station: "7" }],
    [{ station: "12" }, { station: "12.0" }],
    [
      { station: "A", network: "NN", location: "01", channel: "HHZ" },
      { station: "A", network: "nn", location: "1", channel: "hhz" },
    ],
  ];
  for (const [pick, row] of pairs) {
    const { results: [result], warnings } = await solved(
      { ...named(pick), ratios: [{ ...pick, ratio: 10 }] },
      {
        models: [HALF_SPACE],
        stations: STATIONS.with(0, { ...STATIONS[0], ...row }),
        reversals: [row],
        corrections: [{ ...row, correction: 0.25 }],
      },
    );
    assert.deepEqual(
      [result.omitted, result.polarities[0].reversed, result.ratios[0].logRatio, warnings],
      [[], true, 0.75, []],
    );
  }
});

Deno.test("stations that differ only in spelling are kept apart", async () => {
  const event = eventWith((_, index) => index < 2 && { station: ["ab", "AB"][index] });
  const stations = STATIONS.map((row, at) => ({ ...row, station: event.polarities[at].station }));
  const reversals = [{ station: "ab" }];
  const listed = await solved(event, { stations, reversals });
  assert.deepEqual([flipped(listed), listed.warnings], [["ab"], []]);
  const unlisted = await solved(event, { reversals });
  assert.match(unlisted.warnings.join(), /ab is applied to both ab and AB/);
  const unsure = await solved(named({ station: "Ab" }), {
    reversals: [{ station: "ab" }, { station: "AB" }],
  });
  assert.deepEqual(flipped(unsure), []);
  assert.match(unsure.warnings.join(), /list has ab and the picks Ab, .* spelling/);
});

Deno.test("a row that nearly matches is named with its cause", async () => {
  const pick = { station: "A", network: "NN", location: "00", channel: "HHZ" };
  const event = { ...named(pick), ratios: [{ ...pick, ratio: 10 }] };
  const misses = {
    "network": { network: "MM" },
    "location": { location: "" },
    "channel": { channel: "EHZ" },
    "network and channel": { network: "MM", channel: "EHZ" },
    "spelling of the station": { station: "NN.A.00", network: undefined },
  };
  for (const [cause, change] of Object.entries(misses)) {
    const row = { ...pick, ...change };
    const ending = `the picks NN.A.00.HHZ, which differ in the ${cause}\\)$`;
    const run = await solved(event, { reversals: [row] });
    assert.deepEqual(flipped(run), []);
    assert.match(run.warnings.join(), new RegExp(`^rows of the reversal list .*${ending}`));
    const stations = STATIONS.with(0, { ...STATIONS[0], ...row });
    assert.match(
      await warningsOf(event, { stations, models: [HALF_SPACE] }),
      new RegExp(`^picks are left out although .*${ending}`),
    );
  }
  const corrections = [{ ...pick, channel: "EHZ", correction: 0.5 }];
  assert.match(await warningsOf(event, { corrections }), /^station corrections .* the channel\)$/);
  assert.equal(await warningsOf(event, { corrections, ignoredCodes: ["channel"] }), "");
});

Deno.test("a reversal of another sensor, or of another time, is no near miss", async () => {
  const pick = { station: "S0", channel: "HHZ" };
  const other = { station: "S0", channel: "EHZ" };
  const stations = [pick, other].map((codes) => ({ ...STATIONS[0], ...codes }));
  const sound = [
    [named(pick), { reversals: [{ ...other, endMs: Date.UTC(2029, 0) }] }],
    [named(pick), { reversals: [{ ...other, channel: "HHN" }] }],
    [named(pick), { reversals: [other, pick] }],
    [named(pick), { reversals: [other], stations }],
    [[named(pick), named(other)], { reversals: [other] }],
    [[named(pick), named({ ...other, polarity: 0 })], { reversals: [other] }],
  ];
  for (const [events, options] of sound) assert.equal(await warningsOf(events, options), "");
});
