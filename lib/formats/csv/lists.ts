import { quote } from "../../records/errors.ts";
import type { Correction, Period, Reversal, Station } from "../../records/network.ts";
import { codesGetter, siteGetter } from "./fields.ts";
import { isKnownHeading } from "./match_columns.ts";
import type { Getter, Table } from "./table.ts";

function periodGetter(table: Table): Getter<Period> {
  const startOf = table.time("start_time");
  const endOf = table.time("end_time", "last");
  return (row): Period => {
    const period: Period = {};
    const startMs = startOf(row);
    const endMs = endOf(row);
    if (startMs !== undefined) period.startMs = startMs;
    if (endMs !== undefined) period.endMs = endMs;
    if ((endMs ?? Infinity) >= (startMs ?? -Infinity)) return period;
    throw table.error(row, "the period ends before it starts", "end_time");
  };
}

export function stationGetter(table: Table): Getter<Station> {
  table.require(["station", "latitude", "longitude"]);
  const codesOf = codesGetter(table);
  const periodOf = periodGetter(table);
  const siteOf = siteGetter(table, ["latitude", "longitude", "elevation"]);
  const dipOf = table.optional("dip", { what: "a channel's dip", least: -90, most: 90 });
  return (row): Station => {
    table.validateShape(row);
    const site = siteOf(row);
    if (!site) throw table.error(row, "found no position; expected a latitude and a longitude");
    const dip = dipOf(row);
    return { ...codesOf(row), ...site, ...dip !== undefined && { dip }, ...periodOf(row) };
  };
}

/**
 * With no dates, a sensor is always reversed. Dates under a heading that we do not know, or some
 * other table of sensors, would then flip polarities in silence, so unread numbers are refused.
 */
function validateDatesAreAbsent(table: Table): void {
  const absent = (["start_time", "end_time"] as const).filter((name) => !table.isTurnedOff(name));
  for (const [index, heading] of table.unreadColumns()) {
    const holdsNumbers = table.sample.some((cells) => /^\W*\d|\d{4}/.test(cells[index] ?? ""));
    if (holdsNumbers || isKnownHeading(heading)) {
      table.require(
        absent,
        `, though ${quote(heading)} shows that this is no plain list of sensors`,
      );
    }
  }
}

export function reversalGetter(table: Table): Getter<Reversal> {
  table.require(["station"]);
  table.requireOwnKind();
  validateDatesAreAbsent(table);
  const codesOf = codesGetter(table);
  const periodOf = periodGetter(table);
  return (row): Reversal => {
    table.validateShape(row);
    return { ...codesOf(row), ...periodOf(row) };
  };
}

export function correctionGetter(table: Table): Getter<Correction> {
  table.require(["station", "sta_correction"]);
  const codesOf = codesGetter(table);
  const range = { what: "a correction to log10(S/P)", least: -10, most: 10 };
  const correctionOf = table.required("sta_correction", range);
  return (row): Correction => {
    table.validateShape(row);
    return { ...codesOf(row), correction: correctionOf(row) };
  };
}
