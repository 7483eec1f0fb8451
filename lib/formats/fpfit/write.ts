import { wrapAzimuth } from "../../mechanism/vector.ts";
import { countsOf, type SavedResult } from "../../records/saved_result.ts";
import { placeEvent, placeNumber } from "../fields/column_fields.ts";
import { placeInColumns } from "../fields/columns.ts";
import type { ResultWriter } from "../registry/format.ts";
import { CARD } from "./layout.ts";

/** Fortran reads columns 132-141 as an integer, so any other id stands after the card. */
function placeId(id: string): [number, string] {
  return /^\d{1,10}$/.test(id) ? [132, id.padStart(10)] : [143, id.replace(/\p{Cc}/gu, " ")];
}

/** One card for each solution. FPFIT's 90 % ranges of strike, dip and rake are left blank. */
export const CARD_WRITER: ResultWriter<SavedResult> = {
  event: (result) =>
    result.solutions.map((solution, index) =>
      placeInColumns(
        ...placeEvent(result, CARD),
        placeNumber(wrapAzimuth(Math.round(solution.strike) + 90), CARD.dipDirection),
        placeNumber(solution.dip, CARD.dip),
        placeNumber(solution.rake, CARD.rake),
        placeNumber(solution.polarityMisfit, CARD.misfit),
        placeNumber(countsOf(result).polarities, CARD.polarityCount),
        placeNumber(solution.stationDistribution, CARD.stationDistribution),
        [131, index > 0 ? "*" : " "],
        placeId(result.id),
      ) + "\n"
    ).join(""),
};
