// HASH's acceptable set counts every pick alike, so a site with many channels outvotes the others.

import { poolingOf } from "../likelihood/pools.ts";
import { quote } from "../records/errors.ts";
import { sensorName } from "../records/event.ts";
import type { PolarityObservation } from "../records/result.ts";
import { type Diagnostic, onEachEvent } from "./diagnostic.ts";

/** Ordinary sites have up to three vertical channels. A few with more can outvote the rest. */
const SITES = { leastSensors: 4, most: 5 };
/** No ordinary network has so many sensors on one ray. A fibre has, on any number of rays. */
const ARRAYS = { leastSensors: 10, most: Infinity };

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
    pools.sort((a, b) => b.length - a.length);
    for (const { leastSensors, most } of [ARRAYS, SITES]) {
      const crowded = pools.filter(({ length }) => length >= leastSensors).slice(0, most);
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
