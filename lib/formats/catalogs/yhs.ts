import type { MechanismRecord } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { parseNumber } from "../fields/columns.ts";
import { mechanismPerLine } from "../fields/mechanism_fields.ts";
import { MAGNITUDE, Words } from "../fields/words.ts";
import type { ReadContext } from "../registry/format.ts";

const WORDS = 21;

function readMechanism(words: Words): MechanismRecord {
  if (words.all.length !== WORDS) {
    throw words.error(`found ${words.all.length} words; expected a mechanism of ${WORDS} words`);
  }
  const figure = (index: number): number | undefined => parseNumber(words.all[index]);
  return {
    id: detached(words.all[6]),
    time: words.time(0),
    origin: words.hypocentre(7, 8, 9),
    magnitude: words.number(10, MAGNITUDE),
    place: { file: words.file, line: words.line },
    ...words.plane(11),
    grade: words.all[20],
    faultPlaneUncertainty: figure(14),
    auxiliaryPlaneUncertainty: figure(15),
    polarityCount: words.number(16, ["the number of first motions", 0]),
    polarityMisfit: figure(17),
    // The S/P misfit that follows has no unit that the published files agree on.
    ratioCount: figure(18),
  };
}

/** The southern California catalogue of Yang, Hauksson and Shearer (2012), a mechanism a line. */
export function readYhs(source: TextSource, context: ReadContext): AsyncGenerator<MechanismRecord> {
  return mechanismPerLine(source, context, (line) => {
    if (!/^\s*(#|year\s|$)/i.test(line.text)) return readMechanism(new Words(source.name, line));
  });
}
