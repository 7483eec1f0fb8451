import { RADIANS_PER_DEGREE, wrapAzimuth } from "../../mechanism/vector.ts";
import { EVENT, validatedList } from "../arguments.ts";
import { border, chart, MARGINS } from "../chart.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { degrees } from "../drawing/text.ts";
import { solvedEvents } from "../events.ts";
import { NUMBER, validateOptions } from "../options.ts";
import {
  absentNotes,
  BALL_RULES,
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
  type LocatedEvent,
  placeText,
  unwrapper,
} from "./geography.ts";

/** How a depth section is drawn. */
export interface SectionOptions extends BallFigureOptions {
  /** Where the section runs, left to right, in degrees. Default: along the epicentres' long axis. */
  azimuth?: number;
}

type Offset = [northKm: number, eastKm: number];

function mean(values: number[]): number {
  return values.reduce((a, b) => a + b) / values.length;
}

/** The whole azimuth, under 180°, along which the offsets spread most. */
function longAxis(offsets: Offset[]): number {
  const mixed = mean(offsets.map(([north, east]) => north * east));
  const excess = mean(offsets.map(([north, east]) => north * north - east * east));
  return wrapAzimuth(Math.round(Math.atan2(2 * mixed, excess) / 2 / RADIANS_PER_DEGREE)) % 180;
}

/** All events projected on an upright plane through their centre, as seen from the side. */
export function sectionFigure(catalog: Catalog, options: SectionOptions = {}): Figure {
  validateOptions("sectionFigure", options, { ...BALL_RULES, azimuth: NUMBER });
  const all = validatedList("sectionFigure", catalog, EVENT);
  const events = solvedEvents(all).filter(isLocated);
  if (events.length === 0) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a location"), options);
  }
  const unwrap = unwrapper(events.map(({ origin }) => origin.longitude));
  const latitude = mean(events.map(({ origin }) => origin.latitude));
  const longitude = mean(events.map(({ origin }) => unwrap(origin.longitude)));
  const offset = ({ origin }: LocatedEvent): Offset => [
    (origin.latitude - latitude) * KM_PER_DEGREE,
    (unwrap(origin.longitude) - longitude) * kmPerDegreeEast(latitude),
  ];
  const azimuth = wrapAzimuth(options.azimuth ?? longAxis(events.map(offset)));
  const along = (event: LocatedEvent): number => {
    const [north, east] = offset(event);
    const angle = azimuth * RADIANS_PER_DEGREE;
    return north * Math.cos(angle) + east * Math.sin(angle);
  };
  const depth = ({ origin }: LocatedEvent): number => origin.depthKm;
  const [left, right] = paddedExtent(events.map(along), 0.09, 1);
  const [top, bottom] = paddedExtent(events.map(depth), 0.12, 1);
  const width = widthOf(options) - MARGINS.marginLeft - MARGINS.marginRight;
  const shape = (bottom - top) / (right - left);
  const height = Math.round(width * Math.max(0.4, Math.min(0.8, shape)));
  // True scale, unless the events would then lie in a thin line.
  const stretch = Math.max(1, Math.floor(0.25 / shape));
  const kmPerPixel = Math.max((right - left) / width, stretch * (bottom - top) / height);
  const tallKm = height * kmPerPixel / stretch;
  const halfKm = width * kmPerPixel / 2;
  const ceiling = Math.max(Math.min(0, top), (top + bottom - tallKm) / 2);
  const balls = catalogBalls(events, options, { x: along, y: depth, sectionAzimuth: azimuth });
  const center = placeText({ latitude, longitude });
  return chart({
    ...options,
    description: "Depth section of focal mechanisms",
    legend: balls.legend,
    note: `Far hemisphere, equal area, looking toward ${degrees(wrapAzimuth(azimuth - 90))}. ` +
      `${stretch > 1 ? `Vertical exaggeration ${stretch}` : "No vertical exaggeration"}. ` +
      `${balls.note} ${absentNotes(all, events.length, "a location")}`,
  }, {
    height: height + MARGINS.marginTop + MARGINS.marginBottom,
    grid: true,
    x: {
      domain: [(left + right) / 2 - halfKm, (left + right) / 2 + halfKm],
      label: `Distance toward ${degrees(azimuth)} from ${center} (km)`,
    },
    y: { domain: [ceiling + tallKm, ceiling], label: "Depth (km)" },
    marks: [border(), balls.mark],
  });
}
