import { RADIANS_PER_DEGREE, wrapAzimuth } from "../../mechanism/vector.ts";
import { counted } from "../../records/counts.ts";
import { UsageError } from "../../records/errors.ts";
import { mean } from "../../records/quantile.ts";
import { border, chart, framed, trueScale } from "../chart.ts";
import { markupMark } from "../drawing/dom.ts";
import { type Figure, messageFigure, widthOf } from "../drawing/figure.ts";
import { tag } from "../drawing/markup.ts";
import { degrees } from "../drawing/text.ts";
import { solvedEvents } from "../events.ts";
import { between, EVENT, NUMBER, type Rules, validatedList, validateOptions } from "../validate.ts";
import { BALL_RULES, type BallFigureOptions, ballsNote, ballStyle, placeBalls } from "./balls.ts";
import { absentNotes, type Catalog, nothingToDraw, paddedExtent } from "./catalog.ts";
import {
  isLocated,
  KM_PER_DEGREE,
  kmPerDegreeEast,
  type LocatedEvent,
  placeText,
  unwrapper,
} from "./geography.ts";
import { Profile, PROFILE_RULES, type ProfileOptions } from "./profile.ts";

/** How a depth section is drawn. */
export interface SectionOptions extends BallFigureOptions, ProfileOptions {
  /**
   * In place of `profile`: the direction, in degrees and left to right, of a line through the
   * middle of the epicentres. Default: along their long axis.
   */
  azimuth?: number;
  /** The depths at the top and the bottom. An undefined end follows the events, as by default. */
  depthKm?: readonly [top: number | undefined, bottom: number | undefined];
  /** The vertical exaggeration. Default 1, unless the events would then lie in a thin line. */
  exaggeration?: number;
}

const RULES: Rules<SectionOptions> = {
  ...BALL_RULES,
  ...PROFILE_RULES,
  azimuth: NUMBER,
  depthKm: (value) =>
    Array.isArray(value) && value.length === 2 && (value[0] ?? -1e4) < (value[1] ?? 1e4)
      ? undefined
      : "the least depth and then a greater one",
  exaggeration: between(0.1, 1000),
};

const MARGINS = { left: 56, right: 16, bottom: 38 };

/** Through the middle of the epicentres, and by default the way in which they spread most. */
function middleLine(events: LocatedEvent[], azimuth: number | undefined): Profile {
  const unwrap = unwrapper(events.map(({ origin }) => origin.longitude));
  const latitude = mean(events.map(({ origin }) => origin.latitude));
  const longitude = mean(events.map(({ origin }) => unwrap(origin.longitude)));
  const offsets = events.map(({ origin }) => [
    (origin.latitude - latitude) * KM_PER_DEGREE,
    (unwrap(origin.longitude) - longitude) * kmPerDegreeEast(latitude),
  ]);
  const mixed = mean(offsets.map(([north, east]) => north * east));
  const excess = mean(offsets.map(([north, east]) => north * north - east * east));
  const longAxis = Math.round(Math.atan2(2 * mixed, excess) / 2 / RADIANS_PER_DEGREE);
  return Profile.toward({ latitude, longitude }, azimuth ?? wrapAzimuth(longAxis) % 180);
}

/**
 * Events projected on an upright plane. Each ball shows its far hemisphere, as seen from the side.
 *
 * ```ts ignore
 * sectionFigure(results, { profile: [-118.7, 34.1, -118.5, 34.4], swathKm: 5, colorBy: "type" });
 * ```
 */
