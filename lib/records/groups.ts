// Splits a catalogue into groups, for the panels of a figure and for stress inversions.

import { principalAxes } from "../mechanism/axes.ts";
import { faultingType } from "../mechanism/faulting_type.ts";
import type { Plane } from "../mechanism/planes.ts";
import { quote, UsageError } from "./errors.ts";
import type { EventHeader } from "./event.ts";
import { quantile } from "./quantile.ts";
import { isResultColumn } from "./result_columns.ts";
import { dateMs, MS_PER_DAY, zonedTime } from "./time.ts";

/** A result, or a mechanism that was read from a file. */
export type Groupable =
  & EventHeader
  & { grade?: string; columns?: Record<string, string> }
  & (Plane | { solutions: readonly Plane[] });

/** What decides an event's group. */
export type GroupKey = number | string;

/** The groups of one catalogue. */
export interface Groups {
  /** The groups that have events, in their natural order. */
  labels: string[];
  labelOf(key: GroupKey): string;
}

/** A way to group. It works in two passes, so that a stream need keep only its keys. */
export interface Grouping {
  /** As in "3 events without a depth". */
  needs: string;
  /** Undefined where the event lacks the value. */
  keyOf(event: Groupable): GroupKey | undefined;
  groupsOf(keys: GroupKey[]): Groups;
}

/** A quantity that is cut into ranges. Each range includes its lower limit. */
export interface Quantity {
  of(event: Groupable): number | undefined;
  /** NaN where the text is no such value. */
  parse(text: string): number;
  example: string;
  /** Ever coarser sets of round limits. Each gives its limit number `index`, and the inverse. */
  steps: { at(index: number): number; indexOf(value: number): number }[];
  label(from: number | undefined, to: number | undefined): string;
}

const MOST_ROUND_GROUPS = 6;

function evenSteps(sizes: number[]): Quantity["steps"] {
  return sizes.map((size) => ({
    at: (index) => Number((index * size).toPrecision(14)),
    indexOf: (value) => value / size,
  }));
}

function monthSteps(sizes: number[]): Quantity["steps"] {
  return sizes.map((size) => ({
    at: (index) => Date.UTC(2000, index * size),
    indexOf(ms): number {
      const date = new Date(ms);
      return (12 * (date.getUTCFullYear() - 2000) + date.getUTCMonth()) / size;
    },
  }));
}

function numeric(of: Quantity["of"], example: string, named: (text: string) => string): Quantity {
  return {
    of,
    example,
    parse: (text) => text.trim() === "" ? NaN : Number(text),
    steps: evenSteps([0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 1000]),
    label: (from, to) =>
      from === undefined
        ? `under ${named(`${to}`)}`
        : to === undefined
        ? `${named(`${from}`)} or more`
        : named(`${from} to ${to}`),
  };
}

/** Only ISO 8601, since other spellings of a date differ between countries. */
function parseTime(text: string): number {
  const [, year, month = "1", day = "1", clock] =
    /^(\d{4})(?:-(\d\d)(?:-(\d\d)([T ].+)?)?)?$/.exec(text) ?? [];
  const midnight = dateMs(Number(year), Number(month), Number(day)) ?? NaN;
  return clock && !Number.isNaN(midnight) ? Date.parse(zonedTime(text) ?? "") : midnight;
}

export function timeLabel(ms: number): string {
  return new Date(ms).toISOString().replace(/(T00:00)?:00\.000Z|(\.000)?Z/, "").replace("T", " ");
}

