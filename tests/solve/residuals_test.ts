import assert from "node:assert/strict";
import { residualWriter } from "../../lib/outputs/residuals.ts";
import { studentTail } from "../../lib/solve/residuals.ts";
import { solveEvent } from "../../mod.ts";
import { picksOf } from "../api/support.ts";

function rowsOf(result) {
  const writer = residualWriter({ settings: result.settings });
  const [names, ...rows] = (writer.start() + writer.event(result)).trimEnd().split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

Deno.test("the tail of Student's t has the values of the tables", () => {
  for (
    const [t, freedom, chance] of [[0, 7, 1], [2.365, 7, 0.05], [-3.499, 7, 0.01], [1, 1, 0.5]]
  ) {
    assert.ok(Math.abs(studentTail(t, freedom) - chance) < 1e-4);
  }
});

Deno.test("a wrong pick far from the nodal planes stands out, and one beside a plane does not", () => {
  // The nodal planes of this fault are vertical, and strike north and east. Up is to the northeast.
  const picks = picksOf({ strike: 0, dip: 90, rake: 0 }, 80);
  const event = {
    azimuth: [45, 1, 45, ...picks.azimuth.slice(1)],
    takeoff: [90, 90, 60, ...picks.takeoff.slice(1)],
    polarity: [-1, -1, -1, ...picks.polarity.slice(1)],
    ratio: [100, NaN, 3, ...picks.azimuth.slice(1).fill(NaN)],
  };
  const reversals = [{ station: "3" }];
  const rows = rowsOf(solveEvent(event, { method: "likelihood", reversals, ratioNoise: 0.3 }));
  const [far, near, reversed] = rows;
  assert.deepEqual([far.used, far.predicted, far.agrees], ["down", "up", "False"]);
  assert.ok(far.wrong_chance > 0.95 && Math.abs(far.nodal_angle - 45) < 8, JSON.stringify(far));
  assert.ok(near.wrong_chance < 0.5 && near.nodal_angle < 8, JSON.stringify(near));
  assert.deepEqual([reversed.recorded, reversed.used, reversed.agrees], ["down", "up", "True"]);
  assert.ok(reversed.wrong_chance < 0.01);
  const [wild, sound] = rows.filter(({ kind }) => kind === "ratio");
  assert.deepEqual([wild.log_sp, wild.used], ["2.000", ""]);
  assert.ok(wild.log_sp_residual > 1.5 && wild.tail_chance < 0.02 && sound.tail_chance > 0.3);
});

Deno.test("the picks of an event without a solution are listed with no prediction", () => {
  const rows = rowsOf(solveEvent({ azimuth: [10, 99], takeoff: [60, 80], polarity: [1, -1] }));
  assert.deepEqual(rows.map(({ used, predicted, agrees }) => used + predicted + agrees), [
    "up",
    "down",
  ]);
});
