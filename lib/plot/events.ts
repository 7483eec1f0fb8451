import { doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../mechanism/radiation.ts";
import type { EventHeader, MechanismRecord } from "../records/event.ts";
import type { EventResult, Observation, PolarityObservation, Solution } from "../records/result.ts";
import type { SavedResult } from "../records/saved_result.ts";

/** A result without its picks: all that catalogue figures need, and small enough to keep. */
export type BriefResult = EventHeader & Pick<EventResult, "grade" | "solutions">;

/** The same of a result that was saved, whose file may lack some of it. */
export type BriefSavedResult = EventHeader & Pick<SavedResult, "grade" | "solutions" | "columns">;

export type CatalogEvent = BriefSavedResult | MechanismRecord;

/** A plane with whatever is known of it as a solution. */
export type Mechanism = Plane & Partial<Omit<Solution, "grade">> & { grade?: string };

/** An event with its first solution laid over it, and its place in the catalogue. */
export type SolvedEvent = MechanismRecord & Mechanism & { index: number };

export function briefResult(result: SavedResult): BriefSavedResult {
  const { id, time, origin, magnitude, grade, columns, solutions } = result;
  return { id, time, origin, magnitude, grade, columns, solutions: solutions.slice(0, 1) };
}

export function mechanismOf(datum: Plane | { solutions: readonly Plane[] }): Plane | undefined {
  return "solutions" in datum ? datum.solutions[0] : datum;
}

/** A filter that drops the records of an event's further solutions, which follow its first. */
export function firstOfEach(
  event: CatalogEvent,
  index: number,
  all: CatalogEvent[],
): boolean {
  return "solutions" in event || event.id !== all[index - 1]?.id ||
    event.time !== all[index - 1].time;
}

/** The events that have a mechanism, each with its first. */
export function solvedEvents(events: CatalogEvent[]): SolvedEvent[] {
  const solved: SolvedEvent[] = [];
  for (const [index, event] of events.entries()) {
    if ("solutions" in event) {
      const { id, time, origin, magnitude, grade, columns, solutions: [best] } = event;
      if (best) solved.push({ id, time, origin, magnitude, grade, columns, ...best, index });
    } else if (firstOfEach(event, index, events)) solved.push({ ...event, index });
  }
  return solved;
}

/** Whether the mechanism predicts the other first motion. */
export function isWrong(pick: PolarityObservation, mechanism: Plane | undefined): boolean {
  if (!mechanism) return false;
  const amplitude = pRadiation(doubleCoupleOf(mechanism), rayVector(pick.azimuth, pick.takeoff));
  return amplitude > 0 !== pick.polarity > 0;
}

/** The log10(S/P) that the mechanism predicts along the pick's ray. */
export function predictedRatio(pick: Observation, mechanism: Plane): number {
  return predictedLogRatio(doubleCoupleOf(mechanism), rayVector(pick.azimuth, pick.takeoff));
}

/** At most `count` items, taken evenly through the list. */
export function evenSample<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.floor(i * items.length / count)]);
}
