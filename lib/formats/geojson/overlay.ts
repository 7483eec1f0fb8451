// A user's faults, or other lines and points, for the maps.

import { InputError } from "../../records/errors.ts";
import { polygonsIn } from "../../records/region.ts";
import type { TextSource } from "../../records/source.ts";
import { isObject, partsOf } from "./features.ts";
import { type Position, positionProblem } from "./positions.ts";

/** GeoJSON as `JSON.parse` gives it: a FeatureCollection, a Feature or a geometry, in degrees. */
export interface Overlay {
  /** Such as `FeatureCollection` or `LineString`. */
  readonly type: string;
  /** Of a FeatureCollection. */
  readonly features?: readonly unknown[];
  /** Of a Feature. */
  readonly geometry?: unknown;
  /** Of a Feature. They are not drawn. */
  readonly properties?: unknown;
  /** Of a GeometryCollection. */
  readonly geometries?: readonly unknown[];
  /** Of any other geometry. */
  readonly coordinates?: unknown;
}

/** What a map draws of an overlay. The rings of polygons are lines too. */
export interface Shapes {
  lines: Position[][];
  points: Position[];
}

/** How many lists enclose a position, in each kind of geometry (RFC 7946, section 3.1). */
const NESTING = new Map<unknown, number>([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

/** The lines and points of any GeoJSON object. It throws what `fault` makes of the first problem. */
export function shapesOf(geojson: unknown, fault: (problem: string) => Error): Shapes {
  const shapes: Shapes = { lines: [], points: [] };
  const list = (value: unknown, name: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fault(`"${name}" is missing, or is not nested as its type requires`);
  };
  const position = (value: unknown): Position => {
    const problem = positionProblem(value);
    if (problem) throw fault(problem);
    return value as Position;
  };
  const addCoordinates = (value: unknown, nesting: number, arePoints: boolean): void => {
    const items = list(value, "coordinates");
    if (items.length === 0) return;
    if (nesting === 0) shapes.points.push(position(items));
    else if (nesting === 1 && !arePoints) shapes.lines.push(items.map(position));
    else for (const item of items) addCoordinates(item, nesting - 1, arePoints);
  };
  const add = (value: unknown): void => {
    const { type, features, geometry, geometries, coordinates } = isObject(value) ? value : {};
    if (type === "FeatureCollection") list(features, "features").forEach(add);
    else if (type === "GeometryCollection") list(geometries, "geometries").forEach(add);
    else if (type === "Feature") {
      if (geometry !== null) add(geometry);
    } else if (NESTING.has(type)) {
      addCoordinates(coordinates, NESTING.get(type)!, String(type).endsWith("Point"));
    } else {
      const found = typeof type === "string" ? `the type "${type}"` : 'no "type"';
      throw fault(`found ${found}; expected a GeoJSON FeatureCollection, Feature or geometry`);
    }
  };
  add(geojson);
  return shapes;
}

/** The polygons of a GeoJSON file, to select events by. */
export async function readPolygons(source: TextSource): Promise<Overlay> {
  const coordinates: unknown[] = [];
  for await (const { members, place, isRoot } of partsOf(source)) {
    if (isRoot && Array.isArray(members.features)) continue;
    shapesOf(members, (text) => new InputError(place, text));
    for (const polygon of polygonsIn(members)) coordinates.push(polygon);
  }
  if (coordinates.length > 0) return { type: "MultiPolygon", coordinates };
  throw new InputError({ file: source.name }, "the file has no polygon; a line encloses no region");
}

/** The lines and points of a GeoJSON file, checked and without their properties. */
export async function readOverlay(source: TextSource): Promise<Overlay> {
  const geometries: Overlay[] = [];
  let count = 0;
  for await (const { members, place, isRoot } of partsOf(source)) {
    // The "type" of a collection may stand after its features.
    if (isRoot && Array.isArray(members.features)) continue;
    const which = isRoot ? "" : `feature ${++count}: `;
    const { lines, points } = shapesOf(members, (text) => new InputError(place, which + text));
    if (lines.length > 0) geometries.push({ type: "MultiLineString", coordinates: lines });
    if (points.length > 0) geometries.push({ type: "MultiPoint", coordinates: points });
  }
  if (geometries.length === 0) {
    throw new InputError({ file: source.name }, "the overlay holds no line, polygon or point");
  }
  return { type: "GeometryCollection", geometries };
}
