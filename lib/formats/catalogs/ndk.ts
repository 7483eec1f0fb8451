import { InputError } from "../../records/errors.ts";
import type { MechanismRecord } from "../../records/event.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { unlessFaulty } from "../fields/mechanism_fields.ts";
import { Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";
import { isCentroidLine } from "./family.ts";

const LINES = 5;
/** The catalogue that gave the hypocentre, then the date. */
const FIRST_LINE = /^.{0,5}(?=\d{4}\/\d\d\/\d\d\s)/;

/** Mw = (2/3) (log10 M0 - 16.1) for M0 in dyne cm (Kanamori, 1977), to two decimals. */
function momentMagnitude(log10Moment: number): number {
  return Math.round(100 * 2 / 3 * (log10Moment - 16.1)) / 100;
}

function readSolution(file: string, lines: Line[]): MechanismRecord {
  const place = { file, line: lines[0].number };
  if (lines.length !== LINES || !FIRST_LINE.test(lines[0].text) || !isCentroidLine(lines[2].text)) {
    throw new InputError(place, "expected five lines: the hypocentre first, and CENTROID: third");
  }
  const first = { text: lines[0].text.replace(FIRST_LINE, ""), number: place.line };
  const hypocentre = new Words(file, first, /[\s/:]+/);
  const [name, , tensor, axes] = lines.slice(1).map((line) => new Words(file, line));
  const exponent = tensor.number(0, ["the moments' power of ten"]);
  const moment = axes.number(10, ["the scalar moment", 0.001]);
  // The second plane is read only to show that the first was not cut short.
  axes.plane(14);
  return {
    id: detached(name.all[0]),
    time: hypocentre.time(0),
    origin: hypocentre.hypocentre(6, 7, 8),
    magnitude: momentMagnitude(exponent + Math.log10(moment)),
    place,
    ...axes.plane(11),
  };
}

/** Global CMT's solutions, each as the first plane of its best double couple. */
export async function* readNdk(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  let held: Line[] = [];
  function* finish(): Generator<MechanismRecord> {
    if (held.length === 0) return;
    const mechanism = unlessFaulty(context, () => readSolution(source.name, held));
    held = [];
    if (mechanism) yield mechanism;
  }
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (/^\s*(#|$)/.test(line.text)) continue;
      if (held.length === LINES || FIRST_LINE.test(line.text)) yield* finish();
      held.push(line);
    }
  }
  yield* finish();
}
