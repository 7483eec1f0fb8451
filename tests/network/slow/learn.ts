import assert from "node:assert/strict";
import { wrongChance } from "../../../lib/likelihood/input.ts";
import { NoiseLearner } from "../../../lib/network/learn.ts";
import { Random } from "../../../lib/rays/random.ts";
import { resolveSettings } from "../../../lib/records/settings.ts";
import { median } from "../../../lib/records/quantile.ts";
import { Sensors } from "../../../lib/solve/sensors.ts";
import { checkStations, describeNoise, solveCatalog, solveEvent } from "../../../mod.ts";
import { assertNear } from "../../support/checks.ts";
import { catalog, days, NAMES, sensorOf } from "../support.ts";

const LIKELIHOOD = { method: "likelihood", onWarning() {} };

function learnerOf(events, mostPicks = undefined) {
  const learner = new NoiseLearner(
    resolveSettings({ method: "likelihood", maxWeightCode: 3 }),
    {},
    new Sensors({}, []),
    mostPicks,
  );
  for (const event of events) learner.add(event);
  return learner;
}

const learned = (events) => learnerOf(events).learn();

/** `change` gives what to alter in a right pick, and the chance that the pick is then `wrong`. */
function corrupted(count, change, picks = {}) {
  const random = new Random("spoiled");
  return catalog(count, { wrongShare: 0, ...picks }).map((event, index) => ({
    ...event,
    polarities: event.polarities.map((pick) => {
      const { wrong, ...fields } = change(pick, random, index);
      return { ...pick, polarity: (random.uniform() < wrong ? -1 : 1) * pick.polarity, ...fields };
    }),
  }));
}

Deno.test("each sensor's share of wrong polarities is learned, and the odd sensors are named", async () => {
  const [reversed, dead, rare, ...others] = NAMES;
  const poor = others.slice(0, 8);
  const shareOf = (station) =>
    ({ [reversed]: 0.97, [dead]: 0.5 })[station] ?? (poor.includes(station) ? 0.2 : 0.03);
  const events = corrupted(300, ({ station }) => ({ wrong: shareOf(station) }));
  for (const event of events.slice(8)) {
    event.polarities = event.polarities.filter(({ station }) => station !== rare);
  }
  const noise = await learned(events);
  const found = (name) => sensorOf(noise, name).wrongShare;
  assertNear(found(reversed), 0.97, 0.04);
  assertNear(found(dead), 0.5, 0.08);
  assertNear(median(poor.map(found)), 0.2, 0.03);
  assertNear(median(others.slice(8).map(found)), 0.03, 0.015);
  assert.ok(found(rare) > 0.035 && found(rare) < noise.wrongShare, `few picks give ${found(rare)}`);
  const lines = describeNoise(noise).join("\n");
  assert.match(lines, new RegExp(`Flipped as reversed.*SY.${reversed}\\.+.HZ \\(9\\d %\\)`));
  assert.match(lines, new RegExp(`All but ignored[^.]*: SY.${dead}\\.+.HZ \\(\\d+ %\\)\\.$`));
});

Deno.test("every sensor whose polarities are flipped is named", () => {
  const sensors = [0.3, 0.45, 0.53, 0.9].map((wrongShare, at) => ({
    station: `S${at}`,
    wrongShare,
  }));
  const [flipped, ignored] = describeNoise({ classes: [], sensors }).slice(-2);
  assert.deepEqual(flipped.match(/S\d/g), ["S2", "S3"]);
  assert.deepEqual(ignored.match(/S\d/g), ["S1", "S2"]);
});

Deno.test("the share is learned by onset, by weight code and by the picker's score", async () => {
  const kinds = [
    ["emergent", { emergent: true }, {}],
    ["impulsive code 1", { qualityCode: 1 }, {}],
    ["impulsive code 3", { qualityCode: 3 }, { qualityCode: 2 }],
    ["weight 0.8 to 0.9", { weight: 0.85 }, { weight: 1 }],
  ];
  for (const [name, poor, good] of kinds) {
    const noise = await learned(corrupted(
      130,
      (_, random) => random.uniform() < 0.3 ? { ...poor, wrong: 0.35 } : { ...good, wrong: 0.05 },
    ));
    const typical = median(noise.sensors.map(({ wrongShare }) => wrongShare));
    const { weight } = noise.classes.find((row) => row.name === name);
    assertNear(typical, 0.05, 0.025, name);
    assertNear(wrongChance(typical, weight), 0.35, 0.05, name);
  }
});

