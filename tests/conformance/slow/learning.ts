import assert from "node:assert/strict";
import { median } from "../../../lib/records/quantile.ts";
import { checkStations, createScope, readEvents } from "../../../mod.ts";
import { LIKELIHOOD, solveAll } from "../../../tools/accuracy/catalogs.ts";
import { halvesOf } from "../../../tools/accuracy/halves.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";

function eventsOf(path) {
  const scope = createScope({ read: [outside("")] });
  return Array.fromAsync(readEvents(outside(path), { scope, onWarning() {} }));
}

conformanceTest(
  "learning brings the halves of Calaveras together, and flips no sensor",
  async () => {
    const events = await eventsOf("samples/relocated/calaveras/Calaveras.arc");
    const apart = async (options) =>
      median((await halvesOf(() => ({ events, network: {} }), options)).map(({ apart }) => apart));
    const [plain, learned] = [await apart(LIKELIHOOD), await apart({ ...LIKELIHOOD, learn: true })];
    assert.ok(learned <= 35 / 45 * plain, `from ${plain}° to ${learned}°`);
    assert.deepEqual((await checkStations(await solveAll(events, LIKELIHOOD))).reversals, []);
  },
);

conformanceTest("no sensor of the case of repeaters is flipped", async () => {
  const events = await eventsOf("cases/trust/repeaters/picks.csv");
  const results = await solveAll(events, { learn: true });
  assert.ok(results.every(({ polarities }) => polarities.every(({ reversed }) => !reversed)));
  assert.deepEqual((await checkStations(results)).reversals, []);
});
