// How events travel from the writer to the page's script. Both sides import this file.

import type { Overlay } from "../../formats/geojson/overlay.ts";
import type { Position } from "../../formats/geojson/positions.ts";
import type { PickEdit } from "../../records/edits.ts";
import type { Station } from "../../records/network.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import type { Atlas } from "../basemap/atlas.ts";
import type { Bounds, GeoLine } from "../basemap/view.ts";
import { type BriefSavedResult, evenSample, isWrong } from "../events.ts";
import type { ComparedRatio } from "../figures/ratios.ts";
import { CLOUD_SIZE } from "../sphere/sphere.ts";

/** Results are packed this many at a time, so that opening one unpacks little. */
export const BATCH_SIZE = 100;

export function batchId(index: number): string {
  return `results-${Math.floor(index / BATCH_SIZE)}`;
}

/** What else the writer packs, by the id of its element. */
export interface PageData {
  /** The listed events, without their picks. */
  rows: SavedResult[];
  /** The edits that the results were solved with. */
  edits: PickEdit[];
  map: MapData;
  ratios: RatioSample;
  sensors: Columns;
  /** Set where the run has more events than the report lists. */
  sample: { events: BriefSavedResult[]; title?: string };
}

/** The tabs of figures. */
export type FigureName =
  | "map"
  | "network"
  | "section"
  | "timeline"
  | "axes"
  | "faulting"
  | "quality"
  | "ratios";

/** Degrees. A region of more than one turn would be read as a narrow one. */
export const WIDEST_MAP = 359.99;

export interface MapData {
  /** What each map shows before it is zoomed. */
  homes: { map: Bounds; network: Bounds };
  /** How far the coasts reach. */
  limits: Bounds;
  stations: Station[];
  overlay?: Overlay;
  atlas: Record<keyof Atlas, number[][]>;
}

/** One in `stride` of the listed events' S/P ratios, each with its event's row. */
export interface RatioSample {
  ratios: (ComparedRatio & { row: number })[];
  stride: number;
}

/** Finer than the atlas, whose points lie on a grid of 0.002° to 0.004°. */
const STEPS_A_DEGREE = 2000;

/** Longitude and latitude in turn, each as whole steps from the one before, which compress well. */
export function packLine(positions: Position[]): number[] {
  const steps = positions.flatMap(([x, y]) => [x, y]).map((at) => Math.round(at * STEPS_A_DEGREE));
  return steps.map((step, i) => step - (steps[i - 2] ?? 0));
}

export function unpackLine(moves: number[]): GeoLine {
  const degrees = new Float64Array(moves.length);
  const line = { degrees, west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (let i = 0; i < moves.length; i += 2) {
    const x = degrees[i] = (degrees[i - 2] ?? 0) + moves[i] / STEPS_A_DEGREE;
    const y = degrees[i + 1] = (degrees[i - 1] ?? 0) + moves[i + 1] / STEPS_A_DEGREE;
    [line.west, line.east] = [Math.min(line.west, x), Math.max(line.east, x)];
    [line.south, line.north] = [Math.min(line.south, y), Math.max(line.north, y)];
  }
  return line;
}

/** A list of objects as a list for each field, which compresses better. */
export type Columns = { length: number; fields: Record<string, unknown[]> };

export function toColumns(rows: readonly object[]): Columns {
  const fields: Columns["fields"] = {};
  rows.forEach((row, i) => {
    for (const [name, value] of Object.entries(row)) {
      if (value !== undefined) (fields[name] ??= [])[i] = value;
    }
  });
  return { length: rows.length, fields };
}

export function fromColumns<Row>({ length, fields }: Columns): Row[] {
  const entries = Object.entries(fields);
  return Array.from(
    { length },
    (_, i) =>
      Object.fromEntries(entries.map(([name, values]) => [name, values[i] ?? undefined])) as Row,
  );
}

/** The decimals that the page shows of a pick's fields. */
const DECIMALS: Record<string, number> = {
  azimuth: 1,
  takeoff: 1,
  takeoffSpread: 1,
  distanceKm: 1,
  weight: 2,
  logRatio: 2,
  correction: 2,
};

const UNSHOWN = ["azimuthSpread", "stationLatitude", "stationLongitude"];

function trimmed<Pick extends object>(pick: Pick): Pick {
  const short: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(pick)) {
    if (UNSHOWN.includes(name) || value === undefined) continue;
    short[name] = name in DECIMALS ? Number(value.toFixed(DECIMALS[name])) : value;
  }
  return short as Pick;
}

type PickLists = "polarities" | "ratios" | "omitted";
export type PackedResult = Omit<SavedResult, PickLists> & Record<PickLists, Columns>;

/** All that the page shows of a result. */
export function packResult(result: SavedResult): PackedResult {
  const { acceptable, solutions: [best] } = result;
  const polarities = result.polarities.map((pick) => {
    const short = trimmed(pick);
    // Rounding must not carry a pick across a nodal plane.
    return isWrong(short, best) === isWrong(pick, best) ? short : pick;
  });
  // Near a nodal plane the predicted ratio changes fast, so these rays keep more digits.
  const ratios = result.ratios.map((pick) => ({
    ...trimmed(pick),
    azimuth: Number(pick.azimuth.toFixed(3)),
    takeoff: Number(pick.takeoff.toFixed(3)),
  }));
  return {
    ...result,
    // The report gives these once, for the whole run.
    settings: undefined,
    inputs: undefined,
    polarities: toColumns(polarities),
    ratios: toColumns(ratios),
    omitted: toColumns(result.omitted.map(trimmed)),
    acceptable: acceptable &&
      { ...acceptable, gridNumbers: evenSample(acceptable.gridNumbers, CLOUD_SIZE) },
  };
}

export function unpackResult({ polarities, ratios, omitted, ...rest }: PackedResult): SavedResult {
  return {
    ...rest,
    polarities: fromColumns(polarities),
    ratios: fromColumns(ratios),
    omitted: fromColumns(omitted),
  };
}
