import type { Family } from "../registry/format.ts";

/** Any line that is a `$name` alone: no other control file has one, nor does any pick file. */
function looksLikeControl(head: readonly string[]): boolean {
  return head.some((text) => /^\s*\$[a-z][a-z_]+\d?(\s|[#:=]|$)/i.test(text));
}

export const SKHASH: Family = {
  control: [{
    name: "skhash",
    title: "an SKHASH control file",
    detect: looksLikeControl,
    read: async (source, context) => (await import("./plan.ts")).readControl(source, context),
  }],
};
