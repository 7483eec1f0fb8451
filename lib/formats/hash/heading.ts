import { isComment } from "./detect.ts";
import { holdsNumber, wordsOf } from "./list_lines.ts";

function namesOf(heading: string): string[] {
  const bare = heading.replace(/^\s*[#!]+|\([^()]*\)|\[[^[\]]*\]|"/g, "").toLowerCase();
  return (/[,;\t]/.test(bare) ? bare.split(/[,;\t]/) : bare.trim().split(/\s+/))
    .map((name) => name.trim());
}

/**
 * Where each field stands, if the line above the first row is a heading of as many names. Such
 * lists have no fixed order: an index can come first, or the longitude before the latitude.
 */
export function namedFields<Field extends string>(
  head: readonly string[],
  patterns: Record<Field, RegExp>,
): Partial<Record<Field, number>> {
  const lines = head.filter((text) => text.trim() !== "");
  const first = lines.findIndex((text) => !isComment(text) && holdsNumber(text));
  const names = first > 0 ? namesOf(lines[first - 1]) : [];
  if (first < 0 || names.length !== wordsOf(lines[first]).length) return {};
  const found = Object.entries<RegExp>(patterns)
    .map(([field, pattern]) => [field, names.findIndex((name) => pattern.test(name))] as const);
  return Object.fromEntries(found.filter(([, at]) => at >= 0)) as Partial<Record<Field, number>>;
}
