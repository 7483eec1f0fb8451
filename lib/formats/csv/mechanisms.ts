import { idFromTime, type MechanismRecord } from "../../records/event.ts";
import { detached } from "../events/event_faults.ts";
import { wrappedPlane } from "../fields/mechanism_fields.ts";
import { HYPOCENTER } from "./column_names.ts";
import { MAGNITUDE, type OriginColumns, originGetter, originTimeGetter } from "./fields.ts";
import { isMissing } from "./numbers.ts";
import type { Getter, Table } from "./table.ts";

const ANGLES = ["strike", "dip", "rake"] as const;
const ORIGINS: OriginColumns[] = [
  ["origin_lat", "origin_lon", "origin_depth_km"],
  HYPOCENTER,
];

/** Undefined for the row of a rejected event, whose angles are empty. */
export function mechanismGetter(table: Table): Getter<MechanismRecord | undefined> {
  table.require(ANGLES);
  const angleTexts = ANGLES.map((name) => table.text(name));
  const strikeOf = table.required("strike", { what: "a strike", least: -360, most: 360 });
  const dipOf = table.required("dip", { what: "a dip", least: 0, most: 90 });
  const rakeOf = table.required("rake", { what: "a rake", least: -360, most: 360 });
  const originColumns = ORIGINS.find((names) => names.every((name) => table.has(name)));
  const originOf = originColumns && originGetter(table, originColumns);
  const idOf = table.text("event_id");
  const gradeOf = table.text("quality");
  const timeOf = originTimeGetter(table, "time");
  if (table.has("magnitude")) table.ignore("mag");
  const magnitudeOf = table.optional(table.has("magnitude") ? "magnitude" : "mag", MAGNITUDE);
  const countOf = table.optional("num_p_pol", { what: "a count", least: 0 });
  return (row): MechanismRecord | undefined => {
    table.validateShape(row);
    if (angleTexts.every((textOf) => isMissing(textOf(row)!))) return undefined;
    const time = timeOf(row);
    return {
      id: detached(idOf(row) || (time ? idFromTime(time) : `line-${row.line}`)),
      time,
      origin: originOf?.(row),
      magnitude: magnitudeOf(row),
      place: { file: table.place.file, line: row.line },
      ...wrappedPlane(strikeOf(row), dipOf(row), rakeOf(row)),
      grade: gradeOf(row) || undefined,
      polarityCount: countOf(row),
    };
  };
}
