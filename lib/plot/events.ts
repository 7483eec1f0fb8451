import { doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import { pRadiation, rayVector } from "../mechanism/radiation.ts";
import type { EventHeader, MechanismRecord } from "../records/event.ts";
import type { EventResult, PolarityObservation, Solution } from "../records/result.ts";

/** A result without its picks: all that catalogue figures need, and small enough to keep. */
export type BriefResult = EventHeader & Pick<EventResult, "grade" | "solutions">;

/** An event with its first solution laid over it. */
export type SolvedEvent = MechanismRecord & Partial<Omit<Solution, "grade">>;

export function briefResult(result: EventResult): BriefResult {
  const { id, time, origin, magnitude, grade, solutions } = result;
  return { id, time, origin, magnitude, grade, solutions: solutions.slice(0, 1) };
}

export function mechanismOf(datum: Plane | { solutions: readonly Plane[] }): Plane | undefined {
  return "solutions" in datum ? datum.solutions[0] : datum;
}

/** The events that have a mechanism, each with its first. */
export function solvedEvents(events: Iterable<BriefResult | MechanismRecord>): SolvedEvent[] {
  const solved: SolvedEvent[] = [];
  let previous: MechanismRecord | undefined;
  for (const event of events) {
    if ("solutions" in event) {
      const { id, time, origin, magnitude, solutions: [best] } = event;
      if (best) solved.push({ id, time, origin, magnitude, ...best });
    } else {
      if (event.id !== previous?.id || event.time !== previous.time) solved.push(event);
      previous = event;
    }
  }
  return solved;
}

/** Whether the mechanism predicts the other first motion. */
export function isWrong(pick: PolarityObservation, mechanism: Plane | undefined): boolean {
  if (!mechanism) return false;
  const amplitude = pRadiation(doubleCoupleOf(mechanism), rayVector(pick.azimuth, pick.takeoff));
  return amplitude > 0 !== pick.polarity > 0;
}

/** The mean of the two planes' uncertainties, which grades go by. */
export function planeUncertainty(solution: Partial<Omit<Solution, "grade">>): number | undefined {
  const { faultPlaneUncertainty: fault, auxiliaryPlaneUncertainty: auxiliary } = solution;
  return fault === undefined || auxiliary === undefined ? undefined : (fault + auxiliary) / 2;
}

/** At most `count` items, taken evenly through the list. */
export function evenSample<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.floor(i * items.length / count)]);
}
