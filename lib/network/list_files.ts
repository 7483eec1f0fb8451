// A check's lists as files. SKHASH's CSV holds all of them. HASH's layouts hold less, and what does
// not fit is said, since a list that flips a sound sensor would corrupt mechanisms in silence.

import { correctionsCsv, reversalsCsv } from "../formats/csv/write_picks.ts";
import { correctionList, reversalList } from "../formats/hash/write_inputs.ts";
import { sensorName } from "../records/event.ts";
import type { Correction, Reversal } from "../records/network.ts";
import type { NetworkCheck } from "./findings.ts";
import { inWholeDays } from "./whole_days.ts";
import type { Warn } from "../records/warnings.ts";

const USE_CSV = "a file whose name ends in .csv holds it exactly";
const LONGEST_NAME = 5;

function isCsv(path: string): boolean {
  return /\.csv$/i.test(path);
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
        "output-limit",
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
    if (!fits) {
      warn(
        "output-limit",
        `HASH's list cannot hold the name ${station}, so it is left out; ${USE_CSV}`,
      );
    }
    return fits;
  });
}

export function reversalsFile(path: string, check: NetworkCheck, warn: Warn): string {
  if (isCsv(path)) return reversalsCsv(check.reversals);
  return reversalList(
    withShortNames(
      inWholeDays(check, (message) => warn("output-limit", `${message}; ${USE_CSV}`)),
      warn,
    ),
  );
}

export function correctionsFile(path: string, check: NetworkCheck, warn: Warn): string {
  if (isCsv(path)) return correctionsCsv(check.corrections);
  return correctionList(withShortNames(hashCorrections(check, warn), warn));
}
