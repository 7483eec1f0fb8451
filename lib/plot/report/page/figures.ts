// The figures of a selection, by the names of their tabs.

import { grouped } from "../../../records/counts.ts";
import type { SavedResult } from "../../../records/saved_result.ts";
import type { Bounds } from "../../basemap/view.ts";
import type { Figure } from "../../drawing/figure.ts";
import { axesFigure } from "../../figures/axes.ts";
import type { BallFigureOptions } from "../../figures/balls.ts";
import { faultingFigure } from "../../figures/faulting.ts";
import { mapFigure } from "../../figures/map.ts";
import { qualityFigure } from "../../figures/quality.ts";
import { comparedRatioFigure } from "../../figures/ratios.ts";
import { sectionFigure } from "../../figures/section.ts";
import { timelineFigure } from "../../figures/timeline.ts";
import type { FigureName, MapData, RatioSample } from "../packing.ts";
import type { Look } from "./document.ts";
import type { Frame } from "./zoom.ts";

/** What a figure is drawn from. */
export interface Drawing {
  events: SavedResult[];
  /** The row of each event. */
  rows: number[];
  look: Look;
  balls: Pick<BallFigureOptions, "href" | "colorBy" | "mostPoints">;
  map?: MapData;
  zoom?: Bounds;
  ratios?: RatioSample;
}

/** More stations than this would bury the events on their map, and their names would find no room. */
const MOST_STATIONS = 500;

/** A round figure is as tall as it is wide, and would not fit the screen at a map's width. */
function compact(look: Look): Look {
  return { ...look, width: Math.min(560, look.width) };
}

function mapOf(name: "map" | "network", { events, look, balls, map, zoom }: Drawing): Figure {
  if (!map) return mapFigure(events, look);
  const { stations, overlay } = map;
  const { west, east, south, north } = zoom ?? map.homes[name];
  const areFew = stations.length <= MOST_STATIONS;
  const network = name === "network"
    ? { stations, extent: "stations" as const, stationNames: areFew }
    : { stations: areFew ? stations : [] };
  return mapFigure(events, {
    ...look,
    ...balls,
    ...network,
    overlay,
    region: [west, east, south, north],
  });
}

function ratiosOf({ rows, look, ratios: sample }: Drawing): Figure {
  const selected = new Set(rows);
  const { ratios, stride } = sample!;
  const title = stride > 1 ? `A sample: 1 in ${grouped(stride)} ratios` : undefined;
  const chosen = ratios.filter(({ row }) => selected.has(row));
  return comparedRatioFigure(chosen, { ...compact(look), title });
}

export const FIGURES: Record<FigureName, (drawing: Drawing) => Figure & { view?: Frame }> = {
  map: (drawing) => mapOf("map", drawing),
  network: (drawing) => mapOf("network", drawing),
  section: ({ events, look, balls }) => sectionFigure(events, { ...look, ...balls }),
  timeline: ({ events, look, balls }) => timelineFigure(events, { ...look, ...balls }),
  // Each event has two dots here.
  axes: ({ events, look, balls: { href, mostPoints } }) =>
    axesFigure(events, { ...compact(look), href, mostPoints: mostPoints && mostPoints / 2 }),
  faulting: ({ events, look, balls }) => faultingFigure(events, { ...compact(look), ...balls }),
  quality: ({ events, look }) => qualityFigure(events, look),
  ratios: ratiosOf,
};
