import assert from "node:assert/strict";
import { solutionWriter } from "../../../lib/formats/csv/write_solutions.ts";
import { resultOfMechanism } from "../../../lib/records/saved_result.ts";
import {
  HOSTILE_NAMES,
  madeResult,
  namedResult,
  pick,
  rejectedResult,
  reportOf,
  wordsOf,
} from "../support.ts";
import { downloaded, idsOf, middleOf, showing, withReport } from "./report_page.ts";

function reportTest(name, results, use, limits = undefined) {
  Deno.test(name, async () => withReport(await reportOf(results, limits), use));
}

/** The rows of the events that the figure draws. */
const drawnRows = (page) =>
  page.locator("#figure [data-row]").evaluateAll((marks) =>
    [...new Set(marks.map(({ dataset }) => +dataset.row))].sort((a, b) => a - b)
  );

const goTo = (page, hash) => page.evaluate((hash) => location.hash = hash, hash);

const CATALOG = [
  ...Array.from(
    { length: 60 },
    (_, i) =>
      madeResult(`e${i}`, { strike: 5 * i, dip: 60, rake: 3 * i - 90 }, {
        origin: { latitude: 40 + i % 8 / 10, longitude: 20 + i / 50, depthKm: i * 7 % 60 },
        magnitude: i === 1 ? undefined : i / 10,
      }),
  ),
  rejectedResult("gap"),
];

