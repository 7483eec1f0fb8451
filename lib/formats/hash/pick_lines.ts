import { quote } from "../../records/errors.ts";
import { isFillerTakeoff, type PickRay, type PolarityPick } from "../../records/event.ts";
import { wholeField } from "../fields/column_fields.ts";
import { type Columns, polarityOfLetter } from "../fields/columns.ts";
import { type ReadContext, takeoffFromUp } from "../registry/format.ts";
import { type RayLayout, rayLayout1 } from "./layout.ts";

// Users widen the station field to five letters, which moves the rest of the line by one column.
const PICK_1 = [/^.{5}[^UDC+-][^P\d][ \d]/i, /^.{6}P.[ \d]/i];
const PICK_2 = [/^.{7} {2}.{3} .[ P].[ \d]/, /^.{5} .{2} {2}.{3} .[ P].[ \d]/];

/** The manual puts example 1's angles three columns to the right of where the program reads them. */
const MANUAL_SHIFT = 3;
const RAYS_1 = [0, 1].map((shift) => ({
  program: rayLayout1(shift, shift),
  manual: rayLayout1(shift, shift + MANUAL_SHIFT),
}));

function shiftOf(columns: Columns, [narrow, wide]: RegExp[], expected: string): number {
  const { text } = columns.line;
  const padded = text.length < 18 ? text.padEnd(18) : text;
  if (narrow.test(padded)) return 0;
  if (wide.test(padded)) return 1;
  throw columns.error(1, 17, `found ${quote(text.slice(0, 17))}; expected ${expected}`);
}

/** Whether the take-off's columns hold a number such as -1 or 999, which stands for none. */
export function holdsFiller(columns: Columns, { takeoff }: RayLayout): boolean {
  return isFillerTakeoff(Number(columns.text(takeoff.first, takeoff.last)));
}

/** A line with neither angle has no ray. One blank angle beside the other is 0, as in Fortran. */
export function readRay(
  pick: PickRay,
  columns: Columns,
  layout: RayLayout,
  context: ReadContext,
): void {
  pick.distanceKm = columns.optional(layout.distance);
  if (holdsFiller(columns, layout)) return;
  const takeoff = wholeField(columns, layout.takeoff);
  const azimuth = wholeField(columns, layout.azimuth);
  if (takeoff === undefined && azimuth === undefined) return;
  const last = layout.takeoff.last > layout.azimuth.last ? layout.takeoff : layout.azimuth;
  if (columns.line.text.length < last.first) columns.required(last);
  pick.takeoff = takeoffFromUp(takeoff ?? 0, "down", context);
  pick.azimuth = azimuth ?? 0;
  pick.takeoffError = wholeField(columns, layout.takeoffError);
  pick.azimuthError = wholeField(columns, layout.azimuthError);
}

export function readPick1(columns: Columns, context: ReadContext): PolarityPick {
  const shift = shiftOf(
    columns,
    PICK_1,
    "a pick with its first motion in column 7 and a quality digit in column 8",
  );
  const qualityCode = Number(columns.char(8 + shift));
  const channel = columns.text(96 + shift, 98 + shift);
  const pick: PolarityPick = {
    station: columns.text(1, 4 + shift),
    channel: /^[A-Z]{3}$/.test(channel) ? channel : undefined,
    polarity: polarityOfLetter(columns.char(7 + shift)),
    emergent: qualityCode > 0,
    qualityCode,
    line: columns.line.number,
  };
  const { program, manual } = RAYS_1[shift];
  const isBlank = ({ first, last }: RayLayout["takeoff"]): boolean => !columns.code(first, last);
  const followsManual = isBlank(program.takeoff) && isBlank(program.azimuth);
  readRay(pick, columns, followsManual ? manual : program, context);
  return pick;
}

/** Example 2 takes quality from the onset letter, example 5 from the digit after the first motion. */
export function readPick2(columns: Columns, quality: "onset" | "digit"): PolarityPick {
  const shift = shiftOf(
    columns,
    PICK_2,
    "a pick with its onset in column 14 and first motion in 16 (15 and 17 with five-letter stations)",
  );
  const qualityCode = quality === "digit" ? Number(columns.char(17 + shift)) : undefined;
  const onset = columns.char(14 + shift);
  return {
    station: columns.text(1, 5),
    network: columns.code(6 + shift, 7 + shift),
    channel: columns.code(10 + shift, 12 + shift),
    polarity: polarityOfLetter(columns.char(16 + shift)),
    emergent: qualityCode === undefined ? onset !== "I" && onset !== "i" : qualityCode > 0,
    qualityCode,
    line: columns.line.number,
  };
}
