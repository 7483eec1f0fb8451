// Holds the radius to the figures of docs/accuracy.md. The events are seeded, so the tolerances
// need no room for chance, and a change to any calibration constant breaks a case.

import assert from "node:assert/strict";
import { median } from "../../../lib/records/quantile.ts";
import { LIKELIHOOD } from "../../../tools/accuracy/catalogs.ts";
import { GIVEN, MISLED, OTHERS, SCORING, TRACED } from "../../../tools/accuracy/scenarios.ts";
import { heldCount, scoresOf } from "../../../tools/accuracy/scores.ts";
import { catalogScores, unevenCatalog } from "../../../tools/accuracy/uneven.ts";
import { assertNear } from "../../support/checks.ts";

const named = (scenarios, start) => scenarios.find(({ name }) => name.startsWith(start));
const medianOf = (scores, field) => median(scores.map((score) => score[field]));
const heldPercent = (scores) => 100 * heldCount(scores) / scores.length;

/** `figures` are the median error, the median radius and the percentage held. */
function assertFigures(scores, [error, radius, held]) {
  assertNear(heldPercent(scores), 90, 3, "held");
  assertNear(heldPercent(scores), held, 0.35, "held");
  assertNear(medianOf(scores, "radius"), radius, 0.06 + 0.003 * radius, "radius");
  assertNear(medianOf(scores, "error"), error, 0.06 + 0.01 * error, "error");
}

const STANDARD_CASES = [
  [named(OTHERS, "Network within 90°"), [36.3, 64.5, 87.6]],
  [named(OTHERS, "A third emergent"), [32.7, 55.7, 88.2]],
  [named(TRACED, "60 polarities"), [12.1, 18.9, 89.3]],
];
for (const [scenario, figures] of STANDARD_CASES) {
  Deno.test(`standard: ${scenario.name}`, async () => {
    assertFigures(await scoresOf(scenario), figures);
  });
}

const LIKELIHOOD_CASES = [
  [named(OTHERS, "Network within 90°"), [29.8, 60.9, 89.3]],
  [named(OTHERS, "150 polarities"), [6.1, 10.9, 91.2]],
  [named(GIVEN, "30, and 15 S/P"), [9.8, 18.5, 91.3]],
  [named(TRACED, "60 polarities"), [7.9, 15.0, 89.4]],
];
for (const [scenario, figures] of LIKELIHOOD_CASES) {
  Deno.test(`likelihood: ${scenario.name}`, async () => {
    assertFigures(await scoresOf({ ...scenario, ...SCORING, events: 4000 }, LIKELIHOOD), figures);
  });
}

Deno.test("learning: uneven sensors, nearly as well as with the true shares", async () => {
  const catalog = unevenCatalog(`${SCORING.seeds}/uneven/0`, 3000);
  const learned = await catalogScores(catalog, { ...LIKELIHOOD, learn: true });
  const told = await catalogScores(catalog, { ...LIKELIHOOD, noise: catalog.noise });
  assert.ok(medianOf(learned, "error") < 1.04 * medianOf(told, "error"));
  assertNear(heldPercent(learned), 90, 1.5, "held");
});

Deno.test("learning: all noise doubled", async () => {
  const scenario = named(MISLED, "All noise doubled, 15 S/P");
  const catalogs = { ...scenario, ...SCORING, events: 4000, eventsPerNetwork: 500 };
  assertFigures(await scoresOf(catalogs, { ...LIKELIHOOD, learn: true }), [25.9, 55.3, 90.3]);
});
