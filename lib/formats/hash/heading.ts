import { isComment } from "./detect.ts";
import { holdsNumber, wordsOf } from "./lists.ts";

/** A column that a heading names. */
export interface NamedField {
  index: number;
  /** Of length, where the heading gives one. */
  unit?: "m" | "km";
}

/** What the line above a list's first row says of its columns. */
export interface Heading<Field extends string> {
  /** Counts from 1. Absent where the list has no heading with a name for each column. */
  line?: number;
  fields: Partial<Record<Field, NamedField>>;
}

/** Names of several words, which a blank alone would not keep apart from the next name. */
const PHRASES =
  /\b(layer|depth (to|of)( the)?( layer)?|depth(?= top)) (?=top|bottom|thick)|(?<=top|bottom) (of( the)? layer|depth)|(?<=\bp)[ -](wave )?(?=vel)/g;

/** The ways to split a heading into names. A unit in brackets stays with its name. */
function splittings(heading: string): string[][] {
  const bare = heading.replace(/^\s*[#!%]+|"/g, "").toLowerCase().trimEnd()
    .replace(/ *[([]([^()[\]]*)[)\]]/g, (_, unit: string) => `_${unit.replace(/[\s,;]/g, "")}`);
  return [
    bare.split(/[,;\t]/),
    bare.trim().split(/\s+/),
    bare.trim().split(/\s{2,}/),
    bare.replace(PHRASES, "").trim().split(/\s+/),
  ].map((names) => names.map((name) => name.trim()));
}

function unitOf(name = ""): NamedField["unit"] {
  return /(?:^|[_ /])(k?m)(?:[_/]?s(?:ec)?|et(?:re|er)s)?$/.exec(name)?.[1] as NamedField["unit"];
}

/** A row of units, or of dashes, can stand between a heading and its rows. */
const HEADING_LINES = 2;

/** Lists have no fixed order: an index can come first, or the longitude before the latitude. */
export function readHeading<Field extends string>(
  head: readonly string[],
  patterns: Record<Field, RegExp>,
): Heading<Field> {
  const first = head.findIndex((text) => !isComment(text) && holdsNumber(text));
  const above = [...head.keys()].filter((at) => at < first && head[at].trim() !== "");
  let below: string[] | undefined;
  for (const at of above.slice(-HEADING_LINES).reverse()) {
    const names = splittings(head[at]).find(({ length }) => length === wordsOf(head[first]).length);
    const fields: Heading<Field>["fields"] = {};
    for (const [field, pattern] of Object.entries<RegExp>(patterns)) {
      const index = names?.findIndex((name) => pattern.test(name)) ?? -1;
      if (index < 0) continue;
      fields[field as Field] = { index, unit: unitOf(names![index]) ?? unitOf(below?.[index]) };
    }
    if (Object.keys(fields).length > 0) return { line: at + 1, fields };
    below = names;
  }
  return { fields: {} };
}
