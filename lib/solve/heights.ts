// Puts an event's hypocentres and sensors on the depth axis of the velocity model. An elevation of
// e metres lies at the depth (m - e) / 1000 km, where m is the model's datum. See docs/guides/files.md.

import { RADIANS_PER_DEGREE } from "../mechanism/vector.ts";
import { picksByHypocenter, type TracedRays } from "../rays/trials.ts";
import type { Origin, Site } from "../records/event.ts";
import type { Datum, Observation } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";

/** Where the rays of one event end. Both lists have an entry for each pick. */
export interface RayEnds {
  observations: Observation[];
  sites: (Site | undefined)[];
}

/** Metres above sea level. A value outside these is a placeholder, or is in another unit. */
const LOWEST_ELEVATION_M = -11_000;
const HIGHEST_ELEVATION_M = 8900;
/** Stations up to this much farther from the epicentre than the nearest still count as near it. */
const NEARBY_KM = 2;

/** Undefined where the station has none, or one that no place on earth has. */
function elevationOf(site: Site | undefined): number | undefined {
  const elevationM = site?.elevationM ?? NaN;
  const isPossible = elevationM >= LOWEST_ELEVATION_M && elevationM <= HIGHEST_ELEVATION_M;
  return isPossible ? elevationM : undefined;
}

/**
 * The elevation of the ground at each pick's station. A station with none takes that of the event's
 * nearest station that has one. Undefined where no station has one.
 */
export function groundElevations({ observations, sites }: RayEnds): number[] | undefined {
  const elevations = sites.map(elevationOf);
  if (!elevations.includes(undefined)) return sites.length > 0 ? elevations as number[] : undefined;
  const known = elevations.flatMap((elevationM, pick) =>
    elevationM === undefined ? [] : { elevationM, offset: offsetOf(observations[pick]) }
  );
  if (known.length === 0) return undefined;
  return elevations.map((elevationM, pick) => {
    if (elevationM !== undefined) return elevationM;
    const [north, east] = offsetOf(observations[pick]);
    const squares = known.map(({ offset }) => (offset[0] - north) ** 2 + (offset[1] - east) ** 2);
    return known[squares.indexOf(squares.reduce((a, b) => Math.min(a, b)))].elevationM;
  });
}

/** Kilometres north and east of the epicentre. */
function offsetOf({ azimuth, distanceKm = 0 }: Observation): [number, number] {
  const radians = azimuth * RADIANS_PER_DEGREE;
  return [distanceKm * Math.cos(radians), distanceKm * Math.sin(radians)];
}

/** Metres above sea level, for a sensor under ground of the given elevation. */
export function sensorHeight(site: Site | undefined, groundM: number): number {
  return groundM - (site?.sensorDepthM || 0);
}

/**
 * The elevation of the highest station near an epicentre, which is all that is known of the ground
 * there. `picks` are those of one earthquake. With none it is -Infinity.
 */
export function groundNearby(
  observations: Observation[],
  elevationsM: number[],
  picks: number[],
): number {
  let nearestKm = Infinity;
  for (const pick of picks) nearestKm = Math.min(nearestKm, observations[pick].distanceKm!);
  const reachKm = nearestKm + Math.max(NEARBY_KM, nearestKm);
  let highestM = -Infinity;
  for (const pick of picks) {
    if (observations[pick].distanceKm! <= reachKm) highestM = Math.max(highestM, elevationsM[pick]);
  }
  return highestM;
}

/**
 * Gives the rays their sensors' depths, and the observations their heights. Where the rays stay
 * flat it changes nothing, and gives undefined. `origins` has an entry for each hypocentre.
 */
export function applyHeights(
  rays: TracedRays,
  origins: (Origin | undefined)[],
  ends: RayEnds,
  { datum, modelDatum }: Settings,
): Datum | undefined {
  if (datum === "flat" || ends.sites.length === 0) return undefined;
  const datumOf = (at: number): number | undefined =>
    datum === "auto" ? origins[at]?.datumM : datum;
  if (rays.hypocenterOfPick.some((at) => datumOf(at) === undefined)) return undefined;
  const known = groundElevations(ends);
  if (!known && datum === "auto") return undefined;

  const hypocenterM = datumOf(rays.hypocenterOfPick[0])!;
  const modelM = modelDatum === "auto"
    ? origins[rays.hypocenterOfPick[0]]?.modelDatumM ?? hypocenterM
    : modelDatum;
  const depthOf = (elevationM: number): number => (modelM - elevationM) / 1000;
  const elevationsM = known ?? ends.sites.map(() => modelM);
  rays.sensorDepthsKm = ends.observations.map((observation, pick) => {
    observation.sensorHeightM = sensorHeight(ends.sites[pick], elevationsM[pick]);
    if (elevationOf(ends.sites[pick]) === undefined) observation.elevationAssumed = true;
    return depthOf(observation.sensorHeightM);
  });
  picksByHypocenter(rays).forEach((picks, at) => {
    const hypocenter = rays.hypocenters[at];
    const groundM = groundNearby(ends.observations, elevationsM, picks);
    hypocenter.depthKm += depthOf(datumOf(at) ?? hypocenterM);
    // The ground is only estimated, so a hypocentre above it stays where its locator put it.
    hypocenter.groundKm = Math.min(hypocenter.depthKm, depthOf(groundM));
  });
  return { hypocenterM, modelM };
}
