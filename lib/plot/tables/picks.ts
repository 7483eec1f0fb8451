import type { Plane } from "../../mechanism/planes.ts";
import { type SensorCodes, sensorName } from "../../records/event.ts";
import { OMISSIONS } from "../../records/reasons.ts";
import type { OmittedPick } from "../../records/reasons.ts";
import type { Observation, PolarityObservation, RatioObservation } from "../../records/result.ts";
import { fixed } from "../drawing/text.ts";
import { isWrong, predictedRatio } from "../events.ts";
import { type Column, numberColumn, textColumn } from "./table.ts";

const tenths = (value: number | undefined): string => fixed(value, 1);
const hundredths = (value: number | undefined): string => fixed(value, 2);

const SENSOR: Column<SensorCodes> = textColumn("Sensor", sensorName);
const DISTANCE: Column<{ distanceKm?: number }> = numberColumn(
  "Distance (km)",
  ({ distanceKm }) => distanceKm,
  tenths,
);
const LINE: Column<{ line?: number }> = numberColumn("Line in file", ({ line }) => line, fixed);

const RAY: Column<Observation>[] = [
  SENSOR,
  textColumn("Earthquake", ({ member }) => member?.id),
  DISTANCE,
  numberColumn("Azimuth (°)", ({ azimuth }) => azimuth, tenths),
  numberColumn("Take-off from up (°)", ({ takeoff }) => takeoff, tenths),
  numberColumn("Take-off ± (°)", ({ takeoffSpread }) => takeoffSpread, tenths),
];

export function polarityColumns(best: Plane | undefined): Column<PolarityObservation>[] {
  return [
    ...RAY,
    textColumn(
      "First motion",
      ({ polarity, emergent, edit, reversed }) =>
        [
          polarity > 0 ? "up" : "down",
          emergent && "emergent",
          edit && "edited",
          reversed && "after reversal",
        ]
          .filter(Boolean).join(", "),
    ),
    numberColumn("Weight", ({ weight }) => weight, hundredths),
    textColumn("Fit", (pick) => best && (isWrong(pick, best) ? "wrong" : "")),
    LINE,
  ];
}

export function ratioColumns(best: Plane | undefined): Column<RatioObservation>[] {
  return [
    ...RAY,
    numberColumn("Observed log₁₀(S/P)", ({ logRatio }) => logRatio, hundredths),
    numberColumn("Predicted", (pick) => best && predictedRatio(pick, best), hundredths),
    numberColumn("Correction", ({ correction }) => correction, hundredths),
    LINE,
  ];
}

export const OMITTED_COLUMNS: Column<OmittedPick>[] = [
  SENSOR,
  textColumn("Pick", ({ kind }) => kind === "ratio" ? "S/P ratio" : "P pick"),
  textColumn("Why", ({ reason }) => OMISSIONS[reason].cause),
  DISTANCE,
  LINE,
];
