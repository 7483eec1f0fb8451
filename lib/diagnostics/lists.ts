// Rows of the lists that nearly match a pick, but not surely enough to be applied to it.

import { type SensorCodes, sensorName } from "../records/event.ts";
import { plainCode } from "../records/ids.ts";
import type { Reversal } from "../records/network.ts";
import { hasHorizontalCode } from "../solve/first_motion.ts";
import type { SensorIndex } from "../solve/sensor_index.ts";
import { Sensors } from "../solve/sensors.ts";
import type { Diagnostic, Finding } from "./diagnostic.ts";

const MISSES_NAMED = 3;
const REMEDY = "make the codes agree, or give `ignoredCodes` with the code that differs if both " +
  "name the same sensor";

/** What the spellings of a station share. Some files put `NET.STA` in the station's column. */
function stationKey({ station }: SensorCodes): string {
  const [first, second] = String(station).split(".");
  return plainCode(second && !/^0+$/.test(second) ? second : first);
}

/**
 * For each sensor that was looked up, a row of its station that belongs to no such sensor, in
 * words. `isOther` says where a row is known to be for another sensor.
 */
function nearMisses<Row extends SensorCodes>(
  index: SensorIndex<Row>,
  isOther: (row: Row, pick: SensorCodes) => boolean,
): string[] {
  const lookups = index.lookups();
  if (lookups.length === 0) return [];
  const applied = new Set(lookups.flatMap(({ found }) => found));
  const spare = Map.groupBy(index.rows.filter((row) => !applied.has(row)), stationKey);
  return lookups.flatMap(({ codes: pick, found }) => {
    const [miss] = (spare.get(stationKey(pick)) ?? [])
      // A list that has the pick's own sensor means another one by its other codes.
      .filter((row) => (found.length === 0 || row.station !== pick.station) && !isOther(row, pick))
      .map((row) => ({ row, codes: index.differingCodes(pick, row) }))
      .sort((a, b) => a.codes.length - b.codes.length);
    if (!miss) return [];
    const cause = miss.codes.join(" and ") || "spelling of the station";
    return `the list has ${sensorName(miss.row)} and the picks ${sensorName(pick)}, which differ ` +
      `in the ${cause}`;
  });
}

/** A row that is applied to picks of two spellings, which may be two stations. */
function sharedRows(index: SensorIndex<SensorCodes>, list: string): Finding[] {
  const stationOfRow = new Map<SensorCodes, string>();
  for (const { codes: { station }, found: [row] } of index.lookups()) {
    if (!row) continue;
    const other = stationOfRow.get(row) ?? station;
    stationOfRow.set(row, station);
    if (other === station) continue;
    return [{
      code: "two-spellings",
      message: `the picks spell a station of the ${list} in two ways, which are taken as one ` +
        "station; if they are two, give both in `stations`",
      example: `the row of ${row.station} is applied to both ${other} and ${station}`,
    }];
  }
  return [];
}

function findingsOf(misses: string[], problem: string): Finding[] {
  if (misses.length === 0) return [];
  const more = misses.length > MISSES_NAMED ? [`and ${misses.length - MISSES_NAMED} more`] : [];
  const example = [...misses.slice(0, MISSES_NAMED), ...more].join("; ");
  return [{ code: "unmatched-rows", message: `${problem}; ${REMEDY}`, example }];
}

/** Whether the station list holds the row's sensor, and holds it apart from the pick's. */
function isListedApart({ stations }: Sensors, row: SensorCodes, pick: SensorCodes): boolean {
  const own = stations.find(pick);
  return stations.find(row).some((listed) => !own.includes(listed));
}

export const stationsThatMiss: Diagnostic = ({ network, settings }) => {
  const { stations } = new Sensors({ stations: network.stations }, settings.ignoredCodes);
  return {
    add({ omitted }): undefined {
      for (const pick of omitted) if (pick.reason === "unknown-station") stations.find(pick);
    },
    finish: () =>
      findingsOf(
        nearMisses(stations, () => false),
        "picks are left out although the station list nearly matches them",
      ),
  };
};

export const reversalsThatMiss: Diagnostic = ({ network, settings }) => {
  const sensors = new Sensors(network, settings.ignoredCodes);
  // A row whose own picks were left out is not meant for another sensor of its station.
  const rowsOfOmitted = new Set<Reversal>();
  const omittedIndex = new Sensors(network, settings.ignoredCodes).reversals;
  let firstMs = Infinity;
  let lastMs = -Infinity;
  const isOther = (row: Reversal, pick: SensorCodes): boolean =>
    (row.startMs ?? -Infinity) > lastMs || (row.endMs ?? Infinity) < firstMs ||
    rowsOfOmitted.has(row) || hasHorizontalCode(row) || isListedApart(sensors, row, pick);
  return {
    add({ time, polarities, omitted }): undefined {
      if (!network.reversals?.length) return;
      for (const pick of omitted) for (const row of omittedIndex.find(pick)) rowsOfOmitted.add(row);
      if (polarities.length === 0) return;
      for (const pick of polarities) sensors.reversals.find(pick);
      // Any period can apply to an event with no time, and to the members of a composite.
      const ms = polarities[0].member ? NaN : Date.parse(time ?? "");
      firstMs = Math.min(firstMs, Number.isNaN(ms) ? -Infinity : ms);
      lastMs = Math.max(lastMs, Number.isNaN(ms) ? Infinity : ms);
    },
    finish: () =>
      findingsOf(
        nearMisses(sensors.reversals, isOther),
        "rows of the reversal list nearly match picks, but flip nothing",
      ).concat(sharedRows(sensors.reversals, "reversal list")),
  };
};

export const correctionsThatMiss: Diagnostic = ({ network, settings }) => {
  const sensors = new Sensors(network, settings.ignoredCodes);
  return {
    add({ ratios, omitted }): undefined {
      if (!network.corrections?.length) return;
      for (const pick of ratios) sensors.corrections.find(pick);
      for (const pick of omitted) if (pick.kind === "ratio") sensors.corrections.find(pick);
    },
    finish: () =>
      findingsOf(
        nearMisses(sensors.corrections, (row, pick) => isListedApart(sensors, row, pick)),
        "station corrections nearly match S/P ratios, but are not applied",
      ).concat(sharedRows(sensors.corrections, "corrections")),
  };
};
