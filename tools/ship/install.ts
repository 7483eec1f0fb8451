// Puts this checkout's command on the PATH. Arguments, such as --root DIR, go to `deno install`.

import { deno, PERMISSIONS } from "../checkout.ts";

const options = ["--global", "--force", "--name=hashfm", "--config=deno.json", ...PERMISSIONS];
deno("install", ...options, ...Deno.args, "cli.ts");
