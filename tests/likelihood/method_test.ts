import assert from "node:assert/strict";
import { median } from "../../lib/records/quantile.ts";
import { Synthesizer } from "../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../lib/synthetic/region.ts";
import { kaganAngle, mechanismsOf, solveCatalog, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { byLikelihood, eventOf, truthOf, withEachPolarity } from "./support.ts";

const firstOf = (event, options) => byLikelihood(event, options).solutions[0];

Deno.test("grades follow the radius, also where the radius is not given out", () => {
  const radii = { A: [], B: [], C: [], D: [] };
  for (let index = 0; index < 300; index++) {
    const { grade, radius90 } = firstOf(eventOf(index, { picks: 15 + index % 40 }));
    radii[grade].push(radius90);
  }
  for (const [better, worse, limit] of [["A", "B", 25], ["B", "C", 40], ["C", "D", 60]]) {
    assertNear(Math.max(...radii[better]), limit - 1, 1, better);
    assertNear(Math.min(...radii[worse]), limit + 1, 1, worse);
  }
  const { radius90: _, ...rest } = firstOf(eventOf(0));
  assert.deepEqual(firstOf(eventOf(0), { radius: false }), rest);
});

Deno.test("a wide gap widens the radius, and rejects the event only under a given limit", () => {
  const wholes = Array.from({ length: 20 }, (_, index) => eventOf(index, { picks: 70 }));
  const withFirst = (order) =>
    wholes.map((each) => ({ ...each, polarities: each.polarities.toSorted(order).slice(0, 20) }));
  const narrows = withFirst((a, b) => a.azimuth % 180 - b.azimuth % 180);
  const radiusOf = (events) => median(events.map((each) => firstOf(each).radius90));
  assert.ok(radiusOf(narrows) > 1.1 * radiusOf(withFirst(() => 0)));
  const narrow = narrows[4];
  assert.equal(solveEvent(narrow).grade, "E");
  assert.equal(byLikelihood(narrow, { maxAzimuthalGap: 90 }).rejection.reason, "azimuthal-gap");
  assert.equal(byLikelihood({ ...narrow, polarities: narrow.polarities.slice(0, 7) }).grade, "F");
});

Deno.test("a separate peak is a further solution, and the more probable comes first", () => {
  // S/P ratios cannot tell a mechanism from the one with P and T exchanged. One weak polarity
  // favours one of the two, by odds of √(0.9 / 0.1) = 3 to 1.
  const exact = { picks: 1, ratios: 60, wrongShare: 0, takeoffNoise: 1, azimuthNoise: 1 };
  for (const index of [0, 1, 2, 3]) {
    const event = withEachPolarity(eventOf(index, exact), { weight: 0.5 });
    const options = { minPolarities: 1, minProbability: 0.1 };
    const { solutions } = byLikelihood(event, options);
    const truth = truthOf(index);
    assert.equal(solutions.length, 2);
    assertNear(kaganAngle(solutions[0], truth), 0, 8);
    assertNear(kaganAngle(solutions[1], { ...truth, rake: truth.rake + 180 }), 0, 8);
    assertNear(solutions[0].probability, 0.75, 0.06);
    assertNear(solutions[1].probability, 0.25, 0.06);
    assert.equal(solutions[0].grade, "D");
    const only = byLikelihood(event, { ...options, minProbability: 0.4 }).solutions;
    assert.equal(only.length, 1);
    assertNear(kaganAngle(only[0], truth), 0, 8);
  }
});

Deno.test("a long ridge of weight is one solution", () => {
  const counts = Array.from(
    { length: 300 },
    (_, index) => byLikelihood(eventOf(index, { picks: 12 })).solutions.length,
  );
  const share = counts.filter((count) => count > 1).length / counts.length;
  assert.ok(share > 0.01 && share < 0.15, `${share} of the events have a further solution`);
});

Deno.test("the listed planes are draws from the posterior, whatever the search's settings", () => {
  const event = eventOf(5);
  const { solutions: [first], acceptable } = byLikelihood(event, { maxListed: 1000 });
  const angles = mechanismsOf(acceptable).map((plane) => kaganAngle(plane, first));
  const within = (limit) => angles.filter((angle) => angle <= limit).length / 1000;
  assertNear(within(first.radius90), 0.91, 0.03);
  assertNear(within(45), first.probability, 0.03);
  assert.deepEqual(firstOf(event, { gridSpacing: 45, trials: 1, seed: 9, maxListed: 0 }), first);
});

Deno.test("weights count: wrong polarities of little weight hardly turn the solution", () => {
  const event = withEachPolarity(eventOf(6, { picks: 50 }), { weight: 1 });
  const withOpposites = (weight) => ({
    ...event,
    polarities: [
      ...event.polarities.map((pick) => ({ ...pick, weight: 0.6 })),
      ...event.polarities.map((pick) => ({ ...pick, polarity: -pick.polarity, weight })),
    ],
  });
  assertNear(kaganAngle(firstOf(withOpposites(0.02)), firstOf(event)), 0, 8);
  assert.ok(kaganAngle(firstOf(withOpposites(1)), firstOf(event)) > 60);
});

Deno.test("a composite is nearer the truth than its earthquakes, each traced from its own place", () => {
  const region = syntheticRegion({ seed: 11 });
  const synthesizer = new Synthesizer(region, 11);
  const rays = { stations: region.stations, models: region.models };
  const singles = [];
  const composites = Array.from({ length: 12 }, (_, group) => {
    const mechanism = truthOf(group);
    const members = Array.from(
      { length: 8 },
      (_, at) =>
        synthesizer.picked({ ...synthesizer.earthquake(8 * group + at), mechanism }, { picks: 10 }),
    );
    singles.push(kaganAngle(firstOf(members[0], rays), mechanism));
    const polarities = members.flatMap(({ id, origin, polarities }) =>
      polarities.map((pick) => ({ ...pick, member: { id, origin } }))
    );
    return kaganAngle(firstOf({ id: "group", polarities }, rays), mechanism);
  });
  assert.ok(median(composites) < 10 && median(singles) > 20, `${composites}; ${singles}`);
});

Deno.test("rays to the sensors' heights correct the mechanisms under a volcano", async () => {
  const region = syntheticRegion({ seed: 3, topographyM: 3000, radiusKm: 12, depthsKm: [1, 3] });
  const synthesizer = new Synthesizer(region, 3);
  const earthquakes = Array.from({ length: 30 }, (_, index) => synthesizer.earthquake(index));
  const events = earthquakes.map((each) => synthesizer.picked(each, { depthNoiseKm: 0.2 }));
  const errorWith = async (datum) => {
    const { stations, models } = region;
    const options = { method: "likelihood", stations, models, datum, threads: 1, onWarning() {} };
    const results = await Array.fromAsync(solveCatalog(events, options));
    return median(
      results.map(({ solutions }, at) => kaganAngle(solutions[0], earthquakes[at].mechanism)),
    );
  };
  const withHeights = await errorWith(0);
  const flat = await errorWith("flat");
  assert.ok(withHeights < 20 && flat > 30, `${withHeights}° and ${flat}°`);
});

Deno.test("threads give the same results, with the noise learned", async () => {
  const events = Array.from({ length: 100 }, (_, index) => eventOf(index, { ratios: 5 }));
  const solved = async (threads) =>
    (await Array.fromAsync(solveCatalog(events, { method: "likelihood", learn: true, threads })))
      .map(({ solutions, acceptable }) => ({ solutions, acceptable }));
  assert.deepEqual(await solved(2), await solved(1));
});
