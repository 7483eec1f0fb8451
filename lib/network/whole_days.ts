// HASH's reversal list flips all sensors of a station, for whole days.

import { sensorName } from "../records/event.ts";
import type { Period, Reversal } from "../records/network.ts";
import { MS_PER_DAY } from "../records/time.ts";
import type { SensorIndex } from "../solve/sensor_index.ts";
import { Sensors } from "../solve/sensors.ts";
import type { NetworkCheck, SensorCheck } from "./findings.ts";
import { shared, without } from "./lists.ts";

/** How many polarities a flip would put right, and how many it would put wrong. */
type Effect = (period: Period) => { fixed: number; corrupted: number };

function dayOf(ms: number): Required<Period> {
  const startMs = Math.floor(ms / MS_PER_DAY) * MS_PER_DAY;
  return { startMs, endMs: startMs + MS_PER_DAY - 1 };
}

/** An estimate, which takes a sensor's polarities to be evenly spread. */
function polaritiesIn(periods: Period[], { recorded = {}, polarityCount }: SensorCheck): number {
  const length = ({ startMs = 0, endMs = 0 }: Period): number => endMs - startMs + 1;
  const parts = periods.flatMap((period) => shared(period, recorded));
  if (recorded.startMs === undefined) return parts.length > 0 ? polarityCount : 0;
  return polarityCount * parts.reduce((sum, part) => sum + length(part), 0) / length(recorded);
}

function effectOn(sensors: SensorCheck[], index: SensorIndex<Reversal>): Effect {
  return (period) => {
    let fixed = 0;
    let corrupted = 0;
    for (const sensor of sensors) {
      const wrongly = polaritiesIn(without(period, index.find(sensor)), sensor);
      corrupted += wrongly;
      fixed += polaritiesIn([period], sensor) - wrongly;
    }
    return { fixed, corrupted };
  };
}

/** A day at either end is kept unless it does more harm than good. Gives one period or none. */
function rounded(row: Period, effect: Effect, pickTimes: Set<number | undefined>): Period[] {
  const isKept = (ms: number): boolean => {
    const { fixed, corrupted } = effect(dayOf(ms));
    return corrupted <= fixed + Number(pickTimes.has(ms));
  };
  const { startMs, endMs } = row;
  const days: Period = {};
  if (startMs !== undefined) {
    days.startMs = dayOf(startMs).startMs + (isKept(startMs) ? 0 : MS_PER_DAY);
  }
  if (endMs !== undefined) days.endMs = dayOf(endMs).endMs - (isKept(endMs) ? 0 : MS_PER_DAY);
  return shared(days, {});
}

/** The check's reversals as HASH can hold them. One that would do as much harm as good is dropped. */
export function inWholeDays(
  { reversals, sensors }: NetworkCheck,
  warn: (message: string) => void,
): Reversal[] {
  const index = new Sensors({ reversals }, []).reversals;
  const atStation = Map.groupBy(sensors, ({ station }) => station);
  const rows = new Map<string, Reversal>();
  for (const row of reversals) {
    const { station } = row;
    const here = atStation.get(station) ?? [];
    const effect = effectOn(here, index);
    const pickTimes = here.flatMap(({ reversedPeriods }) => reversedPeriods)
      .flatMap(({ startMs, endMs }) => [startMs, endMs]);
    const [days] = rounded(row, effect, new Set(pickTimes));
    const say = (fate: string): void =>
      warn(
        `HASH's list flips a whole station for whole days, so the reversal of ${
          sensorName(row)
        } ${fate}`,
      );
    const { fixed, corrupted } = days ? effect(days) : { fixed: 0, corrupted: 1 };
    if (corrupted > 0 && corrupted >= fixed) {
      say("is left out: it would flip more polarities wrongly than rightly");
      continue;
    }
    const wrong = without(row, [days]).reduce((sum, lost) => sum + effect(lost).fixed, corrupted);
    if (wrong >= 1) say(`treats some polarities wrongly (about ${Math.round(wrong)})`);
    rows.set(`${station} ${days.startMs} ${days.endMs}`, { station, ...days });
  }
  return [...rows.values()];
}
