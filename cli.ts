#!/usr/bin/env -S deno run --quiet --allow-read --allow-write
/**
 * The `hashfm` command. `hashfm --help` lists what it does.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";

if (import.meta.main) Deno.exit(await main(Deno.args));
