import {
  columnValue,
  ownCells,
  RESULT_COLUMNS,
  type ResultRow,
  resultRows,
} from "../../records/result_columns.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { cellOf } from "../csv/write_solutions.ts";
import type { ResultWriter } from "../registry/format.ts";

/** Written as the member `hashfm_version`. It rises when a property changes its meaning. */
export const FORMAT_VERSION = 1;

/** A row of the CSV table as a feature, with numbers rounded as there, and null for no value. */
function featureOf(row: ResultRow): object {
  const { origin } = row;
  const columns = ownCells(row);
  const properties: Record<string, unknown> = {};
  for (const column of RESULT_COLUMNS) {
    const value = columnValue(column, row) ?? null;
    properties[column.name] = Number.isFinite(value) ? Number(cellOf(column, row)) : value;
  }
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
    properties: columns ? { ...properties, ...columns } : properties,
  };
}

/** A FeatureCollection (RFC 7946) of epicentres, with one feature on each line. */
export function featureWriter(): ResultWriter<SavedResult> {
  let count = 0;
  return {
    start: (): string =>
      `{"type":"FeatureCollection","hashfm_version":${FORMAT_VERSION},"features":[`,
    event: (result): string =>
      resultRows(result).map((row) =>
        (count++ === 0 ? "\n" : ",\n") + JSON.stringify(featureOf(row))
      ).join(""),
    end: (): string => "\n]}\n",
  };
}
