import { sensorName } from "../../records/event.ts";
import type { Datum, EventResult, Observation } from "../../records/result.ts";
import { describeElevation } from "../../records/summary.ts";
import { border, chart } from "../chart.ts";
import { type Figure, type FigureOptions, messageFigure, widthOf } from "../drawing/figure.ts";
import { type LegendEntry, lineSample, swatch } from "../drawing/legend.ts";
import { tag } from "../drawing/markup.ts";
import { BLUE, GREEN, GREY, SKY, VERMILION } from "../drawing/palette.ts";
import * as Plot from "npm:@observablehq/plot@0.6.19";
import { RESULT, validateOne, validateOptions } from "../validate.ts";

const DOTTED = "1 3";

function anglesPanel(picks: Observation[]): Plot.PlotOptions {
  const bound = (side: number) => ({ takeoff, takeoffSpread }: Observation): number =>
    Math.max(0, Math.min(180, takeoff + side * takeoffSpread));
  return {
    grid: true,
    x: { zero: true, nice: true, insetRight: 6, label: "Epicentral distance (km)" },
    y: {
      domain: [180, 0],
      ticks: [0, 30, 60, 90, 120, 150, 180],
      label: "Take-off angle from straight up (°)",
    },
    marks: [
      border(),
      Plot.ruleY([90], { stroke: GREY, strokeDasharray: "4 3", strokeWidth: 1.2 }),
      Plot.ruleX(picks, {
        x: "distanceKm",
        y1: bound(-1),
        y2: bound(1),
        stroke: SKY,
        strokeWidth: 2,
      }),
      Plot.dot(picks, { x: "distanceKm", y: "takeoff", r: 3.2, fill: BLUE, title: sensorName }),
    ],
  };
}

/** Km above sea level, for the event or for each earthquake of a composite. */
function hypocenterElevations(result: EventResult, picks: Observation[], datum: Datum): number[] {
  const isChosen = typeof result.settings?.datum === "number";
  const elevations = picks.map(({ member }) => {
    const ownDatumM = isChosen ? undefined : member?.origin?.datumM;
    return (ownDatumM ?? datum.hypocenterM) / 1000 - (member?.origin ?? result.origin!).depthKm;
  });
  return [...new Set(elevations)];
}

/** Both ends of each ray, below the angles and against the same distances. */
function endsPanel(result: EventResult, picks: Observation[], datum: Datum): Plot.PlotOptions {
  const sensor = {
    x: "distanceKm",
    y: ({ sensorHeightM }: Observation): number => sensorHeightM! / 1000,
    symbol: "triangle",
    r: 3.6,
    title: sensorName,
  } as const;
  return {
    grid: true,
    y: { nice: true, inset: 8, tickSpacing: 35, label: "Elevation (km)" },
    marks: [
      border(),
      Plot.ruleY([datum.hypocenterM / 1000], { strokeDasharray: DOTTED, strokeWidth: 1.2 }),
      Plot.dot(picks.filter((pick) => !pick.elevationAssumed), { ...sensor, fill: GREEN }),
      Plot.dot(picks.filter((pick) => pick.elevationAssumed), { ...sensor, stroke: GREEN }),
      Plot.dot(hypocenterElevations(result, picks, datum), {
        x: 0,
        y: (km: number) => km,
        symbol: "star",
        r: 6,
        fill: VERMILION,
      }),
    ],
  };
}

function endsLegend(picks: Observation[], datum: Datum): LegendEntry[] {
  const triangle = "M0,-5.5L5,3.5H-5Z";
  const star = "M0,-7L1.6,-2.2H6.7L2.5,0.8L4.1,5.7L0,2.7L-4.1,5.7L-2.5,0.8L-6.7,-2.2H-1.6Z";
  const assumed = {
    symbol: tag("path", { d: triangle, fill: "none", stroke: GREEN, "stroke-width": 1.5 }),
    label: "Sensor, elevation assumed",
  };
  return [
    { symbol: tag("path", { d: star, fill: VERMILION }), label: "Hypocentre" },
    { symbol: tag("path", { d: triangle, fill: GREEN }), label: "Sensor" },
    ...picks.some(({ elevationAssumed }) => elevationAssumed) ? [assumed] : [],
    {
      symbol: lineSample("currentColor", DOTTED, 1.2),
      label: `Datum: ${describeElevation(datum.hypocenterM)}`,
    },
  ];
}

/**
 * One event's take-off angles against distance, each with its spread over the trials. Where rays
 * were traced to the sensors' heights, a second panel shows the elevations of their ends.
 */
export function takeoffFigure(result: EventResult, options: FigureOptions = {}): Figure {
  validateOptions("takeoffFigure", options);
  validateOne("takeoffFigure", result, RESULT);
  const picks = [...result.polarities, ...result.ratios].filter((pick) =>
    pick.distanceKm !== undefined
  );
  if (picks.length === 0) {
    return messageFigure(`Nothing to draw: no pick of event ${result.id} has a distance.`, options);
  }
  const description = `Take-off angles of event ${result.id} against distance`;
  const legend = [
    { symbol: swatch(BLUE), label: "Unperturbed ray" },
    {
      symbol: tag("path", { d: "M0,-7V7", stroke: SKY, "stroke-width": 2 }),
      label: "±1 standard deviation over the trials",
    },
    { symbol: lineSample(GREY, "4 3", 1.2), label: "Horizontal" },
  ];
  const angles = anglesPanel(picks);
  const { datum } = result;
  if (!datum) return chart({ ...options, description, legend }, angles);
  const x = { ...angles.x, insetLeft: 12 };
  return chart(
    {
      ...options,
      description: `${description}, and the elevations of the rays' ends`,
      legend: [...legend, ...endsLegend(picks, datum)],
    },
    { ...angles, x: { ...x, label: null }, marginBottom: 24 },
    {
      ...endsPanel(result, picks, datum),
      x,
      height: Math.max(180, Math.round(0.34 * widthOf(options))),
    },
  );
}