Deno.test("scatter of rays is told from wrong polarities", async () => {
  const learnedWith = (takeoffNoise, wrong) =>
    learned(corrupted(200, () => ({ wrong, takeoffError: 5 }), { takeoffNoise }));
  const scattered = await learnedWith(18, 0.05);
  const misread = await learnedWith(5, 0.15);
  assertNear(scattered.takeoffScatter, Math.sqrt(18 ** 2 - 5 ** 2), 4);
  assertNear(misread.takeoffScatter, 0, 4);
  assert.ok(scattered.wrongShare < 0.11 && misread.wrongShare > 0.13);
});

Deno.test("each sensor's S/P correction and spread are learned, and then applied", async () => {
  const ratioBiases = new Map(NAMES.map((name, at) => [name, 0.2 + 0.3 * (at % 3 - 1)]));
  const events = catalog(200, { ratios: 20, ratioBiases, ratioNoise: 0.2, takeoffNoise: 3 });
  const random = new Random("ratios");
  const [noisy] = NAMES;
  for (const pick of events.flatMap(({ ratios }) => ratios)) {
    if (pick.station === noisy) pick.ratio *= 10 ** (0.6 * random.normal());
  }
  const noise = await learned(events);
  const others = noise.sensors.filter(({ station }) => station !== noisy);
  for (const { station, ratioCorrection } of others) {
    assertNear(ratioCorrection, ratioBiases.get(station), 0.1, station);
  }
  assertNear(median(others.map(({ ratioSpread }) => ratioSpread)), 0.2, 0.03);
  assertNear(sensorOf(noise, noisy).ratioSpread, 0.55, 0.1);
  const [{ station, logRatio }] = solveEvent(events[0], { ...LIKELIHOOD, noise }).ratios;
  const raw = Math.log10(events[0].ratios[0].ratio);
  assertNear(logRatio, raw - sensorOf(noise, station).ratioCorrection, 1e-9);
});

Deno.test("the sample is bounded, and spread evenly over the catalogue", async () => {
  const learner = learnerOf(catalog(400), 3500);
  assert.deepEqual(
    learner.picks.events.map(({ index }) => index),
    Array.from({ length: 100 }, (_, at) => 4 * at),
  );
  assert.equal((await learner.learn()).polarityCount, 3000);
});

Deno.test("stations learns the same noise, from composites and from events with wide gaps", async () => {
  const [reversed] = NAMES;
  const members = corrupted(40, ({ station }) => ({ wrong: station === reversed ? 0.95 : 0.05 }));
  const composites = members.map((event) => ({
    ...event,
    polarities: ["a", "b"].flatMap((id) =>
      event.polarities.map((pick) => ({ ...pick, member: { id } }))
    ),
  }));
  const results = await Array.fromAsync(
    solveCatalog(composites, { ...LIKELIHOOD, threads: 1, maxAzimuthalGap: 1 }),
  );
  assert.ok(results.every(({ grade }) => grade === "E"));
  const { noise } = await checkStations(results);
  assert.deepEqual(noise, await learned(composites));
  assert.equal(noise.polarityCount, 2 * 40 * 30);
  assert.ok(sensorOf(noise, reversed).wrongShare > 0.85);
});

Deno.test("a reversal list that came after the noise does not flip a sensor back", () => {
  const [event] = catalog(1);
  const [{ station, polarity }] = event.polarities;
  const solved = (row, reversals) =>
    solveEvent(event, {
      ...LIKELIHOOD,
      noise: { classes: [], sensors: [{ station, wrongShare: 0.95, ...row }] },
      reversals,
    }).polarities[0].polarity;
  assert.equal(solved({}), -polarity);
  assert.equal(solved({}, [{ station }]), -polarity);
  assert.equal(solved({ afterReversals: true }, [{ station }]), polarity);
});

Deno.test("a reversal of a period is applied, and is not undone by a list that has it too", async () => {
  const [station] = NAMES;
  const events = catalog(200, { reversals: [days(station, 60, 139)] });
  const run = solveCatalog(events, { ...LIKELIHOOD, learn: true, threads: 1 });
  const results = await Array.fromAsync(run);
  const { noise } = run.network;
  const flippedDays = (results) =>
    results.flatMap(({ polarities }, day) =>
      polarities.some(({ reversed }) => reversed) ? day : []
    );
  assertNear(flippedDays(results)[0], 60, 5);
  assertNear(flippedDays(results).at(-1), 139, 5);
  assertNear(sensorOf(noise, station).wrongShare, 0.1, 0.04);
  assert.match(
    describeNoise(noise).join("\n"),
    new RegExp(`Flipped for a period: SY.${station}.*2022-0[23]`),
  );
  const found = await checkStations(results);
  assert.deepEqual(found.noise, noise);
  const again = events.map((event) =>
    solveEvent(event, { ...LIKELIHOOD, noise, reversals: found.reversals })
  );
  assert.deepEqual(flippedDays(again), flippedDays(results));
});
