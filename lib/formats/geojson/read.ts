import { InputError, type Place } from "../../records/errors.ts";
import { idFromTime } from "../../records/event.ts";
import {
  isResultColumn,
  type ResultColumn,
  resultOfValues,
  STORED_COLUMNS,
  type Value,
} from "../../records/result_columns.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { TextSource } from "../../records/source.ts";
import { once } from "../../records/warnings.ts";
import { parseNumber } from "../fields/columns.ts";
import { storedValue, unlessFaulty, withWrappedAngles } from "../fields/mechanism_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import { isObject, type Members, partsOf } from "./features.ts";
import { type Position, positionProblem } from "./positions.ts";
import { FORMAT_VERSION } from "./write.ts";

const ANGLES = ["strike", "dip", "rake"];

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "";
}

/** The geometry says where the event is, since a GIS can move it. */
function epicentreOf(geometry: unknown, place: Place): Members {
  const problem = isObject(geometry) && positionProblem(geometry.coordinates);
  if (problem) throw new InputError(place, problem);
  const [origin_lon, origin_lat] = isObject(geometry) ? geometry.coordinates as Position : [];
  return { origin_lon, origin_lat };
}

/** Only a bad angle or geometry loses the mechanism. */
function resultOf(
  properties: Members,
  { geometry }: Members,
  place: Place,
  onBadValue: (error: InputError) => void,
): SavedResult {
  const given = isGiven(properties.origin_depth_km)
    ? { ...properties, ...epicentreOf(geometry, place) }
    : properties;
  const hasPlane = ANGLES.some((name) => isGiven(given[name]));
  const valueOf = (column: ResultColumn): Value => {
    const found = given[column.name];
    const isNeeded = hasPlane && ANGLES.includes(column.name);
    if (!isGiven(found) && !isNeeded) return undefined;
    // A GIS that has loaded a CSV file may keep its numbers as text.
    return storedValue(column, String(found), parseNumber, (expected) => {
      const text = JSON.stringify(found ?? null).slice(0, 40);
      const problem = `the property "${column.name}" is ${text}; expected ${expected}`;
      if (isNeeded) throw new InputError(place, problem);
      onBadValue(new InputError(place, `${problem}; such values are taken as unknown`));
    });
  };
  const result = withWrappedAngles(resultOfValues(STORED_COLUMNS, STORED_COLUMNS.map(valueOf)));
  result.place = place;
  for (const [name, value] of Object.entries(properties)) {
    if (isResultColumn(name)) continue;
    const text = typeof value === "object" && value ? JSON.stringify(value) : String(value ?? "");
    (result.columns ??= {})[name] = text;
  }
  return result;
}

/** Another program that saves the file again drops the version, but keeps the properties. */
function validateVersion({ hashfm_version: version }: Members, place: Place): void {
  if (version === undefined || Number(version) === FORMAT_VERSION) return;
  throw new InputError(
    place,
    `found format version ${version}; this hashfm reads version ${FORMAT_VERSION}. ` +
      "A newer one may read it",
  );
}

/** The features that have a mechanism or a reason for none, under the names that hashfm writes. */
export async function* readMechanisms(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<SavedResult> {
  let count = 0;
  let hasAngles = false;
  const warnOnce = once(({ problem, place }: InputError) =>
    context.warn("skipped-line", problem, place)
  );
  for await (const { members, place, isRoot } of partsOf(source)) {
    if (isRoot) validateVersion(members, place);
    if (isRoot && members.type !== "Feature") continue;
    count++;
    const properties = isObject(members.properties) ? members.properties : {};
    if (!ANGLES.some((name) => name in properties)) continue;
    hasAngles = true;
    const result = unlessFaulty(context, () => resultOf(properties, members, place, warnOnce));
    if (!result) continue;
    result.id ||= result.time ? idFromTime(result.time) : `feature-${count}`;
    yield result;
  }
  if (count > 0 && !hasAngles) {
    throw new InputError(
      { file: source.name },
      'no feature has the properties "strike", "dip" and "rake"; expected mechanisms',
    );
  }
}
