import { InputError, type Place, quote } from "../../records/errors.ts";
import type { Station } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { PassedOver } from "../events/passed_over.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import { parseNumber } from "../fields/columns.ts";
import { parseTime } from "../fields/parse_time.ts";
import type { ReadContext } from "../registry/format.ts";
import { type Channel, placementOf } from "./channel.ts";
import { isFdsnHeading } from "./family.ts";

const STATION_LEVEL = "network station latitude longitude elevation sitename starttime endtime"
  .split(" ");
const CHANNEL_LEVEL = ("network station location channel latitude longitude elevation depth " +
  "azimuth dip sensor scale scalefreq scaleunits samplerate starttime endtime").split(" ");

function readHeading(text: string, place: Place): string[] {
  const names = text.toLowerCase().replace(/[#\s]/g, "").split("|");
  const missing = ["station", "latitude", "longitude"].find((name) => !names.includes(name));
  if (!missing) return names;
  throw new InputError(
    place,
    `the heading has no ${missing} column; ask the service for level=station or level=channel`,
  );
}

/** A sensor buried less deep than this shows the elevation of its station's ground. */
const VAULT_M = 10;

interface Row {
  station: Station;
  channel: Channel;
}

function readRow(
  cells: string[],
  names: string[],
  place: Required<Omit<Place, "columns">>,
  passedOver: PassedOver,
): Row {
  if (cells.length < names.length - Number(names.at(-1) === "endtime")) {
    throw new InputError(place, `found ${cells.length} fields; expected ${names.length}`);
  }
  // A site's name can hold a bar, which moves the times that follow it.
  const extra = Math.max(0, cells.length - names.length);
  const cell = (name: string): string | undefined =>
    names.includes(name)
      ? cells[names.indexOf(name) + (name.endsWith("time") ? extra : 0)]?.trim()
      : undefined;
  const refuse = (name: string, expected: string): never => {
    throw new InputError(place, `${name}: found ${quote(cell(name) ?? "")}; expected ${expected}`);
  };
  const degrees = (name: string, most: number): number => {
    const value = parseNumber(cell(name) ?? "") ?? NaN;
    return Math.abs(value) <= most ? value : refuse(name, `degrees from -${most} to ${most}`);
  };
  const time = (name: string): number | undefined => {
    const text = cell(name);
    if (!text || text === "None") return undefined;
    return parseTime(text) ?? refuse(name, "a time such as 2024-03-01T12:00:00");
  };
  const number = (name: string): number | undefined => {
    const text = cell(name) ?? "";
    const value = parseNumber(text);
    if (value === undefined && /\d/.test(text)) {
      passedOver.note(
        "assumed-value",
        `the ${name} is not a plain number, so it is taken as unknown`,
        place.line,
      );
    }
    return value;
  };
  const station = {
    station: cell("station") || refuse("station", "a station's name"),
    network: cell("network") || undefined,
    location: cell("location")?.replace(/^--$/, ""),
    channel: cell("channel") || undefined,
    latitude: degrees("latitude", 90),
    longitude: wrapLongitude(degrees("longitude", 360)),
    startMs: time("starttime"),
    endMs: time("endtime"),
  };
  const channel = {
    code: station.channel,
    elevationM: number("elevation"),
    depthM: number("depth"),
    dip: number("dip"),
    gain: number("scale"),
    groundM: undefined,
    line: place.line,
  };
  return { station, channel };
}

/** Rows of channels lack the station's own elevation. A sensor at the surface stands in for it. */
function withPlacements(rows: Row[], passedOver: PassedOver): Station[] {
  const keyOf = ({ network, station }: Station): string => `${network}.${station}`;
  const grounds = new Map<string, number>();
  for (const { station, channel: { elevationM, depthM = 0 } } of rows) {
    if (elevationM !== undefined && Math.abs(depthM) < VAULT_M) {
      grounds.set(keyOf(station), elevationM + depthM);
    }
  }
  return rows.map(({ station, channel }) => ({
    ...station,
    ...placementOf({ ...channel, groundM: grounds.get(keyOf(station)) }, passedOver),
  }));
}

/** What an FDSN station service gives for `format=text`. Several answers may be joined. */
export async function readFdsnText(source: TextSource, context: ReadContext): Promise<Station[]> {
  const rows: Row[] = [];
  const passedOver = new PassedOver(source.name);
  let heading: string[] | undefined;
  for await (const lines of source.lines()) {
    for (const { text, number } of lines) {
      const place = { file: source.name, line: number };
      const cells = text.split("|");
      if (isFdsnHeading(text)) heading = readHeading(text, place);
      else if (/^[\s|]*$|^\s*#/.test(text)) continue;
      else if (cells.length === 1 && !heading && rows.length === 0) {
        passedOver.note("skipped-title", "skipped as a title", number);
      } else {
        const names = heading ?? (cells.length > 12 ? CHANNEL_LEVEL : STATION_LEVEL);
        rows.push(readRow(cells, names, place, passedOver));
      }
    }
  }
  const stations = withPlacements(rows, passedOver);
  passedOver.report(context);
  return stations;
}
