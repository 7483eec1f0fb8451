import assert from "node:assert/strict";
import { positionAt } from "../../lib/rays/geodesy.ts";
import { describeDatum } from "../../lib/records/summary.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { solveCatalog, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";

const DEGREES = 180 / Math.PI;
const CENTER = { latitude: 37.7, longitude: 15 };
const QUICK = { gridSpacing: 30, trials: 2, radius: false, minPolarities: 1 };
const OPEN = { maxAzimuthalGap: 360, maxTakeoffGap: 360 };
const HALF_SPACE = { points: [{ depthKm: 0, velocity: 5 }] };
/** Distance in km, elevation and burial in metres. */
const HILL = [[1, 2000], [2, 1800], [3, 1500, 2600], [7, 2500], [9, 300]];

function stationsOf(rows) {
  return rows.map(([distanceKm, elevationM, sensorDepthM], index) => ({
    station: `H${index}`,
    ...positionAt(CENTER, { distanceKm, azimuth: 10 * index }),
    elevationM,
    sensorDepthM,
  }));
}

function eventOf(origin, stations, id = "7") {
  return {
    id,
    origin: { ...CENTER, ...origin },
    polarities: stations.map(({ station }, index) => ({ station, polarity: index % 2 ? 1 : -1 })),
  };
}

