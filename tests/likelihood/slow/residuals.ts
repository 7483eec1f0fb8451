// Whether the chances in the file of residuals mean what they say.

import assert from "node:assert/strict";
import { residualsOf } from "../../../lib/solve/residuals.ts";
import { Synthesizer } from "../../../lib/synthetic/earthquakes.ts";
import { syntheticRegion } from "../../../lib/synthetic/region.ts";
import { solveCatalog } from "../../../mod.ts";

const region = syntheticRegion();
const maker = new Synthesizer(region, 3);

/** Each pick's residual, and whether it is truly wrong. `change` can break what hashfm assumes. */
async function residuals(count, picked, options = {}, change = (event) => event) {
  const earthquakes = Array.from({ length: count }, (_, index) => maker.earthquake(index));
  const events = earthquakes.map((earthquake) => change(maker.picked(earthquake, picked)));
  const run = solveCatalog(events, { method: "likelihood", maxListed: 0, threads: 1, ...options });
  const all = { polarities: [], ratios: [] };
  for await (const result of run) {
    const truth = maker.picked(earthquakes[result.id - 1], { ...picked, wrongShare: 0 }).polarities;
    const { polarities, ratios } = residualsOf(result, result.settings);
    for (const { pick, wrongChance } of polarities) {
      const { polarity } = truth.find(({ station }) => station === pick.station);
      all.polarities.push({ chance: wrongChance, isWrong: polarity !== pick.polarity });
    }
    all.ratios.push(...ratios);
  }
  return all;
}

/** For each tenth: the number of picks, their mean chance, and the share that is wrong. */
function tenths(picks) {
  const groups = Object.groupBy(picks, ({ chance }) => Math.min(9, Math.floor(10 * chance)));
  const mean = (list, name) => list.reduce((sum, pick) => sum + pick[name], 0) / list.length;
  return Object.values(groups).map((
    list,
  ) => [list.length, mean(list, "chance"), mean(list, "isWrong")]);
}

function assertCalibrated(picks, allowed) {
  const rows = tenths(picks);
  console.log(
    rows.map(([n, said, found]) => `${said.toFixed(2)}: ${found.toFixed(2)} (${n})`).join(", "),
  );
  assert.equal(rows.length, 10);
  for (const [count, said, found] of rows) {
    const byChance = 2.5 * Math.sqrt(said * (1 - said) / count);
    assert.ok(Math.abs(found - said) <= allowed + byChance, `${said} said, ${found} found`);
  }
}

const TRACED = { stations: region.stations, models: region.models, trials: 10 };

for (
  const [name, count, picked, options] of [
    ["15 picks", 4000, { picks: 15 }],
    ["40 picks", 2000, { picks: 40 }],
    ["20 picks and 10 ratios", 2500, { picks: 20, ratios: 10 }],
    ["traced rays", 2000, { picks: 30 }, TRACED],
  ]
) {
  Deno.test(`picks are wrong as often as their chance says, in each tenth: ${name}`, async () => {
    const { polarities, ratios } = await residuals(count, { wrongShare: 0.1, ...picked }, options);
    assertCalibrated(polarities, 0.04);
    for (const level of ratios.length > 0 ? [0.01, 0.05, 0.2, 0.5] : []) {
      const share = ratios.filter(({ tailChance }) => tailChance < level).length / ratios.length;
      console.log(`ratios with a tail chance under ${level}: ${share.toFixed(3)}`);
      assert.ok(share < 1.2 * level && share > level / 3);
    }
  });
}

Deno.test("with errors of the angles that are twice the stated ones, the chances still serve", async () => {
  const halved = (pick) => ({ ...pick, takeoffError: 7, azimuthError: 2 });
  const understated = (event) => ({ ...event, polarities: event.polarities.map(halved) });
  const picked = { picks: 30, wrongShare: 0.1, takeoffNoise: 14, azimuthNoise: 4 };
  assertCalibrated((await residuals(2000, picked, {}, understated)).polarities, 0.2);
  // A noise model that knows the extra scatter restores them.
  const noise = { takeoffScatter: Math.sqrt(14 ** 2 - 7 ** 2), classes: [], sensors: [] };
  assertCalibrated((await residuals(2000, picked, { noise }, understated)).polarities, 0.04);
});
