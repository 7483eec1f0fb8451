import type { PolarityPick } from "../records/event.ts";
import type { PassedOver } from "./passed_over.ts";

const FIRST_P = /^[Pp]([GNBgnb*1]|dif+|DIF+|KP(df)?|KIKP)?$/;

/** Picks this close are one arrival under two names. */
const SAME_ARRIVAL_SECONDS = 0.5;

/** Whether a phase of this name can arrive first: `Pg` and `Pn` can, `pP` and `PmP` cannot. */
export function isFirstP(phase: string): boolean {
  return FIRST_P.test(phase);
}

/** A pick with its phase's name and its time, in seconds from any moment common to the event. */
export interface TimedPick {
  pick: PolarityPick;
  phase: string;
  seconds: number | undefined;
}

/** Leaves out a `Pg` that follows its station's `Pn`, and the like: it is no first motion. */
export function firstArrivals(picks: TimedPick[], passedOver: PassedOver): PolarityPick[] {
  if (picks.every(({ phase }) => phase === picks[0].phase)) return picks.map(({ pick }) => pick);
  const earliest = new Map<string, TimedPick>();
  for (const timed of picks) {
    const key = stationKey(timed.pick);
    if ((timed.seconds ?? Infinity) < (earliest.get(key)?.seconds ?? Infinity)) {
      earliest.set(key, timed);
    }
  }
  return picks.filter(({ pick, phase, seconds = -Infinity }) => {
    const first = earliest.get(stationKey(pick));
    const isLater = first?.seconds !== undefined && first.phase !== phase &&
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
