import { csvLine, numberCell, textCell, timeCell } from "../formats/csv/stringify.ts";
import type { SensorCheck } from "./findings.ts";

const HEADER = "station,network,location,channel,verdict,polarities,clear_polarities,agreement," +
  "expected_agreement,evidence,reversed_periods,reversed_from,reversed_to,ratios,correction," +
  "correction_error,ratio_spread,reason\n";

function momentCell(ms: number | undefined): string {
  return ms === undefined ? "" : timeCell(new Date(ms).toISOString());
}

function sensorRow(sensor: SensorCheck): string {
  const { station, network, location, channel, reversedPeriods: periods } = sensor;
  return csvLine([
    ...[station, network, location === "" ? undefined : location, channel].map(textCell),
    sensor.verdict,
    sensor.polarityCount,
    sensor.clearCount,
    numberCell(sensor.agreement, 3),
    numberCell(sensor.expectedAgreement, 3),
    numberCell(sensor.evidence, 1),
    periods.length,
    momentCell(periods[0]?.startMs),
    momentCell(periods.at(-1)?.endMs),
    sensor.ratioCount,
    ...[sensor.correction, sensor.correctionError, sensor.ratioSpread]
      .map((value) => numberCell(value, 3)),
    textCell(sensor.reason),
  ]);
}

export function sensorsCsv(sensors: readonly SensorCheck[]): string {
  return HEADER + sensors.map(sensorRow).join("");
}
