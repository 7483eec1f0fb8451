// No constant was chosen on these seeds.

import assert from "node:assert/strict";
import { describeNoise, solveCatalog } from "../../../mod.ts";
import { LIKELIHOOD } from "../../../tools/accuracy/catalogs.ts";
import {
  HARD_REPEATERS,
  keysOf,
  medianError,
  REPEATERS,
  repeaters,
  repeaterScores,
} from "../../../tools/accuracy/repeaters.ts";
import { containedCount } from "../../../tools/accuracy/scores.ts";
import { catalogScores, unevenCatalog } from "../../../tools/accuracy/uneven.ts";
import { assertNear } from "../../support/checks.ts";
import { called, check, sensorOf } from "../support.ts";

const SEEDS = 20;
const containedShare = (scores) => containedCount(scores) / scores.length;

for (const [name, recipe] of Object.entries(REPEATERS)) {
  Deno.test(`learning does no harm to repeaters: ${name}`, async () => {
    const { plain, learned, falseAlarms } = await repeaterScores(
      keysOf("scoring", name, SEEDS),
      recipe,
    );
    const [before, after] = [plain, learned].map(medianError);
    assert.ok(falseAlarms <= 1, `${falseAlarms} false alarms`);
    assert.ok(after <= 1.1 * before, `the error goes from ${before} to ${after}`);
    assert.ok(containedShare(learned) >= 0.85, `the radius contains ${containedShare(learned)}`);
  });
}

Deno.test("on one family, learning says that it cannot tell, and keeps the settings", async () => {
  const name = "S/P ratios that need no correction";
  const keys = keysOf("scoring", name, 8);
  const { checks, learned } = await repeaterScores(keys, HARD_REPEATERS[name]);
  assert.ok(containedShare(learned) >= 0.85, `the radius contains ${containedShare(learned)}`);
  for (const { noise, sensors } of checks) {
    const lines = describeNoise(noise).join("\n");
    assert.match(lines, /so alike that their polarities count as about [23]\d /);
    for (const { station, undecided, reason, correction } of sensors) {
      const { wrongShare, ratioCorrection } = sensorOf(noise, station);
      assert.ok(wrongShare < 0.2, `${station} has a share of ${wrongShare}`);
      const [applied, seen] = [ratioCorrection, correction].map((each) =>
        each - noise.ratioCorrection
      );
      assert.ok(Math.abs(applied) < 0.01 + 0.1 * Math.abs(seen), `${applied} of ${seen}`);
      if (!undecided) continue;
      assert.match(reason, /too alike to tell/);
      assert.match(lines, new RegExp(`cannot tell.* ${station}\\.HHZ`));
    }
  }
  // The true corrections are 0, so each one that is found must lie within its stated error.
  const misses = checks.flatMap(({ sensors }) => sensors).map(({ correction, correctionError }) =>
    correction / correctionError
  );
  assertNear(Math.hypot(...misses) / Math.sqrt(misses.length), 1, 0.4);
  assert.ok(checks.some(({ sensors }) => sensors.some(({ undecided }) => undecided)));
});

Deno.test("twelve families are enough to find a reversed sensor", async () => {
  let found = 0;
  let falseAlarms = 0;
  for (const key of keysOf("scoring", "reversed", 10)) {
    const { events } = repeaters(key, { families: 12, events: 180, sensors: 30 });
    for (const { polarities: [pick] } of events) pick.polarity *= -1;
    const names = called(await check(events, LIKELIHOOD), "reversed");
    found += Number(names.includes("S1"));
    falseAlarms += Number(names.some((name) => name !== "S1"));
  }
  assert.ok(found >= 9 && falseAlarms <= 1, `${found} found, and ${falseAlarms} false alarms`);
});

Deno.test("an uneven network keeps its gain and its reversed sensors", async () => {
  const scores = { plain: [], learned: [], told: [] };
  let falseAlarms = 0;
  for (const key of keysOf("scoring", "uneven", SEEDS)) {
    const catalog = unevenCatalog(key, 300);
    const run = solveCatalog(catalog.events, {
      learn: true,
      threads: 1,
      maxListed: 0,
      onWarning() {},
    });
    await Array.fromAsync(run);
    const { noise } = run.network;
    const flipped = ({ sensors }) =>
      sensors.filter((row) => row.wrongShare > 0.5 || row.reversedPeriods).map(({ station }) =>
        station
      ).sort();
    const [found, planted] = [noise, catalog.noise].map(flipped);
    assert.deepEqual(found.filter((name) => planted.includes(name)), planted, key);
    falseAlarms += Number(found.length > planted.length);
    for (
      const [name, given] of Object.entries({
        plain: undefined,
        learned: noise,
        told: catalog.noise,
      })
    ) {
      scores[name].push(...await catalogScores(catalog, { ...LIKELIHOOD, noise: given }));
    }
  }
  assert.ok(falseAlarms <= 1, `${falseAlarms} false alarms`);
  const [plain, learned, told] = Object.values(scores).map(medianError);
  assert.ok(learned < 0.5 * plain && learned < 1.1 * told, `${plain}, ${learned}, ${told}`);
  assert.ok(
    Math.abs(containedShare(scores.learned) - 0.905) <= 0.035,
    `${containedShare(scores.learned)}`,
  );
});
