// The files of a synthetic catalogue in each format of picks.

import { csvLine, numberCell, textCell, timeCell } from "../formats/csv/stringify.ts";
import {
  amplitudeWriter,
  catalogWriter,
  polarityWriter,
  stationsCsv,
} from "../formats/csv/write_picks.ts";
import {
  HASH1_PICKS,
  HASH2_PICKS,
  HASH_AMPLITUDES,
  modelList,
  stationList,
} from "../formats/hash/write_inputs.ts";
import { HYPOINVERSE_PICKS } from "../formats/hypoinverse/write_picks.ts";
import { NORDIC_PICKS } from "../formats/nordic/write_picks.ts";
import { QUAKEML_PICKS } from "../formats/quakeml/write_picks.ts";
import type { PickWriter } from "../formats/registry/format.ts";
import type { Station } from "../records/network.ts";
import type { SyntheticFormat } from "../records/synthetic_options.ts";
import type { Earthquake } from "./earthquakes.ts";
import type { Region } from "./region.ts";

/** A file that grows with each event. */
export interface EventFile {
  name: string;
  writer: PickWriter;
}

/** How one format holds a catalogue. */
export interface CatalogLayout {
  picks: EventFile;
  /** Whether the picks come with angles, so that no ray need be traced. */
  hasAngles: boolean;
  /** For picks that come without their hypocentres. */
  catalog?: EventFile;
  amplitudes: EventFile;
  stations: { name: string; textOf(stations: Station[]): string };
}

/** For a list that has no burial depths, and so gives the sensor's own elevation. */
function atSensor(station: Station): Station {
  const { elevationM, sensorDepthM } = station;
  return sensorDepthM ? { ...station, elevationM: elevationM! - sensorDepthM } : station;
}

const CSV_LISTS = {
  amplitudes: { name: "amplitudes.csv", writer: amplitudeWriter() },
  stations: { name: "stations.csv", textOf: stationsCsv },
};

/** By the names of `--input-format`. HASH's own amplitudes have no angles, so only hash2 has them. */
export const CATALOG_LAYOUTS: Record<string, CatalogLayout> = {
  csv: {
    ...CSV_LISTS,
    picks: { name: "picks.csv", writer: polarityWriter() },
    catalog: { name: "catalog.csv", writer: catalogWriter() },
    hasAngles: true,
  },
  hash1: { ...CSV_LISTS, picks: { name: "picks.phase", writer: HASH1_PICKS }, hasAngles: true },
  hash2: {
    picks: { name: "picks.phase", writer: HASH2_PICKS },
    amplitudes: { name: "amplitudes.amp", writer: HASH_AMPLITUDES },
    stations: { name: "stations.txt", textOf: (stations) => stationList(stations.map(atSensor)) },
    hasAngles: false,
  },
  hypoinverse: {
    ...CSV_LISTS,
    picks: { name: "picks.arc", writer: HYPOINVERSE_PICKS },
    hasAngles: true,
  },
  nordic: { ...CSV_LISTS, picks: { name: "picks.nor", writer: NORDIC_PICKS }, hasAngles: true },
  quakeml: { ...CSV_LISTS, picks: { name: "picks.xml", writer: QUAKEML_PICKS }, hasAngles: true },
} satisfies Record<SyntheticFormat, CatalogLayout>;

/** The station list and the models, each with its name. */
export function networkFiles(region: Region, { stations }: CatalogLayout): [string, string][] {
  return [
    [stations.name, stations.textOf(region.stations)],
    ...region.models.map((model): [string, string] => [model.name!, modelList(model)]),
  ];
}

/** True mechanisms as a CSV that `hashfm compare` reads. */
export const TRUTH_HEADER =
  "event_id,strike,dip,rake,time,magnitude,origin_lat,origin_lon,origin_depth_km\n";

export function truthRow({ id, time, origin, magnitude, mechanism }: Earthquake): string {
  return csvLine([
    textCell(id),
    ...[mechanism.strike, mechanism.dip, mechanism.rake].map((angle) => numberCell(angle, 2)),
    timeCell(time),
    numberCell(magnitude, 1),
    numberCell(origin.latitude, 5),
    numberCell(origin.longitude, 5),
    numberCell(origin.depthKm, 2),
  ]);
}
