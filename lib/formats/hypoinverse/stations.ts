import { quote } from "../../records/errors.ts";
import type { Station } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import {
  type AngleFields,
  angleFields,
  numberField,
  readAngle,
  type Span,
  wholeField,
} from "../fields/column_fields.ts";
import { Columns, type NumberField } from "../fields/columns.ts";
import type { ReadContext } from "../registry/format.ts";
import { stationFormatOf } from "./family.ts";

interface StationLayout {
  codes: Record<"station" | "network" | "channel" | "location", Span>;
  latitude: AngleFields;
  longitude: AngleFields;
  elevation: NumberField;
  /** A minus here gives an elevation of four digits its sign. */
  signColumn?: number;
}

/** By the format's number in the manual of Hypoinverse 1.40. */
const LAYOUTS: Record<1 | 2, StationLayout> = {
  1: {
    codes: { station: [1, 4], network: [67, 68], channel: [70, 72], location: [73, 74] },
    latitude: angleFields("latitude", { degrees: [6, 7], letter: 14, minutes: [9, 13] }),
    longitude: angleFields("longitude", { degrees: [15, 17], letter: 24, minutes: [19, 23] }),
    elevation: numberField("the elevation in m", [25, 28]),
  },
  2: {
    codes: { station: [1, 5], network: [7, 8], channel: [11, 13], location: [81, 82] },
    latitude: angleFields("latitude", { degrees: [16, 17], letter: 26, minutes: [19, 25] }, 4),
    longitude: angleFields("longitude", { degrees: [27, 29], letter: 38, minutes: [31, 37] }, 4),
    elevation: numberField("the elevation in m", [39, 42]),
    signColumn: 86,
  },
};

function readStation(columns: Columns, layout: StationLayout): Station {
  const { codes, signColumn } = layout;
  const station = columns.text(...codes.station);
  const latitude = readAngle(columns, layout.latitude);
  const longitude = readAngle(columns, layout.longitude);
  const { last } = layout.longitude.minutes;
  if (station === "" || latitude === undefined || longitude === undefined) {
    const found = quote(columns.text(1, last));
    throw columns.error(1, last, `found ${found}; expected a name, a latitude and a longitude`);
  }
  // A line that ends early may have lost its hemisphere, which then would be west.
  columns.required(layout.longitude.minutes);
  wholeField(columns, layout.longitude.minutes);
  const metres = wholeField(columns, layout.elevation);
  const isNegative = signColumn !== undefined && columns.char(signColumn) === "-";
  const location = columns.code(...codes.location);
  return {
    station,
    network: columns.code(...codes.network),
    location: location === "--" ? "" : location,
    channel: columns.code(...codes.channel),
    latitude,
    longitude,
    elevationM: metres && isNegative ? -Math.abs(metres) : metres,
  };
}

/** A line for each channel. The elevation is the sensor's own, also in a borehole. */
export async function readStations(source: TextSource, context: ReadContext): Promise<Station[]> {
  const file = source.name;
  const layout = LAYOUTS[stationFormatOf(source.head) ?? 2];
  const stations: Station[] = [];
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (/^([*#]|\s*$)/.test(line.text)) continue;
      if (stations.length > 0 || /\d\.\d|\d{5}/.test(line.text)) {
        stations.push(readStation(new Columns(file, line), layout));
      } else context.warn("skipped-title", "skipped as a title", { file, line: line.number });
    }
  }
  return stations;
}
