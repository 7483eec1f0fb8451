import { doubleCoupleOf, type Plane } from "../mechanism/planes.ts";
import { pRadiation, predictedLogRatio, rayVector } from "../mechanism/radiation.ts";
import type { EventHeader, MechanismRecord } from "../records/event.ts";
import type { EventResult, Observation, PolarityObservation, Solution } from "../records/result.ts";

/** A result without its picks: all that catalogue figures need, and small enough to keep. */
export type BriefResult = EventHeader & Pick<EventResult, "grade" | "solutions">;

/** A plane with whatever is known of it as a solution. */
export type Mechanism = Plane & Partial<Omit<Solution, "grade">> & { grade?: string };

/** An event with its first solution laid over it, and its place in the catalogue. */
export type SolvedEvent = MechanismRecord & Mechanism & { index: number };

export function briefResult(result: EventResult): BriefResult {
  const { id, time, origin, magnitude, grade, solutions } = result;
  return { id, time, origin, magnitude, grade, solutions: solutions.slice(0, 1) };
}

export function mechanismOf(datum: Plane | { solutions: readonly Plane[] }): Plane | undefined {
  return "solutions" in datum ? datum.solutions[0] : datum;
}

/** The events that have a mechanism, each with its first. */
export function solvedEvents(events: (BriefResult | MechanismRecord)[]): SolvedEvent[] {
  const solved: SolvedEvent[] = [];
  let previous: MechanismRecord | undefined;
  for (const [index, event] of events.entries()) {
    if ("solutions" in event) {
      const { id, time, origin, magnitude, solutions: [best] } = event;
      if (best) solved.push({ id, time, origin, magnitude, ...best, index });
    } else {
      const isFurther = event.id === previous?.id && event.time === previous.time;
      if (!isFurther) solved.push({ ...event, index });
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

/** The log10(S/P) that the mechanism predicts along the pick's ray. */
export function predictedRatio(pick: Observation, mechanism: Plane): number {
  return predictedLogRatio(doubleCoupleOf(mechanism), rayVector(pick.azimuth, pick.takeoff));
}

/** The mean of the two planes' uncertainties, which grades go by. */
export function planeUncertainty(solution: Partial<Mechanism>): number | undefined {
  const { faultPlaneUncertainty: fault, auxiliaryPlaneUncertainty: auxiliary } = solution;
  return fault === undefined || auxiliary === undefined ? undefined : (fault + auxiliary) / 2;
}

/** At most `count` items, taken evenly through the list. */
export function evenSample<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, i) => items[Math.floor(i * items.length / count)]);
}
