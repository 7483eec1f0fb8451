import { InputError, quote } from "../../records/errors.ts";
import type { Origin, SensorCodes, Site } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import { didYouMean } from "../../records/suggest.ts";
import { once } from "../../records/warnings.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import type { ColumnName } from "./column_names.ts";
import { isMissing } from "./numbers.ts";
import type { Getter, Range, Table } from "./table.ts";

const LATITUDE: Range = { what: "degrees north", least: -90, most: 90 };
const LONGITUDE: Range = { what: "degrees east", least: -360, most: 360 };
export const MAGNITUDE: Range = { what: "a magnitude" };
const ELEVATION: Range = { what: "an elevation in metres" };
const DEPTH: Range = { what: "a depth in km", least: -10, most: LIMITS.depthKm };

/** Spreadsheets and pandas take location `00` for a number, and save it as `0` or `0.0`. */
export function locationCode(text: string): string {
  if (text === "--" || text === "") return "";
  if (text.length === 2) return text;
  return /^\d\d?([.,]0)?$/.test(text) ? String(parseInt(text)).padStart(2, "0") : text;
}

const SEED_ID = /^\w{0,2}\.\w+\.[\w-]{0,3}(\.\w{0,3})?$/;

/** `NET.STA.LOC.CHA`, or its start. Of three parts, a last one of three letters is the channel. */
function dottedCodes(id: string): SensorCodes {
  const [network, station, ...rest] = id.split(".");
  if (station === undefined) return { station: id };
  const [location, channel] = rest.length === 1 && rest[0].length === 3
    ? [undefined, rest[0]]
    : rest;
  const codes: SensorCodes = { station };
  if (network) codes.network = network;
  if (location !== undefined) codes.location = locationCode(location);
  if (channel) codes.channel = channel;
  return codes;
}

/** A new object with the row's codes. Without a station column, a sensor is named for its line. */
export function codesGetter(table: Table): Getter<SensorCodes> {
  const [stationOf, networkOf, locationOf, channelOf] = (
    ["station", "network", "location", "channel"] as const
  ).map((name) => table.text(name));
  const mayBeDotted = table.isRenamed("station");
  return (row): SensorCodes => {
    const station = stationOf(row) ?? `#${row.line}`;
    // With one dot, a station's own name could be meant.
    const codes = mayBeDotted || SEED_ID.test(station) ? dottedCodes(station) : { station };
    if (codes.station === "") throw table.error(row, "found no value; expected a code", "station");
    const network = networkOf(row);
    const location = locationOf(row);
    const channel = channelOf(row);
    if (network && network !== "--") codes.network = network;
    // An empty cell is the empty location code, so one that is not known needs a mark.
    if (location !== undefined && location !== "*") codes.location = locationCode(location);
    if (channel && channel !== "--") codes.channel = channel;
    return codes;
  };
}

/** Undefined for an empty cell. */
export function wordGetter<Word extends string>(
  table: Table,
  name: ColumnName,
  words: readonly Word[],
): Getter<Word | undefined> {
  const textOf = table.text(name);
  return (row) => {
    const text = textOf(row) ?? "";
    const word = words.find((word) => word === text.toLowerCase());
    if (word || isMissing(text)) return word;
    const expected = `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
    const hint = didYouMean(text, words);
    throw table.error(row, `found ${quote(text)}; expected ${expected}${hint && "."}${hint}`, name);
  };
}

/** A standard deviation. A negative one means that it is not known. */
export function errorGetter(table: Table, name: ColumnName): Getter<number | undefined> {
  const errorOf = table.optional(name, { what: "an uncertainty" });
  return (row): number | undefined => {
    const error = errorOf(row);
    return error !== undefined && error >= 0 ? error : undefined;
  };
}

export type OriginColumns = readonly [
  latitude: ColumnName,
  longitude: ColumnName,
  depth: ColumnName,
];

/** Undefined where all three cells are empty. */
export function originGetter(table: Table, names: OriginColumns): Getter<Origin | undefined> {
  if (!table.together(names)) return (): undefined => undefined;
  const [latitudeOf, longitudeOf, depthOf] = [LATITUDE, LONGITUDE, DEPTH].map((range, index) =>
    table.optional(names[index], range)
  );
  const horizontalOf = errorGetter(table, "horz_uncert_km");
  const verticalOf = errorGetter(table, "vert_uncert_km");
  const datumOf = table.optional("origin_datum_m", ELEVATION);
  const modelDatumOf = table.optional("model_datum_m", ELEVATION);
  return (row): Origin | undefined => {
    const latitude = latitudeOf(row);
    const longitude = longitudeOf(row);
    const depthKm = depthOf(row);
    if (latitude === undefined || longitude === undefined || depthKm === undefined) {
      if ((latitude ?? longitude ?? depthKm) === undefined) return undefined;
      const empty = names[[latitude, longitude, depthKm].indexOf(undefined)];
      throw table.error(row, "found no value; expected all three of a hypocentre or none", empty);
    }
    const origin: Origin = { latitude, longitude: wrapLongitude(longitude), depthKm };
    const horizontal = horizontalOf(row);
    const vertical = verticalOf(row);
    const datumM = datumOf(row);
    const modelDatumM = modelDatumOf(row);
    if (horizontal !== undefined) origin.horizontalErrorKm = horizontal;
    if (vertical !== undefined) origin.verticalErrorKm = vertical;
    if (datumM !== undefined) origin.datumM = datumM;
    if (modelDatumM !== undefined) origin.modelDatumM = modelDatumM;
    return origin;
  };
}

/** Undefined where the row has no position. The caller sees that the columns are there. */
export function siteGetter(
  table: Table,
  [latitudeName, longitudeName, elevationName]: readonly ColumnName[],
): Getter<Site | undefined> {
  const latitudeOf = table.optional(latitudeName, LATITUDE);
  const longitudeOf = table.optional(longitudeName, LONGITUDE);
  const elevationOf = table.optional(elevationName, ELEVATION);
  const depthOf = table.optional("sensor_depth", { what: "metres below the ground" });
  return (row): Site | undefined => {
    const latitude = latitudeOf(row);
    const longitude = longitudeOf(row);
    if (latitude === undefined || longitude === undefined) return undefined;
    const site: Site = { latitude, longitude: wrapLongitude(longitude) };
    const elevationM = elevationOf(row);
    const sensorDepthM = depthOf(row);
    if (elevationM !== undefined) site.elevationM = elevationM;
    if (sensorDepthM !== undefined) site.sensorDepthM = sensorDepthM;
    return site;
  };
}

/** For a column that an event can do without: a bad cell is left empty, and the first is named. */
export function forgiving<Value>(table: Table, getter: Getter<Value>): Getter<Value | undefined> {
  const warn = once(table.warn.bind(table));
  return (row): Value | undefined => {
    try {
      return getter(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn("assumed-value", `${error.problem}; such cells are taken as empty`, row.line);
    }
  };
}

/** A time as records hold it. */
export function originTimeGetter(table: Table, name: ColumnName): Getter<string | undefined> {
  const timeOf = table.time(name);
  return (row): string | undefined => {
    const time = timeOf(row);
    return time === undefined ? undefined : new Date(time).toISOString();
  };
}
