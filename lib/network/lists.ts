// The run's own lists, amended by what was found, so that the new lists can replace them.

import { codesOf, type SensorCodes, sensorName } from "../records/event.ts";
import type { Correction, Period, Reversal } from "../records/network.ts";
import type { Sensors } from "../solve/sensors.ts";
import type { SensorCheck } from "./findings.ts";

/** Orders sensors by station, then by their other codes. */
export function byName(a: SensorCodes, b: SensorCodes): number {
  const [one, other] = a.station === b.station ? [a, b].map(sensorName) : [a.station, b.station];
  return one < other ? -1 : Number(one > other);
}

function between(startMs: number, endMs: number): Period[] {
  if (startMs > endMs || startMs === Infinity || endMs === -Infinity) return [];
  return [{ ...startMs > -Infinity && { startMs }, ...endMs < Infinity && { endMs } }];
}

/** The time that two periods share: one period or none. */
export function shared(a: Period, b: Period): Period[] {
  return between(
    Math.max(a.startMs ?? -Infinity, b.startMs ?? -Infinity),
    Math.min(a.endMs ?? Infinity, b.endMs ?? Infinity),
  );
}

export function without(period: Period, cuts: readonly Period[]): Period[] {
  return cuts.reduce((left: Period[], { startMs = -Infinity, endMs = Infinity }) => {
    const outside = [...between(-Infinity, startMs - 1), ...between(endMs + 1, Infinity)];
    return left.flatMap((part) => outside.flatMap((side) => shared(part, side)));
  }, shared(period, {}));
}

/** A sensor that is reversed although the list flips it was flipped wrongly: that time is cut out. */
export function amendedReversals(
  { reversals: index }: Sensors,
  sensors: SensorCheck[],
): Reversal[] {
  const rowsFor = (codes: SensorCodes, periods: Period[]): Reversal[] =>
    periods.map((period) => ({ ...codesOf(codes), ...period }));
  const atStation = Map.groupBy(sensors, ({ station }) => station);
  const kept = index.rows.flatMap((row) => {
    const flipped = atStation.get(row.station)?.filter((each) => index.find(each).includes(row));
    const cuts = (flipped ?? []).flatMap(({ reversedPeriods }) => reversedPeriods)
      .flatMap((period) => shared(period, row));
    if (cuts.length === 0) return [row];
    // The row's other sensors keep what is cut out for this one.
    const others = flipped!.flatMap((sensor) =>
      rowsFor(
        sensor,
        cuts.flatMap((cut) => sensor.polarityCount > 0 ? shared(cut, sensor.recorded ?? {}) : [])
          .flatMap((cut) => without(cut, sensor.reversedPeriods)),
      )
    );
    return [...rowsFor(row, without(row, cuts)), ...others];
  });
  const found = sensors.flatMap((sensor) =>
    rowsFor(sensor, sensor.reversedPeriods.flatMap((period) => without(period, index.find(sensor))))
  );
  return [...kept, ...found];
}

export function amendedCorrections(
  listed: Sensors,
  sensors: SensorCheck[],
): Correction[] {
  const found = sensors.flatMap((sensor) =>
    sensor.correction === undefined ? [] : { ...codesOf(sensor), correction: sensor.correction }
  );
  const index = listed.index(found, "ratio");
  return [...found, ...listed.corrections.rows.filter((row) => index.find(row).length === 0)];
}
