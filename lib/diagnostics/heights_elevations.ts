// Diagnostics of the stations' elevations, for runs whose rays are traced.

import { sensorName } from "../records/event.ts";
import type { EventResult, Observation } from "../records/result.ts";
import type { RayEnds } from "../solve/heights.ts";
import {
  type DiagnosedRun,
  type Diagnostic,
  type Finding,
  onSample,
  type Watcher,
} from "./diagnostic.ts";

/** A diagnostic that is idle unless heights can play a part. It is given the sites of a result's picks. */
export function withSites(
  watch: (run: DiagnosedRun, endsOf: (result: EventResult) => RayEnds) => Watcher | undefined,
): Diagnostic {
  return (run) => {
    const { network, settings, sensors } = run;
    if (!network.models?.length || settings.datum === "flat") return undefined;
    return watch(run, ({ polarities, ratios, time }) => {
      const observations: Observation[] = [...polarities, ...ratios];
      const eventMs = Date.parse(time ?? "");
      const sites = observations.map((pick) =>
        pick.site ??
          sensors.station(pick, pick.member?.time ? Date.parse(pick.member.time) : eventMs)
      );
      return { observations, sites };
    });
  };
}

const NAMES_SHOWN = 6;
/** Few stations stand higher, and few sensors lie deeper below the ground. */
const HIGHEST_STATION_M = 6000;
const DEEPEST_SENSOR_M = 10_000;

/** Names the stations whose elevation was assumed: in events where all were, or only some. */
function assumedElevations(inAll: boolean, message: string): Diagnostic {
  return (): Watcher => {
    const names = new Set<string>();
    const isAssumed = ({ elevationAssumed }: Observation): boolean => elevationAssumed === true;
    return {
      add({ datum, polarities, ratios }): undefined {
        if (!datum || names.size > NAMES_SHOWN) return;
        if ((polarities.every(isAssumed) && ratios.every(isAssumed)) !== inAll) return;
        for (const pick of [...polarities, ...ratios]) {
          if (isAssumed(pick)) names.add(sensorName(pick));
        }
      },
      finish(): Finding[] {
        const shown = [...names].slice(0, NAMES_SHOWN).concat(names.size > NAMES_SHOWN ? "…" : []);
        return names.size > 0
          ? [{ code: "assumed-elevations", message, example: shown.join(", ") }]
          : [];
      },
    };
  };
}

function unitFinding({ observations, sites }: RayEnds): Finding | undefined {
  const remedy = '; give elevations and sensor depths in metres, or use `datum: "flat"`';
  const elevations = [...new Set(sites.flatMap((site) => site?.elevationM || []))];
  const tooHigh = sites.findIndex((site) => site?.elevationM! > HIGHEST_STATION_M);
  if (tooHigh >= 0) {
    return {
      code: "unlikely-heights",
      message: `some stations stand above ${HIGHEST_STATION_M} m, so their elevations seem to be ` +
        `placeholders, or in feet or another unit${remedy}`,
      example: `${sensorName(observations[tooHigh])} has ${sites[tooHigh]!.elevationM}`,
    };
  }
  const tooDeep = sites.findIndex((site) => Math.abs(site?.sensorDepthM!) > DEEPEST_SENSOR_M);
  if (tooDeep >= 0) {
    return {
      code: "unlikely-heights",
      message:
        `some sensors lie over ${DEEPEST_SENSOR_M} m from the ground, so their depths seem ` +
        `to be placeholders, or in another unit${remedy}`,
      example: `${sensorName(observations[tooDeep])} has ${sites[tooDeep]!.sensorDepthM}`,
    };
  }
  // Stations on a low coast also have small elevations, but these are seldom given to the centimetre.
  const toCentimetres = elevations.filter((value) => Number(value.toFixed(1)) !== value);
  const areSmall = elevations.every((value) => Math.abs(value) < HIGHEST_STATION_M / 1000);
  if (!areSmall || toCentimetres.length <= elevations.length / 2) return undefined;
  return {
    code: "unlikely-heights",
    message: `all elevations lie within ${HIGHEST_STATION_M / 1000} m of sea level and most have ` +
      `several decimals, so they seem to be in km${remedy}`,
    example: `one is ${toCentimetres[0]}`,
  };
}

export const wrongUnit: Diagnostic = withSites((run, endsOf) =>
  onSample((sample) => {
    const ends = sample.map(endsOf);
    return unitFinding({
      observations: ends.flatMap(({ observations }) => observations),
      sites: ends.flatMap(({ sites }) => sites),
    });
  })(run)
);

export const someElevationsAssumed: Diagnostic = assumedElevations(
  false,
  "some stations have no elevation, or an impossible one, so each takes the elevation of the " +
    "event's nearest station that has one; give their elevations in the station list",
);

export const allElevationsAssumed: Diagnostic = assumedElevations(
  true,
  "no station of some events has an elevation, so their ground is taken to lie at the model's " +
    "datum; give `stations` with elevations",
);
