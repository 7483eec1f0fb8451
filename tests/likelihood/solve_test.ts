import assert from "node:assert/strict";
import { median } from "../../lib/records/quantile.ts";
import { gridOf } from "../../lib/search/grid.ts";
import { withSetSpread } from "../../lib/solve/set_spread.ts";
import { kaganAngle, solveCatalog, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";
import { eventOf, OPEN, truthOf, withEachPolarity } from "./support.ts";

const solve = (event, options = {}) => solveEvent(event, { ...OPEN, ...options });
const radiusOf = (event, options = {}) => solve(event, options).solutions[0].radius90;

function scores(count, picks, options) {
  return Array.from({ length: count }, (_, index) => {
    const [first] = solve(eventOf(index, picks), options).solutions;
    return [kaganAngle(first, truthOf(index)), first.radius90];
  });
}

Deno.test("the radius can be turned off, hash1.2 has none, and it changes nothing else", () => {
  const event = eventOf(0, { ratios: 5 });
  const { solutions } = solve(event);
  assert.ok(solutions.every(({ radius90 }) => radius90 > 5 && radius90 < 120));
  assert.deepEqual(
    solve(event, { radius: false }).solutions,
    solutions.map(({ radius90: _, ...rest }) => rest),
  );
  assert.ok(!("radius90" in solve(eventOf(0), { method: "hash1.2" }).solutions[0]));
  assert.throws(
    () => solve(event, { method: "hash1.2", estimate: "likelihood" }),
    /needs the method/,
  );
});

Deno.test("the radius follows the event's own data and the stated noise", () => {
  const event = eventOf(1, { picks: 40 });
  const options = { estimate: "likelihood", gridSpacing: 15 };
  const each = (change) => withEachPolarity(event, change);
  const usual = radiusOf(event, options);
  assert.ok(radiusOf({ ...event, polarities: event.polarities.slice(0, 12) }, options) > usual);
  assert.ok(radiusOf(each({ takeoffError: 30 }), options) > usual);
  assert.ok(radiusOf(each({ emergent: true }), options) > usual);
  assert.equal(
    radiusOf(each({ weight: 0.5 }), options),
    radiusOf(each({ emergent: true }), options),
  );
  assert.ok(radiusOf(event, { ...options, badPolarityShare: 0.25 }) > usual);
  assert.ok(radiusOf(eventOf(1, { picks: 40, ratios: 30 }), options) < usual);
});

Deno.test("a pick left out for its uncertain angles does not count", () => {
  const event = eventOf(2);
  const options = { estimate: "likelihood", maxTakeoffError: 20 };
  const vague = { ...event.polarities[0], station: "VAGUE", takeoffError: 50 };
  assert.equal(
    radiusOf({ ...event, polarities: [vague, ...event.polarities] }, options),
    radiusOf(event, options),
  );
});

Deno.test("the likelihood estimate lies nearer the truth than the average", () => {
  const errorOf = (estimate) =>
    median(scores(100, { picks: 50 }, { estimate, gridSpacing: 10 }).map(([error]) => error));
  assert.ok(errorOf("likelihood") < 0.85 * errorOf("average"));
});

Deno.test("the spread about any mechanism is measured as the search measures its own", () => {
  const { solutions: [first], acceptable } = solve(eventOf(3, { picks: 50 }), { maxListed: 1e9 });
  const again = withSetSpread(first, gridOf(5), Int32Array.from(acceptable.gridNumbers), 45);
  assertNear(again.probability, first.probability, 0.02);
  assertNear(again.faultPlaneUncertainty, first.faultPlaneUncertainty, 0.1);
  assertNear(again.auxiliaryPlaneUncertainty, first.auxiliaryPlaneUncertainty, 0.1);
});

Deno.test("threads give the same radii", async () => {
  const events = Array.from({ length: 400 }, (_, index) => eventOf(index));
  const radii = async (threads) =>
    (await Array.fromAsync(solveCatalog(events, { ...OPEN, gridSpacing: 10, threads })))
      .map(({ solutions }) => solutions.map(({ radius90 }) => radius90));
  assert.deepEqual(await radii(2), await radii(1));
});
