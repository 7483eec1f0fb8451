import { type EventRecord, isFillerTakeoff, type PolarityPick } from "../../records/event.ts";
import type { Arrival } from "../events/event_lines.ts";
import { addArrivalTime } from "../events/first_arrivals.ts";
import { wholeField } from "../fields/column_fields.ts";
import { type Columns, polarityOfLetter } from "../fields/columns.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import { type ArchiveRules, PICK } from "./layout.ts";

/** The least weight code that leaves a pick out by default. */
const LOW_QUALITY = 2;

/** Hypoinverse takes any remark in columns 14-15 for a P reading. A line with S alone has none. */
export function hasPReading(columns: Columns): boolean {
  return columns.char(14) !== " " || columns.char(15) !== " " ||
    polarityOfLetter(columns.char(16)) !== 0;
}

/** Southern California's converted archives have `.6` for a weight, which shifts the line. */
export function hasFractionalWeight(columns: Columns): boolean {
  return columns.char(17) === ".";
}

/** Most remarks are an onset and `P`. Some name the phase instead. */
function phaseOf(columns: Columns): string {
  if (columns.char(15) === "P" && columns.char(14) !== "p" && columns.char(14) !== "s") return "P";
  const remark = columns.text(14, 15);
  return /^(P[gnb*m]|pP)$|S/i.test(remark) ? remark : "P";
}

/** Seconds since 1970 of the arrival whose own seconds start at column `first`. */
function secondsOf(columns: Columns, first: number): number {
  const [month, day, hour, minute] = [22, 24, 26, 28].map((at) => Number(columns.text(at, at + 1)));
  const second = columns.text(first, first + 4);
  return Date.UTC(Number(columns.text(18, 21)), month - 1, day, hour, minute) / 1000 +
    Number(second) / (second.includes(".") ? 1 : 100);
}

/** A line without an S reading has 0 for its seconds, and no remark. */
function sSecondsOf(columns: Columns): number | undefined {
  const hasS = Number(columns.text(42, 46)) !== 0 || columns.char(48) !== " ";
  return hasS ? secondsOf(columns, 42) : undefined;
}

function locationOf(columns: Columns): string | undefined {
  const location = columns.code(112, 113);
  return location === "--" ? "" : location;
}

/** For a line with no P reading. */
export function addSTime(event: EventRecord, columns: Columns): void {
  if (!event.arrivals) return;
  const sensor = {
    station: columns.text(1, 5),
    network: columns.code(6, 7),
    location: locationOf(columns),
    channel: columns.code(10, 12),
    line: columns.line.number,
  };
  addArrivalTime(event, sensor, "S", sSecondsOf(columns));
}

function readRay(pick: PolarityPick, columns: Columns, context: ReadContext): void {
  const distanceKm = wholeField(columns, PICK.distance);
  const written = Number(columns.text(PICK.takeoff.first, PICK.takeoff.last));
  // Hypoinverse writes 0 where it traced no ray: no real one leaves straight down.
  const takeoff = isFillerTakeoff(written) ? 0 : wholeField(columns, PICK.takeoff);
  if (distanceKm || takeoff) pick.distanceKm = distanceKm;
  if (!takeoff) return;
  pick.takeoff = takeoffFromUp(takeoff, "down", context);
  pick.azimuth = wholeField(columns, PICK.azimuth);
}

export function readPickLine(columns: Columns, rules: ArchiveRules, context: ReadContext): Arrival {
  const onset = columns.char(14);
  const pick: PolarityPick = {
    station: columns.text(1, 5),
    network: columns.code(6, 7),
    channel: columns.code(10, 12),
    polarity: polarityOfLetter(columns.char(16)),
    emergent: onset !== "I" && onset !== "i",
    line: columns.line.number,
  };
  const arrival: Arrival = {
    pick,
    phase: phaseOf(columns),
    seconds: () => hasFractionalWeight(columns) ? undefined : secondsOf(columns, 30),
    sSeconds: () => hasFractionalWeight(columns) ? undefined : sSecondsOf(columns),
  };
  if (rules === "hash4") {
    const code = Number(columns.char(PICK.weight.first));
    if (code > 0) pick.timeWeightCode = code;
    return arrival;
  }
  const isShifted = hasFractionalWeight(columns);
  pick.qualityCode = isShifted ? LOW_QUALITY : columns.number(PICK.weight);
  // Southern California, which writes the onset in lower case, gives most impulsive picks code 1.
  pick.emergent = pick.qualityCode > (onset === "i" ? 1 : 0);
  if (isShifted) return arrival;
  pick.location = locationOf(columns);
  readRay(pick, columns, context);
  return arrival;
}
