// The table of results. The CSV, GeoJSON, the report, the notebook's table and the manual's list are
// made from it, and files are read back by it. A new column is one row, at the end.

import { type PrincipalAxes, principalAxes } from "../mechanism/axes.ts";
import { faultingType } from "../mechanism/faulting_type.ts";
import { auxiliaryPlane, type Plane } from "../mechanism/planes.ts";
import type { Origin } from "./event.ts";
import { LIMITS } from "./limits.ts";
import { type RejectionReason, REJECTIONS } from "./reasons.ts";
import { countsOf, type SavedResult, type SavedSolution } from "./saved_result.ts";

/** One solution of an event, or the event alone where it has none. */
export interface ResultRow {
  event: SavedResult;
  counts: NonNullable<SavedResult["counts"]>;
  origin?: Origin;
  solution?: SavedSolution;
  grade?: string;
  /** Why there is no solution: a code, a colon and a sentence. */
  reason?: string;
  isMultiple: boolean;
  auxiliary?: Plane;
  axes?: PrincipalAxes;
}

export type Value = string | number | boolean | undefined;

/** A field of a row, or of one of its parts. */
type Field =
  | "grade"
  | "reason"
  | "isMultiple"
  | `event.${keyof SavedResult}`
  | `counts.${keyof ResultRow["counts"]}`
  | `origin.${keyof Origin}`
  | `solution.${keyof SavedSolution}`;

/** How a column appears in the report and the notebook. Numbers have 0 decimals by default. */
type Shown = [place: number, heading: string, decimals?: number];

export interface ResultColumn {
  /** The heading in files. */
  name: string;
  /** It sets the decimals. A percentage is kept in results as a share of 1. */
  kind: "text" | "time" | "flag" | "count" | "angle" | "percent" | "km" | "degree" | "magnitude";
  /** A field, which is read back from files, or a function of what is read. */
  from: Field | ((row: ResultRow) => Value);
  /** For the manual. */
  description: string;
  /** What a file may hold. */
  range?: [least: number, most: number];
  /** `unit` follows each number. */
  shown?: { place: number; heading: string; decimals: number; unit: "" | "°" | "%" };
}

function column(
  name: string,
  kind: ResultColumn["kind"],
  from: ResultColumn["from"],
  description: string,
  { range, shown }: { range?: ResultColumn["range"]; shown?: Shown } = {},
): ResultColumn {
  const isSpread = kind === "angle" && !range;
  const unit = kind === "percent" ? "%" : isSpread ? "°" : "";
  const [place, heading, decimals = 0] = shown ?? [0, ""];
  return {
    name,
    kind,
    from,
    description,
    range,
    shown: shown && { place, heading, decimals, unit },
  };
}

const TURN: [number, number] = [-360, 360];
const PICKS: [number, number] = [0, Number.MAX_SAFE_INTEGER];

