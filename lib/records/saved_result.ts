// Results as files hold them. Only JSON Lines holds all of a result; any other file holds a part.

import type { Plane } from "../mechanism/planes.ts";
import type { Place } from "./errors.ts";
import type { MechanismRecord } from "./event.ts";
import type { EventResult, Solution } from "./result.ts";

/** A mechanism, with what its file says of its uncertainty and fit. */
export interface SavedSolution extends Plane, Partial<Omit<Solution, keyof Plane | "grade">> {
  /** The file's quality mark. */
  grade?: string;
  /** The cells of the user's own columns, by heading, where they are not the event's. */
  columns?: Record<string, string>;
}

/** As much of a result as its file holds. Every {@link EventResult} is one. */
export interface SavedResult extends Omit<EventResult, "method" | "grade" | "solutions"> {
  /** The method that solved it. */
  method?: string;
  /** The first solution's quality mark, or the event's where it has no solution. */
  grade?: string;
  /** None where the event was rejected. */
  solutions: SavedSolution[];
  /** Whether the file says that the event has several solutions. It may list only one of them. */
  isMultiple?: boolean;
  /** Set where the file holds no picks, so that the three lists of picks are empty. */
  counts?: {
    /** How many first motions were used. */
    polarities?: number;
    /** How many S/P ratios were used. */
    ratios?: number;
    /** How many picks were left out. */
    omitted?: number;
  };
  /** The cells of the user's own columns, by heading, where it was read from a table. */
  columns?: Record<string, string>;
}

type Items =
  | Iterable<MechanismRecord | SavedResult>
  | AsyncIterable<MechanismRecord | SavedResult>;

/** A whole result keeps the place of its picks, so its line in the saved file is kept apart. */
const SAVED_AT = Symbol("saved at");
type Placed = { [SAVED_AT]?: Place };

export function savedAt(result: EventResult & Placed, place: Place): EventResult {
  return Object.defineProperty(result, SAVED_AT, { value: place });
}

/** Where a result stands in the file that it was read from. */
function savedPlace(result: SavedResult & Placed): Place | undefined {
  return result[SAVED_AT] ?? result.place;
}

/** Whether the result has its picks, and so all that a run gives. */
export function isWhole(result: SavedResult): result is EventResult {
  return result.counts === undefined;
}

/** How many picks were used and left out, as far as that is known. */
export function countsOf(result: SavedResult): NonNullable<SavedResult["counts"]> {
  const { counts, polarities, ratios, omitted } = result;
  return counts ??
    { polarities: polarities.length, ratios: ratios.length, omitted: omitted.length };
}

/** All that tables and conditions need of a result. It is small enough to keep. */
export function withoutPicks(result: SavedResult): SavedResult {
  const { settings: _, inputs: __, acceptable: ___, ...rest } = result;
  return { ...rest, counts: countsOf(result), polarities: [], ratios: [], omitted: [] };
}

/** A mechanism as a result with one solution. */
export function resultOfMechanism(mechanism: MechanismRecord): SavedResult {
  const { id, time, origin, magnitude, place, polarityCount, ratioCount, ...rest } = mechanism;
  const { method, azimuthalGap, takeoffGap, isMultiple, columns, ...solution } = rest;
  return {
    id,
    time,
    origin,
    magnitude,
    place,
    method,
    grade: solution.grade,
    solutions: [solution],
    isMultiple,
    counts: { polarities: polarityCount, ratios: ratioCount },
    polarities: [],
    ratios: [],
    omitted: [],
    azimuthalGap,
    takeoffGap,
    columns,
  };
}

/** Whether a row of a file gives a further solution of the event before it. */
function continues(last: SavedResult, row: SavedResult): boolean {
  return last.id === row.id && last.time === row.time &&
    last.origin?.latitude === row.origin?.latitude &&
    last.origin?.longitude === row.origin?.longitude &&
    [last, row].every((result) => !isWhole(result) && result.solutions.length > 0);
}

/** One result for each event: rows that follow each other with one id, time and epicentre. */
export async function* resultsIn(items: Items): AsyncGenerator<SavedResult> {
  let first: SavedResult | undefined;
  let last: SavedResult | undefined;
  for await (const item of items) {
    const result = "solutions" in item ? item : resultOfMechanism(item);
    if (last && continues(last, result)) {
      const { solutions, columns } = result;
      const further = solutions.map((solution) => columns ? { ...solution, columns } : solution);
      // The caller's own results are not changed.
      if (last === first) last = { ...last, solutions: [...last.solutions] };
      last.solutions.push(...further);
      continue;
    }
    if (last) yield last;
    first = last = result;
  }
  if (last) yield last;
}

/** One record for each solution. */
export async function* mechanismsIn(items: Items): AsyncGenerator<MechanismRecord> {
  for await (const item of items) {
    if (!("solutions" in item)) {
      yield item;
      continue;
    }
    const { id, time, origin, magnitude, method, azimuthalGap, takeoffGap, columns } = item;
    const { polarities: polarityCount, ratios: ratioCount } = countsOf(item);
    const isMultiple = isWhole(item) ? item.solutions.length > 1 : item.isMultiple;
    const more = Object.entries({
      method,
      ratioCount,
      azimuthalGap,
      takeoffGap,
      isMultiple,
      columns,
    })
      .filter(([, value]) => value !== undefined);
    const event = { id, time, origin, magnitude, place: savedPlace(item), polarityCount };
    for (const solution of item.solutions) {
      yield { ...event, ...Object.fromEntries(more), ...solution, grade: solution.grade };
    }
  }
}
