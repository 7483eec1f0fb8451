// Compares the radius with the figures of docs/accuracy.md. The events are seeded, so the tolerances
// need no room for chance, and a change to any calibration constant breaks a case.

import assert from "node:assert/strict";
import { median } from "../../../lib/records/quantile.ts";
import { LIKELIHOOD } from "../../../tools/accuracy/catalogs.ts";
import { GIVEN, MISLED, OTHERS, SCORING, TRACED } from "../../../tools/accuracy/scenarios.ts";
import { containedCount, scoresOf } from "../../../tools/accuracy/scores.ts";
import { catalogScores, unevenCatalog } from "../../../tools/accuracy/uneven.ts";
import { assertNear } from "../../support/checks.ts";

const named = (scenarios, start) => scenarios.find(({ name }) => name.startsWith(start));
const medianOf = (scores, field) => median(scores.map((score) => score[field]));
const containedPercent = (scores) => 100 * containedCount(scores) / scores.length;

const inCatalogs = (scenario) => ({ ...scenario, ...SCORING, events: 2000, eventsPerNetwork: 500 });

/** `figures` are the median error, the median radius and the percentage contained. */
function assertPinned(scores, [error, radius, contained]) {
  assertNear(containedPercent(scores), contained, 0.35, "contained");
  assertNear(medianOf(scores, "radius"), radius, 0.06 + 0.003 * radius, "radius");
  assertNear(medianOf(scores, "error"), error, 0.06 + 0.01 * error, "error");
}

function assertFigures(scores, figures) {
  assertNear(containedPercent(scores), 90, 3, "contained");
  assertPinned(scores, figures);
}

const STANDARD_CASES = [
  [named(OTHERS, "Network within 90°"), [36.3, 65.7, 88.3]],
  [named(OTHERS, "8 polarities"), [56.7, 86.9, 91.0]],
  [named(TRACED, "60 polarities"), [12.1, 19.8, 92.4]],
];
for (const [scenario, figures] of STANDARD_CASES) {
  Deno.test(`standard: ${scenario.name}`, async () => {
    assertFigures(await scoresOf(scenario), figures);
  });
}

const LIKELIHOOD_CASES = [
  [named(OTHERS, "Network within 90°"), [30.2, 60.1, 88.3]],
  [named(OTHERS, "150 polarities"), [6.3, 12.0, 92.8]],
  [named(GIVEN, "30, and 15 S/P"), [9.6, 18.7, 92.6]],
  [named(TRACED, "60 polarities"), [7.9, 16.5, 92.2]],
];
for (const [scenario, figures] of LIKELIHOOD_CASES) {
  Deno.test(`likelihood: ${scenario.name}`, async () => {
    assertFigures(await scoresOf({ ...scenario, ...SCORING, events: 4000 }, LIKELIHOOD), figures);
  });
}

const MISLED_CASES = [
  [named(MISLED, "20 % wrong"), [27.8, 55.2, 85.0]],
  [named(MISLED, "Traced in a uniform"), [23.3, 44.8, 87.8]],
];
for (const [scenario, figures] of MISLED_CASES) {
  Deno.test(`likelihood: ${scenario.name}`, async () => {
    assertPinned(await scoresOf(inCatalogs(scenario), LIKELIHOOD), figures);
  });
}

Deno.test("learning: a wrong velocity model", async () => {
  for (const name of ["Traced in a uniform", "Traced in one model with a steep"]) {
    const scores = await scoresOf(inCatalogs(named(MISLED, name)), { ...LIKELIHOOD, learn: true });
    assert.ok(containedPercent(scores) >= 85, `${name}: ${containedPercent(scores)} %`);
  }
});

Deno.test("learning: uneven sensors, nearly as well as with the true shares", async () => {
  const catalog = unevenCatalog(`${SCORING.seeds}/uneven/0`, 3000);
  const learned = await catalogScores(catalog, { ...LIKELIHOOD, learn: true });
  const told = await catalogScores(catalog, { ...LIKELIHOOD, noise: catalog.noise });
  assert.ok(medianOf(learned, "error") < 1.04 * medianOf(told, "error"));
  assertNear(containedPercent(learned), 90, 1.5, "contained");
});

Deno.test("learning: all noise doubled", async () => {
  const scenario = named(MISLED, "All noise doubled, 15 S/P");
  assertFigures(await scoresOf(inCatalogs(scenario), { ...LIKELIHOOD, learn: true }), [
    25.7,
    54.7,
    90.2,
  ]);
});
