// What the page's maps need besides the events: where they start, and the coasts around that.

import { clipPolygon, clipPolyline } from "npm:lineclip@2.0.0";
import type { Overlay } from "../../formats/geojson/overlay.ts";
import type { Position } from "../../formats/geojson/positions.ts";
import type { Station } from "../../records/network.ts";
import { atlas } from "../basemap/atlas.ts";
import type { Bounds, GeoLine } from "../basemap/view.ts";
import { KM_PER_DEGREE, kmPerDegreeEast } from "../figures/geography.ts";
import { boundsAround } from "../figures/map_frame.ts";
import type { Site } from "../figures/profile.ts";
import { type MapData, packLine, WIDEST_MAP } from "./packing.ts";

/** Height over width. A map of this shape fits a screen. */
const SHAPE = 0.65;

/** Around the sites, and widened to the map's shape. */
function homeOf(sites: Site[]): Bounds {
  const { west, east, south, north } = boundsAround(sites);
  const kmEast = kmPerDegreeEast((south + north) / 2);
  const km = Math.max((east - west) * kmEast, (north - south) * KM_PER_DEGREE / SHAPE);
  const x = (Math.min(WIDEST_MAP, km / kmEast) - (east - west)) / 2;
  const y = (Math.min(180, SHAPE * km / KM_PER_DEGREE) - (north - south)) / 2;
  return { west: west - x, east: east + x, south: south - y, north: north + y };
}

/** The least room around the events and stations, so that a map can zoom out to a coast. */
const LEAST_ROOM_KM = 200;

/** Wide enough for a map of any shape that shows the bounds, or any part of them. */
function withRoom({ west, east, south, north }: Bounds): Bounds {
  const kmEast = kmPerDegreeEast((south + north) / 2);
  const km = Math.max(LEAST_ROOM_KM, (east - west) * kmEast, (north - south) * KM_PER_DEGREE);
  const [x, y] = [km / kmEast, km / KM_PER_DEGREE];
  return { west: west - x, east: east + x, south: south - y, north: north + y };
}

/** The parts of the lines within the bounds. Rings stay closed. */
function within(lines: GeoLine[], bounds: Bounds, areRings: boolean): number[][] {
  const isAround = bounds.east - bounds.west >= 360;
  const [west, east] = isAround ? [-Infinity, Infinity] : [bounds.west, bounds.east];
  const box = [west, bounds.south, east, bounds.north];
  return lines.flatMap((line) => {
    if (line.north < bounds.south || line.south > bounds.north) return [];
    const turns = isAround ? [0] : [-720, -360, 0, 360, 720];
    return turns.filter((turn) => line.east + turn >= west && line.west + turn <= east)
      .flatMap((turn): Position[][] => {
        const positions = Array.from(
          { length: line.degrees.length / 2 },
          (_, i) => [line.degrees[2 * i] + turn, line.degrees[2 * i + 1]],
        );
        return areRings ? [clipPolygon(positions, box)] : clipPolyline(positions, box);
      });
  }).filter(({ length }) => length > 1).map(packLine);
}

/** `others` are the events that the report does not list. Undefined where there is no origin. */
export function mapData(
  origins: Site[],
  others: Site[],
  stations: Station[],
  overlay: Overlay | undefined,
): MapData | undefined {
  if (origins.length === 0) return undefined;
  const limits = withRoom(boundsAround([...origins, ...stations, ...others]));
  // Each set of sites has its own turn of the globe, and the page needs one for all.
  const home = (sites: Site[]): Bounds => {
    const bounds = homeOf(sites);
    const turn = 360 * Math.round((limits.west + limits.east - bounds.west - bounds.east) / 720);
    return { ...bounds, west: bounds.west + turn, east: bounds.east + turn };
  };
  const { coasts, land, borders } = atlas();
  return {
    homes: { map: home(origins), network: home([...origins, ...stations]) },
    limits,
    stations,
    overlay,
    atlas: {
      coasts: within(coasts, limits, false),
      land: within(land, limits, true),
      borders: within(borders, limits, false),
    },
  };
}
