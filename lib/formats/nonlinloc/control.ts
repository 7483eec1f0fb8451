import { InputError } from "../../records/errors.ts";
import type { Station, VelocityModel } from "../../records/network.ts";
import type { TextSource } from "../../records/source.ts";
import { wrapLongitude } from "../fields/column_fields.ts";
import type { ReadContext } from "../registry/format.ts";
import { LayerStack } from "../fields/layers.ts";
import { PassedOver } from "../events/passed_over.ts";
import { Words } from "../fields/words.ts";
import { codesOfLabel } from "./labels.ts";

/** No station stands so far above or below sea level, so a larger number is in metres. */
const MOST_HEIGHT_KM = 9;
const MOST_DEPTH_KM = 13;
/** Statements that add bodies to the layers. */
const BODIES = /^(POLYGON[23]|SOLID|SURFACE|SPHERE|DISK|ROUGH|VGINP)$/;
/** How many numbers a coordinate has: degrees, minutes and seconds. */
const PARTS = new Map([["LATLONDM", 2], ["LATLONDS", 3]]);

/** A station with its `z` (down) and `elev` (up) in the file's unit. */
interface Source {
  station: Station;
  z: number;
  elev: number;
  words: Words;
}

async function* statements(source: TextSource): AsyncGenerator<Words> {
  for await (const lines of source.lines()) {
    for (const line of lines) {
      if (!/^\s*(#|$)/.test(line.text)) yield new Words(source.name, line);
    }
  }
}

function lacking(file: string, what: string, include: Words | undefined, flag: string): InputError {
  const remedy = include
    ? `. INCLUDE is not followed: give the included file, such as ${include.all[1]}, as ${flag}`
    : "";
  return new InputError({ file }, `it has no ${what}${remedy}`);
}

/** Degrees, minutes and perhaps seconds, then the hemisphere's letter. */
function readCoordinate(words: Words, first: number, parts: number, letters: "NS" | "EW"): number {
  const what = letters === "NS" ? "latitude" : "longitude";
  const degrees = words.number(first, [`degrees of ${what}`, 0, letters === "NS" ? 90 : 360]);
  const minutes = words.number(first + 1, [`minutes of ${what}`, 0, 60]);
  const seconds = parts === 3 ? words.number(first + 2, [`seconds of ${what}`, 0, 60]) : 0;
  const side = [...letters].indexOf(words.all[first + parts]?.toUpperCase());
  if (side < 0) throw words.unexpected(first + parts, `${letters[0]} or ${letters[1]}`);
  return (side === 0 ? 1 : -1) * (degrees + minutes / 60 + seconds / 3600);
}

function readSource(words: Words): Source {
  const [, label, type] = words.all;
  const parts = PARTS.get(type);
  if (!parts && type !== "LATLON") throw words.unexpected(2, "LATLON, LATLONDM, LATLONDS or XYZ");
  const position = parts
    ? {
      latitude: readCoordinate(words, 3, parts, "NS"),
      longitude: wrapLongitude(readCoordinate(words, 4 + parts, parts, "EW")),
    }
    : words.position(3, 4);
  const at = parts ? 5 + 2 * parts : 5;
  return {
    station: { ...codesOfLabel(label), ...position },
    z: words.number(at, ["the depth z in km", -13_000, 13_000]),
    elev: words.number(at + 1, ["the elevation in km", -13_000, 9_000]),
    words,
  };
}

/** The format has km, but some scripts write metres. One such number among km is a mistake. */
function metresPerUnit(sources: Source[], context: ReadContext): number {
  const withHeight = sources.filter(({ z, elev }) => z !== 0 || elev !== 0);
  const tooLarge = withHeight.filter(({ z, elev }) =>
    [elev, -z].some((height) => height > MOST_HEIGHT_KM || height < -MOST_DEPTH_KM)
  );
  if (tooLarge.length === 0) return 1000;
  const { z, elev, words } = tooLarge[0];
  const found = `a height of ${elev - z} cannot be in km, which is NonLinLoc's unit`;
  if (2 * tooLarge.length < withHeight.length) {
    throw words.error(`${found}, but most of the others can; give all heights in km`);
  }
  context.warn(
    "assumed-unit",
    `${found}, so all heights in the file are taken as metres; ` +
      "check that NonLinLoc did not locate with them as they are",
    { file: words.file, line: words.line },
  );
  return 1;
}

/** The `GTSRCE` and `LOCSRCE` statements. A sensor's height is `elev - z`. */
export async function readStations(source: TextSource, context: ReadContext): Promise<Station[]> {
  const passedOver = new PassedOver(source.name);
  const sources: Source[] = [];
  let include: Words | undefined;
  for await (const words of statements(source)) {
    const [keyword, , type] = words.all;
    if (keyword === "INCLUDE") include ??= words;
    if (keyword !== "GTSRCE" && keyword !== "LOCSRCE") continue;
    if (type !== "XYZ") sources.push(readSource(words));
    else {passedOver.note(
        "skipped-line",
        "a station in XYZ is left out; give it as LATLON",
        words.line,
      );}
  }
  passedOver.report(context);
  if (sources.length === 0) {
    const what = "GTSRCE or LOCSRCE statement with a latitude and a longitude";
    throw lacking(source.name, what, include, "`stations`");
  }
  const unit = metresPerUnit(sources, context);
  // Many lists put a station's height in z, as a negative depth.
  return sources.map(({ station, z, elev }) =>
    z > 0
      ? { ...station, elevationM: elev * unit, sensorDepthM: z * unit }
      : { ...station, elevationM: (elev - z) * unit }
  );
}

/** The `LAYER` statements: the depth of the top, the P velocity there, and its gradient. */
export async function readModel(source: TextSource, context: ReadContext): Promise<VelocityModel> {
  const layers = new LayerStack(source.name);
  let include: Words | undefined;
  let body: Words | undefined;
  for await (const words of statements(source)) {
    const [keyword] = words.all;
    if (keyword === "INCLUDE") include ??= words;
    if (BODIES.test(keyword)) body ??= words;
    if (keyword !== "LAYER") continue;
    layers.add({
      topKm: words.number(1, ["the depth of the layer's top in km"]),
      velocity: words.number(2, ["the P velocity in km/s"]),
      gradient: words.number(3, ["the P velocity's gradient"]),
      line: words.line,
    });
  }
  if (layers.isEmpty) throw lacking(source.name, "LAYER statement", include, "`models`");
  if (body) {
    context.warn(
      "skipped-line",
      `only the layers are read, not ${body.all[0]} or other bodies; ` +
        "leave out `models` to use the angles that NonLinLoc traced in its whole model",
      { file: body.file, line: body.line },
    );
  }
  return layers.finish();
}
