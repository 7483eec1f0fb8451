// Diagnostics of the lists: rows that nearly match a pick, and dates that cannot be applied.

import { quote } from "../records/errors.ts";
import { type SensorCodes, sensorName } from "../records/event.ts";
import { plainCode } from "../records/ids.ts";
import type { Period } from "../records/network.ts";
import type { EventResult, PolarityObservation } from "../records/result.ts";
import { hasHorizontalCode } from "../solve/first_motion.ts";
import { type Lookup, MOST_STATIONS_KEPT, type SensorIndex } from "../solve/sensor_index.ts";
import type { Sensors } from "../solve/sensors.ts";
import { type Diagnostic, type Finding, onEachEvent, onSample } from "./diagnostic.ts";

const MISSES_NAMED = 3;
const REMEDY = "make the codes agree, or give `ignoredCodes` with the code that differs if both " +
  "name the same sensor";

/** What the spellings of a station share. Some files put `NET.STA` in the station's column. */
function stationKey({ station }: SensorCodes): string {
  const [first, second] = String(station).split(".");
  const code = plainCode(second && !/^0+$/.test(second) ? second : first);
  // Beside a digit, O and 0, and I and 1, are easily typed for each other.
  return /\d/.test(code) ? code.replaceAll("o", "0").replaceAll("i", "1") : code;
}

/**
 * For each sensor that needed the list, a row of its station that matches no pick, in words.
 * `isOther` says where a row is known to be for another sensor.
 */
function nearMisses(
  index: SensorIndex<SensorCodes>,
  lookups: Lookup<SensorCodes>[],
  isOther: (row: SensorCodes, pick: SensorCodes) => boolean,
): string[] {
  if (lookups.length === 0) return [];
  const spare = Map.groupBy(index.unmatched(), stationKey);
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
function sharedRows(lookups: Lookup<SensorCodes>[], list: string): Finding[] {
  const stationOfRow = new Map<SensorCodes, string>();
  for (const { codes: { station }, found: [row] } of lookups) {
    if (!row) continue;
    const other = stationOfRow.get(row) ?? station;
    stationOfRow.set(row, station);
    if (other === station) continue;
    return [{
      code: "two-spellings",
      message: `the picks spell a station of \`${list}\` in two ways, which are taken as one ` +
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

/** `needing` gives the picks that the list should serve. */
function rowsThatMiss(
  list: "stations" | "reversals" | "corrections" | "noise",
  needing: (result: EventResult) => SensorCodes[],
  problem: string,
): Diagnostic {
  return ({ sensors }) => {
    const index: SensorIndex<SensorCodes> = sensors[list];
    const lookups = new Set<Lookup<SensorCodes>>();
    let firstMs = Infinity;
    let lastMs = -Infinity;
    const isOther = (row: SensorCodes & Period, pick: SensorCodes): boolean =>
      list !== "stations" && (isListedApart(sensors, row, pick) ||
        (row.startMs ?? -Infinity) > lastMs || (row.endMs ?? Infinity) < firstMs ||
        (list === "reversals" && hasHorizontalCode(row)));
    return {
      add(result): undefined {
        if (index.rows.length === 0 || lookups.size > MOST_STATIONS_KEPT) return;
        for (const pick of needing(result)) lookups.add(index.lookup(pick));
        // A row whose own picks were left out is not meant for another sensor of its station.
        for (const pick of result.omitted) index.find(pick);
        if (result.polarities.length === 0) return;
        // Any period can apply to an event with no time, and to the members of a composite.
        const ms = result.polarities[0].member ? NaN : Date.parse(result.time ?? "");
        firstMs = Math.min(firstMs, Number.isNaN(ms) ? -Infinity : ms);
        lastMs = Math.max(lastMs, Number.isNaN(ms) ? Infinity : ms);
      },
      finish: () => [
        ...findingsOf(nearMisses(index, [...lookups], isOther), problem),
        ...sharedRows([...lookups], list),
      ],
    };
  };
}

/** The year 2100 in seconds since 1970. As milliseconds, it is 17 February 1970. */
const LATEST_SECONDS = 4.1e9;

const undatedReversal: Diagnostic = onEachEvent(({ id, time, polarities }, { network }) => {
  if (time !== undefined || !network.reversals) return undefined;
  const isDated = ({ station }: PolarityObservation): boolean =>
    network.reversals!.some((row) =>
      (row.startMs ?? row.endMs) !== undefined && plainCode(row.station) === plainCode(station)
    );
  const flipped = polarities.find((pick) => pick.reversed && !pick.member?.time && isDated(pick));
  return flipped && {
    code: "reversal-dates",
    message: "an event has no time, so the stations of the reversal list are flipped whatever " +
      "their dates; give times with `catalog`",
    example: `${flipped.station} in event ${quote(id)}`,
  };
});

const periodsInSeconds: Diagnostic = onSample((_, { network: { reversals = [] } }) => {
  const dates = reversals.flatMap(({ startMs, endMs }) => [startMs || [], endMs || []].flat());
  if (dates.length === 0 || dates.some((ms) => ms < 0 || ms > LATEST_SECONDS)) return undefined;
  return {
    code: "reversal-dates",
    message: "every date of the reversal list lies in the first weeks of 1970; give startMs and " +
      "endMs in milliseconds since 1970, as Date.UTC does, not in seconds",
  };
});

export const LIST_DIAGNOSTICS: Diagnostic[] = [
  undatedReversal,
  periodsInSeconds,
  rowsThatMiss(
    "stations",
    ({ omitted }) => omitted.filter(({ reason }) => reason === "unknown-station"),
    "picks are left out although the station list nearly matches them",
  ),
  rowsThatMiss(
    "reversals",
    ({ polarities }) => polarities,
    "rows of the reversal list nearly match picks, but flip nothing",
  ),
  rowsThatMiss(
    "corrections",
    ({ ratios, omitted }) => [...ratios, ...omitted.filter(({ kind }) => kind === "ratio")],
    "station corrections nearly match S/P ratios, but are not applied",
  ),
  rowsThatMiss(
    "noise",
    ({ polarities, ratios }) => [...polarities, ...ratios],
    "rows of the noise model nearly match picks, but are not applied",
  ),
];
