import type { Family } from "../registry/format.ts";

/** `#`, a path that ends in the origin time, and the hypocentre. */
const EVENT_LINE = /^\s*#\s*\S*\d{13}\.\d+\/?(\s+\S+){3}/;
/** Network, station, time, residual, first motion and onset. */
const PICK_LINE = /^\s*\S+\s+\S+\s+\d{4}-\d\d-\d\dT\S+\s+\S+\s+\S\s+\S\s*$/;

export function kindOf(text: string): "event" | "pick" | "comment" | undefined {
  if (!/^\s*#/.test(text)) return PICK_LINE.test(text) ? "pick" : undefined;
  // A damaged event line must not pass for a comment: its picks would join the event above.
  return /\d{12}|\s-?\d+\.\d+\s+-?\d+\.\d+\s/.test(text) ? "event" : "comment";
}

function looksLikeDitingMotion(head: readonly string[]): boolean {
  const lines = head.slice(0, 50);
  return lines.some((text) => EVENT_LINE.test(text)) && lines.some((text) => PICK_LINE.test(text));
}

export const DITINGMOTION: Family = {
  picks: [{
    name: "ditingmotion",
    title: "DiTingMotion's list of first motions",
    detect: looksLikeDitingMotion,
    read: async (source, context) => (await import("./read.ts")).readMotions(source, context),
  }],
};
