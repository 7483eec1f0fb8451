import type { Correction, Reversal } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { parseNumber } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { lineError, readDate, readList, unexpectedLine, withoutComment } from "./list_lines.ts";

const LARGEST_CORRECTION = 10;

export function readReversals(source: TextSource, context: ReadContext): Promise<Reversal[]> {
  return readList(source, context, (columns) => {
    // A five-letter station touches its first date.
    const text = withoutComment(columns.line.text).replace(/^(\S{5})(\d{8}\b)/, "$1 $2");
    const [station, start, end = "0", more = ""] = text.split(/[\s,]+/);
    // A date in fourth place means that another code stands where the first date should.
    if (start === undefined || /^(0$|\d{4})/.test(more)) {
      throw unexpectedLine(columns, "a station and two dates");
    }
    const startMs = readDate(columns, start, "first");
    const endMs = readDate(columns, end, "last");
    if (startMs! > endMs!) {
      const place = { file: source.name, line: columns.line.number };
      context.warn(
        "reversal-dates",
        "the period ends before it starts, so it reverses nothing",
        place,
      );
    }
    return { station, startMs, endMs };
  });
}

export function readCorrections(source: TextSource, context: ReadContext): Promise<Correction[]> {
  return readList(source, context, (columns) => {
    const text = withoutComment(columns.line.text);
    const words = text.split(/\s+/);
    const last = words.pop()!;
    const written = parseNumber(last);
    if (written === undefined || words.length < 1 || words.length > 3) {
      throw unexpectedLine(columns, "station, channel, network and a correction");
    }
    const hasImpliedPoint = !last.includes(".") && text.length >= 19;
    const correction = hasImpliedPoint ? written / 10_000 : written;
    if (Math.abs(correction) > LARGEST_CORRECTION) {
      throw lineError(columns, `the correction is ${correction}; expected log10(S/P), -10 to 10`);
    }
    const [station, channel, network] = words;
    return { station, channel, network, correction };
  });
}
