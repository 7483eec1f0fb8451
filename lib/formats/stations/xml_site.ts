import type { Site } from "../../records/event.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import type { XmlRecord } from "../xml/record.ts";

/** Elements from the innermost out, such as a channel and its station. */
export type Levels = [XmlRecord, ...XmlRecord[]];

/** The innermost element that gives `path`, else the outermost. */
export function ownerOf(levels: Levels, path: string): XmlRecord {
  return levels.find((level) => level.text(path) !== undefined) ?? levels.at(-1)!;
}

/** A sensor's position. What an inner element lacks, an outer one gives. */
export function positionOf(levels: Levels, latitudePath: string, longitudePath: string): Site {
  const degrees = (path: string, most: number): number => {
    const value = ownerOf(levels, path).number(path, -most, most);
    if (value === undefined) throw ownerOf(levels, path).error(path, "degrees");
    return value;
  };
  return {
    latitude: degrees(latitudePath, 90),
    longitude: wrapLongitude(degrees(longitudePath, 360)),
  };
}

export function stationCodeOf(station: XmlRecord): string {
  const code = station.text("@code");
  if (code === undefined) throw station.error("@code", "a station's name");
  return code;
}
