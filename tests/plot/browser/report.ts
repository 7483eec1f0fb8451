import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { temporaryFolder } from "../../support/sources.ts";
import {
  elementsOf,
  HOSTILE_NAMES,
  madeResult,
  namedResult,
  rejectedResult,
  reportOf,
} from "../support.ts";
import { openPage } from "./browser.ts";

/** Opens a report, lets `use` drive it, and sees that nothing went wrong or left the file. */
function reportTest(name, results, use) {
  Deno.test(name, async () => {
    using folder = temporaryFolder();
    const url = pathToFileURL(folder.at("report.html"));
    Deno.writeTextFileSync(url, await reportOf(results));
    await using browser = await openPage();
    await browser.page.goto(url.href);
    await browser.page.waitForSelector("#figure svg");
    await use(browser.page);
    assert.deepEqual(browser.errors, []);
    assert.deepEqual(new Set(browser.requests), new Set([url.href]));
  });
}

const idsOf = (page) => page.locator("#table tbody a").allTextContents();
const showing = (page, id) =>
  page.locator("#sphere text").getByText(`Event ${id}`, { exact: true }).waitFor();

const CATALOG = [
  ...Array.from(
    { length: 60 },
    (_, i) =>
      madeResult(`e${i}`, { strike: 5 * i, dip: 60, rake: 3 * i - 90 }, {
        origin: { latitude: 40 + i % 8 / 10, longitude: 20 + i / 50, depthKm: i * 7 % 60 },
      }),
  ),
  rejectedResult("gap"),
];

reportTest("the table sorts and turns its pages", CATALOG, async (page) => {
  assert.equal(await page.textContent("#count"), "1 to 50 of 61");
  await page.getByRole("button", { name: "Depth (km)" }).click();
  assert.deepEqual((await idsOf(page)).slice(0, 3), ["e0", "e43", "e26"]);
  for (let click = 0; click < 2; click++) await page.getByRole("button", { name: "Rake" }).click();
  assert.deepEqual((await idsOf(page)).slice(0, 2), ["e59", "e58"]);
  await page.click("#next-page");
  assert.deepEqual((await idsOf(page)).slice(-2), ["e0", "gap"]);
});

reportTest("the table filters by text and grade, and the map follows", CATALOG, async (page) => {
  await page.fill("#search", "e59");
  assert.deepEqual(await idsOf(page), ["e59"]);
  const lit = await page.locator("#figure a:not(.unmatched)").evaluateAll((links) =>
    links.map((link) => link.getAttribute("href"))
  );
  assert.deepEqual(new Set(lit), new Set(["#event-60"]));
  await page.fill("#search", "");
  await page.uncheck("[name=grade][value=B]");
  assert.deepEqual(await idsOf(page), ["gap"]);
});

reportTest("an event opens from the table, the map and its address", CATALOG, async (page) => {
  await page.getByRole("link", { name: "e3", exact: true }).click();
  await showing(page, "e3");
  assert.equal(await page.locator("#picks tbody tr").count(), 12);
  await page.keyboard.press("ArrowRight");
  await showing(page, "e4");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-event")]);
  assert.equal(download.suggestedFilename(), "event-e4.svg");
  assert.ok(
    elementsOf(Deno.readTextFileSync(await download.path())).some(({ text }) =>
      text === "Event e4"
    ),
  );
  await page.keyboard.press("Escape");
  await page.locator("#figure a[href='#event-21']").last().click();
  await showing(page, "e20");
  await page.evaluate(() => location.hash = "#event-61");
  await page.reload();
  await showing(page, "gap");
  assert.match(await page.textContent("#sphere"), /No solution \(grade E\)/);
});

reportTest(
  "names stay text in the table, the figures and the event",
  HOSTILE_NAMES.map(namedResult),
  async (page) => {
    const scripts = await page.locator("script").count();
    const assertNothingAdded = async () =>
      assert.equal(await page.locator("script, img").count(), scripts);
    assert.deepEqual(await idsOf(page), HOSTILE_NAMES);
    for (const tab of await page.locator("[data-figure]").all()) {
      await tab.click();
      await tab.and(page.locator("[aria-pressed=true]")).waitFor();
      await assertNothingAdded();
    }
    for (const [i, name] of HOSTILE_NAMES.entries()) {
      await page.locator("#table tbody a").nth(i).click();
      await showing(page, name);
      assert.deepEqual(await page.locator("#picks td:first-child").allTextContents(), [
        name,
        name,
        name,
      ]);
      await assertNothingAdded();
      await page.click("#close-event");
    }
  },
);

reportTest("an empty catalogue's report gives a message", [], async (page) => {
  assert.match(await page.textContent("#figure"), /the catalogue has no events/);
  assert.equal(await page.textContent("#count"), "No events");
});

reportTest(
  "a wholly rejected catalogue's report gives the reasons",
  [rejectedResult("a")],
  async (page) => {
    assert.match(await page.textContent("#figure"), /Nothing to draw/);
    assert.match(await page.textContent("#table"), /the azimuthal gap is 140°/);
  },
);
