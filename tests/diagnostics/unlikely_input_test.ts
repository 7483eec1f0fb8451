import assert from "node:assert/strict";
import { mergeWarnings } from "../../lib/shards/merge.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { solveCatalog, solveEvent } from "../../mod.ts";
import {
  eventWith,
  HALF_SPACE,
  ORIGIN,
  solved,
  solvedFiles,
  STATIONS,
  warningsOf,
} from "./support.ts";

const TRACED = { stations: STATIONS, models: [HALF_SPACE] };

/** The run has exactly one warning, and that matches. */
async function assertWarns(events, options, pattern) {
  const { warnings } = await solved(events, options);
  assert.equal(warnings.length, 1, warnings.join("\n"));
  assert.match(warnings[0], pattern);
}

Deno.test("sound input raises no warning", async () => {
  for (const options of [{}, { stations: STATIONS }, TRACED]) {
    assert.equal(await warningsOf(eventWith(), options), "");
  }
});

Deno.test("take-offs from the wrong pole are noticed, where there are distances", async () => {
  const turned = ({ takeoff }) => ({ takeoff: 180 - takeoff });
  await assertWarns(eventWith(turned), {}, /wrong pole.*--takeoff-from/);
  const blind = eventWith((pick) => ({ ...turned(pick), distanceKm: undefined }));
  assert.equal(await warningsOf(blind), "");
});

Deno.test("the wrong pole is noticed among scattered angles, and the right one is not doubted", async () => {
  const synthesizer = new Synthesizer(syntheticRegion(), 3);
  const events = Array.from(
    { length: 30 },
    (_, at) => synthesizer.picked(synthesizer.earthquake(at), { picks: 30 }),
  );
  const turned = events.slice(0, 3).map((event) => ({
    ...event,
    polarities: event.polarities.map((pick) => ({ ...pick, takeoff: 180 - pick.takeoff })),
  }));
  await assertWarns(turned, {}, /wrong pole/);
  for (const event of events) assert.equal(await warningsOf(event), "");
});

Deno.test("azimuths that contradict the station list are named by their likely cause", async () => {
  const mistakes = [
    [(azimuth) => azimuth + 180, /back-azimuths.*S0 has 180°, but lies at (0|360)°/],
    [(azimuth) => 90 - azimuth, /anticlockwise from east/],
    [(azimuth) => azimuth * Math.PI / 180, /in radians/],
    [(azimuth) => azimuth + 75, /contradict the station list/],
  ];
  for (const [mistake, pattern] of mistakes) {
    const event = eventWith(({ azimuth }) => ({ azimuth: mistake(azimuth) }));
    await assertWarns(event, { stations: STATIONS }, pattern);
    assert.equal(await warningsOf(event, TRACED), "");
  }
  const relocated = eventWith(({ azimuth }, index) => ({
    azimuth: azimuth + (index < 9 ? 90 : 20),
  }));
  assert.equal(await warningsOf(relocated, { stations: STATIONS }), "");
});

Deno.test("probabilities given as polarities are noticed", async () => {
  const probability = ({ polarity }) => ({ polarity: 1, weight: polarity > 0 ? 0.9 : 0.1 });
  await assertWarns(eventWith(probability), {}, /24 polarities are all up/);
});

Deno.test("depths that are negative down are told from sources under a mountain", async () => {
  const at = (depthKm) => eventWith(undefined, { origin: { ...ORIGIN, depthKm } });
  const isDoubted = async (events, options) =>
    /negative down/.test(await warningsOf(events, options));
  await assertWarns([at(-6), at(-4)], TRACED, /negative down.*median depth is -5 km/);
  assert.equal(await isDoubted([at(-6), at(-4), at(3)], TRACED), false);
  assert.equal(await isDoubted(at(-6), { stations: STATIONS }), false);
  const stations = STATIONS.map((row) => ({ ...row, elevationM: 3000 }));
  assert.equal(await isDoubted(at(-2.5), { ...TRACED, stations, datum: 0 }), false);
  assert.equal(await isDoubted(at(-2.5), { ...TRACED, stations, datum: 3000 }), true);
});

Deno.test("a model in metres, swapped, or of layers is named for what it looks like", async () => {
  const optionsOf = (text) => {
    const points = text.split(", ").map((point) => point.split(" ").map(Number))
      .map(([depthKm, velocity]) => ({ depthKm, velocity }));
    return { stations: STATIONS, models: [HALF_SPACE, { name: "m", points }] };
  };
  const unlikely = {
    "0 3.1, 450 4.2, 2200 5.5": /model m .* look like metres/,
    "0 3.1, 250 3.1, 250 4.2": /look like metres/,
    "3.8 0.5, 5.2 2, 6.1 7": /columns look swapped.*"vp depth"/,
    "0 5.2, 4 5.9, 17 6.6, 33 8.1": /tops of layers.*"top vp"/,
    "0 5.2, 4 5.9, 17 6.6": /tops of layers/,
    "2 5.2, 9 5.9, 21 6.6": /thicknesses of layers.*"thickness vp"/,
    "5 4, 5 5.5, 10 6.5, 10 8": /thicknesses of layers/,
  };
  for (const [text, pattern] of Object.entries(unlikely)) {
    await assertWarns(eventWith(), optionsOf(text), pattern);
  }
  const sound = [
    "0 4, 30 8",
    "0 6, 999 6",
    "2 4.1, 8 5.9",
    "5 4, 5 5.5, 10 5.5, 10 6.5",
    "0 5.2, 4 5.2, 4 5.9, 17 6.6",
    "0 5.2, 4 5.9, 17 6.6, 17 6.6",
    "0 5.2, 4 5.9, 30 6.8, 33 7.9, 400 9",
  ];
  for (const text of sound) assert.equal(await warningsOf(eventWith(), optionsOf(text)), "", text);
});

