// What is kept of an event's elements as the file streams by.

import type { Scratch, TextSource } from "../../records/source.ts";
import { streamRecords } from "../xml/parse.ts";
import type { Shape, XmlRecord } from "../xml/record.ts";
import type { Dialect } from "./dialect.ts";
import { quantityPaths } from "./uncertainty.ts";

/** What a reader needs of an event besides its origins and magnitudes. */
export type Extra = "picks" | "mechanisms";

/** The name of a record that holds picks of no event, which only the flat layout can have. */
export const LOOSE_PICKS = "loose picks";

export const COMMENT: Shape = { values: ["@id", "text"] };

const PICK: Shape = {
  values: [
    "@publicID",
    "time/value",
    "waveformID@networkCode",
    "waveformID@stationCode",
    "waveformID@locationCode",
    "waveformID@channelCode",
    "onset",
    "phaseHint",
    "polarity",
    "evaluationStatus",
  ],
};

export const planePaths = (plane: number): string[] =>
  ["strike", "dip", "rake"].map((angle) => `nodalPlanes/nodalPlane${plane}/${angle}/value`);
export const axisPaths = (axis: string): string[] =>
  ["azimuth", "plunge"].map((angle) => `principalAxes/${axis}Axis/${angle}/value`);

const MECHANISM: Shape = {
  values: [
    "@publicID",
    "nodalPlanes@preferredPlane",
    "stationPolarityCount",
    "misfit",
    "stationDistributionRatio",
    "methodID",
    ...[1, 2].flatMap(planePaths),
    ...["p", "t"].flatMap(axisPaths),
  ],
  records: { comment: COMMENT },
};

function arrivalShape({ takeoff, takeoffPaths }: Dialect): Shape {
  return {
    values: ["pickID", "phase", "azimuth", "distance", takeoff, ...Object.values(takeoffPaths)],
  };
}

function originValues({ originUncertainty }: Dialect): string[] {
  return [
    "@publicID",
    "time/value",
    ...["latitude", "longitude", "depth"]
      .flatMap((name) => Object.values(quantityPaths(name))),
    ...[
      "horizontalUncertainty",
      "maxHorizontalUncertainty",
      "preferredDescription",
      "confidenceLevel",
    ]
      .map((child) => `${originUncertainty}/${child}`),
    "quality/standardError",
    "evaluationStatus",
  ];
}

/** An event with its children inside it. SeisComP keeps the magnitudes inside the origins. */
export function eventShape(dialect: Dialect, extra?: Extra): Required<Shape> {
  const magnitude = { values: ["@publicID", `${dialect.magnitude}/value`] };
  const origin = {
    values: originValues(dialect),
    records: { magnitude, ...extra === "picks" && { arrival: arrivalShape(dialect) } },
  };
  return {
    streams: true,
    values: [
      "@publicID",
      "@*:eventid",
      "@*:eventsource",
      "type",
      "preferredOriginID",
      "preferredMagnitudeID",
      "preferredFocalMechanismID",
    ],
    records: {
      origin,
      magnitude,
      ...extra === "picks" && { pick: PICK },
      ...extra === "mechanisms" && { focalMechanism: MECHANISM, comment: COMMENT },
    },
  };
}

/** The file's events, each with its children inside it, whichever layout the file has. */
export async function* eventElements(
  source: TextSource,
  dialect: Dialect,
  scratch: Scratch,
  extra?: Extra,
): AsyncGenerator<XmlRecord> {
  const event = eventShape(dialect, extra);
  const { root, container, isFlat } = dialect;
  if (isFlat) yield* (await import("./flat_layout.ts")).joinFlat(source, dialect, event, scratch);
  else yield* streamRecords(source, root, { records: { [`${container}/event`]: event } });
}
