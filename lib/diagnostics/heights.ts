// Diagnostics of the datum, for runs whose rays are traced. See docs/guides/files.md.

import { HeightTable, straightTakeoff } from "../rays/height_table.ts";
import { FLAT_EARTH, surfaceOf } from "../rays/layers.ts";
import { counted } from "../records/counts.ts";
import { quantile } from "../records/quantile.ts";
import type { EventResult } from "../records/result.ts";
import { groundElevations, groundNearby, type RayEnds, sensorHeight } from "../solve/heights.ts";
import { seemsNegativeDown } from "./depths.ts";
import {
  type DiagnosedRun,
  type Diagnostic,
  type Finding,
  onSample,
  type Watcher,
} from "./diagnostic.ts";
import {
  allElevationsAssumed,
  someElevationsAssumed,
  withSites,
  wrongUnit,
} from "./heights_elevations.ts";

/** Heights matter where they turn a quarter of an event's rays by more than this many degrees. */
const TURN_DEGREES = 5;
/** A straight line turns by about as much as a ray, so a smaller turn is not worth tracing. */
const STRAIGHT_TURN_DEGREES = 1.5;
const MOST_RAYS_COMPARED = 100;
/** The ground between stations is not known better than this. */
const GROUND_MARGIN_M = 100;
const EVENTS_SAMPLED = 200;

/** Compares flat rays with those that sea level, the commonest datum, would give. */
const ignoredHeights = withSites((run, endsOf) => {
  if (run.settings.datum !== "auto") return undefined;
  const model = run.network.models![0];
  const surfaceKm = surfaceOf(model);
  let table: HeightTable | undefined;
  // Only an event that turns more than all before it is traced, which keeps a long run quick.
  let mostTurn = STRAIGHT_TURN_DEGREES;
  return {
    add(result): Finding | undefined {
      if (result.datum) return undefined;
      const ends = endsOf(result);
      const elevationsM = groundElevations(ends);
      if (!elevationsM) return undefined;
      const turnBy = (takeoff: typeof straightTakeoff): number => {
        const turns = ends.observations.slice(0, MOST_RAYS_COMPARED).map((pick, at) => {
          const { depthKm } = pick.member?.origin ?? result.origin!;
          const sensorKm = -sensorHeight(ends.sites[at], elevationsM[at]) / 1000;
          const flat = takeoff(Math.max(surfaceKm, depthKm), surfaceKm, pick.distanceKm ?? 0);
          return Math.abs(takeoff(depthKm, sensorKm, pick.distanceKm ?? 0) - flat);
        });
        return quantile(turns, 0.75);
      };
      if (!result.origin && !ends.observations.every(({ member }) => member?.origin)) return;
      const straightTurn = turnBy(straightTakeoff);
      if (!(straightTurn > mostTurn) || seemsNegativeDown([result], run)) return undefined;
      mostTurn = straightTurn;
      table ??= new HeightTable(model, FLAT_EARTH);
      const turn = turnBy((...ray) => table!.exactTakeoff(...ray));
      if (turn <= TURN_DEGREES) return undefined;
      return {
        code: "ignored-heights",
        message: "the sensors' heights are ignored, because the file of hypocentres does not say " +
          "what their depths count from, and this can give wrong mechanisms; give `datum: 0` for " +
          'depths below sea level, `datum: METRES` for another elevation, or `datum: "flat"` to keep ' +
          "flat rays",
        example: `\`datum: 0\` would turn a quarter of the rays of event ${result.id} by ` +
          `${Math.floor(turn)}° or more`,
      };
    },
  };
});

/** By how many metres the highest of an event's hypocentres lies above the ground near it. */
function heightAboveGround(result: EventResult, ends: RayEnds, run: DiagnosedRun): number {
  const { hypocenterM, modelM } = result.datum!;
  const { observations } = ends;
  const elevationsM = groundElevations(ends) ?? observations.map(() => modelM);
  let highestM = -Infinity;
  const byEarthquake = Map.groupBy(observations.keys(), (at) => observations[at].member?.id);
  for (const picks of byEarthquake.values()) {
    const origin = observations[picks[0]].member?.origin ?? result.origin!;
    const datumM = run.settings.datum === "auto" ? origin.datumM! : hypocenterM;
    const groundM = groundNearby(observations, elevationsM, picks);
    highestM = Math.max(highestM, datumM - 1000 * origin.depthKm - groundM);
  }
  return highestM;
}

/** Counts the events that lie too high. `heightOf` gives metres above what they should be below. */
function countTooHigh(
  run: DiagnosedRun,
  message: string,
  heightOf: (result: EventResult) => number,
): Watcher {
  const sample: EventResult[] = [];
  let count = 0;
  let first = "";
  return {
    add(result): undefined {
      if (sample.length < EVENTS_SAMPLED) sample.push({ ...result });
      const metres = heightOf(result);
      if (metres <= GROUND_MARGIN_M) return;
      if (count++ === 0) first = `event ${result.id} lies ${Math.round(metres)} m above it`;
    },
    finish(): Finding[] {
      if (count === 0 || seemsNegativeDown(sample, run)) return [];
      const more = count > 1 ? `, one of ${counted(count, "such event")}` : "";
      return [{ code: "above-ground", message, example: first + more }];
    },
  };
}

const aboveGround = withSites((run, endsOf) =>
  countTooHigh(
    run,
    "some hypocentres lie above the ground at the stations near them, and are used as they are; " +
      "check their depths and `datum`, and give buried sensors the ground's elevation and a " +
      "sensor_depth",
    (result) => result.datum ? heightAboveGround(result, endsOf(result), run) : 0,
  )
);

/** For stations with no elevations. Where they have them, `ignoredHeights` speaks. */
const aboveSurface = withSites((run, endsOf) => {
  const surfaceKm = surfaceOf(run.network.models![0]);
  return countTooHigh(
    run,
    "some hypocentres lie above the model's surface, and their flat rays start from that " +
      "surface; give the stations' elevations and `datum`",
    (result) => {
      const { datum, origin, polarities } = result;
      if (datum || !origin || origin.depthKm >= surfaceKm || polarities.length === 0) return 0;
      return groundElevations(endsOf(result)) ? 0 : 1000 * (surfaceKm - origin.depthKm);
    },
  );
});

const unusedModelDatum = onSample((sample, { settings, network }) => {
  if (settings.modelDatum === "auto" || !network.models?.length) return undefined;
  if (sample.some(({ datum }) => datum)) return undefined;
  if (sample.every(({ polarities }) => polarities.length === 0)) return undefined;
  return {
    code: "no-effect",
    message: "`modelDatum` has no effect in this run: the rays are flat; give `datum: METRES`",
  };
});

export const HEIGHT_DIAGNOSTICS: Diagnostic[] = [
  wrongUnit,
  ignoredHeights,
  unusedModelDatum,
  someElevationsAssumed,
  allElevationsAssumed,
  aboveGround,
  aboveSurface,
];
