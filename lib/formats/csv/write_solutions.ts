import { principalAxes } from "../../mechanism/axes.ts";
import { faultingType } from "../../mechanism/faulting_type.ts";
import { auxiliaryPlane } from "../../mechanism/planes.ts";
import type { EventHeader } from "../../records/event.ts";
import type { EventResult, Solution } from "../../records/result.ts";
import type { ResultWriter } from "../registry/format.ts";
import { csvLine, numberCell, shortCell, textCell, timeCell } from "./stringify.ts";

/** How many decimals each kind of number gets. */
export interface Precision {
  angle: number;
  /** Percentages. */
  quality: number;
  km: number;
  /** Latitudes and longitudes. */
  degree: number;
  /** Components of unit vectors. */
  vector: number;
}

export const DEFAULT_PRECISION: Precision = { angle: 1, quality: 1, km: 3, degree: 6, vector: 4 };

export const SOLUTION_COLUMNS = "event_id,strike,dip,rake,quality,fault_plane_uncertainty," +
  "aux_plane_uncertainty,num_p_pol,num_sp_ratios,azimuthal_gap,takeoff_gap,polarity_misfit," +
  "prob_mech,sta_distribution_ratio,sp_misfit,mult_solution_flag";
export const ORIGIN_COLUMNS = "origin_lat,origin_lon,origin_depth_km,horz_uncert_km,vert_uncert_km";
const GEOMETRY_COLUMNS = "aux_strike,aux_dip,aux_rake,p_trend,p_plunge,t_trend,t_plunge,radius_90";

/** The headings of the table of results. A new column goes at the end. */
export const RESULT_COLUMNS: string[] = [
  SOLUTION_COLUMNS,
  "time,magnitude",
  ORIGIN_COLUMNS,
  GEOMETRY_COLUMNS,
  "method,reason,faulting_type",
].flatMap((names) => names.split(","));

function solutionList(
  result: EventResult,
  solution: Solution | undefined,
  { angle, quality }: Precision,
): string[] {
  const percent = (share: number | undefined): string => numberCell(share && 100 * share, quality);
  return [
    textCell(result.id),
    numberCell(solution?.strike, angle),
    numberCell(solution?.dip, angle),
    numberCell(solution?.rake, angle),
    solution?.grade ?? result.grade,
    numberCell(solution?.faultPlaneUncertainty, angle),
    numberCell(solution?.auxiliaryPlaneUncertainty, angle),
    String(result.polarities.length),
    String(result.ratios.length),
    numberCell(result.azimuthalGap, angle),
    numberCell(result.takeoffGap, angle),
    percent(solution?.polarityMisfit),
    percent(solution?.probability),
    percent(solution?.stationDistribution),
    percent(solution?.ratioMisfit),
    result.solutions.length > 1 ? "True" : "False",
  ];
}

/** The cells under `SOLUTION_COLUMNS`. With no solution, most are empty. */
export function solutionCells(
  result: EventResult,
  solution: Solution | undefined,
  precision: Precision,
): string {
  return solutionList(result, solution, precision).join(",");
}

/** The cells under `ORIGIN_COLUMNS`. */
export function originCells(origin: EventHeader["origin"], { degree, km }: Precision): string {
  return [
    shortCell(origin?.latitude, degree),
    shortCell(origin?.longitude, degree),
    shortCell(origin?.depthKm, km),
    shortCell(origin?.horizontalErrorKm, km),
    shortCell(origin?.verticalErrorKm, km),
  ].join(",");
}

function geometryList(solution: Solution | undefined): string[] {
  const plane = solution && auxiliaryPlane(solution);
  const { p, t } = solution ? principalAxes(solution) : {};
  return [plane?.strike, plane?.dip, plane?.rake, p?.trend, p?.plunge, t?.trend, t?.plunge]
    .concat(solution?.radius90).map((angle) => numberCell(angle, DEFAULT_PRECISION.angle));
}

/** Why the event has no solution, as the column `reason` gives it. */
export function reasonText({ rejection }: EventResult): string | undefined {
  return rejection && `${rejection.reason}: ${rejection.message}`;
}

/** The cells under `RESULT_COLUMNS`: one row for each solution, or one for a rejected event. */
export function resultRows(result: EventResult): string[][] {
  const row = (solution?: Solution): string[] => [
    ...solutionList(result, solution, DEFAULT_PRECISION),
    timeCell(result.time),
    shortCell(result.magnitude, 3),
    ...originCells(result.origin, DEFAULT_PRECISION).split(","),
    ...geometryList(solution),
    result.method,
    textCell(reasonText(result)),
    solution ? faultingType(principalAxes(solution)) : "",
  ];
  return result.solutions.length === 0 ? [row()] : result.solutions.map(row);
}

export function solutionWriter(): ResultWriter {
  return {
    start: (): string => csvLine(RESULT_COLUMNS),
    event: (result): string => resultRows(result).map(csvLine).join(""),
  };
}
