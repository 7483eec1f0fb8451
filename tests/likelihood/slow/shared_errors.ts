// More channels at the same places must keep the radius honest, and the error no larger. No constant
// was chosen on these seeds.

import assert from "node:assert/strict";
import { median } from "../../../lib/records/quantile.ts";
import { arrayScores } from "../../../tools/accuracy/arrays.ts";
import { LIKELIHOOD } from "../../../tools/accuracy/catalogs.ts";
import { compositeScores } from "../../../tools/accuracy/composites.ts";
import { containedCount } from "../../../tools/accuracy/scores.ts";
import {
  ARRAY_CASES,
  COARSE_STANDARD,
  SCORING_SEEDS,
  seedsOf,
  stationsAlone,
} from "../../../tools/accuracy/shared_errors.ts";

const errorOf = (scores) => median(scores.map(({ error }) => error));

function assertContained(scores) {
  const contained = containedCount(scores) / scores.length;
  assert.ok(contained >= 0.85, `the radius contains ${contained} of the truths`);
}

for (const each of ARRAY_CASES) {
  Deno.test(`likelihood: ${each.name}`, async () => {
    const scores = await arrayScores(each, seedsOf(each), LIKELIHOOD);
    const alone = await arrayScores(stationsAlone(each), seedsOf(each), LIKELIHOOD);
    assertContained(scores);
    assert.ok(
      errorOf(scores) <= 1.1 * errorOf(alone),
      `${errorOf(scores)}°, and ${errorOf(alone)}° alone`,
    );
  });
}

for (
  const each of ARRAY_CASES.filter(({ name }) =>
    /Fibre of|Three channels, (misread|traced)/.test(name)
  )
) {
  Deno.test(`standard: ${each.name}`, async () => {
    assertContained(await arrayScores(each, seedsOf(each), COARSE_STANDARD));
  });
}

Deno.test("composites whose members share the model's error", async () => {
  assertContained(await compositeScores(SCORING_SEEDS, LIKELIHOOD));
  assertContained(await compositeScores(SCORING_SEEDS, COARSE_STANDARD));
});
