import assert from "node:assert/strict";
import { solveCatalog } from "../../mod.ts";

async function warningsOf(change, network = {}) {
  const polarities = Array.from({ length: 24 }, (_, index) => {
    const distanceKm = 5 + (index * 37) % 100;
    const ray = { azimuth: 15 * index, takeoff: 30 + distanceKm, distanceKm };
    const pick = { station: `S${index}`, polarity: index % 12 < 6 ? 1 : -1, ...ray };
    return { ...pick, ...change(pick) };
  });
  const origin = { latitude: 0, longitude: 0, depthKm: 10 };
  const options = { ...network, maxDistanceKm: 5000, trials: 1, onWarning() {} };
  const run = solveCatalog([{ id: "a", origin, polarities }], options);
  await Array.fromAsync(run);
  return run.summary.warnings.join("\n");
}

Deno.test("take-offs from the wrong pole are noticed, where there are distances", async () => {
  assert.equal(await warningsOf(() => ({})), "");
  assert.match(await warningsOf(({ takeoff }) => ({ takeoff: 180 - takeoff })), /--takeoff-from/);
  const blind = ({ takeoff }) => ({ takeoff: 180 - takeoff, distanceKm: undefined });
  assert.equal(await warningsOf(blind), "");
});

Deno.test("probabilities given as polarities are noticed", async () => {
  const probability = ({ polarity }) => ({ polarity: 1, weight: polarity > 0 ? 0.9 : 0.1 });
  assert.match(await warningsOf(probability), /24 polarities are all up/);
});

Deno.test("distant stations with a model of the crust alone are noticed", async () => {
  const far = ({ distanceKm }) => ({ distanceKm: 30 * distanceKm });
  const downTo = (depthKm) => ({
    models: [{ points: [{ depthKm: 0, velocity: 6 }, { depthKm, velocity: 10 }] }],
  });
  assert.match(
    await warningsOf(far, downTo(40)),
    /km away, but the velocity model ends at .* 40 km/,
  );
  assert.equal(await warningsOf(far, downTo(800)), "");
  assert.equal(await warningsOf(() => ({}), downTo(5)), "");
});

Deno.test("dated reversals that flip an event with no time are noticed", async () => {
  const listing = (row) => warningsOf(() => ({}), { reversals: [{ station: "S3", ...row }] });
  assert.match(await listing({ endMs: 0 }), /"a" has no time, so S3 .* whatever their dates/);
  assert.equal(await listing({}), "");
  assert.equal(await listing({ station: "other", endMs: 0 }), "");
});
