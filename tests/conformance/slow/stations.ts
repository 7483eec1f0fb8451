import assert from "node:assert/strict";
import { checkStations, createScope, readControlFile, solveCatalog } from "../../../mod.ts";
import { conformanceTest, outside } from "../../support/conformance.ts";

/** Example 2 in its first velocity model alone. */
async function northridge() {
  const scope = createScope({ read: [outside("reference")] });
  const { events, network } = await readControlFile(outside("reference/hash-1.2/example2.inp"), {
    scope,
  });
  const rays = { stations: network.stations, models: network.models.slice(0, 1), gridSpacing: 15 };
  const check = async (events, reversals = undefined) =>
    (await checkStations(solveCatalog(events, { ...rays, reversals, onWarning() {} }))).sensors;
  return { events, reversals: network.reversals, check };
}

const reversedOf = (sensors) =>
  sensors.filter(({ verdict }) => verdict === "reversed").map(({ station }) => station);

conformanceTest("Northridge's reversed stations are found without the list", async () => {
  const { events, reversals, check } = await northridge();
  const sensors = await check(events);
  assert.ok(reversedOf(sensors).includes("SWM"));
  for (const name of ["MWC", "PYR"]) {
    const verdicts = sensors.filter(({ station }) => station === name).map(({ verdict }) =>
      verdict
    );
    assert.ok(verdicts.length > 0 && !verdicts.includes("ok"), `${name}: ${verdicts}`);
  }
  const listed = new Set(reversals.map(({ station }) => station));
  assert.deepEqual(reversedOf(sensors).filter((name) => !listed.has(name)), []);
  assert.deepEqual(reversedOf(await check(events, reversals)), []);
});

conformanceTest("each well-recorded sound station is named once it is flipped", async () => {
  const { events, reversals, check } = await northridge();
  const sound = (await check(events, reversals))
    .filter(({ clearCount, agreement }) => clearCount >= 12 && agreement >= 0.9);
  assert.ok(sound.length >= 10, `${sound.length} stations`);
  let proven = 0;
  for (const { station } of sound) {
    const flipped = events.map((event) => ({
      ...event,
      polarities: event.polarities.map((pick) =>
        pick.station === station ? { ...pick, polarity: 0 - pick.polarity } : pick
      ),
    }));
    const sensors = await check(flipped, reversals);
    const own = sensors.filter((sensor) => sensor.station === station);
    assert.ok(own.some(({ verdict }) => ["reversed", "suspect"].includes(verdict)), station);
    assert.deepEqual(reversedOf(sensors).filter((name) => name !== station), []);
    proven += Number(reversedOf(own).length > 0);
  }
  // The 24 events are one family, so near a nodal plane a bent ray could explain a flipped sensor.
  assert.ok(proven >= 0.7 * sound.length, `${proven} of ${sound.length}`);
});
