// Times a report in Chromium: deno task bench report [REPORT.html]
// With no file it writes one of 20,000 events, and gives the memory that 20,000 sensors take.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { temporaryFolder } from "../../lib/files/scratch.ts";
import { median } from "../../lib/records/quantile.ts";
import { installed, synthetic } from "./support/command.ts";
import { ARGS, startTimer, type Time, timeOfProcess } from "./support/timer.ts";

const ROUNDS = 5;

using folder = temporaryFolder();

/** Gives each pick one of 20,000 stations on a grid, and lists those in place of the others. */
function withManySensors(at: string): void {
  const [heading, ...picks] = Deno.readTextFileSync(join(at, "picks.csv")).trim().split("\n");
  const renamed = picks.map((line, i) => line.replace(/,[^,]*/, `,S${i % 20_000}`));
  Deno.writeTextFileSync(join(at, "picks.csv"), [heading, ...renamed].join("\n"));
  const [, first] = Deno.readTextFileSync(join(at, "catalog.csv")).split("\n");
  const [north, east] = first.split(",").slice(2, 4).map(Number);
  const stations = Array.from({ length: 20_000 }, (_, i) => {
    const cell = i * 7919 % 20_000;
    return `S${i},${north - 0.5 + cell % 125 / 125},${east - 0.5 + Math.floor(cell / 125) / 160}\n`;
  });
  Deno.writeTextFileSync(
    join(at, "stations.csv"),
    `station,latitude,longitude\n${stations.join("")}`,
  );
}

/** Solves without a report and with one, prints the memory of both, and gives the report's path. */
async function write(name: string, solve: string[]): Promise<string> {
  const path = join(folder.path, "report.html");
  const quick = [...solve, "--trials=1", "--threads=1", "--max-takeoff-gap=360"];
  const plain = await timeOfProcess(quick);
  const { megabytes } = await timeOfProcess([...quick, "--report", path]);
  const [without, withReport] = [plain.megabytes, megabytes].map(Math.round);
  console.log(`${name}: ${withReport} MB of memory, and ${without} MB with no report`);
  return path;
}

let [path] = ARGS;
if (!path) {
  const command = installed(folder.path);
  const [sensors, events] = ["sensors", "events"].map((name) => join(folder.path, name));
  const few = await synthetic(sensors, { events: 5000, isTraced: true });
  withManySensors(sensors);
  await write("20,000 sensors", [command, ...few]);
  const many = await synthetic(events, { events: 20_000, picks: 20, isTraced: true });
  path = await write("20,000 events", [command, ...many]);
}

const browser = await chromium.launch({
  executablePath: Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium",
});
const times: Record<string, Time[]> = {};
for (let round = 0; round < ROUNDS; round++) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busySeconds = async (): Promise<number> =>
    (await session.send("Performance.getMetrics")).metrics
      .find(({ name }) => name === "TaskDuration")!.value;
  /** From the act until the page has painted what `shown` finds. */
  const time = async (name: string, act: () => Promise<unknown>, shown?: string): Promise<void> => {
    const before = await busySeconds();
    const elapsed = startTimer();
    await act();
    if (shown) await page.waitForSelector(shown, { state: "attached" });
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    const { seconds } = elapsed();
    (times[name] ??= []).push({ seconds, cpuSeconds: await busySeconds() - before });
  };
  const click = (selector: string) => (): Promise<unknown> =>
    page.evaluate(`document.querySelector(${JSON.stringify(selector)}).click()`);
  const search = (text: string) => (): Promise<unknown> =>
    page.evaluate(`Object.assign(search, { value: "${text}" })
      .dispatchEvent(new Event("input", { bubbles: true }))`);
  await time("open", () => page.goto(pathToFileURL(path).href), "#figure svg");
  await time("sort", click("#table th:nth-child(4) button"), "[aria-sort]");
  await time("filter out a grade", click("[name=grade]"));
  await time("filter to a few", search("999"));
  await time("filter back to all", click("#clear-filters"));
  await time("zoom", click("#zoom-in"), "#figure.zoomed");
  for (const name of ["section", "timeline", "axes", "faulting"]) {
    await click(`[data-figure=${name}]`)();
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    await time(`filter under ${name}`, click("[name=grade]"));
  }
  await time("open an event", click("#table tbody a"), "#sphere svg");
  await page.close();
}
await browser.close();
console.log(`The report has ${(Deno.statSync(path).size / 1e6).toFixed(1)} MB.`);
for (const [name, all] of Object.entries(times)) {
  const [wall, busy] = [all.map(({ seconds }) => seconds), all.map(({ cpuSeconds }) => cpuSeconds)];
  console.log(
    `${name}: median ${median(wall).toFixed(2)} s, most ${Math.max(...wall).toFixed(2)} s; ` +
      `processor time of the page ${median(busy).toFixed(2)} s`,
  );
}
