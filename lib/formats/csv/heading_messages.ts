// What the user is told of a table's headings. Every offer of a column says what that column
// holds, so that following it cannot mix up a unit or a convention.

import { didYouMean, nearestName } from "../../records/suggest.ts";
import { quote, UsageError } from "../../records/errors.ts";
import {
  type ColumnName,
  CONTENTS,
  EVERYDAY_WORDS,
  MEANINGS,
  type TableKind,
} from "./column_names.ts";
import type { Match, UserColumns } from "./match_columns.ts";

/** The option that reads one of our columns from a heading, as messages name it. */
export function mapping(name: string, heading: string): string {
  return `\`columns: { ${name}: ${JSON.stringify(heading)} }\``;
}

const MOST_HEADINGS = 40;

export function validateUserColumns(columns: UserColumns = {}): void {
  const names = Object.keys(MEANINGS).filter((name) => !EVERYDAY_WORDS.includes(name));
  if (typeof columns !== "object" || Object.values(columns).some((h) => typeof h !== "string")) {
    throw new UsageError('columns must give a heading for each name, as { event_id: "evid" }');
  }
  const unknown = Object.keys(columns).find((name) =>
    EVERYDAY_WORDS.includes(name) ? names.includes(columns[name]) : !names.includes(name)
  );
  if (unknown === undefined) return;
  const advice = names.includes(columns[unknown])
    ? ` Our name comes first: ${columns[unknown]}=${unknown}.`
    : didYouMean(unknown, names) || ` The names are ${names.join(", ")}.`;
  throw new UsageError(`hashfm has no column named ${unknown}.${advice}`);
}

/** The absent column that an unread heading may be a slip for. */
export function columnMeant(heading: string, absent: ColumnName[]): ColumnName | undefined {
  // Beside picks, such a heading may number the events, the stations or the rows.
  if (/^(id|no|num|number|name)$/i.test(heading)) return absent.find((name) => name === "event_id");
  const firstLetter = heading[0].toLowerCase();
  const candidates = absent.filter((name) =>
    name[0] === firstLetter && (name !== "event_id2" || heading.includes("2")) &&
    (!name.includes("_") || heading.length > name.indexOf("_") + 1)
  );
  return nearestName(heading, candidates) as ColumnName | undefined;
}

export function headingList(headings: readonly string[]): string {
  const named = headings.filter(Boolean);
  const more = named.length > MOST_HEADINGS ? " and more" : "";
  return named.slice(0, MOST_HEADINGS).map(quote).join(", ") + more;
}

/** A sentence on how to supply a column, from `heading` or from one that the user is to choose. */
export function offer(name: ColumnName, heading: string | undefined): string {
  const which = heading === undefined ? "one of them" : "it";
  return `If ${which} holds ${MEANINGS[name]}, add ${mapping(name, heading ?? "HEADING")}`;
}

export function rivalsProblem(name: ColumnName, rivals: Match[]): string {
  if (rivals[0].by !== "synonym") return `two columns are named ${name}; keep one`;
  const headings = rivals.map(({ heading }) => heading);
  return `${headings.map(quote).join(" and ")} could each be ${name}; choose with ` +
    headings.map((heading) => mapping(name, heading)).join(" or ");
}

/** Says which headings were taken for what. It names no file, so a folder of tables says it once. */
export function takenNote(
  kind: TableKind,
  columns: Map<ColumnName, Match>,
): string | undefined {
  const taken = [...columns].filter(([, { by, remark }]) => by === "synonym" || remark)
    .map(([name, { heading, remark }], at) =>
      `${quote(heading)} ${at === 0 ? "is read " : ""}as ${name}${remark ? ` (${remark})` : ""}`
    );
  if (taken.length === 0) return undefined;
  return `in the table of ${CONTENTS[kind]}, ${taken.join(", ")}; to choose otherwise, add ` +
    mapping("NAME", "HEADING");
}
