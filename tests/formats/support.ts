import { Buffer } from "node:buffer";
import { placeInColumns } from "../../lib/formats/fields/columns.ts";
import { mechanismsIn } from "../../lib/records/saved_result.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";
import { readContext, sourceOf } from "../support/sources.ts";

/** A fixed-column line from `{ firstColumn: text }`. */
export function lineOf(fields) {
  return placeInColumns(...Object.entries(fields).map(([first, text]) => [Number(first), text]));
}

/** Reads text, lines or bytes. Streams are gathered, results as mechanisms; the warnings come along. */
export async function readWith(format, content, overrides) {
  const source = await sourceOf(Array.isArray(content) ? content.join("\n") + "\n" : content);
  const context = readContext(overrides);
  const read = await format.read(source, context);
  const all = read[Symbol.asyncIterator] ? await Array.fromAsync(read) : read;
  const items = all[0]?.solutions ? await Array.fromAsync(mechanismsIn(all)) : all;
  return { items, warnings: context.warnings, detected: format.detect(source.head) };
}

export function pickFile(writer, records) {
  return (writer.start ?? "") + records.map((record) => writer.event(record)).join("") +
    (writer.end ?? "");
}

export function sampleEvent(id = "7001") {
  return {
    id,
    time: "2031-04-09T17:26:08.250Z",
    origin: {
      latitude: -21.5,
      longitude: 169.25,
      depthKm: 11.5,
      horizontalErrorKm: 0.7,
      verticalErrorKm: 1.3,
    },
    magnitude: 2.6,
    polarities: [
      { station: "KAVA", polarity: 1, azimuth: 41, takeoff: 63, distanceKm: 17.5 },
      { station: "TARO", polarity: -1, emergent: true, azimuth: 203, takeoff: 118, distanceKm: 84 },
      { station: "YAM", polarity: 0, azimuth: 310, takeoff: 95, distanceKm: 40 },
    ],
  };
}

/** A result with these planes as its solutions, or a rejected one where there are none. */
export function resultOf(header, planes) {
  return {
    ...header,
    method: "standard",
    grade: planes.length > 0 ? "B" : "F",
    rejection: planes.length > 0 ? undefined : { reason: "few-polarities", message: "3 < 8" },
    polarities: Array(12).fill({}),
    ratios: [],
    omitted: [],
    solutions: planes.map((plane) => ({
      ...plane,
      grade: "B",
      probability: 0.7,
      faultPlaneUncertainty: 21.5,
      auxiliaryPlaneUncertainty: 27.25,
      polarityMisfit: 0.08,
      stationDistribution: 0.61,
    })),
  };
}

/** The bytes that an output format writes. `inputs` are the pick files by name. */
export async function written(output, results, inputs = []) {
  const writer = await output.create({
    settings: DEFAULT_SETTINGS,
    withRatios: false,
    warn() {},
    async *pickSources() {
      for (const [name, content] of inputs) yield await sourceOf(content, name);
    },
  });
  const chunks = [await writer.start?.()];
  for (const result of results) chunks.push(await writer.event(result));
  chunks.push(await writer.end?.());
  return Buffer.concat(chunks.map((chunk) => Buffer.from(chunk ?? "")));
}

/** Ways in which a text file gets saved, as functions from its text to its bytes. */
export const SAVINGS = {
  plain: (text) => Buffer.from(text),
  crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  cr: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "latin-1": (text) => Buffer.from(text, "latin1"),
  "utf-16le": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  "utf-16be": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "no-break spaces": (text) => Buffer.from(text.replaceAll("  ", "\xa0\xa0")),
  trimmed: (text) => Buffer.from(text.replace(/ +$/gm, "").trimEnd()),
};
