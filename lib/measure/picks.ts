// Pairs an event's arrival times with its analyst's picks, one pair for each instrument.

import { weightOf } from "../formats/events/pick_weights.ts";
import type { ArrivalTime, EventRecord, PolarityPick } from "../records/event.ts";
import type { OmissionReason, OmittedPick } from "../records/reasons.ts";
import { hasHorizontalCode } from "../solve/first_motion.ts";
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

function faultOf(pick: PolarityPick): OmissionReason | undefined {
  if (pick.leftOut && pick.leftOut !== "no-polarity") return pick.leftOut;
  if (pick.polarity === 0) return undefined;
  if (hasHorizontalCode(pick)) return "horizontal";
  if (analystWeight(pick) === 0) return "low-weight";
}

/** A time that was picked on a horizontal serves for the vertical of its instrument. */
function onVertical({ channel, ...pick }: PolarityPick): PolarityPick {
  const isHorizontal = hasHorizontalCode({ ...pick, channel });
  return { ...pick, channel: isHorizontal ? `${channel!.slice(0, -1)}Z` : channel };
}

export function timedPicks(event: EventRecord): { picks: TimedPick[]; omitted: OmittedPick[] } {
  const picks = new Map<string, TimedPick>();
  const omitted: OmittedPick[] = [];
  const keyOf = (pick: Omit<PolarityPick, "polarity">): string =>
    `${pick.member?.id} ${instrumentName(pick)}`;
  for (const { leftOut, qualityCode, emergent, ...given } of event.polarities) {
    const pick = { ...given, leftOut, qualityCode, emergent };
    const earlier = picks.get(keyOf(pick));
    const reason = faultOf(pick) ?? (earlier?.polarity && pick.polarity ? "duplicate" : undefined);
    if (reason) {
      const { station, network, location, channel, line } = pick;
      omitted.push({ kind: "polarity", station, network, location, channel, line, reason });
    }
    // A first motion that cannot be used still leaves its pick's ray.
    if (earlier?.polarity || reason && reason !== "horizontal" && reason !== "low-weight") continue;
    const polarity = reason ? 0 : pick.polarity;
    const weight = polarity === 0 ? undefined : analystWeight(pick);
    picks.set(keyOf(pick), onVertical({ ...earlier, ...given, polarity, weight }));
  }

  const byTime = (event.arrivals ?? []).toSorted((a, b) => a.timeMs - b.timeMs);
  const members = new Map(event.polarities.map(({ line, member }) => [line, member]));
  for (const { phase, timeMs, ...codes } of byTime) {
    if (phase !== "P") continue;
    const arrival = { ...codes, member: members.get(codes.line), polarity: 0 };
    if (!picks.has(keyOf(arrival))) picks.set(keyOf(arrival), onVertical(arrival));
    picks.get(keyOf(arrival))!.pTimeMs ??= timeMs;
  }

  const sArrivals = Map.groupBy(byTime.filter(({ phase }) => phase === "S"), (s) => s.station);
  for (const pick of picks.values()) {
    const follows = ({ timeMs, network = pick.network }: ArrivalTime): boolean =>
      network === (pick.network ?? network) && timeMs > pick.pTimeMs! &&
      timeMs < pick.pTimeMs! + LONGEST_S_P_MS;
    pick.sTimeMs = sArrivals.get(pick.station)?.find(follows)?.timeMs;
  }
  return { picks: [...picks.values()], omitted };
}
