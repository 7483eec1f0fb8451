import { InputError, type Place, quote } from "../../records/errors.ts";
import type { MechanismRecord } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { detached } from "../events/event_faults.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { parseNumber } from "../fields/columns.ts";
import { mechanismPerLine, wrappedPlane } from "../fields/mechanism_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import { fieldsOf } from "./family.ts";

const COLUMNS: [what: string, least: number, most: number, mayBeUnknown: boolean][] = [
  ["the longitude", -360, 360, true],
  ["the latitude", -90, 90, true],
  ["the depth in km", -10, LIMITS.depthKm, true],
  ["the strike", -360, 360, false],
  ["the dip", 0, 90, false],
  ["the rake", -360, 360, false],
  ["the magnitude", -10, 10, true],
];

function readLine(fields: string[], place: Place): MechanismRecord {
  const [longitude, latitude, depthKm, strike, dip, rake, magnitude] = COLUMNS.map(
    ([what, least, most, mayBeUnknown], index) => {
      const text = fields[index] ?? "";
      const value = parseNumber(text) ?? NaN;
      if ((value >= least && value <= most) || (mayBeUnknown && text === "NaN")) return value;
      const problem = `found ${quote(text)}; expected ${what}, ${least} to ${most}`;
      throw new InputError(place, `field ${index + 1}: ${problem}`);
    },
  );
  const isMoved = fields.length >= 9 &&
    fields.slice(7, 9).every((text) => parseNumber(text) !== undefined);
  const isLocated = !Number.isNaN(longitude + latitude + depthKm);
  return {
    id: detached(fields.slice(isMoved ? 9 : 7).join(" ")) || `line-${place.line}`,
    origin: isLocated ? { latitude, longitude: wrapLongitude(longitude), depthKm } : undefined,
    magnitude: Number.isNaN(magnitude) ? undefined : magnitude,
    place,
    ...wrappedPlane(strike, dip, rake),
  };
}

/** Lines in the Aki & Richards convention (`-Sa`). The title is the id. */
export function readMeca(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  return mechanismPerLine(source, context, ({ text, number }) => {
    const fields = fieldsOf(text);
    if (fields.length > 0) return readLine(fields, { file: source.name, line: number });
  });
}
