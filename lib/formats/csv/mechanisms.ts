import { quote } from "../../records/errors.ts";
import { idFromTime } from "../../records/event.ts";
import {
  RESULT_COLUMNS,
  type ResultColumn,
  resultOfValues,
  STORED_COLUMNS,
  type Value,
} from "../../records/result_columns.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import { detached } from "../events/event_faults.ts";
import { storedValue, withWrappedAngles } from "../fields/mechanism_fields.ts";
import { columnKey, HYPOCENTER } from "./column_names.ts";
import {
  forgiving,
  MAGNITUDE,
  type OriginColumns,
  originGetter,
  originTimeGetter,
} from "./fields.ts";
import { decimalMarkOf, isMissing, numberOf } from "./numbers.ts";
import { cellText, type Getter, type Table } from "./table.ts";

const ANGLES = ["strike", "dip", "rake"] as const;
const ORIGINS: OriginColumns[] = [
  ["origin_lat", "origin_lon", "origin_depth_km"],
  HYPOCENTER,
];

/** The columns that other programs' tables have too, and that are found under their names. */
function commonGetters(table: Table): Record<string, Getter<Value> | undefined> {
  const angleTexts = ANGLES.map((name) => table.text(name));
  // The row of a rejected event has no angles.
  const angle = (name: typeof ANGLES[number], least: number, most: number): Getter<Value> => {
    const angleOf = table.required(name, { what: `a ${name}`, least, most });
    return (row) =>
      angleTexts.every((textOf) => isMissing(textOf(row)!)) ? undefined : angleOf(row);
  };
  const gradeOf = table.text("quality");
  if (table.has("magnitude")) table.ignore("mag");
  return {
    event_id: table.text("event_id"),
    strike: angle("strike", -360, 360),
    dip: angle("dip", 0, 90),
    rake: angle("rake", -360, 360),
    quality: (row) => gradeOf(row) || undefined,
    time: forgiving(table, originTimeGetter(table, "time")),
    magnitude: table.optional(table.has("magnitude") ? "magnitude" : "mag", MAGNITUDE),
    num_p_pol: table.optional("num_p_pol", { what: "a count", least: 0 }),
  };
}

/** Our name for a heading in any spelling. `Method` and the like are other programs' own words. */
function ourName(heading: string): string | undefined {
  return RESULT_COLUMNS.find(({ name }) =>
    name.includes("_") ? columnKey(name) === columnKey(heading) : name === heading
  )?.name;
}

/** Any other column of results is read only under our name. */
function namedGetter(table: Table, column: ResultColumn, index: number): Getter<Value> {
  const mark = decimalMarkOf(table.sample.flat());
  const parse = (text: string): number | undefined => numberOf(text, mark);
  return forgiving(table, (row) => {
    const text = cellText(row.texts[index]);
    return isMissing(text) ? undefined : storedValue(column, text, parse, (expected) => {
      const where = `column ${index + 1} (${column.name})`;
      throw table.error(row, `${where}: found ${quote(text)}; expected ${expected}`);
    });
  });
}

/** A row as a result with one solution or none. Columns that are not ours are kept as text. */
export function resultGetter(table: Table): Getter<SavedResult> {
  table.require(ANGLES);
  const originColumns = ORIGINS.find((names) => names.every((name) => table.has(name)));
  const originOf = originColumns && originGetter(table, originColumns);
  for (const name of ORIGINS.flat()) if (!originColumns?.includes(name)) table.ignore(name);
  const common = commonGetters(table);
  const unread = [...table.unreadColumns()];
  const own = unread.filter(([, heading]) => !ourName(heading));
  const read = STORED_COLUMNS.flatMap((column) => {
    const index = unread.find(([, heading]) => ourName(heading) === column.name)?.[0];
    const getter = common[column.name] ??
      (index !== undefined && namedGetter(table, column, index));
    return getter ? [{ column, getter }] : [];
  });
  const columns = read.map(({ column }) => column);
  return (row): SavedResult => {
    table.validateShape(row);
    const result = resultOfValues(columns, read.map(({ getter }) => getter(row)), originOf?.(row));
    result.id = detached(result.id || (result.time ? idFromTime(result.time) : `line-${row.line}`));
    result.place = { file: table.place.file, line: row.line };
    if (own.length > 0) {
      const cells = own.map(([index, heading]) => [heading, cellText(row.texts[index])]);
      result.columns = Object.fromEntries(cells);
    }
    return withWrappedAngles(result);
  };
}
