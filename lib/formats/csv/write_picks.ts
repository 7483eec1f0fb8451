import type { EventRecord, PickRay, RatioPick, SensorCodes } from "../../records/event.ts";
import type { Correction, Period, Reversal, Station } from "../../records/network.ts";
import type { PickWriter } from "../registry/format.ts";
import { weightOf } from "../events/pick_weights.ts";
import { csvLine, shortCell, textCell, timeCell } from "./stringify.ts";
import { DEFAULT_PRECISION, originCells } from "./write_solutions.ts";

const CODES = "station,network,location,channel";
const RAY = "takeoff,azimuth,takeoff_uncertainty,azimuth_uncertainty,sr_dist_km";
const ORIGIN = "origin_latitude,origin_longitude,origin_depth_km,horz_uncert_km,vert_uncert_km";

/** Which optional columns a file of picks has. */
export interface PickColumns {
  /** Angles, their uncertainties and the distance. Default true. */
  rays?: boolean;
  /** The hypocentre on every row, so that no catalogue is needed. Default false. */
  origins?: boolean;
}

function codeCells({ station, network, location, channel }: SensorCodes): string {
  return [textCell(station), textCell(network), textCell(location) || "--", textCell(channel)]
    .join(",");
}

function rayCells({ takeoff, azimuth, takeoffError, azimuthError, distanceKm }: PickRay): string {
  return [takeoff, azimuth, takeoffError, azimuthError, distanceKm]
    .map((value) => shortCell(value, 3)).join(",");
}

function rowWriter<Pick extends PickRay>(
  column: string,
  picksOf: (event: EventRecord) => readonly Pick[],
  valueOf: (pick: Pick) => number,
  { rays = true, origins = false }: PickColumns,
): PickWriter {
  return {
    start: `event_id,${CODES},${column}${rays ? `,${RAY}` : ""}${origins ? `,${ORIGIN}` : ""}\n`,
    event(event: EventRecord): string {
      const id = textCell(event.id);
      const origin = origins ? `,${originCells(event.origin, DEFAULT_PRECISION)}` : "";
      return picksOf(event).map((pick) =>
        `${id},${codeCells(pick)},${valueOf(pick)}${rays ? `,${rayCells(pick)}` : ""}${origin}\n`
      ).join("");
    },
  };
}

/** `p_polarity` is the pick's weight with its sign. */
export function polarityWriter(columns: PickColumns = {}): PickWriter {
  return rowWriter(
    "p_polarity",
    (event) => event.polarities,
    (pick) => pick.polarity * weightOf(pick),
    columns,
  );
}

export function amplitudeWriter(columns: PickColumns = {}): PickWriter {
  const sixDigits = (pick: RatioPick): number => Number(pick.ratio.toPrecision(6));
  return rowWriter("sp_ratio", (event) => event.ratios ?? [], sixDigits, columns);
}

export function catalogWriter(): PickWriter {
  return {
    start: "event_id,time,latitude,longitude,depth,horz_uncert_km,vert_uncert_km,mag\n",
    event: ({ id, time, origin, magnitude }): string =>
      csvLine([
        textCell(id),
        timeCell(time),
        originCells(origin, DEFAULT_PRECISION),
        shortCell(magnitude, 3),
      ]),
  };
}

/** An open end is 0. */
function periodCells({ startMs, endMs }: Period): string {
  return [startMs, endMs]
    .map((ms) => ms === undefined ? "0" : timeCell(new Date(ms).toISOString())).join(",");
}

/** The columns of times and of sensor depths are there only where a station has one. */
export function stationsCsv(stations: readonly Station[]): string {
  const dated = stations.some(({ startMs, endMs }) => (startMs ?? endMs) !== undefined);
  const buried = stations.some(({ sensorDepthM }) => sensorDepthM !== undefined);
  const rows = stations.map((station) =>
    csvLine([
      codeCells(station),
      shortCell(station.latitude, DEFAULT_PRECISION.degree),
      shortCell(station.longitude, DEFAULT_PRECISION.degree),
      shortCell(station.elevationM, 1),
      ...dated ? [periodCells(station)] : [],
      ...buried ? [shortCell(station.sensorDepthM, 1)] : [],
    ])
  );
  const optional = (dated ? ",start_time,end_time" : "") + (buried ? ",sensor_depth" : "");
  return `${CODES},latitude,longitude,elevation${optional}\n${rows.join("")}`;
}

export function reversalsCsv(reversals: readonly Reversal[]): string {
  const rows = reversals.map((reversal) => csvLine([codeCells(reversal), periodCells(reversal)]));
  return `${CODES},start_time,end_time\n${rows.join("")}`;
}

export function correctionsCsv(corrections: readonly Correction[]): string {
  const rows = corrections.map((row) => csvLine([codeCells(row), shortCell(row.correction, 4)]));
  return `${CODES},sta_correction\n${rows.join("")}`;
}
