// Bundles the report's script into lib/plot/report/page_build.ts. With --check it only compares.

import { join } from "node:path";
import { CHECKOUT, deno } from "./checkout.ts";

const folder = join(CHECKOUT, "lib", "plot", "report");
const target = join(folder, "page_build.ts");

const entry = join(folder, "page", "main.ts");
// The build contains only our own code. Each library that it imports needs a stand-in.
const standIns = [
  "--no-config",
  "--no-npm",
  "--import-map",
  join(folder, "page", "stand_ins", "import_map.json"),
];
const script = deno("bundle", "--quiet", "--minify", "--platform=browser", ...standIns, entry)
  .trim();
if (/<\/script|<!--/i.test(script)) throw new Error("The script would end its own HTML element");

const built = `// Generated from ./page by \`deno task report\`. Do not edit.
export const PAGE_SCRIPT: string = ${JSON.stringify(script)};
`;
if (Deno.args.includes("--check")) {
  if (Deno.readTextFileSync(target) === built) Deno.exit();
  console.error("The report's script is older than its source; run `deno task report`.");
  Deno.exit(1);
}
Deno.writeTextFileSync(target, built);
console.log(`Built a script of ${script.length} characters.`);
