#!/usr/bin/env -S deno run --quiet --unstable-raw-imports --allow-read --allow-write --allow-env=HOME,USERPROFILE,APPDATA,XDG_DATA_HOME,JUPYTER_DATA_DIR
/**
 * The `hashfm` command. `hashfm --help` lists what it does.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";

if (import.meta.main) Deno.exit(await main(Deno.args));
