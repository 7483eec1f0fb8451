import type { PolarityPick } from "../records/event.ts";
import type { PassedOver } from "./passed_over.ts";

const FIRST_P = /^[Pp]([GNBgnb*1]|dif+|DIF+|KP(df)?|KIKP)?$/;

/** Picks this close are one arrival under two names. */
const SAME_ARRIVAL_SECONDS = 0.5;

/** Whether a phase of this name can arrive first: `Pg` and `Pn` can, `pP` and `PmP` cannot. */
export function isFirstP(phase: string): boolean {
  return FIRST_P.test(phase);
}

export const NOT_FIRST_P = "a polarity is left out: its phase is not a first P";

/** A pick with its phase's name. */
export interface NamedPick {
  pick: PolarityPick;
  phase: string;
}

/**
 * Leaves out a `Pg` that follows its station's `Pn`, and the like: it is no first motion.
 * `secondsOf` gives a pick's time from any moment common to the event. Few events need it.
 */
export function firstArrivals<Named extends NamedPick>(
  picks: Named[],
  secondsOf: (named: Named) => number | undefined,
  passedOver: PassedOver,
): PolarityPick[] {
  if (picks.every(({ phase }) => phase === picks[0].phase)) return picks.map(({ pick }) => pick);
  const timed = picks.map((named) => ({ ...named, seconds: secondsOf(named) ?? NaN }));
  const earliest = new Map<string, { phase: string; seconds: number }>();
  for (const arrival of timed) {
    const key = stationKey(arrival.pick);
    if (arrival.seconds < (earliest.get(key)?.seconds ?? Infinity)) earliest.set(key, arrival);
  }
  return timed.filter(({ pick, phase, seconds }) => {
    const first = earliest.get(stationKey(pick));
    const isLater = first && first.phase !== phase &&
      seconds - first.seconds > SAME_ARRIVAL_SECONDS;
    if (isLater && pick.polarity !== 0) {
      passedOver.note(
        "a polarity is left out: another P phase reached its station first",
        pick.line,
      );
    }
    return !isLater;
  }).map(({ pick }) => pick);
}

export function stationKey({ network, station }: PolarityPick): string {
  return `${network ?? ""}.${station}`;
}
