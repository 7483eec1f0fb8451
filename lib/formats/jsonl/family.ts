import type { Family } from "../registry/format.ts";

/** Shards, and results that have lost their first line, pass too, so that the reader can say so. */
function looksLikeResults(head: readonly string[]): boolean {
  const first = head.find((text) => text.trim() !== "")?.trimStart() ?? "";
  return first.startsWith("{") && /"hashfm-(results|shard)"|"solutions"\s*:/.test(first);
}

export const JSONL: Family = {
  mechanisms: [{
    name: "jsonl",
    title: "hashfm's results as JSON Lines",
    detect: looksLikeResults,
    read: async (source) => (await import("./read.ts")).readResults(source),
  }],
  outputs: [{
    name: "jsonl",
    extensions: [".jsonl", ".ndjson"],
    create: async ({ settings, knownSettings }) =>
      (await import("./write.ts")).resultWriter(knownSettings ?? settings),
  }],
};
