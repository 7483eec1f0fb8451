import type * as Plot from "npm:@observablehq/plot@0.6.19";
import type { Overlay } from "../../formats/geojson/overlay.ts";
import type { Station } from "../../records/network.ts";
import { EVENT, STATION, validatedList } from "../arguments.ts";
import { landLayer, overlayLayer } from "../basemap/layers.ts";
import { MapView } from "../basemap/view.ts";
import { border, chart } from "../chart.ts";
import { markupMark } from "../drawing/dom.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { tag } from "../drawing/markup.ts";
import { MOST_SPREAD } from "../drawing/placement.ts";
import { evenSample, solvedEvents } from "../events.ts";
import { ANY, oneOf, type Rules, validateOptions } from "../options.ts";
import { StationSet } from "../stations.ts";
import {
  absentNotes,
  BALL_RULES,
  type BallFigureOptions,
  type Catalog,
  catalogBalls,
  catalogDots,
  extent,
  nothingToDraw,
  paddedExtent,
} from "./catalog.ts";
import {
  isLocated,
  KM_PER_DEGREE,
  kmPerDegreeEast,
  latitudeText,
  type LocatedEvent,
  longitudeText,
  roundLength,
  unwrapper,
} from "./geography.ts";
import { scaleBar, stationMark, stationSymbol } from "./map_marks.ts";

/** How a map is drawn. */
export interface MapOptions extends BallFigureOptions {
  /** Default: those that the results' picks came from. */
  stations?: Iterable<Station>;
  /**
   * What the map must hold: the events, or the stations as well. Default `events`. Events that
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

const RULES: Rules<MapOptions> = {
  ...BALL_RULES,
  stations: ANY,
  extent: oneOf("events", "stations"),
  stationNames: ANY,
  coasts: ANY,
  overlay: ANY,
};

const MARGINS = { marginTop: 10, marginRight: 34, marginBottom: 48, marginLeft: 66 };

/** An axis with at most `most` round ticks, all written to the same number of decimals. */
function degreeAxis(
  middle: number,
  half: number,
  most: number,
  text: (degrees: number, decimals: number) => string,
): Plot.ScaleOptions {
  const round = roundLength(2.5 * 2 * half / most);
  // A step must divide 360, since longitudes run on past 180°.
  const step = round < 50 ? round : 45 * round / 50;
  const first = Math.ceil((middle - half) / step);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  const length = Math.floor((middle + half) / step) - first + 1;
  return {
    domain: [middle - half, middle + half],
    ticks: Array.from({ length }, (_, i) => (first + i) * step),
    tickFormat: (degrees: number) => text(degrees, decimals),
  };
}

function span(values: number[]): number {
  const [least, most] = extent(values);
  return most - least;
}

/** Whether balls would spread far beyond their epicentres, and hide the nearest stations. */
function wouldSprawl(count: number, spanPixels: number): boolean {
  return count > 1 && spanPixels < 12 * Math.sqrt(Math.min(count, MOST_SPREAD));
}

/** Beachballs at their epicentres, with stations, coasts and a scale bar. */
export function mapFigure(catalog: Catalog, options: MapOptions = {}): Figure {
  validateOptions("mapFigure", options, RULES);
  const all = validatedList("mapFigure", catalog, EVENT);
  const events = solvedEvents(all).filter(isLocated);
  if (events.length === 0) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a location"), options);
  }
  const stations = validatedList("stations", options.stations ?? StationSet.of(all), STATION);
  const held = [
    ...events.map(({ origin }) => origin),
    ...options.extent === "stations" ? stations : [],
  ];
  const unwrap = unwrapper(held.map(({ longitude }) => longitude));
  const [west, east] = paddedExtent(held.map(({ longitude }) => unwrap(longitude)), 0.09, 0.01);
  const [south, north] = paddedExtent(held.map(({ latitude }) => latitude), 0.09, 0.01);
  const middle = { x: (west + east) / 2, y: (south + north) / 2 };
  const kmEast = kmPerDegreeEast(middle.y);
  const wideKm = (east - west) * kmEast;
  const tallKm = (north - south) * KM_PER_DEGREE;
  const width = widthOf(options) - MARGINS.marginLeft - MARGINS.marginRight;
  const height = Math.round(width * Math.max(0.5, Math.min(0.9, tallKm / wideKm)));
  const kmPerPixel = Math.max(wideKm / width, tallKm / height);
  const half = { x: width * kmPerPixel / kmEast / 2, y: height * kmPerPixel / KM_PER_DEGREE / 2 };
  const inView = stations.map((each) => ({ ...each, longitude: unwrap(each.longitude) }))
    .filter(({ latitude, longitude }) =>
      Math.abs(longitude - middle.x) < 0.98 * half.x &&
      Math.abs(latitude - middle.y) < 0.98 * half.y
    );
  const position = {
    x: ({ origin }: LocatedEvent): number => unwrap(origin.longitude),
    y: ({ origin }: LocatedEvent): number => origin.latitude,
  };
  const spanKm = Math.max(
    span(events.map(position.x)) * kmEast,
    span(events.map(position.y)) * KM_PER_DEGREE,
  );
  const asDots = options.extent === "stations" && wouldSprawl(events.length, spanKm / kmPerPixel);
  const balls = asDots ? catalogDots(events, position) : catalogBalls(events, options, position);
  const places = evenSample(events, 2 * MOST_SPREAD).map((event) => ({
    x: position.x(event),
    y: position.y(event),
  }));
  const view = new MapView({
    west: middle.x - half.x,
    east: middle.x + half.x,
    south: middle.y - half.y,
    north: middle.y + half.y,
  }, { x: MARGINS.marginLeft + width / 2, y: MARGINS.marginTop + height / 2, width, height });
  const layers = [
    ...options.coasts === false ? [] : [landLayer(view, width * kmPerPixel)],
    ...options.overlay === undefined ? [] : [overlayLayer(view, options.overlay)],
  ];
  const stationEntry = { symbol: stationSymbol(), label: "Station" };
  return chart({
    ...options,
    description: "Map of focal mechanisms",
    legend: [
      ...balls.legend,
      ...inView.length > 0 ? [stationEntry] : [],
      ...layers.flatMap(({ legend }) => legend),
    ],
    note: `${asDots ? "" : "Lower hemisphere, equal area."} ${balls.note} ` +
      layers.map(({ note }) => note).join(" ") +
      absentNotes(all, events.length, "a location"),
  }, {
    ...MARGINS,
    height: height + MARGINS.marginTop + MARGINS.marginBottom,
    grid: true,
    x: degreeAxis(middle.x, half.x, width / 72, longitudeText),
    y: degreeAxis(middle.y, half.y, height / 50, latitudeText),
    marks: [
      markupMark(() => tag("g", {}, layers.map(({ content }) => content))),
      border(),
      asDots ? balls.mark : null,
      stationMark(inView, options.stationNames ?? false, { places, radius: asDots ? 3 : 14 }),
      asDots ? null : balls.mark,
      scaleBar(kmPerPixel, half.y > 2 ? ` at ${latitudeText(middle.y, 0)}` : ""),
    ],
  });
}
