import type { Station } from "../../records/network.ts";
import type { Warn } from "../../records/warnings.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { type Columns, parseNumber } from "../fields/columns.ts";
import { type Heading, readHeading } from "./heading.ts";
import { lineError, unexpectedLine, wordsOf } from "./lists.ts";

/** No station stands higher, and none lies deeper in the sea. */
const EXTREME_ELEVATION_KM = 11;

const FIELDS = {
  station: /^(sta|stn|stat|station|code|name)$/,
  network: /^net(work)?$/,
  channel: /^(cha|comp)/,
  latitude: /^lat/,
  longitude: /^lon/,
  elevation: /^(ele?v|alt|height)/,
};

/** `???` stands for any channel. */
export function knownChannel(code: string | undefined): string | undefined {
  return code?.[0] === "?" ? undefined : code;
}

export function validatedPosition(columns: Columns, latitude: number, longitude: number): number[] {
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360) return [latitude, longitude];
  throw lineError(columns, `found ${latitude} and ${longitude}; expected latitude, then longitude`);
}

/** Reads the lines of a station list whose fields stand between blanks. */
export class FreeStations {
  /** The line of a heading that names the station, its latitude and its longitude. */
  readonly headingLine: number | undefined;
  readonly #fields: Heading<keyof typeof FIELDS>["fields"];
  /** Elevations as written. Their unit is known only when all have been seen. */
  readonly #elevations = new Map<Station, number>();
  /** HASH's lists have channels, and km. Those of hypoDD and GrowClust have none, and metres. */
  #hasChannels = false;

  constructor(head: readonly string[]) {
    const { fields, line } = readHeading(head, FIELDS);
    this.#fields = fields;
    this.headingLine = fields.station && fields.latitude && fields.longitude && line;
  }

  /** A row in the order of the heading. */
  readNamed(columns: Columns): Station {
    const words = wordsOf(columns.line.text);
    const word = (name: keyof typeof FIELDS): string => words[this.#fields[name]?.index ?? -1];
    const station = this.#station(columns, word("latitude"), word("longitude"), word("elevation"));
    if (!station || !word("station")) {
      throw unexpectedLine(columns, "a station, latitude and longitude, as the heading has them");
    }
    const channel = knownChannel(word("channel"));
    return Object.assign(station, { station: word("station"), network: word("network"), channel });
  }

  /** Station, perhaps channel, latitude, longitude and perhaps elevation. */
  readUnnamed(columns: Columns, [code, ...rest]: string[]): Station {
    const hasChannel = rest.length === 4 || parseNumber(rest[0] ?? "") === undefined;
    this.#hasChannels ||= hasChannel;
    const channel = hasChannel ? knownChannel(rest.shift()) : undefined;
    const station = this.#station(columns, rest[0], rest[1], rest[2]);
    if (!station || (rest.length > 2 && !this.#elevations.has(station))) {
      throw unexpectedLine(columns, "station, channel, latitude, longitude and elevation in km");
    }
    return Object.assign(station, { station: code, channel });
  }

  /** Sets the elevations: in the heading's unit, else in km unless they can only be metres. */
  finish(file: string, warn: Warn): void {
    const values = [...this.#elevations.values()];
    const areMetres = values.some((value) => Math.abs(value) > EXTREME_ELEVATION_KM);
    const named = this.#fields.elevation?.unit;
    const unit = named ?? (areMetres ? "m" : "km");
    for (const [station, value] of this.#elevations) {
      station.elevationM = unit === "m" ? value : value * 1000;
    }
    if (named) return;
    const place = { file, line: this.headingLine };
    if (!this.headingLine && areMetres && this.#hasChannels) {
      warn(
        "assumed-unit",
        "this layout has elevations in km, but these are too large, so they are taken as metres",
        place,
      );
    } else if (this.headingLine && !areMetres && values.some(Boolean)) {
      warn(
        "assumed-unit",
        "the elevations are taken as km; to say which unit they have, head them elev_km or elev_m",
        place,
      );
    }
  }

  #station(columns: Columns, ...words: (string | undefined)[]): Station | undefined {
    const [north, east, elevation] = words.map((word) => parseNumber(word ?? ""));
    if (north === undefined || east === undefined) return undefined;
    const [latitude, longitude] = validatedPosition(columns, north, east);
    const station = { station: "", latitude, longitude: wrapLongitude(longitude) };
    if (elevation !== undefined) this.#elevations.set(station, elevation);
    return station;
  }
}
