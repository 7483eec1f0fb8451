// HASH's acceptable set counts every pick alike, so a site with many channels outvotes the others.

import { poolingOf } from "../likelihood/pools.ts";
import { quote } from "../records/errors.ts";
import { sensorName } from "../records/event.ts";
import type { PolarityObservation } from "../records/result.ts";
import { type Diagnostic, onEachEvent } from "./diagnostic.ts";

/** When the sensors of one place are a crowd. Each place lies on one ray. */
interface Rule {
  leastSensors: number;
  mostPlaces: number;
  placeOf(pick: PolarityObservation): string;
}

/** Stations that lie far apart can share the ray of a head wave. That is no crowd. */
function distanceBand({ distanceKm = 0 }: PolarityObservation): string {
  return `${Math.round(distanceKm / 5)}`;
}

const RULES: Rule[] = [
  // A fibre or an array, however far it reaches.
  { leastSensors: 10, mostPlaces: Infinity, placeOf: distanceBand },
  // A few sites. Ordinary ones have up to three vertical channels.
  {
    leastSensors: 4,
    mostPlaces: 5,
    placeOf: (pick) => `${distanceBand(pick)} ${Math.round(pick.azimuth)}`,
  },
];

/** In a composite, every sensor has many picks. */
function oneForEachSensor(picks: PolarityObservation[]): PolarityObservation[] {
  if (!picks.some(({ member }) => member)) return picks;
  return [...new Map(picks.map((pick) => [sensorName(pick), pick])).values()];
}

export const crowdedSites: Diagnostic = onEachEvent(
  ({ id, polarities, solutions }, { settings }) => {
    if (settings.method === "likelihood" || solutions.length === 0) return undefined;
    const picks = oneForEachSensor(polarities);
    const { pools } = poolingOf(picks, undefined, 0, picks.length);
    for (const { leastSensors, mostPlaces, placeOf } of RULES) {
      const crowded = pools.filter(({ length }) => length >= leastSensors)
        .flatMap((pool) => [...Map.groupBy(pool, (pick) => placeOf(picks[pick])).values()])
        .filter(({ length }) => length >= leastSensors)
        .sort((a, b) => b.length - a.length).slice(0, mostPlaces);
      const count = crowded.flat().length;
      if (2 * count <= picks.length) continue;
      return {
        code: "crowded-sites",
        message:
          "a few sites or one array give most of an event's polarities; the acceptable set " +
          "counts each as independent, so the solution may be wrong and its grade too good, although " +
          'the radius allows for this; set `method: "likelihood"`, or keep one channel of each site',
        example: `${count} of ${picks.length} in event ${quote(id)}, such as ${
          sensorName(picks[crowded[0][0]])
        }`,
      };
    }
  },
);
