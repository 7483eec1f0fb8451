import assert from "node:assert/strict";
import { groupingOf } from "../../lib/records/groups.ts";

const THRUST = { id: "a", strike: 0, dip: 45, rake: 90 };
const deep = (depthKm) => ({ ...THRUST, origin: { latitude: 0, longitude: 0, depthKm } });
const timed = (time) => ({ ...THRUST, time });

/** The labels in order, and each event's. */
function grouped(by, events) {
  const { keyOf, groupsOf } = groupingOf(by);
  const keys = events.map(keyOf);
  const { labels, labelOf } = groupsOf(keys.filter((key) => key !== undefined));
  return { labels, each: keys.map((key) => key === undefined ? key : labelOf(key)) };
}

Deno.test("given limits make open outer groups, and a limit belongs to the group above it", () => {
  assert.deepEqual(grouped("depth:5/10/20", [deep(20), deep(-1), deep(5), THRUST]), {
    labels: ["under 5 km", "5 to 10 km", "20 km or more"],
    each: ["20 km or more", "under 5 km", "5 to 10 km", undefined],
  });
  const times = ["2019-07-06T03:18:59Z", "2019-07-06T03:19:00", "2019-07-06T05:18:00+02:00"];
  assert.deepEqual(
    grouped("time:2019-07-06T03:19", times.map(timed)).each,
    ["before 2019-07-06 03:19", "from 2019-07-06 03:19", "before 2019-07-06 03:19"],
  );
});

Deno.test("without limits there are a few round groups, whatever one stray event does", () => {
  const depths = [...Array.from({ length: 200 }, (_, i) => i / 10), 600];
  assert.deepEqual(
    grouped("depth", depths.map(deep)).labels,
    ["under 5 km", "5 to 10 km", "10 to 15 km", "15 km or more"],
  );
  const years = [2011, 2012, 2013].map((year) => timed(`${year}-03-04T05:06:07Z`));
  assert.deepEqual(
    grouped("time", years).each,
    ["before 2011-07-01", "2012-01-01 to 2012-07-01", "from 2013-01-01"],
  );
  assert.deepEqual(grouped("magnitude", [{ ...THRUST, magnitude: 2.34 }]).each, ["M 2.3 or more"]);
});

Deno.test("a column, the grade or the type gives a group for each value", () => {
  const rows = ["10", "north", " 9", ""].map((cluster) => ({ ...THRUST, columns: { cluster } }));
  assert.deepEqual(grouped("cluster", rows), {
    labels: ["9", "10", "north"],
    each: ["10", "north", "9", undefined],
  });
  const results = [{ id: "b", solutions: [THRUST] }, { id: "c", solutions: [] }];
  assert.deepEqual(grouped("type", results).each, ["reverse", undefined]);
  assert.deepEqual(grouped("constructor", rows).labels, []);
});

Deno.test("limits that are no values, or out of order, are refused", () => {
  for (const by of ["depth:", "depth:10/5", "depth:5,10", "time:07/06/2019", "time:2019-02-30"]) {
    assert.throws(() => groupingOf(by), /^UsageError: `by` is .* rising order/, by);
  }
});

Deno.test("a column of hashfm's own is refused, and is not said to be empty", () => {
  assert.throws(() => groupingOf("quality"), /one of hashfm's columns; expected depth/);
});
