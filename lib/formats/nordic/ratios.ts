// S/P ratios from an event's amplitude lines, as SEISAN forms them for HASH: S on T over P on Z or R.

import type { EventHeader, RatioPick } from "../../records/event.ts";
import type { VelocityModel } from "../../records/network.ts";
import type { OmissionReason } from "../../records/reasons.ts";
import { stationKey } from "../events/first_arrivals.ts";
import type { PassedOver } from "../events/passed_over.ts";
import type { Amplitude } from "./amplitude_lines.ts";
import {
  attenuationFactor,
  type Attenuations,
  hasEarlierHeadWave,
  incidenceOf,
  pAtSurface,
  SH_AT_SURFACE,
  VP_OVER_VS,
} from "./corrections.ts";
import type { TimedPick } from "./phase_lines.ts";

/** Of these ways to read an amplitude, an event uses the first that gives a ratio. */
const METHODS = ["M", "T", "S"];
/** For a travel time where the P pick has none, or its clock was wrong. */
const CRUST_KM_PER_SECOND = 6;
const SECONDS_A_DAY = 86_400;

/** What the corrections need to know of the event and the earth. */
export interface RatioContext {
  event: EventHeader;
  isDistant: boolean;
  attenuations: Attenuations;
  model: VelocityModel | undefined;
  passedOver: PassedOver;
}

/** Each usable S amplitude on T with the P amplitude that it is divided by. */
function pairsOf(amplitudes: Amplitude[]): Map<Amplitude, Amplitude> {
  const usable = amplitudes.filter(({ pick }) => !pick.leftOut);
  const keyOf = ({ pick, isDirect }: Amplitude): string => `${stationKey(pick)} ${isDirect}`;
  const pWaves = Map.groupBy(
    usable.filter(({ wave, component }) => wave === "P" && "ZR".includes(component)),
    keyOf,
  );
  const pairs = new Map<Amplitude, Amplitude>();
  for (const s of usable.filter(({ wave, component }) => wave === "S" && component === "T")) {
    const rank = (p: Amplitude): number =>
      2 * Number(p.instrument === s.instrument) + Number(p.component === "Z");
    const p = pWaves.get(keyOf(s))?.reduce((best, p) => rank(p) > rank(best) ? p : best);
    if (p) pairs.set(s, p);
  }
  return pairs;
}

/** The P pick's time after the origin, unless no P wave can have been that fast or that slow. */
function pTravelSeconds(first: TimedPick | undefined, pathKm: number, originTime = ""): number {
  const sinceOrigin = (first?.seconds ?? NaN) - Date.parse(originTime) / 1000;
  const seconds = sinceOrigin - SECONDS_A_DAY * Math.floor(sinceOrigin / SECONDS_A_DAY);
  return pathKm > 2 * seconds && pathKm < 15 * seconds ? seconds : pathKm / CRUST_KM_PER_SECOND;
}

function leftOut({ pick }: Amplitude, reason: OmissionReason): RatioPick {
  return { ...pick, ratio: 0, leftOut: pick.leftOut ?? reason };
}

/** `picks` are the station's P picks. Amplitude lines have no take-off angle of their own. */
function ratioOf(s: Amplitude, p: Amplitude, picks: TimedPick[], context: RatioContext): RatioPick {
  const { event: { origin, time }, isDistant, attenuations, model, passedOver } = context;
  const first = picks.find(({ pick }) => !pick.leftOut) ?? picks.at(0);
  const distanceKm = s.pick.distanceKm ?? first?.pick.distanceKm;
  const azimuth = s.pick.azimuth ?? first?.pick.azimuth;
  if (!origin || distanceKm === undefined) return leftOut(s, "no-angles");
  // A model gives each sensor the ray of the first arrival, and this wave took another.
  if (model && s.isDirect && hasEarlierHeadWave(model, origin.depthKm, distanceKm)) {
    return leftOut(s, "not-first-p");
  }

  const isRefracted = ({ phase, pick }: TimedPick): boolean => phase === "PN" || pick.takeoff! > 90;
  const straight = Math.atan2(distanceKm, Math.max(0, origin.depthKm)) * 180 / Math.PI;
  const own = s.isDirect ? picks.find((timed) => !isRefracted(timed)) : first;
  const takeoff = own?.pick.takeoff ?? (s.isDirect ? straight : undefined);
  // An upgoing ray through slower layers meets the surface more steeply than a straight line does.
  const bySnell = incidenceOf(takeoff ?? straight, origin.depthKm, model);
  const incidence = takeoff === undefined || takeoff <= 90 ? Math.min(bySnell, straight) : bySnell;
  if (incidence > 80 && !model) {
    passedOver.note(
      "amplitude-corrections",
      "an S/P ratio is corrected for the free surface as if the earth were uniform, so that its " +
        "ray grazes the surface and the correction is large; `models` gives the true angle",
      s.pick.line,
    );
  }
  const pSeconds = pTravelSeconds(first, Math.hypot(distanceKm, origin.depthKm), time);
  const atSource = ({ wave, size, periodSeconds }: Amplitude, seconds: number): number =>
    size * attenuationFactor(attenuations[wave], periodSeconds, isDistant ? undefined : seconds);
  const sh = atSource(s, VP_OVER_VS * pSeconds) / SH_AT_SURFACE;
  const ratio = sh / (atSource(p, pSeconds) / pAtSurface(p.component, incidence));
  if (!Number.isFinite(ratio)) return leftOut(s, "unreadable");
  // Station lists and corrections know the sensor by its vertical channel.
  return { ...p.pick, line: s.pick.line, distanceKm, azimuth, takeoff, ratio, isSh: true };
}

/** A ratio for each pair, and one that is marked as left out for each amplitude in none. */
export function ratiosOf(
  amplitudes: Amplitude[],
  picks: TimedPick[],
  context: RatioContext,
): RatioPick[] {
  const byMethod = METHODS.map((name) =>
    pairsOf(amplitudes.filter(({ method }) => method === name))
  );
  const pairs = byMethod.find(({ size }) => size > 0) ?? byMethod[0];
  const divisors = new Set(pairs.values());
  const paired = new Set(byMethod.flatMap((pairs) => [...pairs].flat()));
  const pPicks = Map.groupBy(
    picks.filter(({ phase }) => /^P[GBN]?$/.test(phase)),
    ({ pick }) => stationKey(pick),
  );
  return amplitudes.filter((amplitude) => !divisors.has(amplitude)).map((amplitude) => {
    const p = pairs.get(amplitude);
    if (!p) return leftOut(amplitude, paired.has(amplitude) ? "superseded" : "no-pair");
    return ratioOf(amplitude, p, pPicks.get(stationKey(amplitude.pick)) ?? [], context);
  });
}
