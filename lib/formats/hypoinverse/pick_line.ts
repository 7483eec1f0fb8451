import { isFillerTakeoff, type PolarityPick } from "../../records/event.ts";
import { wholeField } from "../fields/column_fields.ts";
import { type Columns, polarityOfLetter } from "../fields/columns.ts";
import type { Arrival } from "../events/event_lines.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import { type ArchiveRules, PICK } from "./layout.ts";

/** The least weight code that leaves a pick out. */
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

/** The arrival's time, from the start of its month. */
function secondsOf(columns: Columns): number {
  const [day, hour, minute] = [24, 26, 28].map((first) => Number(columns.text(first, first + 1)));
  const second = columns.text(30, 34);
  return ((day * 24 + hour) * 60 + minute) * 60 + Number(second) / (second.includes(".") ? 1 : 100);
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
  const arrival = { pick, phase: phaseOf(columns), seconds: (): number => secondsOf(columns) };
  if (rules === "hash4") return arrival;
  const isShifted = hasFractionalWeight(columns);
  pick.qualityCode = isShifted ? LOW_QUALITY : columns.number(PICK.weight);
  // Southern California, which writes the onset in lower case, gives most impulsive picks code 1.
  pick.emergent = pick.qualityCode > (onset === "i" ? 1 : 0);
  if (isShifted) return arrival;
  const location = columns.code(112, 113);
  pick.location = location === "--" ? "" : location;
  readRay(pick, columns, context);
  return arrival;
}
