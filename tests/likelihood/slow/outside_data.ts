// The radius on data that our own generators did not make.

import assert from "node:assert/strict";
import { createScope, readEvents, readMechanisms } from "../../../mod.ts";
import { LIKELIHOOD, solveAll } from "../../../tools/accuracy/catalogs.ts";
import { halvesOf, keptCount, telling } from "../../../tools/accuracy/halves.ts";
import { realSamples } from "../../../tools/accuracy/samples.ts";
import { containedCount, scoreOf } from "../../../tools/accuracy/scores.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";

conformanceTest("two halves of a real event lie as near as their radii promise", async () => {
  for (const sample of await realSamples()) {
    const pairs = await halvesOf(() => sample, LIKELIHOOD);
    // Few of Mendocino's events have halves that promise anything.
    for (const some of [pairs, telling(pairs)].filter(({ length }) => length >= 30)) {
      assert.ok(
        keptCount(some) >= 0.9 * some.length,
        `${sample.name}: ${keptCount(some)} of ${some.length}`,
      );
    }
  }
});

/** How many truths of a case lie within the radius, where only the picks that `isUsed` are used. */
async function containedIn(name, isUsed = () => true) {
  const at = (file) => outside("cases", "trust", name, file);
  const scope = createScope({ read: [at("")] });
  const truths = await Array.fromAsync(readMechanisms(at("truth.csv"), { scope }));
  const events = await Array.fromAsync(
    readEvents(at("picks.csv"), { scope }),
    (event) => ({ ...event, polarities: event.polarities.filter(isUsed) }),
  );
  const results = await solveAll(events, LIKELIHOOD);
  return containedCount(results.map((result, index) => scoreOf(result, truths[index])));
}

// Each case is one seed, so it is compared with itself without the added channels. Under
// `standard` the solutions move too, so that needs the many seeds of ./shared_errors.ts.
for (const [name, tolerance] of [["fibre", 1], ["three-channels", 3]]) {
  conformanceTest(`the case ${name} keeps its radius as honest as with HHZ alone`, async () => {
    const alone = await containedIn(name, ({ channel }) => channel === "HHZ");
    const contained = await containedIn(name);
    assert.ok(contained >= alone - tolerance, `${contained}, and ${alone} alone`);
  });
}
