import { InputError, quote } from "../../records/errors.ts";
import type { Station, VelocityModel } from "../../records/network.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { PassedOver } from "../events/passed_over.ts";
import { angleFields, readAngle } from "../fields/column_fields.ts";
import { Columns, parseNumber } from "../fields/columns.ts";
import { LayerStack } from "../fields/layers.ts";
import type { ReadContext } from "../registry/format.ts";
import { isResetLine } from "./family.ts";

const LATITUDE = angleFields("latitude", { degrees: [7, 8], letter: 14, minutes: [9, 13] }, 3);
const LONGITUDE = angleFields("longitude", { degrees: [15, 17], letter: 23, minutes: [18, 22] }, 3);

const HAS_HEMISPHERE = /^.{8}[ \d.]{4}\d[NS]|^.{17}[ \d.]{4}\d[EW]/i;
const NUMBER = String.raw`-?(?:\d+(?:\.\d*)?|\.\d+)`;
/** Velocity and depth, apart or filling their seven columns each. */
const LAYER = new RegExp(
  String.raw`^\s*(${NUMBER})\s+(${NUMBER})(?![\d.])|^([ \d]{3}\.\d{3})(\d{3}\.\d{0,3})`,
);
const AGENCY_LINE = /^\w{1,5}\s*$/;

/** This setting makes SEISAN count depths from the highest station, and not from sea level. */
const HIGHEST_STATION_DATUM = /^\s*RESET\s+TEST\(40\)\s*=\s*0*\.?0*[1-9]/i;

type Part = "stations" | "model";

/** The control line has a trial depth, two distances of tens of km or more, and Vp/Vs. */
function isControlLine(text: string): boolean {
  if (!LAYER.test(text)) return /^[\s\d.]{15}/.test(text);
  return parseFloat(text.trim().split(/\s+/, 3)[2]) > 10;
}

/** The station and model lines. Blank lines separate them, but stray ones occur, so shape decides. */
async function* partsOf(source: TextSource): AsyncGenerator<[Part, Line]> {
  let part: Part = "stations";
  let followsBlank = false;
  for await (const lines of source.lines()) {
    for (const line of lines) {
      const { text } = line;
      if (text.trim() === "" || isResetLine(text) || "#!".includes(text[0])) {
        followsBlank ||= text.trim() === "";
        continue;
      }
      if (followsBlank && !HAS_HEMISPHERE.test(text)) {
        if (isControlLine(text)) return;
        if (LAYER.test(text)) part = "model";
        else if (AGENCY_LINE.test(text)) return;
      }
      followsBlank = false;
      yield [part, line];
    }
  }
}

function readStation(columns: Columns, passedOver: PassedOver): Station | undefined {
  const station = columns.text(2, 6);
  const latitude = readAngle(columns, LATITUDE);
  const longitude = readAngle(columns, LONGITUDE);
  if (station === "" || latitude === undefined || longitude === undefined) {
    const found = quote(columns.text(1, 23));
    throw columns.error(2, 23, `found ${found}; expected a name, a latitude and a longitude`);
  }
  // SEISAN and HYPO71 take a blank for opposite hemispheres, and lists pass between them.
  if (columns.char(LONGITUDE.letterColumn) === " ") {
    passedOver.note(
      "skipped-line",
      "a station is left out: column 23 has neither E nor W",
      columns.line.number,
    );
    return undefined;
  }
  const metres = parseNumber(columns.text(24, 27));
  // A minus in column 1 gives a depth of four digits its sign.
  const elevationM = metres && columns.char(1) === "-" ? -metres : metres;
  return { station, latitude, longitude, elevationM };
}

/** Of two lines with one name, the first stands, as in SEISAN. */
export async function readStation0(source: TextSource, context: ReadContext): Promise<Station[]> {
  const stations = new Map<string, Station>();
  const passedOver = new PassedOver(source.name);
  const datumAt = source.head.findIndex((text) => HIGHEST_STATION_DATUM.test(text));
  if (datumAt >= 0) {
    passedOver.note(
      "assumed-datum",
      "with TEST(40) set, SEISAN counts depths from the highest station and not from sea level; " +
        "if the events were located so, give that elevation as `datum`",
      datumAt + 1,
    );
  }
  for await (const [part, line] of partsOf(source)) {
    if (part !== "stations") break;
    const station = readStation(new Columns(source.name, line), passedOver);
    if (!station) continue;
    const first = stations.get(station.station);
    if (!first) stations.set(station.station, station);
    else if (
      Math.hypot(first.latitude - station.latitude, first.longitude - station.longitude) > 0.01
    ) {
      passedOver.note(
        "assumed-value",
        "a station is listed again at another place; the first is used",
        line.number,
      );
    }
  }
  passedOver.report(context);
  return [...stations.values()];
}

/** Layers of constant velocity: each boundary is two points at one depth. */
export async function readStation0Model(source: TextSource): Promise<VelocityModel> {
  const file = source.name;
  const layers = new LayerStack(file);
  for await (const [part, { text, number: line }] of partsOf(source)) {
    if (part !== "model") continue;
    if (isControlLine(text) && !LAYER.test(text)) break;
    const [velocity, topKm] = LAYER.exec(text)?.slice(1).filter(Boolean).map(Number) ?? [];
    if (topKm === undefined) {
      const expected = "a velocity, then the depth of its layer's top";
      throw new InputError({ file, line }, `found ${quote(text.trim())}; expected ${expected}`);
    }
    layers.add({ topKm, velocity, line });
  }
  if (!layers.isEmpty) return { ...layers.finish(), name: file };
  throw new InputError(
    { file },
    "it has no velocity model; expected a blank line after the stations, then lines of velocity and depth",
  );
}
