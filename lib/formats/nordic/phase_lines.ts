import type { PolarityPick } from "../../records/event.ts";
import { type Columns, parseNumber, polarityOfLetter } from "../columns.ts";
import { isFirstP, type NamedPick, NOT_FIRST_P } from "../first_arrivals.ts";
import { type ReadContext, takeoffFromUp } from "../format.ts";
import type { PassedOver } from "../passed_over.ts";
import { unlessStarred } from "./header_lines.ts";
import { AZIMUTH, CLASSIC, DISTANCE, NORDIC2 } from "./layout.ts";

/** A classic phase name of over four letters covers the weight and polarity columns. */
function classicPhase(columns: Columns): string {
  const isLong = columns.char(14) !== " " && /[^ \d]/.test(columns.char(15));
  return columns.text(11, isLong ? 18 : 14);
}

/** Seconds since midnight. Only the order of one station's phases depends on it. */
function secondsOfDay(columns: Columns, hour: number, isNordic2: boolean): number | undefined {
  const seconds = parseNumber(columns.text(hour + 4, hour + (isNordic2 ? 10 : 9)));
  if (seconds === undefined) return undefined;
  return Number(columns.text(hour, hour + 1)) * 3600 +
    Number(columns.text(hour + 2, hour + 3)) * 60 + seconds;
}

/** How an event's heading says that its phase lines are laid out. */
export interface PhaseLayout {
  isNordic2: boolean;
  /** Before SEISAN 8 the columns of `AIN` held a signal-to-noise ratio. */
  hasAngles: boolean;
}

export interface TimedPick extends NamedPick {
  seconds: number | undefined;
}

/** The line's pick, where its phase is a first P. */
export function readPhase(
  columns: Columns,
  { isNordic2, hasAngles }: PhaseLayout,
  context: ReadContext,
  passedOver: PassedOver,
): TimedPick | undefined {
  const phase = isNordic2 ? columns.text(17, 24) : classicPhase(columns);
  const at = isNordic2 ? NORDIC2 : CLASSIC;
  const isCovered = !isNordic2 && phase.length > 4;
  const polarity = isCovered ? 0 : polarityOfLetter(columns.char(at.polarity));
  if (!isFirstP(phase)) {
    if (polarity !== 0) passedOver.note(NOT_FIRST_P, columns.line.number);
    return undefined;
  }
  // A line of a phase that the locator did not use has 0 or nothing.
  const takeoff = hasAngles && unlessStarred(columns, at.takeoff);
  const pick: PolarityPick = {
    station: columns.text(2, 6),
    polarity,
    emergent: columns.char(at.onset).toUpperCase() === "E",
    distanceKm: unlessStarred(columns, DISTANCE),
    azimuth: unlessStarred(columns, AZIMUTH),
    takeoff: takeoff ? takeoffFromUp(takeoff, "down", context) : undefined,
    line: columns.line.number,
  };
  if (pick.station === "") throw columns.error(2, 6, "found blanks; expected a station's name");
  if (isNordic2) {
    // Two letters, as classic lines have, are no channel code: they would match no station list.
    const channel = columns.text(7, 9);
    if (/^\S{3}$/.test(channel)) pick.channel = channel;
    pick.network = columns.code(11, 12);
    pick.location = columns.code(13, 14)?.replace("--", "");
  }
  return { pick, phase: phase.toUpperCase(), seconds: secondsOfDay(columns, at.hour, isNordic2) };
}