// deno-fmt-ignore
/** The columns of files, in their order. */
export const RESULT_COLUMNS: readonly ResultColumn[] = [
  column("event_id", "text", "event.id", "The event's id", { shown: [1, "Event"] }),
  column("strike", "angle", "solution.strike", "The strike of one nodal plane, 0 to 360",
    { range: TURN, shown: [8, "Strike"] }),
  column("dip", "angle", "solution.dip", "Its dip, 0 to 90", { range: [0, 90], shown: [9, "Dip"] }),
  column("rake", "angle", "solution.rake", "Its rake, -180 to 180",
    { range: TURN, shown: [10, "Rake"] }),
  column("quality", "text", "grade", "The grade: A to D, or E or F where there is no solution",
    { shown: [7, "Grade"] }),
  column("fault_plane_uncertainty", "angle", "solution.faultPlaneUncertainty",
    "The RMS angle between this plane and those of the acceptable mechanisms"),
  column("aux_plane_uncertainty", "angle", "solution.auxiliaryPlaneUncertainty",
    "The same for the other nodal plane"),
  column("num_p_pol", "count", "counts.polarities", "The number of first motions used",
    { range: PICKS, shown: [15, "Polarities"] }),
  column("num_sp_ratios", "count", "counts.ratios", "The number of S/P ratios used",
    { range: PICKS, shown: [16, "S/P"] }),
  column("azimuthal_gap", "angle", "event.azimuthalGap", "The widest gap between the azimuths"),
  column("takeoff_gap", "angle", "event.takeoffGap", "The widest gap between the take-off angles"),
  column("polarity_misfit", "percent", "solution.polarityMisfit",
    "The weighted percentage of first motions that disagree", { shown: [14, "Misfit"] }),
  column("prob_mech", "percent", "solution.probability",
    "The percentage of acceptable mechanisms near this one", { shown: [13, "Probability"] }),
  column("sta_distribution_ratio", "percent", "solution.stationDistribution",
    "From 0 to 100. It is low where the rays lie near the nodal planes"),
  column("sp_misfit", "percent", "solution.ratioMisfit",
    "100 times the mean absolute residual of log10(S/P)"),
  column("mult_solution_flag", "flag", "isMultiple", "Whether the event has several solutions"),
  column("time", "time", "event.time", "The origin time in UTC", { shown: [2, "Time (UTC)"] }),
  column("magnitude", "magnitude", "event.magnitude", "The magnitude",
    { range: [-10, 10], shown: [6, "M", 1] }),
  column("origin_lat", "degree", "origin.latitude", "The latitude in degrees north",
    { range: [-90, 90], shown: [3, "Latitude", 3] }),
  column("origin_lon", "degree", "origin.longitude", "The longitude in degrees east",
    { range: TURN, shown: [4, "Longitude", 3] }),
  column("origin_depth_km", "km", "origin.depthKm", "The depth",
    { range: [-10, LIMITS.depthKm], shown: [5, "Depth (km)", 1] }),
  column("horz_uncert_km", "km", "origin.horizontalErrorKm",
    "One standard deviation of the epicentre"),
  column("vert_uncert_km", "km", "origin.verticalErrorKm", "One standard deviation of the depth"),
  column("aux_strike", "angle", (row) => row.auxiliary?.strike, "The other nodal plane's strike"),
  column("aux_dip", "angle", (row) => row.auxiliary?.dip, "The other nodal plane's dip"),
  column("aux_rake", "angle", (row) => row.auxiliary?.rake, "The other nodal plane's rake"),
  column("p_trend", "angle", (row) => row.axes?.p.trend, "The P axis, clockwise from north"),
  column("p_plunge", "angle", (row) => row.axes?.p.plunge, "The P axis, down from horizontal"),
  column("t_trend", "angle", (row) => row.axes?.t.trend, "The T axis, clockwise from north"),
  column("t_plunge", "angle", (row) => row.axes?.t.plunge, "The T axis, down from horizontal"),
  column("radius_90", "angle", "solution.radius90",
    "The Kagan angle within which the true mechanism lies, with 90 % confidence",
    { shown: [12, "90 % radius"] }),
  column("method", "text", "event.method", "The method that solved the event"),
  column("reason", "text", "reason", "Why the event has no solution"),
  column("faulting_type", "text", (row) => row.axes && faultingType(row.axes),
    "One of strike-slip, normal, reverse and oblique, by the plunges of the axes"),
];

// deno-fmt-ignore
/** The columns of the report and the notebook, in their order. Three are in no file. */
export const SHOWN_COLUMNS: readonly ResultColumn[] = [
  ...RESULT_COLUMNS.filter(({ shown }) => shown),
  column("plane_uncertainty", "angle", (row) => row.solution && planeUncertainty(row.solution),
    "The mean of the two planes' uncertainties", { shown: [11, "Mean plane ±"] }),
  column("left_out", "count", "counts.omitted", "The number of picks left out",
    { shown: [17, "Left out"] }),
  column("remark", "text", ({ event: { solutions: { length }, rejection } }) =>
    length > 1 ? `${length} solutions` : rejection?.message,
    "Why the event has no solution, or how many it has", { shown: [18, "Remark"] }),
].sort((a, b) => a.shown!.place - b.shown!.place);

