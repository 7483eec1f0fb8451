// Which events of a catalogue are wanted. Each condition looks at an event's first solution.

import { principalAxes } from "../mechanism/axes.ts";
import { type FaultingType, faultingType } from "../mechanism/faulting_type.ts";
import { UsageError } from "./errors.ts";
import { idMatcher } from "./ids.ts";
import { type Region, regionTest } from "./region.ts";
import { countsOf, type SavedResult } from "./saved_result.ts";
import { didYouMean } from "./suggest.ts";
import { MS_PER_DAY, zonedTime } from "./time.ts";

/** An event must meet all that are given. In a range, an end that is undefined is open. */
export interface Conditions {
  /** The ids of the events. */
  eventIds?: readonly string[];
  /** Such as `["A", "B"]`. */
  grades?: readonly string[];
  /** The largest 90 % confidence radius, in degrees. */
  maxRadius?: number;
  /** The fewest first motions. */
  minPolarities?: number;
  /** `[west, east, south, north]` in degrees, or GeoJSON with polygons. */
  region?: Region;
  /** Both ends are included. */
  depthKm?: readonly [least: number | undefined, most: number | undefined];
  /** Both ends are included. */
  magnitude?: readonly [least: number | undefined, most: number | undefined];
  /** In UTC, both ends included. A year, month or date as the second end includes all of it. */
  time?: readonly [from: string | Date | undefined, to: string | Date | undefined];
  /** The types of faulting. */
  types?: readonly ("strike-slip" | "normal" | "reverse" | "oblique")[];
}

export type ConditionName = keyof Conditions;

/** Whether an event meets a condition, or undefined where it lacks the value. */
type Test = (result: SavedResult) => boolean | undefined;

/** One condition that was given. */
export interface ConditionTest {
  name: ConditionName;
  /** What an event must have to be judged, such as "a magnitude". */
  needs: string;
  test: Test;
}

type Refuse = (expected: string) => never;

const TYPES: FaultingType[] = ["strike-slip", "normal", "reverse", "oblique"];

function texts(given: unknown, refuse: Refuse): string[] {
  const isText = (item: unknown): boolean => typeof item === "string" || typeof item === "number";
  return Array.isArray(given) && given.every(isText)
    ? given.map(String)
    : refuse("a list of texts");
}

function inRange(
  range: unknown,
  refuse: Refuse,
  valueOf: (result: SavedResult) => number | undefined,
): Test {
  if (!Array.isArray(range) || range.length !== 2) refuse("two ends, of which one may be open");
  const [least, most] = [range[0] ?? -Infinity, range[1] ?? Infinity];
  if (typeof least !== "number" || typeof most !== "number" || !(least <= most)) {
    refuse("the lower end first, and then the higher");
  }
  return (result) => {
    const value = valueOf(result);
    return value === undefined ? undefined : value >= least && value <= most;
  };
}

function limit(given: unknown, refuse: Refuse): number {
  return typeof given === "number" && given >= 0 ? given : refuse("a number, 0 or more");
}

/** The first and last millisecond of a year, month or date; or a time, twice. */
function spanOf(time: unknown, refuse: Refuse): [number, number] {
  const isWritten = time instanceof Date || /^\d{4}(-\d\d(-\d\d([T ]\d\d:.*)?)?)?$/.test(`${time}`);
  const [year, month, day] = typeof time === "string" ? time.match(/\d+/g)?.map(Number) ?? [] : [];
  const isDate = typeof time === "string" && time.length <= 10;
  const ms = Date.parse((isDate ? time : zonedTime(time)) ?? "");
  const exists = !day || Date.UTC(year, month - 1, day) < Date.UTC(year, month);
  if (!isWritten || !exists || Number.isNaN(ms)) {
    refuse("times such as 2024-03-01 or 2024-03-01T12:00");
  }
  const next = day ? ms + MS_PER_DAY : month ? Date.UTC(year, month) : Date.UTC(year + 1, 0);
  return [ms, isDate ? next - 1 : ms];
}

/** For each condition: what it needs of an event, and how its test is made. */
const CONDITIONS: Record<ConditionName, [needs: string, (given: unknown, refuse: Refuse) => Test]> =
  {
    eventIds: ["an id", (given, refuse) => {
      const match = idMatcher(texts(given, refuse));
      return ({ id }) => match(id) !== undefined;
    }],
    grades: ["a grade", (given, refuse) => {
      const grades = texts(given, refuse).map((grade) => grade.toUpperCase());
      return ({ grade }) => grade === undefined ? undefined : grades.includes(grade.toUpperCase());
    }],
    maxRadius: [
      "a confidence radius",
      (given, refuse) =>
        inRange([0, limit(given, refuse)], refuse, ({ solutions }) => solutions[0]?.radius90),
    ],
    minPolarities: [
      "a count of polarities",
      (given, refuse) =>
        inRange([limit(given, refuse), Infinity], refuse, (result) => countsOf(result).polarities),
    ],
    region: ["a hypocentre", (given, refuse) => {
      const isInside = regionTest(given, refuse);
      return ({ origin }) => origin && isInside(origin.longitude, origin.latitude);
    }],
    depthKm: [
      "a depth",
      (given, refuse) => inRange(given, refuse, ({ origin }) => origin?.depthKm),
    ],
    magnitude: ["a magnitude", (given, refuse) => inRange(given, refuse, (is) => is.magnitude)],
    time: ["an origin time", (given, refuse) => {
      const ends = Array.isArray(given) &&
        given.map((end, index) => (end ?? undefined) && spanOf(end, refuse)[index]);
      return inRange(ends, refuse, ({ time }) => time === undefined ? undefined : Date.parse(time));
    }],
    types: ["a solution", (given, refuse) => {
      const types = texts(given, refuse);
      const unknown = types.find((type) => !TYPES.includes(type as FaultingType));
      if (unknown !== undefined) {
        refuse(`some of ${TYPES.join(", ")}.${didYouMean(unknown, TYPES)}`);
      }
      return ({ solutions: [first] }) =>
        first && types.includes(faultingType(principalAxes(first)));
    }],
  };

export const CONDITION_NAMES = Object.keys(CONDITIONS) as ConditionName[];

export function conditionNeeds(name: ConditionName): string {
  return CONDITIONS[name][0];
}

/** The tests of the conditions that are given, in the order of `Conditions`. */
export function conditionTests(conditions: Conditions): ConditionTest[] {
  return CONDITION_NAMES.filter((name) => conditions[name] !== undefined).map((name) => {
    const [needs, testOf] = CONDITIONS[name];
    const test = testOf(conditions[name], (expected) => {
      const found = JSON.stringify(conditions[name])?.slice(0, 60);
      throw new UsageError(`\`${name}\` is ${found}; expected ${expected}`);
    });
    return { name, needs, test };
  });
}
