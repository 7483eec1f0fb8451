import { idFromTime, type MechanismRecord, type Origin } from "../../records/event.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { PassedOver } from "../events/passed_over.ts";
import { readAngle, readTime } from "../fields/column_fields.ts";
import { Columns, type NumberField } from "../fields/columns.ts";
import { figureIn, mechanismPerLine, wrappedPlane } from "../fields/mechanism_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import { CARD } from "./layout.ts";

/** A figure that describes the mechanism. One that overflowed or was cut is no reason to lose it. */
function extra(columns: Columns, field: NumberField): number | undefined {
  const isLost = columns.line.text.length < field.last || columns.char(field.last) === "*";
  return isLost ? undefined : columns.optional(field);
}

function readOrigin(columns: Columns): Origin | undefined {
  const latitude = readAngle(columns, CARD.latitude);
  const longitude = readAngle(columns, CARD.longitude);
  const depthKm = columns.optional(CARD.depth);
  if (latitude === undefined || longitude === undefined || depthKm === undefined) return undefined;
  return {
    latitude,
    longitude,
    depthKm,
    horizontalErrorKm: extra(columns, CARD.horizontalError),
    verticalErrorKm: extra(columns, CARD.verticalError),
    rmsSeconds: extra(columns, CARD.rms),
  };
}

function readCard(columns: Columns): MechanismRecord {
  const { text, number } = columns.line;
  if (text.length < CARD.rake.last) {
    const problem = `the card ends at column ${text.length}, too short to hold a mechanism`;
    throw columns.error(CARD.dipDirection.first, CARD.rake.last, problem);
  }
  const time = columns.code(1, 19) && readTime(columns, CARD.time);
  const id = columns.code(132, 141) ?? columns.code(142, text.length);
  return {
    id: id ? detached(id) : time ? idFromTime(time) : `line-${number}`,
    time,
    origin: readOrigin(columns),
    magnitude: extra(columns, CARD.magnitude),
    place: { file: columns.file, line: number },
    ...wrappedPlane(
      columns.required(CARD.dipDirection) - 90,
      columns.required(CARD.dip),
      columns.required(CARD.rake),
    ),
    polarityCount: extra(columns, CARD.polarityCount),
    polarityMisfit: figureIn(columns, CARD.misfit),
    stationDistribution: figureIn(columns, CARD.stationDistribution),
  };
}

/** FPFIT puts a digit for the hemisphere when it is run on HYPOELLIPSE files. Only E is east. */
function withoutStrayDigit(line: Line, passedOver: PassedOver): Line {
  const { text, number } = line;
  const at = CARD.longitude.letterColumn - 1;
  if (!/^\d{2}$/.test(text.slice(at - 1, at + 1)) || text[at + 3] !== ".") return line;
  passedOver.note(
    "assumed-value",
    "column 33 has a digit for E or W; the longitude is taken as west",
    number,
  );
  return { text: `${text.slice(0, at)} ${text.slice(at + 1)}`, number };
}

export function readCards(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  const passedOver = new PassedOver(source.name);
  return mechanismPerLine(source, context, (line) => {
    if (line.text.trim() === "" || line.text[0] === "#") return undefined;
    return readCard(new Columns(source.name, withoutStrayDigit(line, passedOver)));
  }, passedOver);
}