export const QUANTITIES: Record<string, Quantity> = {
  depth: numeric(({ origin }) => origin?.depthKm, "5/10", (text) => `${text} km`),
  magnitude: numeric(({ magnitude }) => magnitude, "2/3", (text) => `M ${text}`),
  time: {
    of: ({ time }) => time === undefined ? undefined : Date.parse(zonedTime(time) ?? ""),
    example: "2019-07-04/2019-07-06T03:19",
    parse: parseTime,
    steps: [
      ...evenSteps([1 / 24, 1 / 8, 1 / 4, 1 / 2, 1, 2, 5, 10].map((days) => days * MS_PER_DAY)),
      ...monthSteps([1, 3, 6, 12, 24, 60, 120, 240, 1200, 24_000]),
    ],
    label: (from, to) =>
      from === undefined
        ? `before ${timeLabel(to!)}`
        : to === undefined
        ? `from ${timeLabel(from)}`
        : `${timeLabel(from)} to ${timeLabel(to)}`,
  },
};

/** At most five round values above `low` and up to `high`, and at least one, which may lie lower. */
export function roundValues({ steps }: Quantity, low: number, high: number): number[] {
  for (const { at, indexOf } of steps) {
    const first = Math.floor(indexOf(low)) + 1;
    const length = Math.floor(indexOf(high)) - first + 1;
    if (length < MOST_ROUND_GROUPS) {
      return length > 0 ? Array.from({ length }, (_, i) => at(first + i)) : [at(first - 1)];
    }
  }
  return [low];
}

function byRanges(name: string, limitsText: string | undefined): Grouping {
  const quantity = QUANTITIES[name];
  const given = limitsText?.split("/").map(quantity.parse);
  if (given?.some((limit, i) => !Number.isFinite(limit) || limit <= given[i - 1])) {
    throw new UsageError(
      `\`by\` is ${quote(`${name}:${limitsText}`)}; expected the limits between the groups in ` +
        `rising order, such as ${name}:${quantity.example}`,
    );
  }
  return {
    needs: `a ${name}`,
    keyOf(event): number | undefined {
      const value = quantity.of(event);
      return Number.isFinite(value) ? value : undefined;
    },
    groupsOf(keys): Groups {
      // The outer 2 % on each side do not count, so that strays get no group of their own.
      const [low, high] = [0.02, 0.98].map((share) => quantile(keys as number[], share) || 0);
      const limits = given ?? roundValues(quantity, low, high);
      const all = [undefined, ...limits].map((from, i) => quantity.label(from, limits[i]));
      const labelOf = (key: GroupKey): string =>
        all[limits.findLastIndex((limit) => limit <= Number(key)) + 1];
      const used = new Set(keys.map(labelOf));
      return { labels: all.filter((label) => used.has(label)), labelOf };
    },
  };
}

/** A group for each value. Numbers sort by size, before any words. */
export function byValues(needs: string, keyOf: Grouping["keyOf"]): Grouping {
  const size = (label: string): number => Number.isNaN(Number(label)) ? Infinity : Number(label);
  return {
    needs,
    keyOf,
    groupsOf: (keys) => ({
      labels: [...new Set(keys.map(String))].sort((a, b) => size(a) - size(b) || (a < b ? -1 : 1)),
      labelOf: String,
    }),
  };
}

function typeOf(event: Groupable): string | undefined {
  const plane = "solutions" in event ? event.solutions[0] : event;
  return plane && faultingType(principalAxes(plane));
}

/**
 * The grouping that `by` names: `depth`, `magnitude` or `time`, with the limits between the groups
 * after a colon (`depth:5/10`) or else round ones; `grade`; `type`; or a column of the user's table.
 */
export function groupingOf(by: string): Grouping {
  const [, name, limits] = /^(depth|magnitude|time)(?::(.*))?$/.exec(by) ?? [];
  if (name) return byRanges(name, limits);
  if (by === "grade") return byValues("a grade", ({ grade }) => grade);
  if (by === "type") return byValues("a mechanism", typeOf);
  if (isResultColumn(by)) {
    throw new UsageError(
      `\`by\` is ${
        quote(by)
      }, which is one of hashfm's columns; expected depth, magnitude, time, ` +
        "grade, type, or a column that you added",
    );
  }
  return byValues(
    `a value in the column ${quote(by)}`,
    ({ columns = {} }) => Object.hasOwn(columns, by) && columns[by].trim() || undefined,
  );
}
