// What the command must do differently on some systems, before it reads its arguments.

import { sayError } from "./terminal.ts";

/** Ends the program on a Deno that is too old. The newest feature that we need stands for the version. */
export function requireRecentDeno(): void {
  if (Object.hasOwn(Uint8Array, "fromBase64")) return;
  sayError(
    `hashfm needs Deno 2.5 or later, and this is Deno ${Deno.version.deno}. Run "deno upgrade", ` +
      "or get a newer one from https://deno.com",
  );
  Deno.exit(1);
}

/** The arguments as a Unix shell would pass them. */
export async function commandLine(): Promise<string[]> {
  if (Deno.build.os !== "windows") return Deno.args;
  return (await import("../files/patterns.ts")).expandPatterns(Deno.args);
}
