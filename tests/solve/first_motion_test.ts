import assert from "node:assert/strict";
import { solveEvent, UsageError } from "../../mod.ts";
import { ScratchSpace } from "../../lib/files/scratch.ts";
import { CatalogJoin } from "../../lib/inputs/catalog_join.ts";
import { EventStore } from "../../lib/inputs/event_store.ts";
import { onRays, withCatalog } from "../../lib/inputs/join.ts";
import { zonedTime } from "../../lib/records/time.ts";
import { eventWith, HALF_SPACE, ORIGIN, solved, STATIONS } from "../diagnostics/support.ts";

const QUICK = { trials: 1, gridSpacing: 30, onWarning() {} };
const pick = (more) => ({ station: "A", polarity: 1, azimuth: 10, takeoff: 60, ...more });

/** What becomes of each pick: "used", or the reason why not. */
function fates(picks, options = {}, more = {}) {
  const polarities = picks.map((change, line) => pick({ ...change, line }));
  const { omitted } = solveEvent({ id: "e", polarities, ...more }, { ...QUICK, ...options });
  return picks.map((_, at) => omitted.find(({ line }) => line === at)?.reason ?? "used");
}

const on = (...channels) => channels.map((channel) => ({ channel }));

Deno.test("a channel's letter says that it is horizontal, unless the picks are kept", () => {
  const horizontals = [...on("HHN", "EHE", "BHR", "bht", "N"), { leftOut: "horizontal" }];
  assert.deepEqual(fates(horizontals), Array(6).fill("horizontal"));
  assert.deepEqual(fates(horizontals, { keepHorizontals: true }), Array(6).fill("used"));
  assert.deepEqual(fates(on("HNZ", "HN", "Z", "HHU", undefined)), Array(5).fill("used"));
});

Deno.test("a numbered channel is horizontal by its dip, or beside its sensor's Z", () => {
  assert.deepEqual(fates(on("DP1", "DP2")), ["used", "used"]);
  assert.deepEqual(fates(on("HH1", "DP1", "HHZ")), ["horizontal", "used", "used"]);
  for (const other of [{ station: "B" }, { location: "10" }]) {
    assert.deepEqual(fates([{ channel: "HH1" }, { channel: "HHZ", ...other }]), ["used", "used"]);
  }
  const stations = Object.entries({ DP1: -90, DP2: 0, DP3: 4, HH1: -90, HHZ: -90 })
    .map(([channel, dip]) => ({ station: "A", channel, dip, latitude: 1, longitude: 2 }));
  for (const ignoredCodes of [[], ["channel"]]) {
    assert.deepEqual(
      fates(on("DP1", "DP2", "DP3", "DP", "DPZ", "HH1", "HHZ"), { stations, ignoredCodes }),
      ["used", "horizontal", "horizontal", "used", "used", "used", "used"],
    );
  }
});

Deno.test("a filler take-off costs its own pick, unless rays are traced", () => {
  const fillers = [-1, -999, 999, 0, 180].map((takeoff) => ({ takeoff, distanceKm: 30 }));
  const none = Array(3).fill("no-angles");
  assert.deepEqual(fates([...fillers, {}]), [...none, "filler-takeoff", "filler-takeoff", "used"]);
  assert.deepEqual(fates(fillers, { keepVerticalTakeoffs: true }), [...none, "used", "used"]);
  assert.deepEqual(
    fates(fillers, { models: [HALF_SPACE] }, { origin: ORIGIN }),
    Array(5).fill("used"),
  );
  const lists = { azimuth: [1, 2], takeoff: [999, 120], polarity: [1, 1] };
  const { polarities, omitted } = solveEvent(lists, { ...QUICK, takeoffFrom: "down" });
  assert.deepEqual([polarities.map(({ takeoff }) => takeoff), omitted.length], [[60], 1]);
  assert.throws(() => fates([{ takeoff: 181 }]), /take-off is 181/);
});

Deno.test("a program's unknown values cost no more than their own pick", () => {
  const unknown = [{ polarity: NaN }, { polarity: null }, { takeoff: NaN }, { azimuth: -999 }];
  const harmless = [{ azimuth: -1 }, { distanceKm: -1 }, { takeoffError: NaN }];
  assert.deepEqual(fates([...unknown, ...harmless, { distanceKm: 999 }]), [
    ...["no-polarity", "no-polarity", "no-angles", "no-angles"],
    ...["used", "used", "used", "too-far"],
  ]);
  assert.throws(() => fates([{ polarity: undefined }]), /polarity is undefined/);
});

Deno.test("a reader's marks survive the joins with rays and with a catalogue", () => {
  const rays = { id: "e", polarities: [pick({ polarity: 0 })] };
  const picks = [{ station: "A", polarity: 1 }, {
    station: "A",
    polarity: -1,
    leftOut: "rejected",
  }];
  const result = solveEvent(onRays(rays, { id: "e", polarities: picks }), QUICK);
  assert.deepEqual([result.polarities[0].polarity, result.omitted[0].reason], [1, "rejected"]);

  using scratch = new ScratchSpace();
  const catalog = new CatalogJoin(new EventStore(scratch), {});
  const leftOut = { reason: "withdrawn", message: "its location is rejected" };
  catalog.store.add({ id: "bad", origin: ORIGIN, leftOut, polarities: [] });
  assert.deepEqual(withCatalog({ id: "bad", polarities: [] }, catalog).leftOut, leftOut);
  const polarities = ["bad", "good"].map((id) => pick({ member: { id } }));
  const composite = solveEvent(withCatalog({ id: "both", polarities }, catalog), QUICK);
  assert.deepEqual(composite.polarities.map(({ member }) => member.id), ["good"]);
});