Deno.test("distant stations with a model of the crust alone are noticed", async () => {
  const far = eventWith(({ distanceKm }) => ({ distanceKm: 30 * distanceKm }));
  const downTo = (depthKm) => ({
    maxDistanceKm: 5000,
    models: [{ points: [{ depthKm: 0, velocity: 6 }, { depthKm, velocity: 10 }] }],
  });
  await assertWarns(far, downTo(40), /km away, but the velocity model ends at .* 40 km/);
  assert.equal(await warningsOf(far, downTo(800)), "");
  assert.equal(await warningsOf(eventWith(), downTo(5)), "");
});

Deno.test("a sensor that stands twice is noticed once, however late in the run", async () => {
  const twice = (change, id) =>
    eventWith((_, index) => index < 2 ? { station: "S0", ...change(index) } : {}, { id });
  const sound = Array.from({ length: 220 }, () => eventWith());
  const events = [...sound, twice(() => ({}), "late"), twice(() => ({}), "later")];
  await assertWarns(events, { minPolarities: 99 }, /stands twice.*S0 in event "late"/);
  assert.equal(await warningsOf(events.at(-1), { dropDuplicates: true }), "");
  assert.equal(await warningsOf(twice((index) => ({ channel: ["HHZ", "EHZ"][index] }))), "");
  assert.equal(await warningsOf(twice((index) => ({ member: { id: `m${index}` } }))), "");
});

Deno.test("vertical rays to several stations are doubted where there is no distance", async () => {
  const vertical = (count) =>
    eventWith((_, index) => ({ distanceKm: undefined, ...index < count && { takeoff: 0 } }));
  await assertWarns(vertical(2), {}, /exactly 0 or 180.*S0 and S1/);
  assert.equal(await warningsOf(vertical(1)), "");
  assert.equal(await warningsOf(vertical(2), { keepVerticalTakeoffs: true }), "");
});

Deno.test("a control file uses horizontals and vertical rays, and says so", async () => {
  const rows = eventWith().polarities.map((
    { station, polarity, takeoff, azimuth, distanceKm },
    i,
  ) =>
    `7,NN,${station},00,${i === 3 ? "HHE" : "HHZ"},${polarity},${i === 5 ? 0 : takeoff},` +
    `${azimuth},${distanceKm}`
  );
  const texts = {
    "pol.csv": "event_id,network,station,location,channel,p_polarity,takeoff,azimuth,sr_dist_km\n" +
      rows.join("\n"),
    "control.txt": "$input_format\nskhash\n\n$fpfile\npol.csv\n\n$outfile1\nout.csv\n",
  };
  const control = (paths) => ({ controlFile: paths["control.txt"] });
  const { results, warnings } = await solvedFiles(texts, control);
  assert.equal(results[0].polarities.length, 24);
  assert.equal(warnings.length, 2, warnings.join("\n"));
  assert.match(warnings.join(), /horizontal channels are used.*S3\.00\.HHE.*exactly 0 or 180.*S5/);
  const told = await solvedFiles(texts, control, { keepHorizontals: true });
  assert.deepEqual(told.warnings, warnings.slice(1));
  const plain = await solvedFiles(texts, (paths) => ({ files: { picks: paths["pol.csv"] } }));
  assert.deepEqual([plain.results[0].polarities.length, plain.warnings], [22, []]);
});

Deno.test("dated reversals that cannot mean what they say are noticed", async () => {
  const undated = eventWith(undefined, { time: undefined });
  const listing = (row) => ({ reversals: [{ station: "S3", ...row }] });
  await assertWarns(undated, listing({ endMs: 0 }), /has no time.* whatever their dates.*S3/);
  assert.equal(await warningsOf(undated, listing({})), "");
  assert.equal(await warningsOf(undated, listing({ station: "other", endMs: 0 })), "");
  const startMs = Date.UTC(2031, 0);
  await assertWarns(eventWith(), listing({ startMs: startMs / 1000 }), /not in seconds/);
  assert.equal(await warningsOf(eventWith(), listing({ startMs })), "");
});

Deno.test("one event alone is checked as a run is", () => {
  const warnings = [];
  const event = eventWith(({ azimuth }) => ({ azimuth: azimuth + 180 }));
  const onWarning = (warning) => warnings.push(warning);
  solveEvent(event, { trials: 1, gridSpacing: 30, stations: STATIONS, onWarning });
  assert.match(warnings.join(), /^Event a: .*back-azimuths/);
});

Deno.test("shards that see other examples of one mistake give one warning", async () => {
  const shard = async (id, change) => {
    const run = solveCatalog([eventWith(change, { id })], { trials: 1, onWarning() {} });
    await Array.fromAsync(run);
    return run;
  };
  const first = await shard("a", (_, index) => index === 1 && { station: "S0" });
  const second = await shard("b", (_, index) => ({ station: `S${index % 23}`, polarity: 1 }));
  const [[repeated], [, allUp]] = [first.warningRecords, second.warningRecords];
  assert.deepEqual(mergeWarnings([first, second]), [repeated, allUp]);
  // Shards of the first releases have the texts alone.
  const earlier = mergeWarnings([first, second].map(({ warnings }) => ({ warnings })));
  assert.deepEqual(earlier.map(({ example }) => example), [repeated.example, allUp.example]);
});
