import assert from "node:assert/strict";
import { CSV } from "../../lib/formats/csv/family.ts";
import { solutionWriter } from "../../lib/formats/csv/write_solutions.ts";
import { GEOJSON } from "../../lib/formats/geojson/family.ts";
import { columnValue, RESULT_COLUMNS, resultRows } from "../../lib/records/result_columns.ts";
import { resultsIn } from "../../lib/records/saved_result.ts";
import { readContext, sourceOf } from "../support/sources.ts";
import { resultOf, sampleEvent, written } from "./support.ts";

async function saved(family, text) {
  const context = readContext();
  const items = await family.mechanisms[0].read(await sourceOf(text), context);
  return { results: await Array.fromAsync(resultsIn(items)), warnings: context.warnings };
}

const MORE = { radius90: 31.5, ratioMisfit: 0.42 };
const PLANES = [{ strike: 300, dip: 50, rake: -100, ...MORE }, { strike: 10, dip: 85, rake: 175 }];
const RESULTS = [
  { ...resultOf(sampleEvent("=1,a"), PLANES), azimuthalGap: 44, takeoffGap: 21 },
  resultOf(sampleEvent("rejected"), []),
  resultOf({ id: "007" }, [PLANES[1]]),
];

Deno.test("every column of results is read back from CSV and from GeoJSON", async () => {
  const rows = RESULTS.flatMap(resultRows);
  for (const column of RESULT_COLUMNS) {
    assert.ok(rows.some((row) => columnValue(column, row) !== undefined), column.name);
  }
  for (const from of [CSV, GEOJSON]) {
    const { results, warnings } = await saved(from, await written(from.outputs[0], RESULTS));
    assert.deepEqual([results.length, warnings], [3, []]);
    for (const { outputs: [to] } of [CSV, GEOJSON]) {
      assert.equal(String(await written(to, results)), String(await written(to, RESULTS)));
    }
  }
});

Deno.test("a user's table keeps its own columns, and gains no value that it lacks", async () => {
  const { results } = await saved(
    CSV,
    "id;strike;dip;rake;cluster;lat;offset\na;10;80,5;0;x, y;3;-1.5",
  );
  assert.deepEqual(results[0].columns, { cluster: "x, y", lat: "3", offset: "-1.5" });
  const writer = solutionWriter({ ownColumns: Object.keys(results[0].columns) });
  assert.match(writer.start(), /,faulting_type,cluster,lat,offset\n$/);
  assert.match(
    writer.event(results[0]),
    /^a,10.0,80.5,0.0,{12}False,.*,strike-slip,"x, y",3,-1.5\n$/,
  );
});

Deno.test("a cell that a mechanism can do without does not lose it", async () => {
  const text = "event_id,strike,dip,rake,time,Radius 90\na,10,80,0,3/1/24 12:00,wide\n";
  const { results: [{ id, time, solutions }], warnings } = await saved(CSV, text);
  assert.deepEqual([id, time, solutions[0].radius90, solutions[0].dip], [
    "a",
    undefined,
    undefined,
    80,
  ]);
  assert.match(warnings[0], /:2: column 5 \(time\): found "3\/1\/24 12:00".*taken as empty/);
  assert.match(warnings[1], /:2: column 6 \(radius_90\): found "wide"; expected a number/);
});
