import type {
  EventRecord,
  PickRay,
  PolarityPick,
  RatioPick,
  SensorCodes,
} from "../../records/event.ts";
import type { Correction, Reversal, Station, VelocityModel } from "../../records/network.ts";
import { fitted, placeNumber } from "../fields/column_fields.ts";
import { fixed, placeInColumns } from "../fields/columns.ts";
import type { PickWriter } from "../registry/format.ts";
import { eventLine } from "./event_line.ts";
import {
  amplitudeFields,
  EVENT_1,
  EVENT_2,
  type RayLayout,
  rayLayout1,
  SIMULPS_EVENT,
  SIMULPS_RAY,
} from "./layout.ts";

const RAY_1 = rayLayout1(0, 0);
/** Only the ratio of the amplitudes matters; P is written as this many counts. */
const P_AMPLITUDE = 100;

function textOf(lines: string[]): string {
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

/** A five-letter name widens the field, and so moves the rest of the line. */
function stationField({ station }: SensorCodes): string {
  return fitted(station, 5, "the station", "HASH").padEnd(4);
}

function codeField(code: string | undefined, width: number): string {
  return fitted(code ?? "", width, "a network or channel", "HASH").padEnd(width);
}

function onsetAndMotion({ emergent, polarity }: PolarityPick): [string, string] {
  return [emergent ? "E" : "I", polarity > 0 ? "U" : polarity < 0 ? "D" : " "];
}

function rayFields(
  ray: PickRay,
  layout: RayLayout,
  distance: [number, string],
): [number, string][] {
  return [
    distance,
    placeNumber(ray.takeoff === undefined ? undefined : 180 - ray.takeoff, layout.takeoff),
    placeNumber(ray.azimuth, layout.azimuth),
    placeNumber(ray.takeoffError, layout.takeoffError),
    placeNumber(ray.azimuthError, layout.azimuthError),
  ];
}

function pickLine1(pick: PolarityPick): string {
  const [onset, motion] = onsetAndMotion(pick);
  const { distanceKm } = pick;
  const line = placeInColumns(
    [5, `${onset}P${motion}${pick.qualityCode ?? Number(onset === "E")}`],
    ...rayFields(pick, RAY_1, placeNumber(distanceKm && 10 * distanceKm, RAY_1.distance, 0)),
    [96, pick.channel ?? ""],
  );
  return stationField(pick) + line.slice(4);
}

function pickLine2(pick: PolarityPick): string {
  const codes = `${stationField(pick)} ${codeField(pick.network, 2)}  ${
    codeField(pick.channel, 3)
  }`;
  return `${codes} ${onsetAndMotion(pick).join(" ")}${pick.qualityCode ?? ""}`;
}

function phaseWriter(
  heading: (event: EventRecord) => string,
  pickLine: typeof pickLine1,
): PickWriter {
  return {
    event: (event) =>
      textOf([heading(event), ...event.polarities.map(pickLine), event.id.padStart(72)]),
  };
}

/** Example 1's phase file, with angles. */
export const HASH1_PICKS: PickWriter = phaseWriter(
  (event) => eventLine(event, EVENT_1, true),
  pickLine1,
);

/** The phase file of examples 2, 3 and 5. */
export const HASH2_PICKS: PickWriter = phaseWriter((event) => eventLine(event, EVENT_2), pickLine2);

export const SIMULPS_RAYS: PickWriter = {
  start: "\n Azimuths and take-off angles in the layout of SIMULPS\n",
  event: (event) =>
    textOf([
      "",
      "  DATE    ORIGIN   LATITUDE LONGITUDE  DEPTH    MAG NO           RMS",
      eventLine(event, SIMULPS_EVENT),
      "",
      "  STN  DIST  AZ TOA",
      ...event.polarities.map((ray) =>
        placeInColumns(
          [2, fitted(ray.station, 4, "the station", "SIMULPS")],
          ...rayFields(ray, SIMULPS_RAY, placeNumber(ray.distanceKm, SIMULPS_RAY.distance)),
        )
      ),
    ]),
};

function amplitudeLine(pick: RatioPick): string {
  const s = P_AMPLITUDE * pick.ratio;
  const noise = 1 / (pick.signalToNoise ?? Infinity);
  const line = placeInColumns(
    [6, `${codeField(pick.channel, 3)} ${codeField(pick.network, 2)}`],
    ...amplitudeFields(0).map((field, index) =>
      placeNumber([P_AMPLITUDE * noise, s * noise, P_AMPLITUDE, s][index], field)
    ),
  );
  return stationField(pick) + line.slice(4);
}

export const HASH_AMPLITUDES: PickWriter = {
  event: ({ id, ratios = [] }) => textOf([`${id} ${ratios.length}`, ...ratios.map(amplitudeLine)]),
};

function dateText(ms: number | undefined, separator: string, open: string): string {
  return ms === undefined
    ? open
    : new Date(ms).toISOString().slice(0, 10).replaceAll("-", separator);
}

/** HASH looks stations up by bisection, so every list is written in order of name. */
function byStation<Row extends SensorCodes>(rows: readonly Row[]): Row[] {
  return rows.toSorted((a, b) => a.station < b.station ? -1 : Number(a.station > b.station));
}

/** `networkFirst` is example 4's layout. */
export function stationList(stations: readonly Station[], networkFirst = false): string {
  return textOf(
    byStation(stations).map((row) => {
      const network = codeField(row.network, 2);
      const channel = codeField(row.channel, 3);
      const place = [
        fixed(row.latitude, 9, 5),
        fixed(row.longitude, 10, 5),
        row.elevationM === undefined ? " ".repeat(5) : fixed(row.elevationM, 5),
        dateText(row.startMs, "/", "1900/01/01"),
        dateText(row.endMs, "/", "3000/01/01"),
      ].join(" ");
      return networkFirst
        ? `${network}  ${stationField(row).padEnd(5)} ${channel}`.padEnd(50) + place
        : `${stationField(row)} ${channel.padEnd(36)}${place} ${network}`;
    }),
  );
}

export function reversalList(reversals: readonly Reversal[]): string {
  return textOf(
    byStation(reversals).map((row) =>
      `${stationField(row).padEnd(5)}${dateText(row.startMs, "", "0".padStart(8))} ${
        dateText(row.endMs, "", "0".padStart(8))
      }`
    ),
  );
}

export function correctionList(corrections: readonly Correction[]): string {
  return textOf(
    byStation(corrections).map((row) =>
      `${stationField(row).padEnd(5)} ${codeField(row.channel ?? "XX", 3)} ${
        codeField(row.network ?? "XX", 2)
      } ${fixed(row.correction, 7, 4)}`
    ),
  );
}

export function modelList({ points }: VelocityModel): string {
  return textOf(
    points.map(({ depthKm, velocity }) => `${fixed(depthKm, 7, 2)} ${fixed(velocity, 7, 4)}`),
  );
}
