import type { ArrivalTime, EventRecord, PickRay } from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";
import { isFirstP } from "./first_arrivals.ts";

const FIRST_S = /^[Ss][GNBgnb*1]?$/;

/**
 * Adds a pick's time, in seconds since 1970, to the event's `arrivals` where it has that list.
 * A phase that cannot be the first P or the first S adds nothing.
 */
export function addArrivalTime(
  { arrivals }: EventRecord,
  { station, network, location, channel, line }: PickRay,
  name: string,
  seconds: number | undefined,
): void {
  const phase: ArrivalTime["phase"] | false = isFirstP(name) ? "P" : FIRST_S.test(name) && "S";
  if (!arrivals || !phase || !station || !Number.isFinite(seconds)) return;
  // An event beyond the limit of picks is refused, and its times must not fill the memory first.
  if (arrivals.length >= 2 * LIMITS.picksPerEvent) return;
  const timeMs = Math.round(seconds! * 1e5) / 100;
  arrivals.push({ station, network, location, channel, phase, timeMs, line });
}
