import assert from "node:assert/strict";
import { parseHTML } from "linkedom";
import { createScope } from "../../lib/files/scope.ts";
import { showValuesBy } from "../../lib/jupyter/display.ts";
import { fileHead } from "../../lib/jupyter/file_head.ts";
import { progressBar } from "../../lib/jupyter/progress.ts";
import { table } from "../../lib/jupyter/table.ts";
import { viewOf } from "../../lib/jupyter/views.ts";
import { OMISSIONS, REJECTIONS } from "../../lib/records/reasons.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { emptySummary } from "../../lib/records/summary.ts";
import {
  HOSTILE_NAMES,
  madeResult,
  namedResult,
  rejectedResult,
  wordsOf,
} from "../plot/support.ts";
import { temporaryFolder } from "../support/sources.ts";
import { optionsIn } from "../../lib/records/option_names.ts";

const DISPLAY = Symbol.for("Jupyter.display");

showValuesBy(viewOf);

const wordsShown = (value) => wordsOf({ svg: value[DISPLAY]()["image/svg+xml"] });
const pageOf = (value) =>
  parseHTML(`<html><body>${value[DISPLAY]()["text/html"]}</body></html>`).document.body;
const cellsOf = (value) =>
  [...pageOf(value).querySelectorAll("td")].map((cell) => cell.textContent);

Deno.test("a result, a solution, a plane and a set show as spheres with their figures", () => {
  const result = madeResult("a");
  assert.match(wordsShown(result), /Event a .* 30\/60\/80 ±22°/);
  assert.match(wordsShown(result.solutions[0]), /Grade B .* Probability 90 %/);
  assert.match(wordsShown({ strike: 0, dip: 30, rake: 90 }), /Other plane 180\/60\/90 P/);
  assert.match(
    wordsShown({ gridSpacing: 5, count: 2, gridNumbers: [7, 900] }),
    /Acceptable \(2 of 2\)/,
  );
  assert.match(
    wordsShown(rejectedResult("b")),
    /No solution \(grade E\): the azimuthal gap is 140°/,
  );
});

Deno.test("a catalogue shows as a table with beachballs and reasons, also after JSON", () => {
  const page = pageOf(JSON.parse(JSON.stringify([madeResult("a"), rejectedResult("b")])));
  assert.deepEqual([...page.querySelectorAll("img")].map((image) => image.getAttribute("alt")), [
    "30/60/80",
  ]);
  assert.match(page.textContent, /2 events, 1 solved.*gap is 140°.*too wide\s*`maxAzimuthalGap/);
});

Deno.test("10,000 events show as 25 rows and their counts", () => {
  const results = Array(10_000).fill(madeResult("a"));
  assert.ok(JSON.stringify(results[DISPLAY]()).length < 100_000);
  assert.equal(pageOf(results).querySelectorAll("tbody tr").length, 25);
  assert.match(pageOf(results).textContent, /10,000 solved.*The first 25 of 10,000 rows/);
});

Deno.test("results stay plain data, and other values are left alone", () => {
  const result = madeResult("a");
  assert.deepEqual(Object.getOwnPropertySymbols(result), []);
  assert.deepEqual(structuredClone(result), result);
  const mine = { strike: 0, dip: 30, rake: 90, fault: "Hayward" };
  for (const value of [{}, [], [1], [null], new Map(), mine, [mine], [result, 1], () => 1]) {
    assert.equal(value[DISPLAY], undefined);
  }
  const own = { strike: 0, dip: 30, rake: 90 };
  own[DISPLAY] = () => "own";
  assert.equal(own[DISPLAY](), "own");
});

Deno.test("names stay text in tables", () => {
  for (const name of HOSTILE_NAMES) {
    const result = namedResult(name);
    for (
      const value of [
        [result],
        result.polarities,
        result.ratios,
        result.omitted,
        table([{ [name]: name }]),
      ]
    ) {
      assert.ok(cellsOf(value).includes(name));
      assert.equal(pageOf(value).querySelector("script, img:not([alt])"), null);
    }
  }
});

Deno.test("a summary shows its warnings, and a run that has not begun says how to start", () => {
  assert.match(
    pageOf({ ...emptySummary(), warnings: ["line 3 is odd"] }).textContent,
    /no events.*line 3 is odd/,
  );
  assert.match(
    pageOf({ summary: emptySummary(), async *[Symbol.asyncIterator]() {} }).textContent,
    /Array\.fromAsync/,
  );
});

Deno.test("each remedy names options of the module", () => {
  const known = [...Object.keys(DEFAULT_SETTINGS), "stations", "models", "corrections", "catalog"];
  const remedies = Object.values({ ...OMISSIONS, ...REJECTIONS }).map(({ remedy }) => remedy).join(
    " ",
  );
  assert.doesNotMatch(remedies, /--/);
  assert.ok(optionsIn(remedies).length > 10);
  for (const name of optionsIn(remedies)) assert.ok(known.includes(name), name);
});

Deno.test("table shows any rows, with planes as beachballs", () => {
  const rows = [{ n: 1, x: 0.5, tiny: 2e-7 }, {
    n: 2,
    x: -1 / 3,
    plane: { strike: 1, dip: 2, rake: 3 },
  }];
  assert.deepEqual(cellsOf(table(rows)), ["1", "0.500", "2.00e-7", "", "2", "−0.333", "", ""]);
  assert.equal(pageOf(table(rows)).querySelector("img").getAttribute("alt"), "1/2/3");
  assert.match(pageOf(table(rows, { limit: 1 })).textContent, /The first 1 of 2 rows/);
  assert.equal(pageOf(table([])).textContent, "No rows.");
});

Deno.test("a long run makes one output and updates it; a short one makes none", () => {
  const shown = (times) => {
    const outputs = [];
    const report = progressBar((bundle, update) => outputs.push([bundle["text/plain"], update]));
    for (const seconds of times) {
      report({
        events: 100 * seconds,
        solved: 9,
        share: seconds / 4,
        seconds,
        done: seconds === times.at(-1),
      });
    }
    return outputs;
  };
  assert.deepEqual(shown([0.25, 0.375]), []);
  assert.deepEqual(shown([0.25, 1, 1.125, 2, 4]), [
    ["25 %: 100 events, 9 solved, about 3 s left", false],
    ["50 %: 200 events, 9 solved, about 2 s left", true],
    ["400 events, 9 solved in 4.0 s", true],
  ]);
});

Deno.test("fileHead shows the first lines, and only within the scope", async () => {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(folder.at("picks"), "a  <b>\r\nc\r\nd\r\n");
  const head = await fileHead(folder.at("picks"), {
    scope: createScope({ read: [folder.path] }),
    limit: 2,
  });
  assert.equal(pageOf(head).textContent, "a  <b>\nc");
  await assert.rejects(
    fileHead(folder.at("picks"), { scope: createScope({}) }),
    /outside the scope/,
  );
});
