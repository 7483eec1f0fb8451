import type { SensorCodes } from "../../records/event.ts";
import type { Station } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { numberField, wrapLongitude } from "../fields/column_fields.ts";
import { type Columns, type NumberField, parseNumber } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { FreeStations, knownChannel, validatedPosition } from "./free_stations.ts";
import { readDate, readList, unexpectedLine, withoutComment } from "./lists.ts";

interface StationLayout {
  latitude: NumberField;
  longitude: NumberField;
  codes(columns: Columns, trailing: string | undefined): SensorCodes;
}

function layoutAt(shift: number, codes: StationLayout["codes"]): StationLayout {
  return {
    latitude: numberField("the latitude", [42 + shift, 50 + shift], 5, -90, 90),
    longitude: numberField("the longitude", [52 + shift, 61 + shift], 5, -360, 360),
    codes,
  };
}

/** The station's field may be widened to five letters, with or without moving the position. */
function stationFirst(columns: Columns, network: string | undefined): SensorCodes {
  const isWide = columns.char(5) !== " " || (columns.char(6) === " " && columns.char(9) !== " ");
  const channel = knownChannel(isWide ? columns.code(7, 9) : columns.code(6, 8));
  return { station: columns.text(1, 5), network, location: undefined, channel };
}

function networkFirst(columns: Columns): SensorCodes {
  const location = columns.code(16, 17);
  return {
    station: columns.text(5, 9),
    network: columns.code(1, 2),
    location: location === "--" ? "" : location,
    channel: knownChannel(columns.code(11, 13)),
  };
}

/** The first examples' list, the same widened, example 4's, and that as the manual has it. */
const LAYOUTS = [
  layoutAt(0, stationFirst),
  layoutAt(1, stationFirst),
  layoutAt(9, networkFirst),
  layoutAt(19, networkFirst),
];

const LOOSE_POSITION =
  /\s(-?\d+\.\d*)\s+(-?\d+\.\d*)(\s+-?\d[\d.]*(?:\s+[\d/-]{8,10}){0,2}(?:\s+\w\w?)?)\s*$/;

function endsNumberAt(text: string, column: number): boolean {
  const last = text.charCodeAt(column - 1);
  return last >= 48 && last <= 57 && (text[column] ?? " ") === " ";
}

/** Perhaps the elevation, then perhaps two dates, with perhaps the network before or after them. */
const TAIL =
  /^(?:\s*([-+*\d]{1,7}|[-+]?\d*\.\d*)(?!\S))?(?:\s+(\S\S?)(?!\S))?(?:\s+(\S{3,}))?(?:\s+(\S{3,}))?(?:\s+(\S\S?)(?!\S))?/;

/** Reads the lines of one list. A position or a date that repeats is worked out once. */
class StationReader {
  readonly #starts = new Map<string, number | undefined>();
  readonly #ends = new Map<string, number | undefined>();
  #positionText = "";
  #position: number[] = [];
  readonly #free: FreeStations;

  constructor(free: FreeStations) {
    this.#free = free;
  }

  read(columns: Columns): Station {
    const { text } = columns.line;
    for (let index = 0; index < LAYOUTS.length; index++) {
      const { latitude, longitude, codes } = LAYOUTS[index];
      if (!endsNumberAt(text, latitude.last) || !endsNumberAt(text, longitude.last)) continue;
      if (text[latitude.last - 4] === " ") continue;
      const positionText = text.slice(latitude.first - 1, longitude.last);
      if (positionText !== this.#positionText) {
        this.#position = [columns.required(latitude), columns.required(longitude)];
        this.#positionText = positionText;
      }
      return this.#station(columns, codes, this.#position, text.slice(longitude.last));
    }
    if (this.#free.headingLine) return this.#free.readNamed(columns);
    const bare = withoutComment(text);
    const words = bare.split(/[\s,]+/);
    // In a fixed layout, a site's name or blanks put the position beyond column 40.
    const isFixed = /^.{40}/.test(bare.replace(/(?<!\S)\S+\s+\S+$/, "")) &&
      !/\de[+-]\d/i.test(bare);
    if (words.length <= 5 && !isFixed) return this.#free.readUnnamed(columns, words);
    const loose = LOOSE_POSITION.exec(text.slice(0, 200));
    if (!loose) throw unexpectedLine(columns, "a station with latitude, longitude and elevation");
    const codes = /^.{2} {2}\S/.test(text) ? networkFirst : stationFirst;
    return this.#station(
      columns,
      codes,
      validatedPosition(columns, Number(loose[1]), Number(loose[2])),
      loose[3],
    );
  }

  #station(
    columns: Columns,
    codes: StationLayout["codes"],
    position: number[],
    rest: string,
  ): Station {
    const tail = TAIL.exec(rest)!;
    const start = tail[3] ?? "";
    const end = tail[4] ?? "";
    if (!this.#starts.has(start)) this.#starts.set(start, readDate(columns, start, "first"));
    if (!this.#ends.has(end)) this.#ends.set(end, readDate(columns, end, "last"));
    const { station, network, location, channel } = codes(columns, tail[2] ?? tail[5]);
    return {
      station,
      network,
      location,
      channel,
      latitude: position[0],
      longitude: wrapLongitude(position[1]),
      elevationM: parseNumber(tail[1] ?? ""),
      startMs: this.#starts.get(start),
      endMs: this.#ends.get(end),
    };
  }
}

/** Each line's layout is told on its own, so lists can be joined. Their order does not matter. */
export async function readStations(source: TextSource, context: ReadContext): Promise<Station[]> {
  const free = new FreeStations(source.head);
  const reader = new StationReader(free);
  const stations = await readList(source, context, (line) => reader.read(line), free.headingLine);
  free.finish(source.name, context.warn);
  return stations;
}
