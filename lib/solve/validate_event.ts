// Validates the events that a program made. Readers do that for their own, with file and line.

import type { EventRecord, Origin, PickRay, SensorCodes, Site } from "../records/event.ts";
import { LIMITS } from "../records/limits.ts";
import { OMISSIONS, REJECTIONS } from "../records/reasons.ts";
import { zonedTime } from "../records/time.ts";

const HIGHEST_SOURCE_KM = -10;

export function found(value: unknown): string {
  if (value instanceof Date) return "a Date";
  return typeof value === "string" ? `the text "${value}"` : String(value);
}

export function outside(
  what: string,
  value: unknown,
  least: number,
  most: number,
): string | undefined {
  if (typeof value === "number" && value >= least && value <= most) return undefined;
  const range = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return `${what} is ${found(value)}; expected ${range}`;
}

function notText(what: string, value: unknown): string | undefined {
  return typeof (value ?? "") === "string" ? undefined : `${what} is ${value}; expected text`;
}

export function codesProblem({ network, location, channel }: SensorCodes): string | undefined {
  return notText("the network", network) ?? notText("the location", location) ??
    notText("the channel", channel);
}

function positionProblem(at: Site | Origin): string | undefined {
  return outside("the latitude", at.latitude, -90, 90) ??
    outside("the longitude", at.longitude, -360, 360);
}

/** Heights that are only unlikely are left to the diagnostics. */
export function siteProblem(site: Site | undefined): string | undefined {
  return site && (positionProblem(site) ??
    outside("the elevation in metres", site.elevationM ?? 0, -1e9, 1e9) ??
    outside("the sensor depth in metres", site.sensorDepthM ?? 0, -1e9, 1e9));
}

function originProblem(origin: Origin | undefined): string | undefined {
  if (!origin) return undefined;
  const depth = outside("the depth in km", origin.depthKm, HIGHEST_SOURCE_KM, LIMITS.depthKm);
  const hint = origin.depthKm < HIGHEST_SOURCE_KM ? ", positive down" : "";
  return positionProblem(origin) ?? (depth && depth + hint);
}

function timeProblem(time: unknown): string | undefined {
  if (time === undefined || zonedTime(time)) return undefined;
  return `the time is "${time}"; expected ISO 8601`;
}

function reasonProblem(reason: string | undefined, known: object): string | undefined {
  if (Object.hasOwn(known, reason ?? "")) return undefined;
  return `the reason in leftOut is ${found(reason)}; expected ${Object.keys(known).join(", ")}`;
}

function rayProblem(pick: PickRay): string | undefined {
  const { member } = pick;
  return outside("the take-off", pick.takeoff ?? 0, 0, 180) ??
    outside("the azimuth", pick.azimuth ?? 0, -360, 720) ??
    outside("the take-off error", pick.takeoffError ?? 0, 0, Infinity) ??
    outside("the azimuth error", pick.azimuthError ?? 0, 0, Infinity) ??
    outside("the distance in km", pick.distanceKm ?? 0, 0, 20_100) ??
    notText("the channel", pick.channel) ??
    siteProblem(pick.site) ??
    (member && (originProblem(member.origin) ?? timeProblem(member.time ?? undefined))) ??
    (pick.leftOut && reasonProblem(pick.leftOut, OMISSIONS));
}

function atPick(pick: PickRay, index: number, problem: string): string {
  return `${pick.line === undefined ? `pick ${index + 1}` : `line ${pick.line}`}: ${problem}`;
}

/** What makes an event unfit to solve, if anything. */
export function eventProblem(event: EventRecord, trials: number): string | undefined {
  const { polarities, ratios = [], time, leftOut } = event;
  const count = polarities.length + ratios.length;
  if (count > LIMITS.picksPerEvent) {
    return `${count} picks are more than the limit of ${LIMITS.picksPerEvent}`;
  }
  if (count * trials > LIMITS.raysPerEvent) {
    return `${count} picks in ${trials} trials are more than the limit of ` +
      `${LIMITS.raysPerEvent} rays; use fewer trials`;
  }
  for (let i = 0; i < polarities.length; i++) {
    const pick = polarities[i];
    const { polarity } = pick;
    const problem = polarity === 1 || polarity === -1 || polarity === 0
      ? outside("the weight", pick.weight ?? 0, 0, 1) ?? rayProblem(pick)
      : `the polarity is ${JSON.stringify(polarity)}; expected the number 1, -1 or 0`;
    if (problem) return atPick(pick, i, problem);
  }
  for (let i = 0; i < ratios.length; i++) {
    const problem = outside("the linear S/P ratio", ratios[i].ratio, 0, Infinity) ??
      rayProblem(ratios[i]);
    if (problem) return atPick(ratios[i], i, problem);
  }
  return timeProblem(time) ?? originProblem(event.origin) ??
    (leftOut && reasonProblem(leftOut.reason, REJECTIONS));
}
