import {
  type EventRecord,
  isFillerTakeoff,
  type PolarityPick,
  type SensorCodes,
} from "../../records/event.ts";
import { MS_PER_DAY } from "../../records/time.ts";
import { addArrivalTime, isFirstP, type NamedPick } from "../events/first_arrivals.ts";
import { notePickFault, type PassedOver } from "../events/passed_over.ts";
import { unlessStarred } from "../fields/column_fields.ts";
import {
  type Columns,
  type NumberField,
  parseNumber,
  polarityOfLetter,
} from "../fields/columns.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import { AZIMUTH, CLASSIC, DISTANCE, NORDIC2 } from "./layout.ts";

/** How an event's heading says that its phase lines are laid out. */
export interface PhaseLayout {
  isNordic2: boolean;
  /** Before SEISAN 8 the columns of `AIN` had a signal-to-noise ratio. */
  hasSnrHeading: boolean;
}

export interface TimedPick extends NamedPick {
  /** Since midnight. */
  seconds: number | undefined;
  /** Such as `Z`. */
  component: string;
  /** What stands under the heading `SNR`. */
  underSnr: number | undefined;
}

/** A classic phase name of over four letters covers the weight and polarity columns. */
export function phaseOf(columns: Columns, isNordic2: boolean): string {
  if (isNordic2) return columns.text(17, 24);
  const isLong = columns.char(14) !== " " && /[^ \d]/.test(columns.char(15));
  return columns.text(11, isLong ? 18 : 14);
}

export function codesOf(columns: Columns, isNordic2: boolean): SensorCodes {
  const codes: SensorCodes = { station: columns.text(2, 6) };
  if (!isNordic2) return codes;
  // Two letters, as classic lines have, are no channel code: they would match no station list.
  const channel = columns.text(7, 9);
  if (/^\S{3}$/.test(channel)) codes.channel = channel;
  codes.network = columns.code(11, 12);
  codes.location = columns.code(13, 14)?.replace("--", "");
  return codes;
}

/** An angle or a distance, unless it is blank, overflowed or filler. 999 km is a distance. */
export function rayField(columns: Columns, field: NumberField): number | undefined {
  const text = columns.text(field.first, field.last);
  const mayBeFiller = text[0] === "-" || (text.startsWith("99") && field !== DISTANCE);
  return mayBeFiller && isFillerTakeoff(Number(text)) ? undefined : unlessStarred(columns, field);
}

function secondsOfDay(columns: Columns, hour: number, isNordic2: boolean): number | undefined {
  const seconds = Number(columns.text(hour, hour + 1)) * 3600 +
    Number(columns.text(hour + 2, hour + 3)) * 60 +
    (parseNumber(columns.text(hour + 4, hour + (isNordic2 ? 10 : 9))) ?? NaN);
  return Number.isNaN(seconds) ? undefined : seconds;
}

/** The hours count from the origin's midnight. They may pass 24, or start again at 0. */
export function addPhaseTime(event: EventRecord, columns: Columns, isNordic2: boolean): void {
  const originSeconds = Date.parse(event.time ?? "") / 1000;
  const ofDay = secondsOfDay(columns, (isNordic2 ? NORDIC2 : CLASSIC).hour, isNordic2) ?? NaN;
  const day = MS_PER_DAY / 1000;
  const seconds = ofDay + day * Math.round((originSeconds - ofDay) / day);
  const sensor = { ...codesOf(columns, isNordic2), line: columns.line.number };
  addArrivalTime(event, sensor, phaseOf(columns, isNordic2), seconds);
}

/** The line's pick, where its phase is a first P or it has a first motion. */
export function readPhase(
  columns: Columns,
  { isNordic2, hasSnrHeading }: PhaseLayout,
  context: ReadContext,
  passedOver: PassedOver,
): TimedPick | undefined {
  const phase = phaseOf(columns, isNordic2);
  const at = isNordic2 ? NORDIC2 : CLASSIC;
  const isCovered = !isNordic2 && phase.length > 4;
  const polarity = isCovered ? 0 : polarityOfLetter(columns.char(at.polarity));
  if (!isFirstP(phase) && polarity === 0) return undefined;
  const pick = codesOf(columns, isNordic2) as PolarityPick;
  pick.polarity = polarity;
  pick.emergent = columns.char(at.onset).toUpperCase() === "E";
  // Code 9 marks a wrong clock, and says nothing of the onset.
  const code = isCovered ? 0 : Number(columns.char(at.weight));
  if (code >= 1 && code <= 4) pick.timeWeightCode = code;
  pick.line = columns.line.number;
  try {
    if (pick.station === "") throw columns.error(2, 6, "found blanks; expected a station's name");
    pick.distanceKm = rayField(columns, DISTANCE);
    pick.azimuth = rayField(columns, AZIMUTH);
    // A line of a phase that the locator did not use has 0 or nothing.
    const takeoff = (!hasSnrHeading || context.nordicSnrAsTakeoff) && rayField(columns, at.takeoff);
    pick.takeoff = takeoff ? takeoffFromUp(takeoff, "down", context) : undefined;
    if (!isFirstP(phase)) pick.leftOut = "not-first-p";
  } catch (error) {
    notePickFault(error, "the pick is left out", passedOver);
    pick.leftOut = "unreadable";
  }
  return {
    pick,
    phase: phase.toUpperCase(),
    seconds: secondsOfDay(columns, at.hour, isNordic2),
    component: columns.char(at.component).toUpperCase(),
    underSnr: hasSnrHeading
      ? parseNumber(columns.text(at.takeoff.first, at.takeoff.last))
      : undefined,
  };
}

/**
 * Marks first motions on horizontal components, for picks with no channel code to tell by. A
 * numbered component may be vertical, unless its station has a `Z` pick too.
 */
export function markHorizontals(picks: TimedPick[]): void {
  let verticals: Set<string> | undefined;
  for (const { pick, component } of picks) {
    if (component === "Z" || pick.channel || pick.polarity === 0 || pick.leftOut) continue;
    verticals ??= new Set(
      picks.filter(({ component }) => component === "Z").map(({ pick }) => pick.station),
    );
    if ("NERT".includes(component) || (/\d/.test(component) && verticals.has(pick.station))) {
      pick.leftOut = "horizontal";
    }
  }
}
