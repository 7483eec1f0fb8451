import { describePlace, InputError } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import {
  type Correction,
  type Reversal,
  type VelocityModel,
  type VelocityPoint,
  velocityPointProblem,
} from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { type Columns, parseNumber } from "../columns.ts";
import type { ReadContext } from "../format.ts";
import { lineError, readDate, readList, unexpectedLine, withoutComment } from "./list_lines.ts";

const LARGEST_CORRECTION = 10;

export function readReversals(source: TextSource, context: ReadContext): Promise<Reversal[]> {
  return readList(source, context, (columns) => {
    // A five-letter station touches its first date.
    const text = withoutComment(columns.line.text).replace(/^(\S{5})(\d{8}\b)/, "$1 $2");
    const [station, start, end = "0"] = text.split(/[\s,]+/);
    if (start === undefined) throw unexpectedLine(columns, "a station and two dates");
    const startMs = readDate(columns, start, "first"), endMs = readDate(columns, end, "last");
    if (startMs! > endMs!) {
      const place = describePlace({ file: source.name, line: columns.line.number });
      context.warn(`${place}: the period ends before it starts, so it reverses nothing`);
    }
    return { station, startMs, endMs };
  });
}

export function readCorrections(source: TextSource, context: ReadContext): Promise<Correction[]> {
  return readList(source, context, (columns) => {
    const text = withoutComment(columns.line.text), words = text.split(/\s+/);
    const last = words.pop()!, written = parseNumber(last);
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

function readPoint(columns: Columns, previous: VelocityPoint | undefined): VelocityPoint {
  const text = withoutComment(columns.line.text).replaceAll('"', "");
  const hasDecimalCommas = !text.includes(".") && /;|\d\s+\d/.test(text);
  const [depthKm, velocity] = (hasDecimalCommas ? text.replaceAll(",", ".") : text)
    .split(/[\s,;]+/).map(parseNumber);
  if (depthKm === undefined || velocity === undefined) {
    throw unexpectedLine(columns, "a depth in km and a P velocity in km/s");
  }
  const problem = velocityPointProblem({ depthKm, velocity }, previous);
  if (problem) throw lineError(columns, problem);
  return { depthKm, velocity };
}

export async function readModel(source: TextSource, context: ReadContext): Promise<VelocityModel> {
  const points = await readList(source, context, readPoint);
  if (points.length === 0 || points.length > LIMITS.modelPoints) {
    const problem = `the model has ${points.length} points; expected 1 to ${LIMITS.modelPoints}`;
    throw new InputError({ file: source.name }, problem);
  }
  return { name: source.name.replace(/.*[\\/]/, ""), points };
}
