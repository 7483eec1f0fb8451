// What `select` and `plot` share: the conditions as flags, and the account of what they removed.

import { type SelectOptions, selectResults } from "../api/select.ts";
import type { Scope } from "../files/scope.ts";
import { parseNumber } from "../formats/fields/columns.ts";
import type { GivenConditions, Selection, SelectionSummary } from "../inputs/selection.ts";
import { type ConditionName, conditionNeeds } from "../records/conditions.ts";
import { counted, grouped } from "../records/counts.ts";
import { UsageError } from "../records/errors.ts";
import type { Arguments, Flags } from "./command.ts";
import { columnsOf, EVENT_FLAG } from "./input_flags.ts";
import { printable, sayWarning, wrapped } from "./terminal.ts";

export const GROUP_FLAG: Flags = {
  by: {
    value: "WHAT",
    help: "split the events into groups by depth, magnitude, time, grade, type, or a column " +
      "of your table; set the limits between groups as in depth:5/10 or time:2019-07-06",
  },
};

export const CONDITION_FLAGS: Flags = {
  ...EVENT_FLAG,
  "grade": { option: "grades", value: "A,B", help: "only events of these grades" },
  "max-radius": {
    value: "DEG",
    help: "only events whose 90 % confidence radius is at most this",
  },
  "min-polarities": {
    value: "N",
    help: "only events with at least this many first motions",
  },
  "region": {
    value: "W/E/S/N",
    help: "only epicentres in this box, which may cross the date line; or give a GeoJSON " +
      "file of polygons",
  },
  "depth": {
    option: "depthKm",
    value: "MIN/MAX",
    help: "only these depths in km; leave an end empty to keep it open, as in 10/",
  },
  "magnitude": { value: "MIN/MAX", help: "only these magnitudes" },
  "time": {
    value: "FROM/TO",
    help: "only these origin times in UTC, as in 2019-07-04T17:30/2019-08; a date, a month " +
      "or a year as TO includes all of it",
  },
  "type": {
    option: "types",
    value: "TYPE,TYPE",
    help: "only these types of faulting: strike-slip, normal, reverse or oblique",
  },
};

export function conditionsOf(args: Arguments): GivenConditions {
  const refuse = (flag: string): never => {
    const { value } = CONDITION_FLAGS[flag];
    throw new UsageError(`--${flag} is ${args.text(flag)}; expected ${value}`);
  };
  const list = (flag: string): string[] | undefined =>
    args.text(flag)?.split(",").map((word) => word.trim() || refuse(flag));
  const number = (flag: string, text: string | undefined): number | undefined =>
    text === undefined ? undefined : parseNumber(text) ?? refuse(flag);
  const ends = (flag: string): (string | undefined)[] | undefined => {
    const texts = args.text(flag)?.split("/");
    return texts && texts.length !== 2
      ? refuse(flag)
      : texts?.map((end) => end.trim() || undefined);
  };
  const range = (flag: string): unknown => ends(flag)?.map((end) => number(flag, end));
  const region = args.text("region");
  const sides = /^[\d\s.,+/-]+$/.test(region ?? "") ? region!.split("/") : undefined;
  return {
    eventIds: args.has("event") ? args.texts("event") : undefined,
    grades: list("grade"),
    maxRadius: number("max-radius", args.text("max-radius")),
    minPolarities: number("min-polarities", args.text("min-polarities")),
    region: sides?.map((side) => number("region", side.trim())) ?? region,
    depthKm: range("depth"),
    magnitude: range("magnitude"),
    time: ends("time"),
    types: list("type"),
  } as GivenConditions;
}

/** The operands are the files of results. */
export function selectionOf(
  args: Arguments,
  scope: Scope,
  signal: AbortSignal,
  more: Pick<SelectOptions, "by" | "format"> = {},
): Selection {
  const reading = { scope, signal, columns: columnsOf(args), onWarning: sayWarning };
  return selectResults(args.operands, { ...conditionsOf(args), ...reading, ...more });
}

const GROUPS_SHOWN = 20;

/** How many events were kept, and how many each condition removed. */
export function selectionLines(
  { read, kept, removed, lacking, groups = [] }: SelectionSummary,
): string[] {
  const names = Object.keys(removed) as ConditionName[];
  const removal = (name: ConditionName): string =>
    `\`${name}\` removed ${grouped(removed[name]!)}${name === names[0] ? "" : " more"}` +
    (lacking[name]
      ? `, ${grouped(lacking[name])} of them for lack of ${conditionNeeds(name)}`
      : "");
  const lines = [
    ...names.map(removal),
    ...groups.slice(0, GROUPS_SHOWN).map(({ label, count }, index) =>
      `Group ${index + 1}, ${label}: ${counted(count, "event")}`
    ),
    ...groups.length > GROUPS_SHOWN ? [`There are ${grouped(groups.length)} groups in all`] : [],
  ];
  return [
    `${names.length > 0 ? `Kept ${grouped(kept)} of` : "Read"} ${counted(read, "event")}.`,
    ...lines.map((line) => `  ${wrapped(printable(`${line}.`), 4)}`),
  ];
}
