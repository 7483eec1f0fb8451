#!/usr/bin/env -S deno run --quiet --allow-read --allow-write
/**
 * The `hashfm` command. `hashfm --help` lists what it does.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";
import { commandLine, requireRecentDeno } from "./lib/cli/platform.ts";

if (import.meta.main) {
  requireRecentDeno();
  Deno.exit(await main(await commandLine()));
}