Deno.test("a vertical ray is used where the station may be above the source", () => {
  const at = (distanceKm, depthKm, options) =>
    fates([{ takeoff: 0, distanceKm }], options, { origin: depthKm && { ...ORIGIN, depthKm } })[0];
  assert.deepEqual([at(0.8, 10), at(8, 550), at(8), at(undefined, 10)], Array(4).fill("used"));
  const stations = [{ ...STATIONS[0], station: "A" }];
  assert.deepEqual(
    [at(1, 10), at(11, 550), at(13), at(undefined, 10, { stations })],
    Array(4).fill("filler-takeoff"),
  );
});

Deno.test("a ratio keeps its reader's mark, and borrows no later phase's ray", () => {
  const polarities = [pick({ takeoff: 33, leftOut: "not-first-p" }), pick()];
  const ratios = [{ station: "A", ratio: 2 }, { station: "A", ratio: 3, leftOut: "no-pair" }];
  const result = solveEvent({ id: "e", polarities, ratios }, QUICK);
  assert.deepEqual(result.ratios.map(({ takeoff }) => takeoff), [60]);
  assert.deepEqual(result.omitted.map(({ reason }) => reason), ["not-first-p", "no-pair"]);
});

Deno.test("picks that carry their sites are traced with a model alone", async () => {
  const bare = { azimuth: undefined, takeoff: undefined, distanceKm: undefined };
  const ratios = [{ station: "S2", ratio: 5 }];
  const rays = async (change, stations) => {
    const { results: [result] } = await solved(eventWith(change, { ratios }), {
      models: [HALF_SPACE],
      stations,
    });
    return [...result.polarities, ...result.ratios].map((
      { azimuth, takeoff },
    ) => [azimuth, takeoff]);
  };
  const listed = await rays(() => bare, STATIONS);
  assert.equal(listed.length, 25);
  assert.deepEqual(await rays((_, at) => ({ ...bare, site: STATIONS[at] })), listed);
  assert.deepEqual(await rays(() => ({ ...bare, site: STATIONS[9] }), STATIONS), listed);
});

Deno.test("the picks of an event that cannot be solved are counted", async () => {
  const marked = (_, index) => [{ polarity: 0 }, { leftOut: "rejected" }][index];
  const ratios = [{ station: "S2", ratio: 5 }];
  const events = [
    { origin: undefined },
    { leftOut: { reason: "withdrawn", message: "it does not exist" } },
    { time: "yesterday" },
  ].map((more) => eventWith(marked, { ratios, ...more }));
  const { summary } = await solved(events, { models: [HALF_SPACE] });
  assert.deepEqual(summary.rejected, { "no-origin": 1, "withdrawn": 1, "bad-input": 1 });
  assert.deepEqual([summary.omittedPolarities, summary.omittedRatios], [
    { "no-polarity": 3, "rejected": 3, "event-left-out": 66 },
    { "event-left-out": 3 },
  ]);
});

Deno.test("a time with no zone is UTC, for an event and for a composite's member", () => {
  const utc = "2031-04-09T03:00:00.000Z";
  const same = ["2031-04-09T03:00", "2031-04-09 03:00:00", "9 Apr 2031 3:00", new Date(utc)];
  assert.deepEqual(same.map(zonedTime), Array(4).fill(utc));
  assert.equal(zonedTime("2031-04-09"), "2031-04-09T00:00:00.000Z");
  for (const time of ["2031-04-09T12:00:00+09:00", "2031-04-09T03:00:00Z", "9 Apr 2031 3:00 GMT"]) {
    assert.equal(zonedTime(time), time);
  }
  const member = Object.freeze({ id: "m", time: same[0] });
  const result = solveEvent({ id: "e", time: same[1], polarities: [pick({ member })] }, QUICK);
  assert.deepEqual([result.time, result.polarities[0].member.time], [utc, utc]);
  assert.throws(() => fates([{ member: { id: "m", time: "soon" } }]), /the time is "soon"/);
});

Deno.test("a list with a misspelt key or a value of the wrong type is refused", () => {
  const values = {
    reversals: {},
    stations: { latitude: 1, longitude: 2 },
    corrections: { correction: 0.1 },
  };
  const mistakes = [
    [{ start: "2001-01-01" }, /unknown key start\. A period is startMs and endMs/],
    [{ endms: 5 }, /unknown key endms/],
    [{ startMs: "2001-01-01" }, /startMs is the text "2001-01-01"; expected milliseconds/],
    [{ endMs: NaN }, /endMs is NaN/],
    [{ chan: "HHZ" }, /unknown key chan\. Did you mean channel\?/],
    [{ location: 0 }, /the location is 0; expected text/],
    [{ station: 12 }, /the station is 12; expected text/],
  ];
  for (const [list, value] of Object.entries(values)) {
    const withRow = (more) => fates([{}], { [list]: [{ station: "A", ...value, ...more }] });
    for (const [more, message] of mistakes) {
      assert.throws(() => withRow(more), (e) => e instanceof UsageError && message.test(e.message));
    }
    assert.deepEqual(withRow({ remark: "fixed in the spring" }), ["used"]);
  }
  assert.throws(() => fates([{}], { reversals: [{ station: "A", seen: "2001-02-03" }] }), /seen/);
  const corrections = [{ station: "A", correction: 0, endMs: 5 }];
  assert.throws(() => fates([{}], { corrections }), /a correction has no period/);
});
