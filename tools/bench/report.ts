// Times a report in Chromium: deno task bench report report.html

import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { median } from "../../lib/records/quantile.ts";
import { ARGS, startTimer } from "./support/timer.ts";

const [path] = ARGS;
const browser = await chromium.launch({
  executablePath: Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium",
});
const times: Record<string, number[]> = {};
for (let round = 0; round < 5; round++) {
  const page = await browser.newPage();
  const time = async (name: string, act: () => Promise<unknown>, shown: string): Promise<void> => {
    const elapsed = startTimer();
    await act();
    await page.waitForSelector(shown);
    await page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
    (times[name] ??= []).push(elapsed().seconds);
  };
  await time("open", () => page.goto(pathToFileURL(path).href), "body:has(#figure svg) #table td");
  await time("sort", () => page.click("#table th:has-text('Rake') button"), "[aria-sort]");
  await time("filter", () => page.fill("#search", "99"), "#figure:has(.unmatched)");
  await time("open an event", () => page.click("#table tbody a"), "#sphere svg");
  await page.close();
}
await browser.close();
console.log(`${(Deno.statSync(path).size / 1e6).toFixed(1)} MB`);
for (const [name, seconds] of Object.entries(times)) {
  console.log(
    `${name}: median ${median(seconds).toFixed(2)} s, most ${Math.max(...seconds).toFixed(2)} s`,
  );
}
