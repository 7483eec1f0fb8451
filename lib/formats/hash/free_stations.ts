import type { Station } from "../../records/network.ts";
import { wrapLongitude } from "../column_fields.ts";
import { type Columns, parseNumber } from "../columns.ts";
import { namedFields } from "./heading.ts";
import { lineError, unexpectedLine, wordsOf } from "./list_lines.ts";

/** `???` stands for any channel. */
export function known(code: string | undefined): string | undefined {
  return code?.[0] === "?" ? undefined : code;
}

export function checked(columns: Columns, latitude: number, longitude: number): number[] {
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360) return [latitude, longitude];
  throw lineError(columns, `found ${latitude} and ${longitude}; expected latitude, then longitude`);
}

/** Station, perhaps channel, latitude, longitude and elevation in km. */
export function freeStation(columns: Columns, [station, ...rest]: string[]): Station {
  const hasChannel = rest.length === 4 || parseNumber(rest[0] ?? "") === undefined;
  const channel = hasChannel ? known(rest.shift()) : undefined;
  const [north, east, elevationKm] = rest.map(parseNumber);
  if (north === undefined || east === undefined || (rest.length > 2 && elevationKm === undefined)) {
    throw unexpectedLine(columns, "station, channel, latitude, longitude and elevation in km");
  }
  const [latitude, longitude] = checked(columns, north, east);
  const elevationM = elevationKm === undefined ? undefined : elevationKm * 1000;
  return { station, channel, latitude, longitude: wrapLongitude(longitude), elevationM };
}

const STATION_FIELDS = {
  station: /^(sta|stn|stat|station|code|name)$/,
  network: /^net(work)?$/,
  channel: /^(cha|comp)/,
  latitude: /^lat/,
  longitude: /^lon/,
};

/** Reads a row as the heading has it, if it does. No heading is sure to give elevation's unit. */
export function namedStationReader(
  head: readonly string[],
): (columns: Columns) => Station | undefined {
  const at = namedFields(head, STATION_FIELDS);
  if ([at.station, at.latitude, at.longitude].includes(undefined)) {
    return (): undefined => undefined;
  }
  return (columns): Station => {
    const words = wordsOf(columns.line.text);
    const [station, network, channel] = [at.station, at.network, at.channel].map((i) => words[i!]);
    const [north, east] = [at.latitude, at.longitude].map((i) => parseNumber(words[i!] ?? ""));
    if (!station || north === undefined || east === undefined) {
      throw unexpectedLine(columns, "a station, latitude and longitude, as the heading has them");
    }
    const [latitude, longitude] = checked(columns, north, east);
    return {
      station,
      network,
      channel: known(channel),
      latitude,
      longitude: wrapLongitude(longitude),
    };
  };
}
