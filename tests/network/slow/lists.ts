import assert from "node:assert/strict";
import { Random } from "../../../lib/rays/random.ts";
import { Sensors } from "../../../lib/solve/sensors.ts";
import {
  createScope,
  readCorrections,
  readReversals,
  writeCorrections,
  writeReversals,
} from "../../../mod.ts";
import { assertNear } from "../../support/checks.ts";
import { called, catalog, check, DAY, days, NAMES, sensorOf, START } from "../support.ts";

const [A, B, C] = NAMES;

async function written(write, read, name, found) {
  const folder = Deno.makeTempDirSync();
  const warnings = [];
  const path = `${folder}/${name}`;
  const scope = createScope({ read: [folder], write: [folder] });
  try {
    await write(path, found, { scope, onWarning: (message) => warnings.push(message) });
    return { rows: await read(path, { scope }), warnings };
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

function flips(reversals, codes, day) {
  return new Sensors({ reversals }, []).isReversed(codes, START + (day + 0.5) * DAY);
}

/** Station A gets a second sensor, which is sound. */
function withSibling(events, sound) {
  return events.map((event, index) => ({
    ...event,
    polarities: event.polarities.concat(
      sound[index].polarities.filter(({ station }) => station === A)
        .map((pick) => ({ ...pick, channel: "HNZ" })),
    ),
  }));
}

Deno.test("the new list keeps what was right, and fixes what was missing or wrong", async () => {
  const events = catalog(200, { reversals: [{ station: A }, days(B, 0, 99)] });
  const listed = [{ station: A }, { station: C }, { station: "GONE" }];
  const found = await check(events, { reversals: listed });
  assert.deepEqual(called(found, "reversed"), [B, C].sort());
  for (const name of ["list.csv", "list.reverse"]) {
    const { rows, warnings } = await written(writeReversals, readReversals, name, found);
    const at = (station, day) => flips(rows, { station }, day);
    assert.deepEqual(
      [at(A, 50), at(B, 50), at(B, 150), at(C, 50), at(C, -500), at("GONE", 50), warnings],
      [true, true, false, false, true, true, []],
    );
    assert.deepEqual(called(await check(events, { reversals: rows }), "reversed"), []);
  }
});

Deno.test("HASH's list never flips a sound sensor with the reversed one beside it", async () => {
  const events = withSibling(catalog(100, { reversals: [{ station: A }] }), catalog(100));
  const found = await check(events);
  const sibling = { station: A, channel: "HNZ" };
  const own = found.sensors.find(({ verdict }) => verdict === "reversed");
  const hash = await written(writeReversals, readReversals, "list.reverse", {
    ...found,
    reversals: [...found.reversals, { station: "OTHER" }, { station: "TOOLONG" }],
  });
  assert.deepEqual(hash.rows.map(({ station }) => station), ["OTHER"]);
  assert.match(hash.warnings.join("\n"), /is left out: it would flip.*\.csv.*\n.*name TOOLONG/);
  const { rows } = await written(writeReversals, readReversals, "list.csv", found);
  assert.deepEqual([flips(rows, own, 50), flips(rows, sibling, 50)], [true, false]);

  const { reversals } = await check(events, { reversals: [{ station: A }] });
  assert.deepEqual([flips(reversals, own, 50), flips(reversals, sibling, 50)], [true, false]);
});

Deno.test("a reversal shorter than HASH's whole days is said, not widened", async () => {
  const events = catalog(300, { reversals: [days(A, 100, 179)] })
    .map((event, index) => ({ ...event, time: new Date(START + 60_000 * index).toISOString() }));
  const found = await check(events);
  const { rows, warnings } = await written(writeReversals, readReversals, "list.reverse", {
    ...found,
    reversals: [...found.reversals, { station: "OTHER" }],
  });
  assert.deepEqual([rows.length, warnings.length], [1, 1]);
});

Deno.test("planted corrections are recovered, whatever was listed", async () => {
  const random = new Random("biases");
  const ratioBiases = new Map(NAMES.map((name) => [name, 0.3 + 0.3 * random.normal()]));
  const events = catalog(250, { ratios: 15, ratioBiases, reversals: [{ station: A }] });
  const corrections = [{ station: B, correction: -1 }, { station: "GONE", correction: 0.5 }];
  const found = await check(events, { corrections });
  const rms = (of) => Math.hypot(...found.sensors.map(of)) / Math.sqrt(found.sensors.length);
  const miss = rms(({ station, correction }) => correction - ratioBiases.get(station));
  assertNear(miss, 0, 0.05);
  assertNear(
    miss / rms(({ correctionError }) => correctionError),
    1,
    0.3,
    "miss over stated error",
  );
  assertNear(rms(({ ratioSpread }) => ratioSpread), 0.45, 0.1);
  for (const name of ["list.csv", "list.statcor"]) {
    const { rows } = await written(writeCorrections, readCorrections, name, found);
    const sensors = new Sensors({ corrections: rows }, []);
    for (const sensor of found.sensors) {
      assertNear(sensors.correction(sensor), sensor.correction, 1e-4);
    }
    assert.equal(sensors.correction({ station: "GONE" }), 0.5);
  }
});

Deno.test("under ten ratios give no correction", async () => {
  const found = await check(catalog(9, { ratios: 30 }));
  assert.ok(sensorOf(found, A).ratioCount > 0);
  assert.deepEqual([sensorOf(found, A).correction, found.corrections], [undefined, []]);
});
