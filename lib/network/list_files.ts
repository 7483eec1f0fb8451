// A check's lists as files. SKHASH's CSV holds all of them. HASH's layouts hold less, and what does
// not fit is said, since a list that flips a sound sensor would spoil mechanisms in silence.

import { correctionsCsv, reversalsCsv } from "../formats/csv/write_picks.ts";
import { correctionList, reversalList } from "../formats/hash/write_inputs.ts";
import { sensorName } from "../records/event.ts";
import type { Correction, Period, Reversal } from "../records/network.ts";
import { MS_PER_DAY } from "../records/time.ts";
import { SensorIndex } from "../solve/sensor_index.ts";
import type { NetworkCheck, SensorCheck } from "./findings.ts";
import { shared, without } from "./lists.ts";

type Warn = (message: string) => void;

const USE_CSV = "a file whose name ends in .csv holds it exactly";
const LONGEST_NAME = 5;

function isCsv(path: string): boolean {
  return /\.csv$/i.test(path);
}

function wholeDays({ startMs, endMs }: Period): Period {
  const midnight = (ms: number): number => Math.floor(ms / MS_PER_DAY) * MS_PER_DAY;
  return {
    startMs: startMs === undefined ? undefined : midnight(startMs),
    endMs: endMs === undefined ? undefined : midnight(endMs) + MS_PER_DAY - 1,
  };
}

/** About how many of a sensor's polarities lie in these periods, were they evenly spread. */
function polaritiesIn(periods: Period[], { recorded = {}, polarityCount }: SensorCheck): number {
  const length = ({ startMs = 0, endMs = 0 }: Period): number => endMs - startMs + 1;
  const parts = periods.flatMap((period) => shared(period, recorded));
  if (recorded.startMs === undefined) return parts.length > 0 ? polarityCount : 0;
  return polarityCount * parts.reduce((sum, part) => sum + length(part), 0) / length(recorded);
}

/** HASH flips a whole station for whole days. A row that would then do more harm than good is dropped. */
function hashReversals({ reversals, sensors }: NetworkCheck, warn: Warn): Reversal[] {
  const index = new SensorIndex(reversals, { ignored: [], anyDirection: false });
  const atStation = Map.groupBy(sensors, ({ station }) => station), written = new Set<string>();
  return reversals.filter((row) => {
    const days = wholeDays(row), key = `${row.station} ${days.startMs} ${days.endMs}`;
    let mended = 0, spoiled = 0;
    for (const sensor of atStation.get(row.station) ?? []) {
      const wrongly = polaritiesIn(without(days, index.find(sensor)), sensor);
      spoiled += wrongly;
      mended += polaritiesIn([days], sensor) - wrongly;
    }
    const isHarmful = spoiled > 0 && spoiled >= mended;
    if (spoiled > 0) {
      warn(
        `HASH's list flips a whole station for whole days, so the reversal of ${sensorName(row)} ` +
          `${isHarmful ? "is left out: it would flip" : "also flips"} about ${
            Math.ceil(spoiled)
          } ` +
          `polarities not found reversed; ${USE_CSV}`,
      );
    }
    return !isHarmful && !written.has(key) && written.add(key);
  });
}

/** HASH has no location codes. Of the sensors that differ in nothing else, the busiest stands for all. */
function hashCorrections({ corrections, sensors }: NetworkCheck, warn: Warn): Correction[] {
  const counts = new Map(sensors.map((sensor) => [sensorName(sensor), sensor.ratioCount]));
  const countOf = (row: Correction): number => counts.get(sensorName(row)) ?? 0;
  const alike = Map.groupBy(corrections, (row) => sensorName({ ...row, location: undefined }));
  return [...alike].map(([name, rows]) => {
    const [busiest] = rows.sort((a, b) => countOf(b) - countOf(a));
    if (rows.length > 1) {
      warn(
        `HASH's list has no location codes, so ${name} gets the correction of ` +
          `${sensorName(busiest)}; ${USE_CSV}`,
      );
    }
    return busiest;
  });
}

function withShortNames<Row extends Reversal>(rows: Row[], warn: Warn): Row[] {
  return rows.filter(({ station }) => {
    const fits = station.length <= LONGEST_NAME && !/\s/.test(station);
    if (!fits) warn(`HASH's list cannot hold the name ${station}, so it is left out; ${USE_CSV}`);
    return fits;
  });
}

export function reversalsFile(path: string, check: NetworkCheck, warn: Warn): string {
  if (isCsv(path)) return reversalsCsv(check.reversals);
  return reversalList(withShortNames(hashReversals(check, warn), warn));
}

export function correctionsFile(path: string, check: NetworkCheck, warn: Warn): string {
  if (isCsv(path)) return correctionsCsv(check.corrections);
  return correctionList(withShortNames(hashCorrections(check, warn), warn));
}
