// The five Northridge examples of HASH 1.2, against the published outputs and the Fortran's own
// intermediate values (the oracle).

import assert from "node:assert/strict";
import { createScope, kaganAngle, readVelocityModel, solveControlFile } from "../../mod.ts";
import { main } from "../../lib/cli/main.ts";
import { HASH_TABLE, TakeoffTable } from "../../lib/rays/takeoff_table.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { median, quantile } from "../../lib/records/quantile.ts";
import { gridOf } from "../../lib/search/grid.ts";
import { searchGrid } from "../../lib/search/kernel.ts";
import { searchProblem } from "../../lib/solve/data.ts";
import { METHODS } from "../../lib/solve/methods.ts";
import { misfitOf } from "../../lib/solve/misfit.ts";
import { assertNear } from "../support/checks.ts";
import { conformanceTest, outside } from "../support/conformance.ts";
import { temporaryFolder } from "../support/sources.ts";

const example = (name) => outside("reference", "hash-1.2", name);
const scope = () => createScope({ read: [outside("reference")] });
const linesOf = (path) => Deno.readTextFileSync(path).split("\n").filter((line) => line !== "");
const oracleOf = (number) =>
  linesOf(outside("reference", "oracle", `example${number}.jsonl`)).map((line) => JSON.parse(line));

function dataAndTrials({ polarity, emergent, logSP, azimuth, takeoff }) {
  const count = polarity.filter((value) => value !== 0).length;
  const byPick = (byTrial) =>
    Float64Array.from(polarity.flatMap((_, pick) => byTrial.map((angles) => angles[pick])));
  return {
    data: {
      polarities: polarity.slice(0, count),
      emergent: polarity.slice(0, count).map((_, pick) => Boolean(emergent?.[pick])),
      logRatios: logSP?.slice(count) ?? [],
    },
    trials: { count: azimuth.length, azimuths: byPick(azimuth), takeoffs: byPick(takeoff) },
  };
}

for (const number of [1, 2, 3, 4, 5]) {
  conformanceTest(
    `example ${number} has the published event columns and polarity counts`,
    async () => {
      using folder = temporaryFolder();
      assert.equal(
        await main(["run", example(`example${number}.inp`), "--out-dir", folder.path, "--quiet"]),
        0,
      );
      const events = (path) => [
        ...new Set(linesOf(path).map((line) => line.slice(0, 131) + line.slice(153, 156))),
      ];
      assert.deepEqual(
        events(folder.at(`test${number}.out`)),
        events(example(`example${number}.out`)),
      );
      if (number === 3) return;
      const headings = (path) =>
        linesOf(path).filter((line) => line[0] !== " ").map((line) =>
          line.slice(0, 81) + line.slice(87, 103)
        );
      assert.deepEqual(
        headings(folder.at(`test${number}.out2`)),
        headings(example(`example${number}.out2`)),
      );
    },
  );

  conformanceTest(
    `example ${number} gives the oracle's events, mechanisms and grades`,
    async () => {
      const results = await Array.fromAsync(
        solveControlFile(example(`example${number}.inp`), { scope: scope() }),
      );
      const solved = results.filter(({ solutions }) => solutions.length > 0);
      const oracle = oracleOf(number);
      assert.deepEqual(solved.map(({ id }) => id), oracle.map(({ id }) => id));
      const angles = solved.map(({ solutions }, i) =>
        kaganAngle(solutions[0], oracle[i].solutions[0])
      );
      const sameGrade = solved.filter(({ grade }, i) =>
        grade === oracle[i].solutions[0].hash12.quality
      ).length;
      console.log(
        `median ${median(angles).toFixed(2)}°, nine in ten ${
          quantile(angles, 0.9).toFixed(2)
        }°, same grade ${sameGrade}/${solved.length}`,
      );
      assert.ok(median(angles) <= 1);
      assert.ok(angles.filter((angle) => angle <= 4).length >= 0.9 * angles.length);
      assert.ok(sameGrade >= 0.85 * solved.length);
    },
  );

  conformanceTest(`example ${number} gives the oracle's acceptable sets from its rays`, () => {
    const overlaps = oracleOf(number).map((event) => {
      const { data, trials } = dataAndTrials(event);
      const problem = searchProblem(data, trials, DEFAULT_SETTINGS);
      assert.deepEqual(problem.polarityAllowance, { total: event.ntotal, extra: event.nextra });
      const ours = new Set(searchGrid(gridOf(5), problem));
      const theirs = new Set(event.accepted);
      return ours.intersection(theirs).size / ours.union(theirs).size;
    });
    console.log(
      `overlap: least ${Math.min(...overlaps).toFixed(4)}, median ${median(overlaps).toFixed(4)}`,
    );
    assert.ok(number === 3 ? median(overlaps) >= 0.9 : Math.min(...overlaps) >= 0.99);
  });

  conformanceTest(`example ${number} gives both of the oracle's misfits for its solutions`, () => {
    for (const event of oracleOf(number)) {
      const { data, trials } = dataAndTrials(event);
      for (const solution of event.solutions) {
        for (
          const [method, expected] of [["hash1.2", solution.hash12], [
            "standard",
            solution.corrected,
          ]]
        ) {
          const misfit = misfitOf(solution, data, trials, METHODS[method]);
          const what = `${event.id} by ${method}`;
          assertNear(misfit.polarityMisfit, expected.mfrac, 0.001, `mfrac of ${what}`);
          assertNear(misfit.stationDistribution, expected.stdr, 0.001, `stdr of ${what}`);
          if (number === 3) assertNear(misfit.ratioMisfit, expected.mavg, 0.002, `mavg of ${what}`);
        }
      }
    }
  });
}

conformanceTest("hashfm verify passes on the USGS examples", async () => {
  assert.equal(await main(["verify", example(".")]), 0);
});

conformanceTest("take-off angles agree with the Fortran's tables", async () => {
  const [heading, ...rows] = linesOf(outside("reference", "oracle", "takeoff-tables.csv")).map((
    line,
  ) => line.split(","));
  const depths = heading.slice(2).map((name) => Number(name.slice(1)));
  let compared = 0;
  for (const [name, ofModel] of Map.groupBy(rows, ([model]) => model)) {
    const table = new TakeoffTable(
      await readVelocityModel(example(name), { scope: scope() }),
      HASH_TABLE,
    );
    for (const [, range, ...angles] of ofModel.filter(([, range]) => range >= 2)) {
      for (let i = 1; i < depths.length; i++, compared++) {
        // The Fortran has too few rays near the horizontal, and repeats its last angle there.
        const tolerance = Math.abs(angles[i] - 90) < 2 ? 3 : 1;
        assertNear(
          table.takeoff(depths[i], Number(range)),
          Number(angles[i]),
          tolerance,
          `${name} at ${depths[i]} km, ${range} km away`,
        );
      }
    }
  }
  assert.equal(compared, 6500);
});
