import assert from "node:assert/strict";
import { CHECKOUT, deno } from "../../../tools/checkout.ts";
import { temporaryFolder } from "../../support/sources.ts";
import { radiation } from "../support.ts";
import { downloaded, middleOf, showing, withReport } from "./report_page.ts";

const PLANE = { strike: 40, dip: 55, rake: 70 };

/** Two events at the same 20 stations. S3 is wired backwards. */
const PICKS = ["a", "b"].flatMap((event) =>
  Array.from({ length: 20 }, (_, i) => {
    const [azimuth, takeoff] = [137 * i % 360, 95 + 4 * i];
    const polarity = Math.sign(radiation(PLANE, azimuth, takeoff)) * (i === 3 ? -1 : 1);
    return { event, station: `S${i}`, polarity, azimuth, takeoff };
  })
);

/** The picks with those of event b changed in the file itself. */
function editedDirectly(flipped, dropped) {
  const isIn = (names, pick) => pick.event === "b" && names.includes(pick.station);
  return PICKS.filter((pick) => !isIn(dropped, pick))
    .map((pick) => isIn(flipped, pick) ? { ...pick, polarity: -pick.polarity } : pick);
}

/** Solves with the command, and gives its table of results and its report. */
function solve(picks, edits = undefined) {
  using folder = temporaryFolder();
  const file = (name, text) => (Deno.writeTextFileSync(folder.at(name), text), folder.at(name));
  const lines = picks.map((pick) => `${Object.values(pick)},XX,--,HHZ\n`);
  const heading = "event_id,station,p_polarity,azimuth,takeoff,network,location,channel\n";
  deno(
    ...["run", "--no-check", "--allow-all", `${CHECKOUT}/cli.ts`, "solve", "--quiet"],
    file("picks.csv", heading + lines.join("")),
    ...["--reversals", file("reversals.csv", "station,start_time,end_time\nS3,,\n")],
    ...edits ? ["--edits", file("edits.csv", edits)] : [],
    ...["-o", folder.at("out.csv"), "--report", folder.at("report.html")],
  );
  const [table, report] = ["out.csv", "report.html"].map((name) =>
    Deno.readTextFileSync(folder.at(name))
  );
  return { table, report };
}

async function click(page, station, times = 1) {
  const symbol = page.locator("#sphere [data-pick]", { hasText: `XX.${station}..HHZ` });
  await symbol.scrollIntoViewIfNeeded();
  const at = await middleOf(symbol.locator("> circle").first());
  for (let time = 0; time < times; time++) await page.mouse.click(...at);
}

Deno.test("marks, downloaded and solved with, give the result of an input edited directly", async () => {
  const first = solve(PICKS);
  let edits;
  const review = (report, mark) =>
    withReport(report, async (page) => {
      await page.getByRole("link", { name: "b", exact: true }).click();
      await showing(page, "b");
      assert.equal(await page.isVisible("#event-notice"), false);
      await mark(page);
      await page.reload();
      await showing(page, "b");
      assert.match(
        await page.textContent("#event-notice"),
        /mechanism shown is from before your marks/,
      );
      edits = (await downloaded(page, "dialog .save-edits")).text;
    });

  await review(first.report, async (page) => {
    await click(page, "S1");
    await click(page, "S3");
    await click(page, "S6", 2);
    await click(page, "S8", 3);
    assert.equal(await page.locator("#sphere .mark").count(), 3);
    await page.getByLabel("Note of XX.S6..HHZ").fill("clipped, twice");
  });
  assert.match(edits, /^b,,XX,S6,--,HHZ,polarity,drop,"clipped, twice",1$/m);
  const second = solve(PICKS, edits);
  assert.notEqual(second.table, first.table);
  assert.equal(second.table, solve(editedDirectly(["S1", "S3"], ["S6"])).table);

  // A second round keeps the edits of the first, but for one that is taken back.
  await review(second.report, async (page) => {
    await page.getByLabel("Mark of XX.S1..HHZ").selectOption("");
    await page.getByLabel("Mark of XX.S9..HHZ").selectOption("drop");
  });
  assert.match(edits, /clipped, twice/);
  assert.equal(solve(PICKS, edits).table, solve(editedDirectly(["S3"], ["S6", "S9"])).table);
});
