// What lies under a map's stations and beachballs.

import { type Overlay, shapesOf } from "../../formats/geojson/overlay.ts";
import { UsageError } from "../../records/errors.ts";
import { type LegendEntry, lineSample } from "../drawing/legend.ts";
import { type Content, tag } from "../drawing/markup.ts";
import { GREY, PURPLE, SKY } from "../drawing/palette.ts";
import { atlas } from "./atlas.ts";
import { type GeoLine, geoLine, type MapView } from "./view.ts";

/** A drawing in the map's pixels, with what the legend and the caption say of it. */
export interface Layer {
  content: Content;
  legend: LegendEntry[];
  note: string;
}

/** At 1:10 million, a line half a millimetre wide covers 5 km: a tenth of a map of this width. */
const NARROW_KM = 50;

const BORDER_DASHES = "5 2 1 2";

/** Land, sea and borders. The land is the paper, and the sea is translucent, to suit either theme. */
export function landLayer(view: MapView, widthKm: number): Layer {
  const { coasts, land, borders } = atlas();
  const visible = (rings: GeoLine[]): GeoLine[] => rings.filter((ring) => !view.isSpeck(ring));
  const globe = view.globePath();
  const landPath = view.areaPath(visible(land));
  const coastPath = view.linePath(visible(coasts));
  const borderPath = view.linePath(borders);
  const line = { fill: "none", stroke: GREY, "stroke-linejoin": "round" };
  const isRough = widthKm < NARROW_KM && coastPath + borderPath !== "";
  return {
    content: [
      tag("path", {
        "aria-label": "sea",
        d: globe + landPath,
        fill: SKY,
        "fill-opacity": 0.2,
        "fill-rule": "evenodd",
      }),
      coastPath !== "" &&
      tag("path", { "aria-label": "coasts", d: coastPath, ...line, "stroke-width": 0.8 }),
      borderPath !== "" &&
      tag("path", {
        "aria-label": "borders",
        d: borderPath,
        ...line,
        "stroke-dasharray": BORDER_DASHES,
      }),
    ],
    legend: borderPath ? [{ symbol: lineSample(GREY, BORDER_DASHES, 1), label: "Border" }] : [],
    note: `Land, sea and borders: Natural Earth${
      isRough ? ", only approximate at this scale" : ""
    }.`,
  };
}

/** A user's faults, or other lines and points. */
export function overlayLayer(view: MapView, overlay: Overlay): Layer {
  const { lines, points } = shapesOf(overlay, (problem) => new UsageError(`overlay: ${problem}`));
  const path = view.linePath(lines.map(geoLine));
  const squares = points.flatMap((point) => [...view.project(geoLine([point]))])
    .map(([[x, y]]) => `M${(x - 2.5).toFixed(1)},${(y - 2.5).toFixed(1)}h5v5h-5z`).join("");
  if (path + squares === "") {
    return { content: [], legend: [], note: "No part of the overlay lies within this map." };
  }
  const stroke = { stroke: PURPLE, "stroke-width": 1.6, "stroke-linejoin": "round" };
  return {
    content: tag("path", { "aria-label": "overlay", d: path + squares, fill: "none", ...stroke }),
    legend: [{ symbol: lineSample(PURPLE, undefined, 1.6), label: "Overlay" }],
    note: "",
  };
}
