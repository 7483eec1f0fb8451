// Makes the changes that each lesson asks for, runs the whole lesson, and reads what it then shows.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { solveEvent } from "../../../mod.ts";
import { notebookPaths } from "../../../tools/notebooks/jupyter.ts";
import { wordsOf } from "../../plot/support.ts";
import { temporaryFolder } from "../../support/sources.ts";

/**
 * Runs a lesson's cells as one module, after each `[old, new]` change. It gives the variables named
 * in `wanted`, and all the figures of `hashfm.plot` as `plots`.
 */
async function lesson(number, changes, wanted) {
  const { cells } = JSON.parse(Deno.readTextFileSync(notebookPaths([number])[0]));
  let code = cells.filter((cell) => cell.cell_type === "code")
    .map(({ source }) => source.join("")).join("\n");
  for (const [old, changed] of changes) {
    assert.equal(code.split(old).length, 2, `${old} must be in the lesson once`);
    code = code.replace(old, changed);
  }
  code = code.replaceAll("../fixtures", "fixtures")
    .replace(/^hashfm\.plot\(/gm, "plots[plots.length] = $&")
    .replace(/ from "(.*)"/g, (_, name) => ` from "${import.meta.resolve(name)}"`);
  using folder = temporaryFolder();
  const path = folder.at("lesson.ts");
  Deno.writeTextFileSync(path, `export const plots = [];\n${code}\nexport { ${wanted} };`);
  return await import(pathToFileURL(path).href);
}

function labelsIn(plots, pattern) {
  return plots.flatMap((figure) => wordsOf(figure).match(pattern) ?? []);
}

Deno.test("lesson 1 shows its panels in the order given", async () => {
  const { plots } = await lesson("01", [["[0.05, 0.15, 0.3]", "[0.3, 0, 0.1, 0.2]"]], "");
  assert.deepEqual(labelsIn(plots, /(?<=badPolarityShare: )[\d.]+/g), ["0.3", "0", "0.1", "0.2"]);
});

Deno.test("lesson 1 flips a pick, and drops another by its name", async () => {
  const { edited, pick } = await lesson("01", [], "edited, pick");
  assert.equal(edited.polarities.find(({ station }) => station === pick.station).polarity, 1);
  const change = ['pick.station, action: "up"', '"HIM", action: "drop"'];
  const other = (await lesson("01", [change], "edited")).edited;
  assert.equal(other.omitted.find(({ station }) => station === "HIM").reason, "dropped");
});

for (
  const [number, setting, old, values] of [
    ["02", "trials", "counts = [1, 5, 30]", [30, 1, 100, 5]],
    ["03", "ratioNoise", "noises = [0.3, 0.5, 0.9]", [0.9, 0.1, 0.5]],
  ]
) {
  Deno.test(`lesson ${+number} labels values of ${setting} that do not rise`, async () => {
    const change = [old, old.replace(/\[.*/, JSON.stringify(values))];
    const { plots, event, options } = await lesson(number, [change], "event, options");
    const expected = values.map((value) => {
      const { acceptable } = solveEvent(event, { ...options, [setting]: value });
      return `${setting}: ${value} (${acceptable.count} acceptable)`;
    });
    assert.deepEqual(labelsIn(plots, new RegExp(`${setting}: .*?\\)`, "g")), expected);
  });
}

Deno.test("lesson 4 takes other distances", async () => {
  const changes = [["[120, 60, 30, 15]", "[20, 200]"], [
    "gridSpacing: 2, trials: 100",
    "trials: 1",
  ]];
  const { rows } = await lesson("04", changes, "rows");
  assert.deepEqual(rows.map((row) => row.maxDistanceKm), [20, 200]);
  assert.ok(rows[0].polarities < rows[1].polarities);
});

Deno.test("lesson 6 takes a table with empty lines and spaces", async () => {
  const { right } = await lesson("06", [
    ["`event_id,", "`\nevent_id,"],
    ["\n1,YAM,", "\n\n  \n1, YAM ,"],
    ["331,62`", "331,62\n\n`"],
  ], "right");
  assert.equal(right.polarities.length, 12);
  assert.equal(right.polarities[2].station, "YAM");
});

Deno.test("lesson 7 finds a station that the student reverses, and runs with few events", async () => {
  const reverse = ['toReverse = ""', 'toReverse = "ZUBUH"'];
  const found = async (...changes) =>
    (await lesson("07", changes, "doubted")).doubted.some(({ station }) => station === "ZUBUH");
  assert.equal(await found(reverse), true);
  assert.equal(await found(reverse, ["eventCount = all.length", "eventCount = 10"]), false);
});

Deno.test("lesson 7 runs with the known reversals, and with noisier picks", async () => {
  const listed = await lesson(
    "07",
    [["solve();", "solve({ reversals: known });"]],
    "doubted, solved",
  );
  assert.deepEqual(listed.doubted.filter(({ verdict }) => verdict === "reversed"), []);
  const change = ["{ stations, models, ...", "{ stations, models, badPolarityShare: 0.2, ..."];
  const noisy = await lesson("07", [change], "solved");
  const meanRadius = ({ solved }) =>
    solved.reduce((sum, { solutions }) => sum + solutions[0].radius90, 0) / solved.length;
  assert.ok(meanRadius(noisy) > meanRadius(listed));
});

Deno.test("lesson 8 answers its exercises", async () => {
  const solvedWith = async (picks) => {
    const changes = [["picksKept = 12", `picksKept = ${picks}`], [
      "eventCount = 80",
      "eventCount = 20",
    ]];
    const { standard, learned, stations } = await lesson(
      "08",
      changes,
      "standard, learned, stations",
    );
    assert.equal(learned.length, 20);
    assert.ok(stations.some(({ truly, found }) => truly === "reversed" && found));
    return standard.filter(({ solutions }) => solutions.length > 0).length;
  };
  assert.ok(await solvedWith(8) < await solvedWith(20));
});
