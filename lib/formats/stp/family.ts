import type { Contents, Family, Format } from "../registry/format.ts";

/** An id, one or two words for the type, and a time as `yyyy/mm/dd,hh:mm`. */
const EVENT_LINE = /^\s*\S+(\s+[a-z]\S*){1,2}\s+\d{4}\/\d\d?\/\d\d?,\d\d?:/i;
/** Four codes, then the station's latitude, longitude and elevation. */
const PICK_LINE = /^\s*(\S+\s+){4}(-?[\d.]+\s+){3}[a-z]/i;

export function kindOf(text: string): "event" | "pick" | "comment" | undefined {
  if (EVENT_LINE.test(text)) return "event";
  // A saved session has STP's prompts between its replies.
  if (/^\s*(#|STP>)/.test(text)) return "comment";
  if (PICK_LINE.test(text)) return "pick";
}

function looksLikeStp(head: readonly string[]): boolean {
  return head.slice(0, 50).some((text) => EVENT_LINE.test(text));
}

const PHASES: Format<Contents["picks"]> = {
  name: "stp",
  title: "a phase file of SCEDC's STP",
  detect: looksLikeStp,
  read: async (source, context) => (await import("./read.ts")).readStp(source, context),
};

export const STP: Family = { picks: [PHASES], catalog: [PHASES] };
