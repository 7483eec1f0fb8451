// Pairs an event's arrival times with its analyst's picks, one pair for each instrument.

import { SAME_ARRIVAL_SECONDS } from "../formats/events/first_arrivals.ts";
import { weightOf } from "../formats/events/pick_weights.ts";
import type { ArrivalTime, EventRecord, PickRay, PolarityPick } from "../records/event.ts";
import type { OmissionReason, OmittedPick } from "../records/reasons.ts";
import { horizontalTest } from "../solve/first_motion.ts";
import type { Sensors } from "../solve/sensors.ts";
import { instrumentName } from "./instruments.ts";

/** A P pick, whose polarity is the analyst's and has a weight. */
export interface TimedPick extends PolarityPick {
  pTimeMs?: number;
  sTimeMs?: number;
}

/** An S pick that comes later than this after P is of another earthquake. */
const LONGEST_S_P_MS = 120_000;

/** The weights become part of a table, where no weight code or onset speaks beside them. */
function analystWeight(pick: PolarityPick): number {
  return Math.min(weightOf(pick), weightOf(pick, true));
}

function faultOf(pick: PolarityPick, isHorizontal: boolean): OmissionReason | undefined {
  if (pick.leftOut && pick.leftOut !== "no-polarity") return pick.leftOut;
  if (pick.polarity === 0) return undefined;
  if (isHorizontal) return "horizontal";
  if (analystWeight(pick) === 0) return "low-weight";
}

/** Finds the times of one phase at a pick's station, on whichever instrument, the earliest first. */
function timeFinder(
  arrivals: (ArrivalTime & PickRay)[],
  sensors: Sensors,
): (pick: PickRay) => number[] {
  const index = sensors.index(arrivals, "site");
  return ({ station, network, member }) =>
    index.find({ station, network })
      .filter((arrival) => !arrival.member || arrival.member.id === member?.id)
      .map(({ timeMs }) => timeMs).sort((a, b) => a - b);
}

export function timedPicks(
  event: EventRecord,
  sensors: Sensors,
): { picks: TimedPick[]; omitted: OmittedPick[] } {
  const picks = new Map<string, TimedPick>();
  const omitted: OmittedPick[] = [];
  const keyOf = (pick: Omit<PolarityPick, "polarity">): string =>
    `${pick.member?.id} ${instrumentName(pick)}`;
  const omit = ({ station, network, location, channel, line }: PickRay, reason: OmissionReason) =>
    omitted.push({ kind: "polarity", station, network, location, channel, line, reason });
  const test = horizontalTest(event.polarities, sensors);
  const isHorizontal = (pick: PickRay): boolean =>
    test(pick, Date.parse((pick.member ?? event).time ?? ""));
  // A time that was picked on a horizontal serves for the vertical of its instrument.
  const onVertical = (pick: PolarityPick): PolarityPick =>
    isHorizontal(pick) ? { ...pick, channel: `${pick.channel!.slice(0, -1)}Z` } : pick;
  for (const { leftOut, qualityCode, emergent, ...given } of event.polarities) {
    const pick = { ...given, leftOut, qualityCode, emergent };
    const earlier = picks.get(keyOf(pick));
    const reason = faultOf(pick, isHorizontal(pick)) ??
      (earlier?.polarity && pick.polarity ? "duplicate" : undefined);
    if (reason) omit(pick, reason);
    // A first motion that cannot be used still leaves its pick's ray.
    if (earlier?.polarity || reason && reason !== "horizontal" && reason !== "low-weight") continue;
    const polarity = reason ? 0 : pick.polarity;
    const weight = polarity === 0 ? undefined : analystWeight(pick);
    picks.set(keyOf(pick), onVertical({ ...earlier, ...given, polarity, weight }));
  }

  const members = new Map(event.polarities.map(({ line, member }) => [line, member]));
  const { P = [], S = [] } = Object.groupBy(
    (event.arrivals ?? []).map((arrival) => ({ ...arrival, member: members.get(arrival.line) })),
    ({ phase }) => phase,
  );
  const [pTimesAt, sTimesAt] = [P, S].map((arrivals) => timeFinder(arrivals, sensors));
  for (const { phase: _, timeMs, ...ray } of P.sort((a, b) => a.timeMs - b.timeMs)) {
    const key = keyOf(ray);
    // A Pg that follows Pn is no first motion, even where it was picked on another instrument.
    if (!picks.has(key) && timeMs > pTimesAt(ray)[0] + 1000 * SAME_ARRIVAL_SECONDS) {
      const isListed = omitted.some((other) =>
        other.line === ray.line && instrumentName(other) === instrumentName(ray)
      );
      if (!isListed) omit(ray, "not-first-p");
      continue;
    }
    if (!picks.has(key)) picks.set(key, onVertical({ ...ray, polarity: 0 }));
    picks.get(key)!.pTimeMs ??= timeMs;
  }
  for (const pick of picks.values()) {
    const { pTimeMs = NaN } = pick;
    pick.sTimeMs = sTimesAt(pick).find((ms) => ms > pTimeMs && ms < pTimeMs + LONGEST_S_P_MS);
  }
  return { picks: [...picks.values()], omitted };
}
