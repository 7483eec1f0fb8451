import * as Plot from "npm:@observablehq/plot@0.6.19";
import type { Overlay } from "../../formats/geojson/overlay.ts";
import { counted } from "../../records/counts.ts";
import { UsageError } from "../../records/errors.ts";
import type { Station } from "../../records/network.ts";
import { landLayer, type Layer, overlayLayer } from "../basemap/layers.ts";
import { MapView } from "../basemap/view.ts";
import { border, chart } from "../chart.ts";
import { markupMark } from "../drawing/dom.ts";
import { bodyTop, type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { tag } from "../drawing/markup.ts";
import { VERMILION } from "../drawing/palette.ts";
import { MOST_SPREAD, type Point } from "../drawing/placement.ts";
import { evenSample, solvedEvents } from "../events.ts";
import { StationSet } from "../stations.ts";
import {
  ANY,
  EVENT,
  oneOf,
  type Rules,
  STATION,
  validatedList,
  validateOptions,
} from "../validate.ts";
import { BALL_RULES, type BallFigureOptions, ballsNote, ballStyle, placeBalls } from "./balls.ts";
import { absentNotes, type Catalog, extent, MOST_POINTS, nothingToDraw } from "./catalog.ts";
import { isLocated, type LocatedEvent } from "./geography.ts";
import { boundsAround, boundsOfRegion, type MapFrame, mapFrame, REGION } from "./map_frame.ts";
import { profileLayer, scaleBar, stationLayer } from "./map_marks.ts";
import { PROFILE_RULES, profileLines, type ProfileOptions } from "./profile.ts";

/** How a map is drawn. */
export interface MapOptions extends BallFigureOptions, ProfileOptions {
  /**
   * The edges of the map in degrees. Across the date line, west is greater than east. A very long
   * and narrow region is widened. Default: around all that `extent` names.
   */
  region?: readonly [west: number, east: number, south: number, north: number];
  /** Default: those that the results' picks came from. `[]` draws none. */
  stations?: Iterable<Station>;
  /**
   * What the map must show: the events, or the stations as well. Default `events`. Events that
   * lie too close for balls on a map of the stations are drawn as dots.
   */
  extent?: "events" | "stations";
  /** Whether stations are named, where a name has room. Default false. */
  stationNames?: boolean;
  /** Whether land, sea and borders are drawn, from Natural Earth. Default true. */
  coasts?: boolean;
  /** Faults, or other lines and points, as parsed GeoJSON. */
  overlay?: Overlay;
}

/** A map, with what is needed to turn its pixels into degrees. */
export interface MapFigure extends Figure {
  /** Absent where there was nothing to draw. */
  readonly view?: {
    /** The degrees at the edges of the frame. Longitudes may run on past 180°. */
    bounds: { west: number; east: number; south: number; north: number };
    /** The centre and the size of the frame, in the SVG's own units. */
    box: { x: number; y: number; width: number; height: number };
  };
}

const RULES: Rules<MapOptions> = {
  ...BALL_RULES,
  ...PROFILE_RULES,
  region: REGION,
  stations: ANY,
  extent: oneOf("events", "stations"),
  stationNames: ANY,
  coasts: ANY,
  overlay: ANY,
};

/** Whether balls would spread far beyond their epicentres, and hide the nearest stations. */
function wouldSprawl(places: Point[]): boolean {
  if (places.length < 2) return false;
  const spans = (["x", "y"] as const).map((axis) => extent(places.map((place) => place[axis])))
    .map(([least, most]) => most - least);
  return Math.max(...spans) < 12 * Math.sqrt(Math.min(places.length, MOST_SPREAD));
}

function epicenterLayer(places: Point[], { mostPoints = MOST_POINTS }: MapOptions): Layer {
  const isCrowd = places.length > MOST_SPREAD;
  const dots = evenSample(places, mostPoints)
    .map(({ x, y }) => tag("circle", { cx: x, cy: y, r: isCrowd ? 1.3 : 2.5 }));
  const symbol = tag("circle", { r: 2.5, fill: VERMILION });
  return {
    content: tag("g", { fill: VERMILION, "fill-opacity": isCrowd ? 0.35 : 1 }, dots),
    legend: [{ symbol, label: counted(places.length, "epicentre") }],
    note: "",
  };
}

function ballLayer(events: LocatedEvent[], { box, at }: MapFrame, options: MapOptions): Layer {
  const style = ballStyle(events, options, box.width * box.height);
  const balls = placeBalls(events, style, options, { box, at: ({ origin }) => at(origin) });
  const note = `Lower hemisphere, equal area. ${ballsNote(balls)}`;
  return { content: balls.content, legend: style.legend, note };
}

/**
 * Beachballs at their epicentres, with stations, coasts and a scale bar. The map is
 * equirectangular, and true to scale at its middle latitude.
 *
 * ```ts ignore
 * mapFigure(results, { colorBy: "depth", region: [-125, -123.5, 40, 41], widthMm: 85 });
 * ```
 */
export function mapFigure(catalog: Catalog, options: MapOptions = {}): MapFigure {
  validateOptions("mapFigure", options, RULES);
  const { region, overlay, profile, swathKm } = options;
  if (swathKm !== undefined && !profile) {
    throw new UsageError("On a map, `swathKm` needs `profile`");
  }
  const all = validatedList("mapFigure", catalog, EVENT);
  const located = solvedEvents(all).filter(isLocated);
  if (located.length === 0 && !region) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a location"), options);
  }
  const stations = validatedList("stations", options.stations ?? StationSet.of(all), STATION);
  const wanted = region ? boundsOfRegion(region) : boundsAround([
    ...located.map(({ origin }) => origin),
    ...options.extent === "stations" ? stations : [],
    ...profileLines(options).flat(),
  ]);
  const frame = mapFrame(wanted, widthOf(options), region !== undefined);
  const { bounds, box, plot } = frame;
  const view = new MapView(bounds, box);
  const events = located.filter(({ origin }) => frame.contains(origin));
  const places = events.map(({ origin }) => frame.at(origin));
  const asDots = options.extent === "stations" && wouldSprawl(places);
  const marks = asDots ? epicenterLayer(places, options) : ballLayer(events, frame, options);
  const covered = evenSample(places, 2 * MOST_SPREAD)
    .map((place) => ({ ...place, radius: asDots ? 3 : 14 }));
  const network = stationLayer(stations, frame, options.stationNames ?? false, covered);
  const ground = [
    ...options.coasts === false ? [] : [landLayer(view, box.width * frame.kmPerPixel)],
    ...overlay === undefined ? [] : [overlayLayer(view, overlay)],
  ];
  const section = profile ? [profileLayer(view, frame, options)] : [];
  const layers = [marks, network, ...section, ...ground];
  const layout = {
    ...options,
    description: "Map of focal mechanisms",
    legend: layers.flatMap(({ legend }) => legend),
    note: layers.map(({ note }) => note).join(" ") + absentNotes(all, {
      "without a location": located.length,
      "outside the map": events.length,
    }),
  };
  const stack = [...asDots ? [marks, network] : [network, marks], ...section];
  const figure = chart(layout, {
    ...plot,
    grid: true,
    marks: [
      markupMark(ground.map(({ content }) => content)),
      border(),
      // Upright labels would take a sixth of a journal's column.
      Plot.axisY(
        {
          ...plot.y,
          tickSize: 4,
          tickRotate: -90,
          textAnchor: "middle",
          lineAnchor: "bottom",
          label: null,
          tickPadding: 3,
        } as Plot.AxisYOptions,
      ),
      markupMark(
        scaleBar(frame, [
          ...places,
          ...[...stations, ...profileLines(options).flat()].map(frame.at),
        ]),
        stack.map(({ content }) => content),
      ),
    ],
  });
  return Object.assign(figure, { view: { bounds, box: { ...box, y: box.y + bodyTop(layout) } } });
}
