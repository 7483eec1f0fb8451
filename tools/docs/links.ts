import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { splitPage } from "./blocks.ts";

function proseOf(page: string): string {
  return splitPage(Deno.readTextFileSync(page)).prose;
}

/** The anchors that GitHub and its likes give a page's headings. */
function anchorsOf(page: string): string[] {
  return Array.from(
    proseOf(page).matchAll(/^#+ (.*)$/gm),
    ([, heading]) => heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"),
  );
}

/** A page's links and images that lead to no file, or to no heading in it. */
export function brokenLinks(page: string): string[] {
  const links = proseOf(page).matchAll(/\]\(([^)\s]+)\)|\b(?:src|srcset|href)="([^"]+)"/g);
  return Array.from(links, ([, markdown, html]) => markdown ?? html).filter((link) => {
    if (/^\w+:/.test(link)) return false;
    const [path, anchor] = link.split("#");
    const target = path === "" ? page : resolve(dirname(page), decodeURIComponent(path));
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}
