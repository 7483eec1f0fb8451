// Natural Earth's countries at 1:10 million (public domain), from the package world-atlas.

import { mesh } from "npm:topojson-client@3.1.0";
// Makes Deno download the package. Its 3.7 MB of coasts are read only when a map is drawn.
import "npm:world-atlas@2.0.2/package.json" with { type: "json" };
import { packageJson } from "../../files/package_files.ts";
import type { Position } from "../../formats/geojson/positions.ts";
import { type GeoLine, geoLine, lineOfDegrees } from "./view.ts";

export interface Atlas {
  coasts: GeoLine[];
  /** The coasts as closed rings. Land is what lies within an odd number of them. */
  land: GeoLine[];
  borders: GeoLine[];
}

/** Antarctica's coast goes once around the globe, so its ring is closed through the South Pole. */
function closedRing(coast: GeoLine): GeoLine {
  const first = coast.degrees[0];
  const last = coast.degrees.at(-2)!;
  if (Math.abs(last - first) < 180) return coast;
  const degrees = new Float64Array(coast.degrees.length + 4);
  degrees.set(coast.degrees);
  degrees.set([last, -90, first, -90], coast.degrees.length);
  return { ...coast, south: -90, degrees };
}

/** The ring in pieces, without the edges where the data cut a land in two along the 180th meridian. */
function withoutSeams(ring: GeoLine): GeoLine[] {
  const { degrees } = ring;
  const isOnSeam = (i: number): boolean => Math.abs(Math.abs(degrees[i]) - 180) < 0.01;
  const starts = [0];
  for (let i = 2; i < degrees.length; i += 2) if (isOnSeam(i) && isOnSeam(i - 2)) starts.push(i);
  if (starts.length === 1) return [ring];
  return starts.map((start, k) => lineOfDegrees(degrees.subarray(start, starts[k + 1])));
}

/** As much of TopoJSON as the land needs. An arc is a first position and then steps, in whole units. */
interface Topology {
  transform: { scale: Position; translate: Position };
  arcs: Position[][];
  objects: { land: { geometries: { arcs: number[][][] }[] }; countries: unknown };
}

/**
 * The arcs of a ring, joined. A negative number `~n` is arc `n` backward. The library's `feature`
 * makes an array of each of 400,000 positions, which takes longer than all else in a map.
 */
function ringOf({ arcs, transform: { scale, translate } }: Topology, numbers: number[]): GeoLine {
  const parts = numbers.map((number) => arcs[number < 0 ? ~number : number]);
  const degrees = new Float64Array(2 * parts.reduce((sum, arc) => sum + arc.length - 1, 1));
  let start = 0;
  parts.forEach((arc, k) => {
    let [x, y] = [0, 0];
    for (let i = 0; i < arc.length; i++) {
      const at = 2 * (start + (numbers[k] < 0 ? arc.length - 1 - i : i));
      degrees[at] = (x += arc[i][0]) * scale[0] + translate[0];
      degrees[at + 1] = (y += arc[i][1]) * scale[1] + translate[1];
    }
    start += arc.length - 1;
  });
  return lineOfDegrees(degrees);
}

function readAtlas(): Atlas {
  const url = import.meta.resolve("npm:world-atlas@2.0.2/countries-10m.json");
  const topology = packageJson(url) as Topology;
  const { land, countries } = topology.objects;
  const isShared = (one: unknown, other: unknown): boolean => one !== other;
  const borders: Position[][] = mesh(topology, countries, isShared).coordinates;
  const rings = land.geometries[0].arcs.flat().map((numbers) => ringOf(topology, numbers));
  return {
    coasts: rings.flatMap(withoutSeams),
    land: rings.map(closedRing),
    borders: borders.map(geoLine),
  };
}

let loaded: Atlas | undefined;

export function atlas(): Atlas {
  return loaded ??= readAtlas();
}
