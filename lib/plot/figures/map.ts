/// <reference lib="dom" />
import type * as Plot from "@observablehq/plot";
import type { Station } from "../../records/network.ts";
import { border, chart } from "../chart.ts";
import { toElement } from "../drawing/dom.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { type Markup, tag, translate } from "../drawing/markup.ts";
import { GREY } from "../drawing/palette.ts";
import { solvedEvents } from "../events.ts";
import { StationSet } from "../stations.ts";
import {
  absentNote,
  type BallFigureOptions,
  type Catalog,
  catalogBalls,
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

/** How a map is drawn. */
export interface MapOptions extends BallFigureOptions {
  /** Default: those that the results' picks came from. */
  stations?: Iterable<Station>;
  /** What the map must hold: the events, or the stations as well. Default `events`. */
  extent?: "events" | "stations";
}

const MARGINS = { marginTop: 10, marginRight: 34, marginBottom: 48, marginLeft: 66 };

function stationSymbol(): Markup {
  return tag("path", {
    d: "M0,-5.5L5,3.5H-5Z",
    fill: GREY,
    stroke: "currentColor",
    "stroke-width": 0.6,
  });
}

/** A bar below the map's right corner, where it can cover nothing. */
function scaleBar(kmPerPixel: number, where: string): Plot.RenderFunction {
  return (_index, _scales, _values, { width, height }, { document }) => {
    const km = roundLength(0.25 * width * kmPerPixel), length = km / kmPerPixel;
    const half = { y: -5, width: length / 2, height: 5, stroke: "currentColor" };
    const bar = tag(
      "g",
      {
        "aria-label": "scale bar",
        transform: translate(width - MARGINS.marginRight - length, height - 12),
      },
      tag("rect", half),
      tag("rect", { ...half, x: length / 2, fill: "none" }),
      tag("text", { x: -7, y: 1.5, "text-anchor": "end" }, `${km} km${where}`),
    );
    return toElement(bar, document);
  };
}

/** An axis with at most `most` round ticks, all written to the same number of decimals. */
function degreeAxis(
  middle: number,
  half: number,
  most: number,
  text: (degrees: number, decimals: number) => string,
): Plot.ScaleOptions {
  const step = roundLength(2.5 * 2 * half / most), first = Math.ceil((middle - half) / step);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  const length = Math.floor((middle + half) / step) - first + 1;
  return {
    domain: [middle - half, middle + half],
    ticks: Array.from({ length }, (_, i) => (first + i) * step),
    tickFormat: (degrees: number) => text(degrees, decimals),
  };
}

/** Beachballs at their epicentres, with stations and a scale bar. */
export function mapFigure(catalog: Catalog, options: MapOptions = {}): Figure {
  const all = [...catalog], solved = solvedEvents(all), events = solved.filter(isLocated);
  if (events.length === 0) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a location"), options);
  }
  const stations = [...options.stations ?? StationSet.of(all)];
  const places = [
    ...events.map(({ origin }) => origin),
    ...options.extent === "stations" ? stations : [],
  ];
  const unwrap = unwrapper(places.map(({ longitude }) => longitude));
  const [west, east] = paddedExtent(places.map(({ longitude }) => unwrap(longitude)), 0.09, 0.01);
  const [south, north] = paddedExtent(places.map(({ latitude }) => latitude), 0.09, 0.01);
  const middle = { x: (west + east) / 2, y: (south + north) / 2 },
    kmEast = kmPerDegreeEast(middle.y);
  const wideKm = (east - west) * kmEast, tallKm = (north - south) * KM_PER_DEGREE;
  const width = widthOf(options) - MARGINS.marginLeft - MARGINS.marginRight;
  const height = Math.round(width * Math.max(0.5, Math.min(0.9, tallKm / wideKm)));
  const kmPerPixel = Math.max(wideKm / width, tallKm / height);
  const half = { x: width * kmPerPixel / kmEast / 2, y: height * kmPerPixel / KM_PER_DEGREE / 2 };
  const inView = stations.filter(({ latitude, longitude }) =>
    Math.abs(unwrap(longitude) - middle.x) < 0.98 * half.x &&
    Math.abs(latitude - middle.y) < 0.98 * half.y
  );
  const balls = catalogBalls(events, options, {
    x: ({ origin }: LocatedEvent) => unwrap(origin.longitude),
    y: ({ origin }: LocatedEvent) => origin.latitude,
  });
  const triangles: Plot.RenderFunction = (_index, { x, y }, _values, _dimensions, { document }) => {
    const symbols = inView.map(({ station, latitude, longitude }) => {
      const transform = translate(x!(unwrap(longitude)), y!(latitude));
      return tag("g", { transform }, tag("title", {}, station), stationSymbol());
    });
    return toElement(tag("g", { "aria-label": "stations" }, symbols), document);
  };
  const stationEntry = { symbol: stationSymbol(), label: "Station" };
  return chart({
    ...options,
    description: "Map of focal mechanisms",
    legend: [...balls.legend, ...inView.length > 0 ? [stationEntry] : []],
    caption: `Lower hemisphere, equal area. ${balls.note} ` +
      absentNote(solved.length, events.length, "a location"),
  }, {
    ...MARGINS,
    height: height + MARGINS.marginTop + MARGINS.marginBottom,
    grid: true,
    x: degreeAxis(middle.x, half.x, width / 72, longitudeText),
    y: degreeAxis(middle.y, half.y, height / 50, latitudeText),
    marks: [
      border(),
      triangles,
      balls.mark,
      scaleBar(kmPerPixel, half.y > 2 ? ` at ${latitudeText(middle.y, 0)}` : ""),
    ],
  });
}
