import { InputError, type Place } from "../../records/errors.ts";
import { idFromTime, type MechanismRecord, type Origin } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import type { TextSource } from "../../records/source.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { parseNumber } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { unlessFaulty, wrappedPlane } from "../fields/mechanism_fields.ts";
import { parseTime } from "../fields/parse_time.ts";
import { isObject, type Members, partsOf } from "./features.ts";
import { type Position, positionProblem } from "./positions.ts";
import { FORMAT_VERSION } from "./write.ts";

/** The properties that are read as numbers, with their ranges. */
const RANGES = {
  strike: [-360, 360],
  dip: [0, 90],
  rake: [-360, 360],
  magnitude: [-10, 10],
  origin_depth_km: [-10, LIMITS.depthKm],
  num_p_pol: [0, LIMITS.picksPerEvent],
};

const ANGLES = ["strike", "dip", "rake"] as const;

function wrongValue(name: string, value: unknown, expected: string, place: Place): InputError {
  const found = JSON.stringify(value ?? null).slice(0, 40);
  return new InputError(place, `the property "${name}" is ${found}; expected ${expected}`);
}

function numberOf(properties: Members, name: keyof typeof RANGES, place: Place): number {
  const given = properties[name];
  // A GIS that has loaded a CSV file may keep its numbers as text.
  const value = typeof given === "string" ? parseNumber(given) : given;
  const [least, most] = RANGES[name];
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw wrongValue(name, given, `a number from ${least} to ${most}`, place);
}

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "";
}

function timeOf({ time }: Members, place: Place): string | undefined {
  if (!isGiven(time)) return undefined;
  const ms = parseTime(String(time));
  if (ms === undefined) throw wrongValue("time", time, "a time as in ISO 8601", place);
  return new Date(ms).toISOString();
}

function originOf(
  geometry: unknown,
  depthKm: number | undefined,
  place: Place,
): Origin | undefined {
  if (!isObject(geometry) || depthKm === undefined) return undefined;
  const problem = positionProblem(geometry.coordinates);
  if (problem) throw new InputError(place, problem);
  const [longitude, latitude] = geometry.coordinates as Position;
  return { latitude, longitude: wrapLongitude(longitude), depthKm };
}

function mechanismOf(
  properties: Members,
  geometry: unknown,
  place: Place,
): Omit<MechanismRecord, "id"> {
  const optional = (name: keyof typeof RANGES): number | undefined =>
    isGiven(properties[name]) ? numberOf(properties, name, place) : undefined;
  const [strike, dip, rake] = ANGLES.map((name) => numberOf(properties, name, place));
  return {
    time: timeOf(properties, place),
    origin: originOf(geometry, optional("origin_depth_km"), place),
    magnitude: optional("magnitude"),
    place,
    ...wrappedPlane(strike, dip, rake),
    grade: isGiven(properties.quality) ? String(properties.quality) : undefined,
    polarityCount: optional("num_p_pol"),
  };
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

/** The features that have a strike, a dip and a rake, under the names that hashfm writes. */
export async function* readMechanisms(
  source: TextSource,
  context: ReadContext,
): AsyncGenerator<MechanismRecord> {
  let count = 0;
  let hasAngles = false;
  for await (const { members, place, isRoot } of partsOf(source)) {
    if (isRoot) validateVersion(members, place);
    if (isRoot && members.type !== "Feature") continue;
    count++;
    const properties = isObject(members.properties) ? members.properties : {};
    hasAngles ||= ANGLES.some((name) => name in properties);
    // A rejected event has no angles.
    if (!ANGLES.some((name) => isGiven(properties[name]))) continue;
    const found = unlessFaulty(context, () => mechanismOf(properties, members.geometry, place));
    if (!found) continue;
    const id = properties.event_id ?? (found.time ? idFromTime(found.time) : `feature-${count}`);
    yield { id: String(id), ...found };
  }
  if (count > 0 && !hasAngles) {
    throw new InputError(
      { file: source.name },
      'no feature has the properties "strike", "dip" and "rake"; expected mechanisms',
    );
  }
}
