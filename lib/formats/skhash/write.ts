import type { EventResult, Observation } from "../../records/result.ts";
import { columnsFrom, type ResultRow, resultRows } from "../../records/result_columns.ts";
import type { IgnorableCode, Settings } from "../../records/settings.ts";
import { csvLine, numberCell, shortCell, textCell, timeCell } from "../csv/stringify.ts";
import { acceptableWriter } from "../csv/write_acceptable.ts";
import { cellsOf, originCells, type Precision } from "../csv/write_solutions.ts";
import type { ResultWriter } from "../registry/format.ts";
import { fitOf, polarityAgreementWriter, ratioAgreementWriter, sensorCell } from "./agreement.ts";

/** What a control file says about its outputs' content. */
export interface Style {
  precision: Precision;
  /** Solutions of a lower grade are not reported. */
  worstGrade: string;
  /** Whether the run has origin times and hypocentres to list. */
  withCatalog: boolean;
  takeoffFromDown: boolean;
}

const SOLUTION_COLUMNS = columnsFrom("event_id", "mult_solution_flag");
const ORIGIN_COLUMNS = columnsFrom("origin_lat", "vert_uncert_km").map(({ name }) => name).join();
const PICK_COLUMNS = "event_id,sta_code,event_id2,sr_dist_km,takeoff,azimuth," +
  `takeoff_uncertainty,azimuth_uncertainty,source,${ORIGIN_COLUMNS},event_mag,station_lat,` +
  "station_lon,mech_quality,p_polarity,pol_agreement,pol_agreement_weighted,sp_ratio,sp_diff";

/** SKHASH writes a misfit of 0 for an event without ratios. */
function withRatioMisfit(row: ResultRow): ResultRow {
  return { ...row, solution: { ...row.solution!, ratioMisfit: row.solution!.ratioMisfit ?? 0 } };
}

function preferredWriter({ precision, worstGrade, withCatalog }: Style): ResultWriter {
  const catalogCells = ({ time, magnitude, origin }: EventResult): string[] => [
    timeCell(time).slice(0, 19),
    shortCell(magnitude, 3),
    originCells(origin, precision),
  ];
  return {
    start: (): string =>
      csvLine([
        ...SOLUTION_COLUMNS.map(({ name }) => name),
        ...withCatalog ? ["time,magnitude", ORIGIN_COLUMNS] : [],
      ]),
    event: (result): string =>
      resultRows(result).filter(({ grade }) => grade! <= worstGrade).map((row) =>
        csvLine([
          ...cellsOf(SOLUTION_COLUMNS, withRatioMisfit(row), precision),
          ...withCatalog ? catalogCells(result) : [],
        ])
      ).join(""),
  };
}

/** One row an observation. */
function pickWriter(style: Style, ignored: readonly IgnorableCode[]): ResultWriter {
  const { precision, takeoffFromDown } = style;
  const { angle, degree, km } = precision;
  const sharedCells = (result: EventResult, pick: Observation): string[] => [
    textCell(result.id),
    sensorCell(pick, ignored),
    textCell(pick.member?.id),
    numberCell(pick.distanceKm, km),
    numberCell(takeoffFromDown ? 180 - pick.takeoff : pick.takeoff, angle),
    numberCell(pick.azimuth, angle),
    numberCell(pick.takeoffSpread, angle),
    numberCell(pick.azimuthSpread, angle),
    textCell(pick.label),
    originCells(pick.member?.origin ?? result.origin, precision),
    shortCell(result.magnitude, 3),
    shortCell(pick.stationLatitude, degree),
    shortCell(pick.stationLongitude, degree),
    result.grade,
  ];
  const linear = (log: number): number => Number((10 ** log).toPrecision(5));
  return {
    start: (): string => csvLine([PICK_COLUMNS]),
    event(result: EventResult): string {
      const { agrees, residual } = fitOf(result);
      const polarities = result.polarities.map((pick) => {
        const right = Number(agrees(pick));
        const { polarity, weight = 1 } = pick;
        return [...sharedCells(result, pick), polarity * weight, right, right * weight, ","];
      });
      const ratios = result.ratios.map((pick) => {
        return [...sharedCells(result, pick), ",,", linear(pick.logRatio), linear(residual(pick))];
      });
      return [...polarities, ...ratios].map(csvLine).join("");
    },
  };
}

const WRITERS = {
  outfile1: preferredWriter,
  outfile2: (style) => acceptableWriter(style.precision),
  outfile_pol_agree: (style, ignored) => polarityAgreementWriter(ignored, style.precision.quality),
  outfile_sp_agree: (_style, ignored) => ratioAgreementWriter(ignored),
  outfile_pol_info: pickWriter,
} satisfies Record<string, (style: Style, ignored: readonly IgnorableCode[]) => ResultWriter>;

export type OutputName = keyof typeof WRITERS;

/** The writer of one output. Events with no solution good enough to report are in none. */
export function writerOf(name: OutputName, style: Style, settings: Settings): ResultWriter {
  const writer = WRITERS[name](style, settings.ignoredCodes);
  return {
    ...writer,
    event: (result) =>
      result.solutions.some(({ grade }) => grade <= style.worstGrade) ? writer.event(result) : "",
  };
}
