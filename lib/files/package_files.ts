// Data that comes with an npm package: fonts, WebAssembly, coastlines and scripts. Callers name a
// file with `import.meta.resolve("npm:…")`, or one that its package does not export with
// `new URL("NAME", import.meta.resolve("npm:…"))`. tools/ship/program.ts looks for both, and puts the
// file's content in their place.

import { Buffer } from "node:buffer";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { AccessError } from "../records/errors.ts";
import { permissionFlag } from "./access.ts";

/** How a URL starts that is the file itself. */
export const EMBEDDED = "data:;base64,";

function embedded(url: string): Buffer | undefined {
  return url.startsWith(EMBEDDED) ? Buffer.from(url.slice(EMBEDDED.length), "base64") : undefined;
}

/** Reads a JSON file now, without `await`. Deno asks no permission for this within a package. */
export function packageJson(url: string): unknown {
  if (url.startsWith(EMBEDDED)) return JSON.parse(embedded(url)!.toString());
  const require = createRequire(url);
  const path = fileURLToPath(url);
  const content: unknown = require(path);
  // The caller keeps what it needs.
  delete require.cache[path];
  return content;
}

async function readFile(url: string, purpose: string): Promise<Uint8Array> {
  const path = fileURLToPath(url);
  return await Deno.readFile(path).catch((cause: Error) => {
    const remedy = cause instanceof Deno.errors.NotCapable
      ? `Deno does not permit it; run again with ${permissionFlag("read", packagesFolder(path))}`
      : `${cause.message}; install hashfm again`;
    throw new AccessError(`Cannot read ${purpose}: ${remedy}`, { cause });
  });
}

/** Reads a binary file. `purpose` says in an error what the file is for. */
export async function packageBytes(url: string, purpose: string): Promise<Uint8Array> {
  try {
    // This needs no permission, but works only where the user's program has "raw-imports" on.
    return embedded(url) ?? (await import(url, { with: { type: "bytes" } })).default;
  } catch {
    return await readFile(url, purpose);
  }
}

/** Reads a script as text, without running it. */
export async function packageText(url: string, purpose: string): Promise<string> {
  try {
    // This needs neither a permission nor a flag, but an older Deno lacks it.
    return embedded(url)?.toString() ?? (await import(url, { with: { type: "text" } })).default;
  } catch {
    return new TextDecoder().decode(await readFile(url, purpose));
  }
}

/** The folder that holds all packages, so that one flag serves for every file. */
function packagesFolder(path: string): string {
  return /^.*?[\\/](node_modules|npm)(?=[\\/])/.exec(path)?.[0] ?? dirname(path);
}
