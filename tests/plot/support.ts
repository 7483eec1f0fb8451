import { SaxesParser } from "saxes";
import { rasterizer } from "../../lib/plot/rasterizer.ts";
import * as figures from "../../lib/plot/mod.ts";
import { reportWriter } from "../../lib/plot/report/writer.ts";
import { DEFAULT_SETTINGS } from "../../lib/records/settings.ts";

export const RADIANS = Math.PI / 180;

/** Aki & Richards' P radiation in angles, which shares no code with ours. Take-off from up. */
export function radiation({ strike, dip, rake }, azimuth, takeoff) {
  const { sin, cos } = Math;
  const f = (azimuth - strike) * RADIANS;
  const i = (180 - takeoff) * RADIANS;
  const d = dip * RADIANS;
  const r = rake * RADIANS;
  return cos(r) * sin(d) * sin(i) ** 2 * sin(2 * f) - cos(r) * cos(d) * sin(2 * i) * cos(f) +
    sin(r) * sin(2 * d) * (cos(i) ** 2 - sin(i) ** 2 * sin(f) ** 2) +
    sin(r) * cos(2 * d) * sin(2 * i) * sin(f);
}

export function pick(station, azimuth, takeoff, polarity, more = {}) {
  const spreads = { azimuthSpread: 2, takeoffSpread: 5 };
  return {
    station,
    azimuth,
    takeoff,
    polarity,
    emergent: false,
    reversed: false,
    ...spreads,
    ...more,
  };
}

/** A result made up around a mechanism, with twelve picks that fit it. */
export function madeResult(id, plane = { strike: 30, dip: 60, rake: 80 }, more = {}) {
  const polarities = Array.from({ length: 12 }, (_, i) => {
    const azimuth = 31 * i;
    const takeoff = 25 + 11 * i;
    return pick(`S${i}`, azimuth, takeoff, Math.sign(radiation(plane, azimuth, takeoff)), {
      distanceKm: 5 + 7 * i,
    });
  });
  const solution = {
    ...plane,
    grade: "B",
    probability: 0.9,
    faultPlaneUncertainty: 22,
    auxiliaryPlaneUncertainty: 30,
    polarityMisfit: 0,
    stationDistribution: 0.6,
  };
  return {
    id,
    time: "2024-03-01T12:00:05.250Z",
    origin: { latitude: 40, longitude: 20, depthKm: 8 },
    magnitude: 2,
    method: "standard",
    grade: "B",
    solutions: [solution],
    polarities,
    ratios: [],
    omitted: [],
    ...more,
  };
}

export function rejectedResult(id) {
  const rejection = { reason: "azimuthal-gap", message: "the azimuthal gap is 140°, above 90°" };
  return madeResult(id, undefined, { grade: "E", solutions: [], rejection });
}

export const HOSTILE_NAMES = ["<script>alert(1)</script>", "a&b", "../x", '"><img src=x>', "<!--"];

/** An event, its station, its S/P station and its omitted station, all of this name. */
export function namedResult(name) {
  const place = { distanceKm: 9, stationLatitude: 40.001, stationLongitude: 20.001 };
  return madeResult(name, undefined, {
    place: { file: name, line: 1 },
    polarities: [pick(name, 40, 120, 1, place)],
    ratios: [{ ...pick(name, 40, 120, undefined, place), logRatio: 0.8 }],
    omitted: [{ station: name, kind: "polarity", reason: "unknown-station" }],
  });
}

/** Every figure that takes a catalogue, by name. */
export function catalogFigures(results, options = {}) {
  return {
    map: figures.mapFigure(results, options),
    network: figures.mapFigure(results, { ...options, extent: "stations", stationNames: true }),
    section: figures.sectionFigure(results, options),
    timeline: figures.timelineFigure(results, options),
    sheet: figures.sheetFigure(results, options),
    faulting: figures.faultingFigure(results, options),
    quality: figures.qualityFigure(results, options),
    ratios: figures.ratioFigure(results, options),
    kagan: figures.kaganFigure(results, results, options),
  };
}

export async function reportOf(results, limits = undefined, context = {}) {
  const writer = reportWriter(
    { settings: { ...DEFAULT_SETTINGS, trials: 50 }, ...context },
    limits,
  );
  let html = await writer.start();
  for (const result of results) html += await writer.event(result);
  return html + await writer.end();
}

/** All elements of well-formed XML, each with its text and its place after translations. */
export function elementsOf(xml) {
  const parser = new SaxesParser();
  const all = [];
  const open = [{ x: 0, y: 0, text: "" }];
  parser.on("opentag", ({ name, attributes }) => {
    const parent = open.at(-1);
    const [, dx = 0, dy = 0] = /translate\((.*?),(.*?)\)/.exec(attributes.transform) ?? [];
    const element = { name, attributes, parent, text: "", x: parent.x + +dx, y: parent.y + +dy };
    all.push(element);
    open.push(element);
  });
  parser.on("text", (text) => open.at(-1).text += text);
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return all;
}

/** The words of a figure, in order. */
export function wordsOf({ svg }) {
  return elementsOf(svg).filter(({ name }) => name === "text" || name === "tspan")
    .map(({ text }) => text).join(" ");
}

/** The symbols whose title starts so, in the order drawn. */
export function titled({ svg }, start) {
  return elementsOf(svg).filter(({ name, text }) => name === "title" && text.startsWith(start))
    .map(({ parent }) => parent);
}

/** The colour of a figure's pixels, as `#rrggbb`. */
export function colorsAt({ svg }) {
  const layout = rasterizer(svg, 1);
  const image = layout.render();
  const { pixels, width } = image;
  image.free();
  layout.free();
  return (x, y) => {
    const at = 4 * (Math.floor(y) * width + Math.floor(x));
    return `#${pixels.subarray(at, at + 3).toHex()}`;
  };
}