/** The columns that are read back. The others follow from them. */
export const STORED_COLUMNS: readonly ResultColumn[] = RESULT_COLUMNS
  .filter(({ from }) => typeof from === "string");

const NAMES = RESULT_COLUMNS.map(({ name }) => name);

export function isResultColumn(name: string): boolean {
  return NAMES.includes(name);
}

/** The columns of files from one name to another, both included. */
export function columnsFrom(first: string, last: string): ResultColumn[] {
  return RESULT_COLUMNS.slice(NAMES.indexOf(first), NAMES.indexOf(last) + 1);
}

/** The mean of the two planes' uncertainties, which grades go by. */
export function planeUncertainty(solution: Partial<SavedSolution>): number | undefined {
  const { faultPlaneUncertainty: fault, auxiliaryPlaneUncertainty: auxiliary } = solution;
  return fault === undefined || auxiliary === undefined ? undefined : (fault + auxiliary) / 2;
}

/** One row for each solution, or one for an event that has none. */
export function resultRows(event: SavedResult): ResultRow[] {
  const { origin, solutions, rejection } = event;
  const row = (solution?: SavedSolution): ResultRow => ({
    event,
    counts: countsOf(event),
    origin,
    solution,
    grade: solution ? solution.grade : event.grade,
    reason: rejection && `${rejection.reason}: ${rejection.message}`,
    isMultiple: event.isMultiple || solutions.length > 1,
    auxiliary: solution && auxiliaryPlane(solution),
    axes: solution && principalAxes(solution),
  });
  return solutions.length === 0 ? [row()] : solutions.map(row);
}

/** The cells of the user's own columns. A further solution has those of its own row. */
export function ownCells({ event, solution }: ResultRow): Record<string, string> | undefined {
  return solution?.columns ? { ...event.columns, ...solution.columns } : event.columns;
}

type Parts = Record<string, Record<string, Value>>;

const PATHS = new Map<string, string[]>();

function pathOf(field: Field): string[] {
  return PATHS.get(field) ?? PATHS.set(field, field.split(".")).get(field)!;
}

/** A column's value in a row, in the column's unit and not rounded. */
export function columnValue({ from, kind }: ResultColumn, row: ResultRow): Value {
  if (typeof from === "function") return from(row);
  const [part, field] = pathOf(from);
  const found = (row as unknown as Parts)[part];
  const value = field ? found?.[field] : found as unknown as Value;
  return kind === "percent" && value ? 100 * (value as number) : value;
}

/**
 * The result of one row of a file, from the values of some of the `STORED_COLUMNS`, and from its
 * hypocentre where that was read separately.
 */
export function resultOfValues(
  columns: readonly ResultColumn[],
  values: readonly Value[],
  hypocentre?: Origin,
): SavedResult {
  const parts: Parts = { row: {}, event: { id: "" }, counts: {}, origin: {}, solution: {} };
  Object.assign(parts.origin, hypocentre);
  columns.forEach(({ from, kind }, index) => {
    const value = values[index];
    if (value === undefined) return;
    const [part, field] = pathOf(from as Field);
    parts[field ? part : "row"][field ?? part] = kind === "percent"
      ? Number((value as number / 100).toPrecision(12))
      : value;
  });
  const { event, counts, origin, solution } = parts as unknown as Required<ResultRow>;
  const { grade, reason, isMultiple } = parts.row as Partial<ResultRow>;
  const [, code, message] = /^([\w-]+): (.*)/s.exec(reason ?? "") ?? [];
  if (Object.hasOwn(REJECTIONS, code)) {
    event.rejection = { reason: code as RejectionReason, message };
  }
  if (!Number.isNaN(origin.latitude + origin.longitude + origin.depthKm)) event.origin = origin;
  const solutions = solution.strike === undefined ? [] : [Object.assign(solution, { grade })];
  const picks = { counts, polarities: [], ratios: [], omitted: [] };
  return Object.assign(event, { grade, solutions, isMultiple }, picks);
}
