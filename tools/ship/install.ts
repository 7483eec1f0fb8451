// Builds dist/installed, and puts its command on the PATH. Arguments, such as --root DIR, go to
// `deno install`.

import { join } from "node:path";
import { deno, PERMISSIONS } from "../checkout.ts";
import { DIST, PROGRAM } from "./program.ts";
import { buildQuickProgram } from "./quick_start.ts";

const folder = join(DIST, "installed");
buildQuickProgram(folder);
// Beside a deno.json, Deno would drop the installed "scopes", which confine the workers.
const config = join(folder, "installed.json");
Deno.renameSync(join(folder, PROGRAM.config), config);
const options = ["--global", "--force", "--name=hashfm", "--config", config];
deno("install", ...options, ...PERMISSIONS, ...Deno.args, join(folder, PROGRAM.main));
