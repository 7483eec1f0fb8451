import { InputError } from "../../records/errors.ts";
import { sensorName } from "../../records/event.ts";
import type { Period } from "../../records/network.ts";
import {
  type ClassWeight,
  MOST_WRONG_IN_NETWORK,
  NOISE_RANGES,
  type NoiseModel,
  PICK_CLASSES,
  type SensorNoise,
} from "../../records/noise.ts";
import { type ColumnName, COLUMNS } from "../csv/column_names.ts";
import { codesGetter, wordGetter } from "../csv/fields.ts";
import { periodGetter } from "../csv/lists.ts";
import type { Cells, Getter, Table } from "../csv/table.ts";
import { type Level, LEVELS, NUMBER_COLUMNS, VERSION } from "./layout.ts";

const YES = ["yes", "true", "1"];
const NO = ["no", "false", "0"];

interface NoiseRow {
  level: Level;
  line: number;
  values: Partial<NoiseModel & ClassWeight & SensorNoise>;
  period: Period;
}

/** In a count, a mark separates thousands. */
function countOf(text: string): number | undefined {
  return /^[1-9]\d{0,2}([.,'\s]\d{3})+$/.test(text) ? Number(text.replace(/\D/g, "")) : undefined;
}

function numbersOf(table: Table, row: Cells, level: Level): Record<string, number> {
  const numbers: Record<string, number> = {};
  for (const [column, { field, levels }] of Object.entries(NUMBER_COLUMNS)) {
    const name = column as ColumnName;
    const [least = 0, limit] = (NOISE_RANGES as Record<string, readonly number[]>)[field] ?? [];
    const most = level === "network" && field === "wrongShare" ? MOST_WRONG_IN_NETWORK : limit;
    const value = (most === undefined ? countOf(table.text(name)(row) ?? "") : undefined) ??
      table.optional(name, { what: "a number", least, most })(row);
    if (value === undefined) continue;
    if (!(levels as readonly Level[]).includes(level)) {
      throw table.error(row, `expected no value; only a ${levels.join(" or ")} row has one`, name);
    }
    numbers[field] = value;
  }
  return numbers;
}

export function noiseRowGetter(table: Table): Getter<NoiseRow> {
  // A misspelled heading is refused, since its values would be passed over.
  table.require([
    ...COLUMNS.noise.filter((name) => table.mentions(name)),
    "level",
    "noise_version",
  ]);
  const versionOf = table.optional("noise_version", { what: "a version" });
  const codesOf = codesGetter(table);
  const periodOf = periodGetter(table);
  const levelOf = wordGetter(table, "level", LEVELS);
  const classOf = wordGetter(table, "class", PICK_CLASSES);
  const afterReversalsOf = wordGetter(table, "after_reversals", [...YES, ...NO]);
  const undecidedOf = wordGetter(table, "undecided", [...YES, ...NO]);
  return (row): NoiseRow => {
    table.validateShape(row);
    if (versionOf(row)! > VERSION) {
      throw table.error(
        row,
        `expected at most version ${VERSION}. A newer hashfm may read this file`,
        "noise_version",
      );
    }
    const level = levelOf(row);
    if (!level) throw table.error(row, "found no value; expected a level", "level");
    const values: NoiseRow["values"] = numbersOf(table, row, level);
    const period = periodOf(row);
    if (Object.keys(period).length > 0 !== (level === "reversal")) {
      throw table.error(
        row,
        "a reversal row needs a start_time or an end_time, and no other row has one",
      );
    }
    if (level === "sensor" || level === "reversal") {
      table.require(["station"]);
      Object.assign(values, codesOf(row));
      if (!table.text("location")(row)) delete values.location;
      if (YES.includes(afterReversalsOf(row)!)) values.afterReversals = true;
      if (YES.includes(undecidedOf(row)!)) values.undecided = true;
    } else if (table.text("station")(row)) {
      throw table.error(row, "expected no value; only a sensor or reversal row has one", "station");
    } else if (level === "class") {
      values.name = classOf(row);
      if (!values.name || values.weight === undefined) {
        throw table.error(row, "a class row needs a class and a weight");
      }
    }
    return { level, line: row.line, values, period };
  };
}

export function noiseOf(rows: NoiseRow[], file: string): NoiseModel {
  if (rows.length === 0) {
    throw new InputError({ file }, "the noise file has no row below its header");
  }
  const noise: NoiseModel = { classes: [], sensors: [] };
  const sensors = new Map<string, SensorNoise>();
  const lineOf = new Map<string, number>();
  for (const { level, line, values, period } of rows) {
    const name = values.station ? sensorName(values as SensorNoise) : values.name;
    const subject = `the ${level} ${name ?? ""}`.trim();
    if (level !== "reversal" && lineOf.has(subject)) {
      throw new InputError(
        { file, line },
        `${subject} is also in line ${lineOf.get(subject)}; keep one`,
      );
    }
    lineOf.set(subject, line);
    if (level === "network") Object.assign(noise, values);
    else if (level === "class") noise.classes.push(values as ClassWeight);
    else {
      const sensor = { ...sensors.get(name!), ...values } as SensorNoise;
      if (level === "reversal") (sensor.reversedPeriods ??= []).push(period);
      sensors.set(name!, sensor);
    }
  }
  return { ...noise, sensors: [...sensors.values()] };
}
