import type { Plane } from "../mechanism/planes.ts";
import type { MechanismRecord } from "../records/event.ts";
import { idMatcher } from "../records/ids.ts";
import { countsOf, resultsIn, type SavedResult } from "../records/saved_result.ts";

/** Two catalogues may both number their events from 1; one id then means two earthquakes. */
const SAME_ID_MS = 60_000;

/** An event of a catalogue of mechanisms. */
export interface ListedEvent {
  id: string;
  /** NaN where it has no time. */
  timeMs: number;
  grade?: string;
  polarityCount?: number;
  solutions: Plane[];
}

export async function listedEvents(
  items: AsyncIterable<MechanismRecord | SavedResult>,
): Promise<ListedEvent[]> {
  const events: ListedEvent[] = [];
  for await (const result of resultsIn(items)) {
    if (result.solutions.length === 0) continue;
    events.push({
      id: result.id,
      timeMs: Date.parse(result.time ?? ""),
      grade: result.grade,
      polarityCount: countsOf(result).polarities,
      solutions: result.solutions.map(({ strike, dip, rake }) => ({ strike, dip, rake })),
    });
  }
  return events;
}

/** The event nearest in time, of those in `byTime`. */
function nearest(byTime: ListedEvent[], timeMs: number): ListedEvent | undefined {
  let low = 0;
  for (let high = byTime.length; low < high;) {
    const middle = (low + high) >> 1;
    if (byTime[middle].timeMs < timeMs) low = middle + 1;
    else high = middle;
  }
  const before = byTime[low - 1];
  const after = byTime[low];
  return !after || (before && timeMs - before.timeMs <= after.timeMs - timeMs) ? before : after;
}

/** Pairs events by id, and those left over by origin time. The pairs are in the order of `a`. */
export function pairEvents(
  a: ListedEvent[],
  b: ListedEvent[],
  withinSeconds: number,
): [ListedEvent, ListedEvent][] {
  const byId = Map.groupBy(b, ({ id }) => id);
  const idInB = idMatcher(byId.keys());
  const partners = new Map<ListedEvent, ListedEvent>();
  const taken = new Set<ListedEvent>();
  const pair = (event: ListedEvent, partner: ListedEvent | undefined): void => {
    if (!partner) return;
    partners.set(event, partner);
    taken.add(partner);
  };
  const apart = (one: ListedEvent, other: ListedEvent): number =>
    Math.abs(one.timeMs - other.timeMs);
  // Ids that agree exactly come first, so that another spelling cannot take their partner.
  for (const idOf of [(id: string): string => id, idInB]) {
    for (const event of a.filter((event) => !partners.has(event))) {
      const alike = byId.get(idOf(event.id) ?? event.id);
      pair(event, alike?.find((other) => !taken.has(other) && !(apart(event, other) > SAME_ID_MS)));
    }
  }
  const inOrder = (events: ListedEvent[]): ListedEvent[] =>
    events.filter(({ timeMs }) => !Number.isNaN(timeMs)).sort((one, other) =>
      one.timeMs - other.timeMs
    );
  const leftOfA = inOrder(a.filter((event) => !partners.has(event)));
  const leftOfB = inOrder(b.filter((event) => !taken.has(event)));
  for (const event of leftOfA) {
    const partner = nearest(leftOfB, event.timeMs);
    const isMutual = partner && nearest(leftOfA, partner.timeMs) === event;
    if (isMutual && apart(event, partner) <= 1000 * withinSeconds) pair(event, partner);
  }
  return a.flatMap((event) => partners.has(event) ? [[event, partners.get(event)!]] : []);
}
