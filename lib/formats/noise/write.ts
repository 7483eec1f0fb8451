import type { Period } from "../../records/network.ts";
import type { ClassWeight, NoiseModel, SensorNoise } from "../../records/noise.ts";
import { COLUMNS } from "../csv/column_names.ts";
import { csvLine, shortCell, textCell, timeCell } from "../csv/stringify.ts";
import { type Level, NUMBER_COLUMNS, VERSION } from "./layout.ts";

const DECIMALS = 6;

function lineOf(
  level: Level,
  row: Partial<NoiseModel & ClassWeight & SensorNoise & Period>,
): string {
  const [start_time, end_time] = [row.startMs, row.endMs]
    .map((ms) => ms === undefined ? "" : timeCell(new Date(ms).toISOString()));
  const cells: Record<string, string | number> = {
    level,
    station: textCell(row.station),
    network: textCell(row.network),
    // An empty cell matches any location, and `--` is the empty code.
    location: row.location === "" ? "--" : textCell(row.location),
    channel: textCell(row.channel),
    class: row.name ?? "",
    after_reversals: row.afterReversals ? "yes" : "",
    noise_version: VERSION,
    start_time,
    end_time,
    undecided: row.undecided ? "yes" : "",
  };
  for (const [name, { field }] of Object.entries(NUMBER_COLUMNS)) {
    cells[name] = shortCell(row[field], DECIMALS);
  }
  return csvLine(COLUMNS.noise.map((name) => cells[name]));
}

function sensorLines(row: SensorNoise): string[] {
  const { station, network, location, channel, reversedPeriods = [] } = row;
  return [
    lineOf("sensor", row),
    ...reversedPeriods.map((period) =>
      lineOf("reversal", { station, network, location, channel, ...period })
    ),
  ];
}

export function noiseCsv(noise: NoiseModel): string {
  return [
    csvLine(COLUMNS.noise.map((name) => name === "class_weight" ? "weight" : name)),
    lineOf("network", noise),
    ...noise.classes.map((row) => lineOf("class", row)),
    ...noise.sensors.flatMap(sensorLines),
  ].join("");
}
