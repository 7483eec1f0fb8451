import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { temporaryFolder } from "../../support/sources.ts";
import { openPage } from "./browser.ts";

/** Opens a report, lets `use` drive it, and sees that nothing went wrong or left the file. */
export async function withReport(html, use) {
  using folder = temporaryFolder();
  const url = pathToFileURL(folder.at("report.html"));
  Deno.writeTextFileSync(url, html);
  await using browser = await openPage();
  await browser.page.goto(url.href);
  await browser.page.waitForSelector("#figure svg").catch((cause) => {
    throw new Error(browser.errors.join("\n"), { cause });
  });
  await use(browser.page);
  assert.deepEqual(browser.errors, []);
  assert.deepEqual(new Set(browser.requests), new Set([url.href]));
}

export const idsOf = (page) => page.locator("#table tbody a").allTextContents();

export const showing = (page, id) =>
  page.locator("dialog[open] #sphere text").getByText(`Event ${id}`, { exact: true }).waitFor();

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return { name: download.suggestedFilename(), text: Deno.readTextFileSync(await download.path()) };
}

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}
