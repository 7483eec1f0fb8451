import { counted } from "../../records/counts.ts";
import type { MechanismRecord } from "../../records/event.ts";
import { type BriefSavedResult, type CatalogEvent, firstOfEach, mechanismOf } from "../events.ts";

/** Results, or mechanisms that were read from a file. */
export type Catalog = Iterable<BriefSavedResult | MechanismRecord>;

/** What a figure says when no event has `what` it needs. */
export function nothingToDraw(events: unknown[], what: string): string {
  if (events.length === 0) return "Nothing to draw: the catalogue has no events.";
  return `Nothing to draw: no event has ${what} (${counted(events.length, "event")} read).`;
}

export function extent(values: number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The range of the values, with `share` of it added on each side, and at least `least` wide. */
export function paddedExtent(values: number[], share: number, least: number): [number, number] {
  const [low, high] = extent(values);
  const middle = (low + high) / 2;
  const half = Math.max(least, (1 + 2 * share) * (high - low)) / 2;
  return [middle - half, middle + half];
}

/** More points than this add bytes to a figure but nothing to see. */
export const MOST_POINTS = 10_000;

/**
 * Says how many events a figure lacks. Those without a solution go first. `left` gives each further
 * cause in turn, with the number of events that are left after it.
 */
export function absentNotes(
  all: CatalogEvent[],
  left: Record<string, number> = {},
): string {
  const events = all.filter(firstOfEach);
  const steps = Object.entries({
    "without a solution": events.filter(mechanismOf).length,
    ...left,
  });
  const parts = steps.flatMap(([cause, count], i) => {
    const lost = (steps[i - 1]?.[1] ?? events.length) - count;
    return lost > 0 ? `${counted(lost, "event")} ${cause}` : [];
  });
  return parts.length > 0 ? `\nNot shown: ${parts.join(", ")}.` : "";
}
