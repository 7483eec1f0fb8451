import type { EventResult } from "../../records/result.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { reasonText, RESULT_COLUMNS, resultRows } from "../csv/write_solutions.ts";
import type { ResultWriter } from "../registry/format.ts";

/** Written as the member `hashfm_version`. It rises when a property changes its meaning. */
export const FORMAT_VERSION = 1;

/** A row of the CSV table as a feature, with numbers as numbers and null for an empty cell. */
function featureOf(result: EventResult, cells: string[]): object {
  const typed = (cell: string): string | number | null =>
    cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell);
  const { origin } = result;
  return {
    type: "Feature",
    // A third coordinate would be a height above the ellipsoid, which a depth is not.
    geometry: origin
      ? {
        type: "Point",
        coordinates: [wrapLongitude(origin.longitude), origin.latitude]
          .map((degrees) => Number(degrees.toFixed(6))),
      }
      : null,
    properties: {
      ...Object.fromEntries(RESULT_COLUMNS.map((name, i) => [name, typed(cells[i])])),
      // These cells are written for spreadsheets, with quotes or in their notation.
      event_id: result.id,
      mult_solution_flag: result.solutions.length > 1,
      time: result.time ?? null,
      reason: reasonText(result) ?? null,
    },
  };
}

/** A FeatureCollection (RFC 7946) of epicentres, with one feature on each line. */
export function featureWriter(): ResultWriter {
  let count = 0;
  return {
    start: (): string =>
      `{"type":"FeatureCollection","hashfm_version":${FORMAT_VERSION},"features":[`,
    event: (result): string =>
      resultRows(result).map((cells) =>
        (count++ === 0 ? "\n" : ",\n") + JSON.stringify(featureOf(result, cells))
      ).join(""),
    end: (): string => "\n]}\n",
  };
}
