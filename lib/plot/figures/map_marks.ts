// What a map shows beside its events: stations, the line of a section and the scale bar.

import type { Station } from "../../records/network.ts";
import type { Layer } from "../basemap/layers.ts";
import { geoLine, type MapView } from "../basemap/view.ts";
import { type Content, type Markup, moved, tag, translate } from "../drawing/markup.ts";
import { GREY, SPHERE } from "../drawing/palette.ts";
import {
  type Box,
  boxAround,
  contains,
  type Disc,
  distance,
  nearestPoint,
  placeLabel,
  type Point,
} from "../drawing/placement.ts";
import { fitText, textWidth } from "../drawing/text.ts";
import { latitudeText, roundLength } from "./geography.ts";
import type { MapFrame } from "./map_frame.ts";
import { profileLines, type ProfileOptions, type Site } from "./profile.ts";

const NAME_SIZE = 9;

function stationSymbol(): Markup {
  const paint = { fill: GREY, stroke: "currentColor", "stroke-width": 0.6 };
  return tag("path", { d: "M0,-5.5L5,3.5H-5Z", ...paint });
}

/** A name goes beside its triangle or nowhere: on a map, a leader would read as a fault. */
function stationName(name: string, anchor: Disc, taken: Box[], frame: Box): Content {
  const text = fitText(name, NAME_SIZE, 8 * NAME_SIZE);
  const room = { width: textWidth(text, NAME_SIZE) + 2, height: NAME_SIZE + 1, reach: 7 };
  const box = placeLabel(anchor, room, taken, (place) => contains(frame, place));
  return box &&
    tag("text", { x: box.x, y: box.y + 0.35 * NAME_SIZE, "font-size": NAME_SIZE }, text);
}

/** Triangles, and where `named`, the names that find room clear of what is `covered`. */
export function stationLayer(
  stations: Station[],
  { at, box }: MapFrame,
  named: boolean,
  covered: Disc[],
): Layer {
  const spots = stations.map((each) => ({ ...at(each), radius: 5, name: each.station }))
    .filter((spot) => contains(box, boxAround(spot)));
  const taken = [...spots, ...covered].map(boxAround);
  const symbols = spots.map((spot) => [
    moved(spot.x, spot.y, tag("title", {}, spot.name), stationSymbol()),
    named && stationName(spot.name, spot, taken, box),
  ]);
  return {
    content: tag("g", { "aria-label": "stations" }, symbols),
    legend: spots.length > 0 ? [{ symbol: stationSymbol(), label: "Station" }] : [],
    note: "",
  };
}

/** The line of a section with its ends A and A′, and its swath. */
export function profileLayer(view: MapView, frame: MapFrame, options: ProfileOptions): Layer {
  const [line, swath] = profileLines(options);
  const path = (sites: Site[]): string =>
    view.linePath([geoLine(sites.map(({ longitude, latitude }) => [longitude, latitude]))]);
  const d = path(line);
  if (d === "") return { content: [], legend: [], note: "The section lies outside this map." };
  const inner = { ...frame.box, width: frame.box.width - 20, height: frame.box.height - 20 };
  const endName = (name: string, end: Site, next: Site): Content => {
    const [tip, before] = [frame.at(end), frame.at(next)];
    const reach = 10 / distance(tip, before);
    const beyond = { x: tip.x + reach * (tip.x - before.x), y: tip.y + reach * (tip.y - before.y) };
    const { x, y } = nearestPoint(inner, beyond);
    return frame.contains(end) && moved(x, y, [
      tag("circle", { r: 9, fill: SPHERE.face, stroke: SPHERE.ink, "stroke-width": 0.8 }),
      tag("text", { y: 4.2, fill: SPHERE.ink, "font-size": 12, "font-weight": "bold" }, name),
    ]);
  };
  const stroke = { fill: "none", stroke: "currentColor" };
  return {
    content: [
      swath.length > 0 &&
      tag("path", { "aria-label": "swath", d: path(swath), ...stroke, "stroke-dasharray": "5 3" }),
      tag("path", { "aria-label": "profile", d, ...stroke, "stroke-width": 1.5 }),
      endName("A", line[0], line[1]),
      endName("A′", line.at(-1)!, line.at(-2)!),
    ],
    legend: [],
    note: `A–A′: the section${swath.length > 0 ? `, ${options.swathKm} km on each side` : ""}.`,
  };
}

/** A bar in the corner of the map that has the fewest `marks`. */
export function scaleBar({ box, bounds, kmPerPixel }: MapFrame, marks: Point[]): Markup {
  const km = roundLength(0.28 * box.width * kmPerPixel);
  const length = km / kmPerPixel;
  const { south, north } = bounds;
  const text = `${km} km${north - south > 4 ? ` at ${latitudeText((south + north) / 2, 0)}` : ""}`;
  const size = { width: Math.max(length, textWidth(text, 11)) + 20, height: 36 };
  const corners = [[-1, 1], [1, 1], [-1, -1], [1, -1]].map(([right, down]) => ({
    ...size,
    x: box.x + right * (box.width - size.width) / 2,
    y: box.y + down * (box.height - size.height) / 2,
  }));
  const counts = corners.map((corner) =>
    marks.filter((mark) => distance(nearestPoint(corner, mark), mark) < 12).length
  );
  const { x, y } = corners[counts.indexOf(Math.min(...counts))];
  const half = { y: 4, width: length / 2, height: 4, stroke: "currentColor", "stroke-width": 0.8 };
  return tag(
    "g",
    { "aria-label": "scale bar", transform: translate(x, y) },
    tag("rect", { ...half, x: -length / 2 }),
    tag("rect", { ...half, fill: "none" }),
    tag("text", {}, text),
  );
}
