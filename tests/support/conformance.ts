import { resolve } from "node:path";

const root = Deno.env.get("HASHFM_CONFORMANCE");

/** A path in the folder of outside data. */
export function outside(...parts) {
  return resolve(root, ...parts);
}

/** A test on outside data. It is skipped where HASHFM_CONFORMANCE is unset. */
export function conformanceTest(name, fn) {
  Deno.test({ name, ignore: !root, fn });
}