export function sectionFigure(catalog: Catalog, options: SectionOptions = {}): Figure {
  validateOptions("sectionFigure", options, RULES);
  const { profile, swathKm = Infinity, depthKm: [shallowest, deepest] = [] } = options;
  if (profile && options.azimuth !== undefined) {
    throw new UsageError("Give `profile` or `azimuth`, but not both");
  }
  const all = validatedList("sectionFigure", catalog, EVENT);
  const located = solvedEvents(all).filter(isLocated);
  if (located.length === 0) {
    return messageFigure(nothingToDraw(all, "both a mechanism and a location"), options);
  }
  const ends = profile && Profile.between(profile);
  const line = ends?.line ?? middleLine(located, options.azimuth);
  const along = ({ origin }: LocatedEvent): number => line.alongKm(origin);
  const depth = ({ origin }: LocatedEvent): number => origin.depthKm;
  // A millimetre is allowed, so that rounding loses no event that lies on an end.
  const events = located.filter((event) =>
    Math.abs(line.leftKm(event.origin)) <= swathKm &&
    (!ends || Math.abs(along(event) - ends.lengthKm / 2) <= ends.lengthKm / 2 + 1e-6) &&
    depth(event) >= (shallowest ?? -Infinity) && depth(event) <= (deepest ?? Infinity)
  );
  if (events.length === 0) {
    const where = `${placeText(located[0].origin)}, ${depth(located[0])} km deep`;
    return messageFigure(
      `Nothing to draw: no event lies within the section (${
        counted(located.length, "event")
      } read; the first is at ${where}).`,
      options,
    );
  }
  const [left, right] = ends ? [0, ends.lengthKm] : paddedExtent(events.map(along), 0.09, 1);
  const padded = paddedExtent(events.map(depth), 0.12, 1);
  const highest = events.every((event) => depth(event) >= 0) && padded[0] < 0
    ? Math.max(padded[0], -0.02 * (right - left))
    : padded[0];
  const [top, bottom] = [shallowest ?? highest, deepest ?? padded[1]];
  const stretch = options.exaggeration ??
    Math.max(1, Math.floor(0.25 * (right - left) / (bottom - top)));
  const room = widthOf(options) - MARGINS.left - MARGINS.right;
  const { width, height, kmPerPixel } = trueScale(right - left, stretch * (bottom - top), room, {
    width: ends ? 0.3 : 1,
    height: options.depthKm ? 0.1 : 0.35,
  }, 0.8);
  const tallKm = height * kmPerPixel / stretch;
  const halfKm = width * kmPerPixel / 2;
  const ceiling = shallowest ?? Math.max(Math.min(0, top), (top + bottom - tallKm) / 2);
  const { plot, box, at } = framed({ ...MARGINS, top: ends ? 22 : 10, room, width, height }, {
    x: [(left + right) / 2 - halfKm, (left + right) / 2 + halfKm],
    y: [ceiling + tallKm, ceiling],
  });
  const style = ballStyle(events, options, width * height);
  const balls = placeBalls(events, style, options, {
    box,
    at: (event) => at(along(event), depth(event)),
    sectionAzimuth: ({ origin }) => line.azimuthAt(origin),
  });
  const azimuth = Math.round(line.azimuthAt(line.start)) % 360;
  const endName = (name: string, km: number) =>
    tag("text", { x: at(km, 0).x, y: 15, "font-size": 13, "font-weight": "bold" }, name);
  const note = [
    `Far hemisphere, equal area, looking toward ${degrees(wrapAzimuth(azimuth - 90))}.`,
    ends
      ? `A: ${placeText(line.start)}. A′: ${placeText(ends.end)}.`
      : `Distance 0: ${placeText(line.start)}.`,
    swathKm < Infinity && `Events within ${swathKm} km on each side.`,
    stretch === 1 ? "No vertical exaggeration." : "The balls are not exaggerated.",
    ballsNote(balls),
  ];
  return chart({
    ...options,
    description: "Depth section of focal mechanisms",
    legend: style.legend,
    note: note.filter(Boolean).join(" ") + absentNotes(all, {
      "without a location": located.length,
      "outside the section": events.length,
    }),
  }, {
    ...plot,
    grid: true,
    x: {
      ...plot.x,
      tickSpacing: 60,
      label: `Distance toward ${degrees(azimuth)} (km)` +
        (stretch === 1 ? "" : `; vertical exaggeration ${stretch}`),
    },
    y: {
      ...plot.y,
      tickSpacing: Math.max(32, height / 8),
      labelOffset: MARGINS.left - 10,
      label: "Depth (km)",
    },
    marks: [
      border(),
      markupMark(balls.content, ends && [endName("A", 0), endName("A′", ends.lengthKm)]),
    ],
  });
}
