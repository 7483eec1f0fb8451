import { didYouMean } from "../../records/suggest.ts";
import { InputError, type Place, quote } from "../../records/errors.ts";
import { sensorName } from "../../records/event.ts";
import {
  type ClassWeight,
  MOST_WRONG_IN_NETWORK,
  NOISE_RANGES,
  type NoiseModel,
  PICK_CLASSES,
  type SensorNoise,
} from "../../records/noise.ts";
import type { TextSource } from "../../records/source.ts";
import { locationCode } from "../csv/fields.ts";
import { isMissing, numberOf } from "../csv/numbers.ts";
import { parseQuoted } from "../csv/parse.ts";
import { cellText } from "../csv/table.ts";
import { COLUMNS, type Level, NUMBER_COLUMNS, VERSION, VERSION_COLUMN } from "./layout.ts";

const LEVELS: Level[] = ["network", "class", "sensor"];
const NO_ROW = /^([\s,;"]*$|\s*"?#)/;
const GROUPED_COUNT = /^[1-9]\d{0,2}([.,'\s]\d{3})+$/;
const YES = ["yes", "true", "1"];
const NO = ["", "no", "false", "0"];

/** One line's cells, by the names of their columns. */
class Row {
  readonly #cells: Map<string, string>;
  readonly place: Place;

  constructor(place: Place, names: string[], texts: string[]) {
    this.place = place;
    this.#cells = new Map(names.map((name, index) => [name, texts[index] ?? ""]));
  }

  text(column: string): string {
    return this.#cells.get(column) ?? "";
  }

  error(column: string, expected: string): InputError {
    const found = this.text(column) ? quote(this.text(column)) : "no value";
    return new InputError(this.place, `column ${column}: found ${found}; expected ${expected}`);
  }

  oneOf<Choice extends string>(column: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((each) => each === this.text(column).toLowerCase());
    if (choice !== undefined) return choice;
    throw this.error(column, `one of: ${choices.filter(Boolean).join(", ")}`);
  }

  /** Only counts have no upper limit. In them a mark separates thousands; elsewhere, decimals. */
  number(column: string, least: number, most: number): number | undefined {
    const text = this.text(column);
    if (isMissing(text)) return undefined;
    const isGrouped = most === Infinity && GROUPED_COUNT.test(text);
    const value = numberOf(isGrouped ? text.replace(/\D/g, "") : text, undefined);
    if (value !== undefined && value >= least && value <= most) return value;
    throw this.error(column, `a number from ${least} ${most < Infinity ? `to ${most}` : "up"}`);
  }
}

function cellsOf(text: string, delimiter: string, place: Place): string[] {
  const [cells] = parseQuoted(text, delimiter) ?? [];
  if (cells) return cells.map(cellText);
  throw new InputError(place, "a quoted cell is not closed, or text follows its closing quote");
}

/** A misspelled heading is refused, since its column would be passed over in silence. */
function headingsOf(cells: string[], place: Place): string[] {
  const names = cells.map((cell) => cell.toLowerCase());
  names.forEach((name, index) => {
    const hint = COLUMNS.includes(name)
      ? ""
      : didYouMean(name, COLUMNS.filter((each) => !names.includes(each)));
    if (hint) throw new InputError(place, `the column ${quote(name)} is not known.${hint}`);
    if (COLUMNS.includes(name) && names.indexOf(name) < index) {
      throw new InputError(place, `two columns are named ${name}; keep one`);
    }
  });
  const absent = ["level", VERSION_COLUMN].find((name) => !names.includes(name));
  if (absent) throw new InputError(place, `there is no column ${absent}, which a noise file needs`);
  return names;
}

async function* rowsOf(source: TextSource): AsyncGenerator<Row> {
  let header: { names: string[]; delimiter: string } | undefined;
  for await (const lines of source.lines()) {
    for (const { text, number } of lines) {
      if (NO_ROW.test(text.replace("\x1a", ""))) continue;
      const place = { file: source.name, line: number };
      if (!header) {
        // A title, or a spreadsheet's `sep=` line, may stand above the header.
        if (!text.toLowerCase().includes(VERSION_COLUMN)) continue;
        const delimiter = /[,;\t]/.exec(text)?.[0] ?? ",";
        header = { names: headingsOf(cellsOf(text, delimiter, place), place), delimiter };
        continue;
      }
      const { names, delimiter } = header;
      const texts = cellsOf(text, delimiter, place);
      if (texts.length <= names.findLastIndex(Boolean) || texts.slice(names.length).some(Boolean)) {
        const problem = `found ${texts.length} cells; expected ${names.length}, as in the header`;
        throw new InputError(place, problem);
      }
      yield new Row(place, names, texts);
    }
  }
}

function numbersOf(row: Row, level: Level): Record<string, number> {
  const numbers: Record<string, number> = {};
  for (const [column, { field, levels }] of Object.entries(NUMBER_COLUMNS)) {
    const [least, most] = (NOISE_RANGES as Record<string, readonly number[]>)[field] ??
      [0, Infinity];
    const isShared = level === "network" && field === "wrongShare";
    const value = row.number(column, least, isShared ? MOST_WRONG_IN_NETWORK : most);
    if (value === undefined) continue;
    if (!(levels as readonly Level[]).includes(level)) {
      throw row.error(column, `no value, since only a ${levels.join(" or ")} row has one`);
    }
    numbers[field] = value;
  }
  return numbers;
}

function sensorOf(row: Row): SensorNoise {
  const [station, network, location, channel] = ["station", "network", "location", "channel"]
    .map((column) => row.text(column));
  if (!station) throw row.error("station", "a station code");
  return {
    station,
    ...network && { network },
    ...location && { location: locationCode(location) },
    ...channel && { channel },
    ...numbersOf(row, "sensor"),
    ...YES.includes(row.oneOf("after_reversals", [...YES, ...NO])) && { afterReversals: true },
  };
}

function classOf(row: Row): ClassWeight {
  const name = row.oneOf("class", PICK_CLASSES);
  const numbers = numbersOf(row, "class");
  if (numbers.weight === undefined) throw row.error("weight", "a number");
  return { name, ...numbers, weight: numbers.weight };
}

export async function readNoiseFile(source: TextSource): Promise<NoiseModel> {
  const noise: NoiseModel = { classes: [], sensors: [] };
  const lineOf = new Map<string, number | undefined>();
  for await (const row of rowsOf(source)) {
    if ((row.number(VERSION_COLUMN, 0, 1000) ?? VERSION) !== VERSION) {
      throw row.error(VERSION_COLUMN, `version ${VERSION}. A newer hashfm may read this file`);
    }
    const level = row.oneOf("level", LEVELS);
    let subject = "the network";
    if (level === "sensor") {
      noise.sensors.push(sensorOf(row));
      subject = `the sensor ${sensorName(noise.sensors.at(-1)!)}`;
    } else if (row.text("station")) {
      throw row.error("station", "no value, since only a sensor row has one");
    } else if (level === "class") {
      noise.classes.push(classOf(row));
      subject = `the class ${noise.classes.at(-1)!.name}`;
    } else Object.assign(noise, numbersOf(row, level));
    if (lineOf.has(subject)) {
      throw new InputError(
        row.place,
        `${subject} is also in line ${lineOf.get(subject)}; keep one`,
      );
    }
    lineOf.set(subject, row.place.line);
  }
  if (lineOf.size > 0) return noise;
  throw new InputError({ file: source.name }, "the noise file has no row below its header");
}
