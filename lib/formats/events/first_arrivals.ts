import type {
  ArrivalTime,
  EventRecord,
  PickRay,
  PolarityPick,
  SensorCodes,
} from "../../records/event.ts";
import { LIMITS } from "../../records/limits.ts";

const FIRST_P = /^[Pp]([GNBgnb*1]|dif+|DIF+|KP(df)?|KIKP)?$/;

/** Picks this close are one arrival under two names. */
export const SAME_ARRIVAL_SECONDS = 0.5;

/** Whether a phase of this name can arrive first: `Pg` and `Pn` can, `pP` and `PmP` cannot. */
export function isFirstP(phase: string): boolean {
  return FIRST_P.test(phase);
}

/** A pick with its phase's name. */
export interface NamedPick {
  pick: PolarityPick;
  phase: string;
}

/**
 * Marks a `Pg` that follows its station's `Pn`, and the like: it is no first motion.
 * `secondsOf` gives a pick's time from any moment common to the event. Few events need it.
 */
export function markLaterArrivals<Named extends NamedPick>(
  picks: Named[],
  secondsOf: (named: Named) => number | undefined,
): void {
  const usable = picks.filter(({ pick }) => !pick.leftOut);
  if (usable.every(({ phase }) => phase === usable[0].phase)) return;
  const timed = usable.map((named) => ({ ...named, seconds: secondsOf(named) ?? NaN }));
  const earliest = new Map<string, { phase: string; seconds: number }>();
  for (const arrival of timed) {
    const key = stationKey(arrival.pick);
    if (arrival.seconds < (earliest.get(key)?.seconds ?? Infinity)) earliest.set(key, arrival);
  }
  for (const { pick, phase, seconds } of timed) {
    const first = earliest.get(stationKey(pick));
    if (first && first.phase !== phase && seconds - first.seconds > SAME_ARRIVAL_SECONDS) {
      pick.leftOut = "not-first-p";
    }
  }
}

/** The picks that a run accounts for: all but those that are unusable and have no first motion. */
export function countedPicks(picks: NamedPick[]): PolarityPick[] {
  return picks.map(({ pick }) => pick)
    .filter(({ polarity, leftOut }) => polarity !== 0 || !leftOut || leftOut === "unreadable");
}

export function stationKey({ network, station }: SensorCodes): string {
  return `${network ?? ""}.${station}`;
}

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
