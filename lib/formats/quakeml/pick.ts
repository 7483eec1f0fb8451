import { wrapAzimuth } from "../../mechanism/vector.ts";
import { isFillerTakeoff, type PickRay, type PolarityPick } from "../../records/event.ts";
import { notePickFault, type PassedOver } from "../events/passed_over.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import type { XmlRecord } from "../xml/record.ts";
import type { Dialect } from "./dialect.ts";
import { KM_PER_DEGREE } from "./ids.ts";
import { standardDeviation } from "./uncertainty.ts";

/** What reading one file needs throughout. */
export interface FileContext {
  dialect: Dialect;
  context: ReadContext;
  passedOver: PassedOver;
}

const NO_POLARITY = /^(undecidable|unknown|x|\?|k|nan?|null|none)$/;

/** 1, -1 or 0, and undefined for a word that QuakeML does not have. */
export function polarityOf(pick: XmlRecord): number | undefined {
  const word = pick.text("polarity")?.toLowerCase();
  if (word === "positive") return 1;
  if (word === "negative") return -1;
  if (word === undefined || NO_POLARITY.test(word)) return 0;
}

/** An angle in degrees. One that is filler or wrong is absent, since the ray can still be traced. */
function angleOf(
  arrival: XmlRecord,
  path: string,
  [least, most]: [number, number],
  passedOver: PassedOver,
): number | undefined {
  const angle = arrival.numberIfAny(path);
  if (angle !== undefined && isFillerTakeoff(angle)) return undefined;
  if (angle !== undefined && angle >= least && angle <= most) return angle;
  try {
    return arrival.number(path, least, most);
  } catch (error) {
    notePickFault(error, "the pick is read without it", passedOver);
  }
}

/** Degrees from straight up. SeisComP and drafts of QuakeML 1.2 give a bare number. */
function takeoffOf(arrival: XmlRecord, file: FileContext): number | undefined {
  const { dialect: { takeoff, takeoffPaths, hasNegativeTakeoffs }, context, passedOver } = file;
  const path = arrival.text(takeoff) === undefined ? takeoffPaths.value : takeoff;
  const angle = angleOf(arrival, path, [hasNegativeTakeoffs ? -90 : 0, 180], passedOver);
  if (angle === undefined) return undefined;
  if (angle >= 0) return takeoffFromUp(angle, "down", context);
  passedOver.note(
    "assumed-value",
    "a negative take-off angle is taken for an upgoing ray, counted from straight up; " +
      "give `models` to trace the rays instead",
    arrival.line,
  );
  return -angle;
}

function readRay(pick: PolarityPick, arrival: XmlRecord, file: FileContext): void {
  const azimuth = angleOf(arrival, "azimuth", [-360, 360], file.passedOver);
  const degrees = angleOf(arrival, "distance", [0, 180], file.passedOver);
  pick.azimuth = azimuth === undefined ? undefined : wrapAzimuth(azimuth);
  pick.distanceKm = degrees === undefined ? undefined : degrees * KM_PER_DEGREE;
  pick.takeoff = takeoffOf(arrival, file);
  const error = standardDeviation(arrival, file.dialect.takeoffPaths);
  pick.takeoffError = error === undefined || error > 180 ? undefined : error;
}

export function sensorOf(pick: XmlRecord): PickRay {
  return {
    station: pick.text("waveformID@stationCode") ?? "",
    network: pick.text("waveformID@networkCode"),
    location: pick.locationCode("waveformID@locationCode"),
    channel: pick.text("waveformID@channelCode"),
    line: pick.line,
  };
}

/** A pick with its arrival's ray. One that cannot be read is marked so, and the event goes on. */
export function readPick(
  element: XmlRecord,
  arrival: XmlRecord | undefined,
  file: FileContext,
): PolarityPick {
  const polarity = polarityOf(element);
  const pick = sensorOf(element) as PolarityPick;
  pick.polarity = polarity ?? 0;
  pick.emergent = /^(emergent|questionable)$/i.test(element.text("onset") ?? "");
  try {
    if (polarity === undefined) {
      throw element.error("polarity", "positive, negative or undecidable");
    }
    if (pick.station === "") throw element.error("waveformID@stationCode", "a station's name");
    if (arrival) readRay(pick, arrival, file);
  } catch (error) {
    notePickFault(error, "the pick is left out", file.passedOver);
    pick.leftOut = "unreadable";
  }
  return pick;
}