reportTest("the table sorts and turns its pages, with few tab stops", CATALOG, async (page) => {
  assert.equal(await page.textContent("#count"), "1 to 50 of 61");
  await page.getByRole("button", { name: "Depth (km)" }).click();
  assert.deepEqual((await idsOf(page)).slice(0, 3), ["e0", "e43", "e26"]);
  for (let click = 0; click < 2; click++) await page.getByRole("button", { name: "Rake" }).click();
  assert.deepEqual((await idsOf(page)).slice(0, 2), ["e59", "e58"]);
  const stops = await page.locator("#table *, #figure *").evaluateAll((all) =>
    all.filter((each) => each.tabIndex >= 0 && each.matches("button, [href]")).length
  );
  assert.equal(stops, 2);
  for (const key of ["Tab", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await showing(page, "e58");
  await page.keyboard.press("Escape");
  await page.click("#next-page");
  assert.deepEqual((await idsOf(page)).slice(-2), ["e0", "gap"]);
  assert.equal(await page.locator("#table th").getByText("Mean plane ±").count(), 1);
});

reportTest("table, figures and both downloads follow one selection", CATALOG, async (page) => {
  await page.getByText("More conditions").click();
  await page.fill("[name=max-magnitude]", "2");
  await page.fill("[name=max-depth]", "10");
  const rows = [0, 9, 10, 18];
  assert.deepEqual(await idsOf(page), ["e0", "e9", "e10", "e18", "gap"]);
  assert.match(await page.textContent("#selected"), /^5 of 61 events selected. 1 other lacks/);
  for (const name of ["section", "timeline", "axes", "faulting", "map"]) {
    await page.click(`[data-figure=${name}]`);
    assert.deepEqual(await drawnRows(page), rows, name);
  }
  const svg = await downloaded(page, "#save-figure");
  assert.equal(svg.name, "map.svg");
  assert.deepEqual(new Set(svg.text.match(/(?<=<title>)e\d+/g)), new Set(rows.map((i) => `e${i}`)));
  assert.doesNotMatch(svg.text, /href|data-row/);
  const writer = solutionWriter();
  const lines = [...rows, 60].map((row) => writer.event(CATALOG[row]));
  assert.equal((await downloaded(page, "#save-csv")).text, writer.start() + lines.join(""));
  await page.click("[data-figure=quality]");
  assert.match(await page.textContent("#figure"), /B \(4\)/);
  await page.uncheck("[name=grade][value=B]");
  assert.deepEqual(await idsOf(page), ["gap"]);
  await page.fill("[name=min-depth]", "11");
  assert.match(await page.textContent("#selected"), /No event is selected: .*lower end first/);
  await page.click("#clear-filters");
  assert.equal(await page.textContent("#selected"), "61 of 61 events selected.");
});

reportTest("filter, sort, figure, zoom and event survive a reload", CATALOG, async (page) => {
  await page.fill("#search", "e1");
  await page.uncheck("[name=grade][value=E]");
  await page.getByRole("button", { name: "Depth (km)" }).click();
  await page.click("#zoom-in");
  await page.selectOption("#color-by", "depth");
  await page.locator("nav a").last().click();
  await page.getByRole("link", { name: "e12", exact: true }).click();
  await showing(page, "e12");
  const view = async () => [
    await idsOf(page),
    await page.innerHTML("#figure"),
    await page.inputValue("#search"),
    await page.isChecked("[name=grade][value=E]"),
  ];
  const before = await view();
  await page.reload();
  await showing(page, "e12");
  assert.deepEqual(await view(), before);
  await page.goBack();
  await page.locator("#event").waitFor({ state: "hidden" });
  assert.deepEqual(await view(), before);
});

reportTest("the map zooms, moves and selects what it shows", CATALOG, async (page) => {
  const ball = () => middleOf(page.locator("#figure [data-row='27'] circle").first());
  const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) < 2;
  const start = await ball();
  const at = start.map(Math.round);
  await page.mouse.move(...at);
  await page.keyboard.down("Control");
  for (let turn = 0; turn < 4; turn++) {
    const before = await page.evaluate(() => location.hash);
    await page.mouse.wheel(0, -100);
    await page.waitForFunction((before) => location.hash !== before, before);
  }
  await page.keyboard.up("Control");
  const zoomed = at.map((pixel, axis) => pixel + 4 * (start[axis] - pixel));
  assert.ok(isNear(await ball(), zoomed), `${await ball()} is not fourfold, at ${zoomed}`);
  assert.ok((await drawnRows(page)).length < 20);
  await page.mouse.down();
  await page.mouse.move(at[0] + 60, at[1] + 30, { steps: 3 });
  await page.mouse.up();
  assert.ok(isNear(await ball(), [zoomed[0] + 60, zoomed[1] + 30]), "the map follows a drag");
  assert.equal(await page.isVisible("#event"), false);
  const inView = await drawnRows(page);
  await page.click("#select-view");
  assert.deepEqual(await idsOf(page), inView.map((row) => `e${row}`));
  await page.click("#zoom-home");
  assert.deepEqual(await drawnRows(page), inView);
});

const CROWD = Array.from({ length: 300 }, (_, i) =>
  madeResult(`c${i}`, undefined, {
    // Each place has two events, and the places cross the date line.
    origin: {
      latitude: -17 + (i % 150) ** 2 % 97 / 500,
      longitude: (i % 150 / 500 + 359.9) % 360 - 180,
      depthKm: 9,
    },
  }));

reportTest("every event of a crowded map can be clicked", CROWD, async (page) => {
  await page.locator("#figure").scrollIntoViewIfNeeded();
  const missed = await page.evaluate(
    (count) =>
      Array.from({ length: count }, (_, row) => row).filter((row) => {
        const shape = document.querySelector(`#figure [data-row='${row}'] circle`);
        const { x, y, width } = shape.getBoundingClientRect();
        const at = { clientX: x + width / 2, clientY: y + width / 2, bubbles: true };
        document.getElementById("choices").replaceChildren();
        document.querySelector("#figure svg").dispatchEvent(new MouseEvent("click", at));
        return !document.querySelector(`#choices [value='${row}']`);
      }),
    CROWD.length,
  );
  assert.deepEqual(missed, []);
  await page.keyboard.press("Escape");
  await page.mouse.click(
    ...await middleOf(page.locator("#figure [data-row='220'] circle").first()),
  );
  await page.locator("#choices button", { hasText: "c220 " }).click();
  await showing(page, "c220");
  await page.keyboard.press("Escape");
  await page.click("#select-view");
  assert.equal(await page.textContent("#selected"), "300 of 300 events selected.");
});

reportTest("an event opens from the table and the map, and steps on", CATALOG, async (page) => {
  await page.setViewportSize({ width: 1280, height: 700 });
  await page.getByRole("link", { name: "e3", exact: true }).click();
  await showing(page, "e3");
  assert.equal(await page.locator("#picks tbody tr").count(), 12);
  const scrolled = (to) =>
    page.locator("#event").evaluate((dialog, to) => (dialog.scrollTop += to, dialog.scrollTop), to);
  assert.ok(await scrolled(200) > 0);
  await page.keyboard.press("ArrowRight");
  await showing(page, "e4");
  assert.equal(await scrolled(0), 0);
  const { name, text } = await downloaded(page, "#save-event");
  assert.equal(name, "event-e4.svg");
  assert.match(wordsOf({ svg: text }), /^Event e4 /);
  await page.keyboard.press("Escape");
  await page.locator("#figure [data-row='20']").last().click();
  await showing(page, "e20");
  await page.keyboard.press("Escape");
  for (
    const [search, id, next, place] of [["e1", "e1", "e10", "2 of 11 selected"], [
      "e37",
      "e37",
      "e38",
      "39 of 61",
    ]]
  ) {
    await page.fill("#search", search);
    await page.getByRole("link", { name: id, exact: true }).click();
    await showing(page, id);
    await page.click("#next-event");
    await showing(page, next);
    assert.equal(await page.textContent("#event-place"), place);
    await page.click("#close-event");
  }
});

reportTest(
  "a link names an event by its id, and a row's number still works",
  [madeResult("3143312"), madeResult("1"), madeResult("a&b=c #"), rejectedResult("1")],
  async (page) => {
    const links = await page.locator("#table tbody a").evaluateAll((all) =>
      all.map(({ hash }) => hash)
    );
    assert.deepEqual(links, [
      "#event=3143312",
      "#event=1",
      "#event=a%26b%3Dc+%23",
      "#event=1&nth=2",
    ]);
    for (
      const [hash, id] of [[links[2], "a&b=c #"], ["#event-1", "3143312"], [links[1], "1"], [
        "#event-3143312",
        "3143312",
      ], [links[3], "1"]]
    ) {
      await goTo(page, hash);
      await showing(page, id);
    }
    assert.match(await page.textContent("#sphere"), /No solution \(grade E\)/);
    await goTo(page, "#event=9");
    await page.getByText("This report lists no event with the id 9.").waitFor();
  },
);

/** Enough events for their sensors to be judged. */
const JUDGED = CATALOG.map((result) => ({
  ...result,
  polarities: [...result.polarities, pick("ODD", 5, 100, 1)],
}));

reportTest(
  "a narrow, dark window cuts nothing off and shows nothing white",
  JUDGED,
  async (page) => {
    await page.setViewportSize({ width: 380, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByText("More conditions").click();
    await page.locator("#sensors-figure").scrollIntoViewIfNeeded();
    await page.waitForSelector("#sensors-figure svg");
    const papers = await page.locator(".hashfm-paper").evaluateAll((all) =>
      all.map((each) => getComputedStyle(each).fill)
    );
    assert.deepEqual(papers, Array(2).fill("rgb(22, 25, 29)"));
    const beyond = await page.locator("#table :is(td, th), #selection *, #figure svg").evaluateAll((
      all,
    ) =>
      all.filter((each) => each.getBoundingClientRect().right > innerWidth).map((each) =>
        each.outerHTML
      )
    );
    assert.deepEqual(beyond, []);
    assert.match((await downloaded(page, "#save-figure")).text, /hashfm-paper[^>]*fill="#ffffff"/);
  },
);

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

reportTest(
  "bare mechanisms are shown with nothing made up",
  [resultOfMechanism({ id: "bare", strike: 10, dip: 50, rake: 90, columns: { swarm: "north" } })],
  async (page) => {
    assert.deepEqual(await page.locator("#table th button").allTextContents(), [
      "Event",
      "Strike",
      "Dip",
      "Rake",
    ]);
    assert.match((await downloaded(page, "#save-csv")).text, /,swarm\nbare,10.0,.*,north\n$/);
    await page.getByRole("link", { name: "bare" }).click();
    await showing(page, "bare");
    assert.equal(
      await page.textContent("#event-notice"),
      "The input gives no picks for this event.",
    );
    assert.doesNotMatch(await page.textContent("#sphere"), /Grade|Method|polarities|±|undefined/);
  },
);

reportTest("a run beyond the report's limit has a map of all its events", CATALOG, async (page) => {
  assert.equal((await drawnRows(page)).length, 10);
  await page.locator("#sample-figure").scrollIntoViewIfNeeded();
  await page.locator("#sample-figure").getByText("B (60)").waitFor();
}, { events: 10, pickBytes: 1e6 });
