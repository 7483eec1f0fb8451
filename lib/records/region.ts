// Whether an epicentre lies in a box or in a polygon. Edges are straight in longitude and latitude,
// as in GeoJSON (RFC 7946, section 3.1.1).

/** @internal `[west, east, south, north]` in degrees, or GeoJSON with polygons, as `JSON.parse` gives it. */
export type Region =
  | readonly [west: number, east: number, south: number, north: number]
  | {
    /** Such as `Polygon` or `FeatureCollection`. */
    readonly type: string;
    /** Of a polygon. */
    readonly coordinates?: unknown;
    /** Of a Feature. */
    readonly geometry?: unknown;
    /** Of a FeatureCollection. */
    readonly features?: readonly unknown[];
    /** Of a GeometryCollection. */
    readonly geometries?: readonly unknown[];
  };

type Inside = (longitude: number, latitude: number) => boolean;
type Ring = [longitude: number, latitude: number][];

/** An angle from 0 up to 360. */
function turned(degrees: number): number {
  return degrees - 360 * Math.floor(degrees / 360);
}

/** A box runs east from its west side, so 170/-170 and 170/190 both cross the date line. */
function boxTest(box: unknown[], refuse: (expected: string) => never): Inside {
  const [west, east, south, north] = box as number[];
  if (box.length !== 4 || !box.every(Number.isFinite)) refuse("west, east, south and north");
  if (!(south >= -90 && south <= north && north <= 90)) {
    refuse("west, east, south and north, with south below north and both within 90°");
  }
  const width = east - west >= 360 ? 360 : turned(east - west);
  return (longitude, latitude) =>
    latitude >= south && latitude <= north && turned(longitude - west) <= width + 1e-9;
}

/** The coordinates of each polygon in any GeoJSON object. */
export function polygonsIn(geojson: unknown): unknown[] {
  const { type, coordinates, geometry, features, geometries } = Object(geojson);
  if (type === "Polygon") return [coordinates];
  if (type === "MultiPolygon") return [coordinates].flat();
  return [features ?? geometries ?? geometry ?? []].flat().flatMap(polygonsIn);
}

/** A step from 170 to -170 crosses the date line. A step from -180 to 180 goes round the world. */
function unbroken(ring: Ring): Ring {
  let shift = 0;
  const steps = ring.map(([longitude, latitude], index): Ring[0] => {
    const step = longitude - ring[Math.max(0, index - 1)][0];
    if (Math.abs(step) > 180 && Math.abs(step) < 360) shift -= 360 * Math.sign(step);
    return [longitude + shift, latitude];
  });
  return shift === 0 ? steps : ring;
}

/** A line from the point to the east crosses the ring an odd number of times. */
function ringTest(given: Ring): Inside {
  const ring = unbroken([...given, given[0]]);
  const west = ring.reduce((least, [longitude]) => Math.min(least, longitude), Infinity);
  return (longitude, y) => {
    const x = west + turned(longitude - west);
    let isInside = false;
    for (let i = 1; i < ring.length; i++) {
      const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
      if (y0 > y !== y1 > y && x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)) isInside = !isInside;
    }
    return isInside;
  };
}

export function regionTest(region: unknown, refuse: (expected: string) => never): Inside {
  if (Array.isArray(region)) return boxTest(region, refuse);
  const isList = (value: unknown, least: number, isItem: (item: unknown) => boolean): boolean =>
    Array.isArray(value) && value.length >= least && value.every(isItem);
  const isPosition = (value: unknown): boolean =>
    isList(value, 2, Number.isFinite) && Math.abs((value as number[])[1]) <= 90;
  const isPolygon = (rings: unknown): boolean =>
    isList(rings, 1, (ring) => isList(ring, 3, isPosition));
  const found = polygonsIn(region);
  if (!isList(found, 1, isPolygon)) {
    refuse("west, east, south and north, or GeoJSON with polygons of [longitude, latitude]");
  }
  const polygons = (found as Ring[][]).map((rings) => rings.map(ringTest));
  return (x, y) =>
    polygons.some(([outline, ...holes]) => outline(x, y) && !holes.some((hole) => hole(x, y)));
}
