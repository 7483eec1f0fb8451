import type { Line, TextSource } from "../../records/source.ts";
import type { ReadContext } from "../registry/format.ts";

/** A last line is compared with this many lines above it. */
const LINES_ABOVE = 5;

/**
 * The lines of a file of fixed columns, where a line that is cut reads as one with blank fields.
 * Warns if the last has no line end, and is shorter than all those above it.
 */
export async function* watchedLines(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<Line[]> {
  let latest: Line[] = [];
  for await (const lines of source.lines()) {
    latest = [...latest, ...lines.slice(-LINES_ABOVE - 1)].slice(-LINES_ABOVE - 1);
    yield lines;
  }
  const last = latest.pop();
  // A line that starts with blanks ends an event, and is short by nature.
  if (!last?.isUnended || /^( {4}|\s*$|[$#])/.test(last.text) || latest.length < LINES_ABOVE) {
    return;
  }
  const { length } = last.text.trimEnd();
  if (latest.some(({ text }) => text.trimEnd().length <= length + 1)) return;
  context.warn(
    "cut-short",
    "the file ends inside this line, so it looks cut short, and its last event may lack picks; " +
      "copy or download it again",
    { file: source.name, line: last.number },
  );
}
