// Bundles the report's script into lib/plot/report/page_build.ts. With --check it only compares.

import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../lib/plot/report/", import.meta.url));
const target = `${folder}page_build.ts`;

const { success, stdout } = new Deno.Command(Deno.execPath(), {
  args: ["bundle", "--quiet", "--minify", "--platform=browser", `${folder}page/main.ts`],
  stderr: "inherit",
}).outputSync();
const script = new TextDecoder().decode(stdout).trim();
if (!success) throw new Error("The report's script does not bundle");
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