function solved(origin, options = {}, rows = HILL, altered = (event) => event) {
  const stations = stationsOf(rows);
  const warnings = [];
  const result = solveEvent(altered(eventOf(origin, stations), stations), {
    ...QUICK,
    ...OPEN,
    stations,
    models: [HALF_SPACE],
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  return { ...result, warnings };
}

/** In a half-space, from a source at an elevation in metres. The earth's curve is below 0.05°. */
function assertStraight({ polarities }, sourceM, heightsM) {
  assert.deepEqual(polarities.map(({ sensorHeightM }) => sensorHeightM), heightsM);
  polarities.forEach(({ takeoff, distanceKm }, index) => {
    const straight = Math.atan2(1000 * distanceKm, heightsM[index] - sourceM) * DEGREES;
    assertNear(takeoff, straight, 0.06, `take-off ${index}`);
  });
}

function assertWarns({ warnings }, ...patterns) {
  assert.equal(warnings.length, patterns.length, warnings.join("\n"));
  patterns.forEach((pattern, index) => assert.match(warnings[index], pattern));
}

const HILL_HEIGHTS = [2000, 1800, -1100, 2500, 300];

Deno.test("rays run from the hypocentre below its datum to each sensor, buried or not", () => {
  for (const method of ["standard", "hash1.2"]) {
    for (const [depthKm, datum, sourceM] of [[0.5, 0, -500], [-1, 0, 1000], [2, 1700, -300]]) {
      const result = solved({ depthKm }, { datum, method });
      assert.deepEqual(result.datum, { hypocenterM: datum, modelM: datum });
      assertStraight(result, sourceM, HILL_HEIGHTS);
      assertWarns(result);
    }
  }
});

Deno.test("the format's datum is used unless another is chosen, and is never guessed", () => {
  assertStraight(solved({ depthKm: 1, datumM: 700 }), -300, HILL_HEIGHTS);
  assertStraight(solved({ depthKm: 1, datumM: 700 }, { datum: 0 }), -1000, HILL_HEIGHTS);
  const flat = solved({ depthKm: 1, datumM: 0 }, { datum: "flat" });
  assertNear(flat.polarities[0].takeoff, 45, 0.1);
  assert.ok(!("datum" in flat) && !("sensorHeightM" in flat.polarities[0]));
  assertWarns(flat);
  const unknown = solved({ depthKm: 1 });
  assert.deepEqual(unknown.polarities, flat.polarities);
  assertWarns(unknown, /heights are ignored.*`datum: 0`.*event 7 by 2\d°/);
  const bare = solved({ depthKm: 1, datumM: 0 }, {}, HILL.map(([km]) => [km]));
  assert.deepEqual(bare.polarities, flat.polarities);
  assertWarns(bare);
});

Deno.test("flat rays raise no warning where heights barely turn them, or depths are upside down", () => {
  assertWarns(solved({ depthKm: 18 }));
  assertWarns(solved({ depthKm: 1 }, {}, HILL.map(([km]) => [km, 40])));
  assertWarns(solved({ depthKm: -8 }), /negative down/);
  assertWarns(solved({ depthKm: -8 }, { datum: 0 }), /negative down/);
  assertWarns(solved({ depthKm: 18 }, { modelDatum: 900 }), /`modelDatum` has no effect/);
});

Deno.test("the model hangs from its own datum", () => {
  const step = (depthKm) => [{ points: [{ depthKm, velocity: 3 }, { depthKm, velocity: 6 }] }];
  const takeoffs = (options) =>
    solved({ depthKm: 0.6 }, { datum: 0, ...options }).polarities.map(({ takeoff }) => takeoff);
  const fromSummit = takeoffs({ models: step(1.5), modelDatum: 2000 });
  takeoffs({ models: step(-0.5) }).forEach((angle, at) => assertNear(fromSummit[at], angle, 0.02));
  assert.ok(Math.abs(takeoffs({ models: step(1.5) })[1] - fromSummit[1]) > 10);
});

Deno.test("a station with no elevation takes its nearest neighbour's, and is named", () => {
  const rows = [[1, 2000], [2, 1800], [3, undefined, 100], [7, -12345], [9, 300]];
  const result = solved({ depthKm: 1, datumM: 0 }, {}, rows);
  assertStraight(result, -1000, [2000, 1800, 1700, 300, 300]);
  assertWarns(result, /nearest station.*H2, H3\)/);
  const none = solved({ depthKm: 1 }, { datum: 0, modelDatum: 800 }, [[1], [2]]);
  assertStraight(none, -1000, [800, 800]);
  assertWarns(none, /at the model's datum.*H0, H1\)/);
});

Deno.test("stations that come with the picks have heights too", () => {
  const withSites = (event, stations) => ({
    ...event,
    polarities: event.polarities.map((pick, index) => ({ ...pick, site: stations[index] })),
  });
  const options = { stations: undefined };
  assertStraight(solved({ depthKm: 1, datumM: 0 }, options, HILL, withSites), -1000, HILL_HEIGHTS);
  assertWarns(solved({ depthKm: 1 }, options, HILL, withSites), /heights are ignored/);
});

Deno.test("each earthquake of a composite counts from its own datum", () => {
  const members = [[1, 0], [1.6, 600]].map(([depthKm, datumM], id) => ({
    id: String(id),
    origin: { ...CENTER, depthKm, datumM },
  }));
  const composite = ({ id, polarities }) => ({
    id,
    polarities: polarities.map((pick, index) => ({ ...pick, member: members[index % 2] })),
  });
  const result = solved({}, {}, HILL, composite);
  assertStraight(result, -1000, HILL_HEIGHTS);
  assertWarns(result);
});

Deno.test("trials rise above the datum, but not above the ground nearby", () => {
  // The ray to the first station lies level from the ground, and points down from above it. Half
  // the trials are kept at the ground and half go very deep, so the spread is half of 90°.
  const origin = { depthKm: 0, verticalErrorKm: 300 };
  const spread = (rows) =>
    solved(origin, { datum: 0, trials: 400 }, rows).polarities[0].takeoffSpread;
  assertNear(spread(HILL), 45, 1);
  // A higher station near the epicentre lets them rise 1 km more, to 135°. A distant one does not.
  assertNear(spread([[1, 2000], [2.5, 3000]]), 67.5, 1.5);
  assertNear(spread([[1, 2000], [3.5, 3000]]), 45, 1);
});

Deno.test("a hypocentre above the ground is used as it is, with a warning", () => {
  const result = solved({ depthKm: -2.3 }, { datum: 0 });
  assertStraight(result, 2300, HILL_HEIGHTS);
  assertWarns(result, /above the ground.*event 7 lies 300 m above/);
  assertWarns(solved({ depthKm: -2.05 }, { datum: 0 }));
  assertWarns(solved({ depthKm: 1 }, { datum: 0 }, [[1, -1500], [2, -1520]]), /500 m above/);
  assertWarns(solved({ depthKm: -0.6, datumM: 0 }, {}, [[1], [2]]), /model's surface.*600 m above/);
});

Deno.test("elevations that look like km or feet are warned of, and a low coast is not", () => {
  const warned = (...rows) => solved({ depthKm: 3, datumM: 0 }, {}, rows);
  assertWarns(warned([1, 2.014], [2, 1.85], [3, 0.9]), /seem to be in km/);
  assertWarns(warned([1, 6600], [2, 5900]), /in feet.*H0 has 6600/);
  assertWarns(warned([1, 20, 150_000], [2, 30]), /another unit.*H0 has 150000/);
  assertWarns(warned([1, 2.1], [2, -1.25], [3, 4], [4, 0]));
});

Deno.test("the summary says which datums were used, and for how many events", async () => {
  const stations = stationsOf(HILL);
  const said = async (datums, options) => {
    const events = datums.map((datumM, id) => eventOf({ depthKm: 9, datumM }, stations, `${id}`));
    const network = { stations, models: [HALF_SPACE], onWarning() {} };
    const run = solveCatalog(events, { ...QUICK, ...OPEN, ...network, ...options });
    await Array.fromAsync(run);
    return describeDatum(run.summary, true);
  };
  assert.equal(await said([0, 0]), "Datum: sea level. Rays end at the sensors' heights.");
  assert.match(await said([undefined]), /^Datum: flat/);
  assert.match(await said([710, undefined, 200]), /of 200 to 710 m\..* 2 of the 3 solved/);
  assert.match(await said([0], { modelDatum: 900 }), /sea level for hypo.* 900 m for the model/);
});

Deno.test("under a synthetic volcano with wells, rays are true whatever the events' order", () => {
  const region = syntheticRegion({
    topographyM: 3000,
    boreholeShare: 0.5,
    radiusKm: 10,
    depthsKm: [0.5, 4],
    models: 1,
  });
  const synthesizer = new Synthesizer(region, 0);
  const exact = { takeoffNoise: 0, azimuthNoise: 0 };
  const events = [0, 1, 2, 3, 4, 5].map((at) => synthesizer.earthquake(at)).map((earthquake) => ({
    ...synthesizer.picked(earthquake, exact),
    origin: earthquake.origin,
  }));
  assert.ok(events.some(({ origin }) => origin.depthKm < -1));
  const { stations, models: [{ points }] } = region;
  const solveAll = (events, points) =>
    events.map((event) =>
      solveEvent(event, { ...QUICK, trials: 10, stations, models: [{ points }], datum: 0 })
    );
  const results = solveAll(events, points);
  results.forEach(({ polarities }, at) =>
    polarities.forEach(({ takeoff }, pick) =>
      assertNear(takeoff, events[at].polarities[pick].takeoff, 0.6)
    )
  );
  // A further point that changes nothing gives the model a fresh table.
  const same = [...points, { ...points.at(-1), depthKm: 99 }];
  assert.deepEqual(
    solveAll(events.toReversed(), same).reverse().map(({ polarities }) => polarities),
    results.map(({ polarities }) => polarities),
  );
});
