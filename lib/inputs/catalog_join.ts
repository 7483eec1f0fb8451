import { greatCircleBearing } from "../rays/geodesy.ts";
import { counted, grouped } from "../records/counts.ts";
import { quote } from "../records/errors.ts";
import { type EventRecord, isIdFromTime, type Origin } from "../records/event.ts";
import type { Network } from "../records/network.ts";
import type { Warn } from "../records/warnings.ts";
import type { EventStore } from "./event_store.ts";
import { TimeJoin } from "./time_join.ts";

/** Less than this is the rounding of one hypocentre in two formats. */
const LEAST_MOVE_KM = 0.02;

/** Events that share a fate, and the id of the first. */
class Tally {
  count = 0;
  first = "";

  add(id: string): void {
    if (this.count++ === 0) this.first = `event ${quote(id)}`;
  }
}

function kilometres(km: number): string {
  return `${Number(km.toPrecision(2))} km`;
}

/** Finds each event of the picks in the catalogue, and keeps count of what that changes. */
export class CatalogJoin {
  readonly store: EventStore;
  readonly #byTime: TimeJoin;
  readonly #hasModels: boolean;
  readonly #moves = { count: 0, totalKm: 0, longestKm: 0, withAngles: false };
  readonly #kept = new Tally();
  readonly #untimely = new Tally();
  readonly #ambiguous = new Tally();
  #count = 0;

  constructor(store: EventStore, network: Network) {
    this.store = store;
    this.#byTime = new TimeJoin(store, network.stations);
    this.#hasModels = Boolean(network.models?.length);
  }

  /** The catalogue's record of this event: by id, or else by time where a side has no ids. */
  claim(event: EventRecord): EventRecord | undefined {
    const listed = this.store.claim(event.id) ?? this.#claimByTime(event);
    if (event.fault || event.leftOut) return listed;
    this.#count++;
    if (event.origin && listed?.origin) this.#addMove(event, listed.origin);
    else if (event.origin) this.#kept.add(event.id);
    return listed;
  }

  /** Call this once, after the last event. */
  report(warn: Warn): void {
    const { count, totalKm, longestKm, withAngles } = this.#moves;
    const ofAll = (part: number): string => `${grouped(part)} of ${counted(this.#count, "event")}`;
    if (count > 0) {
      const rays = withAngles && !this.#hasModels
        ? ", but the picks' angles are still those from the old hypocentres; give `stations` and " +
          "`models` to trace the rays from the new ones"
        : "";
      const distance = count === 1
        ? kilometres(longestKm)
        : `${kilometres(totalKm / count)} on average and ${kilometres(longestKm)} at most`;
      warn("moved-events", `the catalogue moves ${ofAll(count)}, by ${distance}${rays}`);
    }
    const fates: [Tally, string][] = [
      [this.#kept, "the catalogue lacks #, so the hypocentre in the picks is used"],
      [
        this.#untimely,
        "for #, no origin in the catalogue fits the arrival times. If the catalogue has these events, " +
        "check that both files are in UTC, and the signs of the latitudes and longitudes",
      ],
      [
        this.#ambiguous,
        "for #, several origins in the catalogue fit the times, so none is used; remove the wrong " +
        "ones, or give the events the same ids in both files",
      ],
    ];
    for (const [{ count, first }, message] of fates) {
      if (count > 0) warn("unmatched-events", message.replace("#", ofAll(count)), undefined, first);
    }
  }

  #claimByTime(event: EventRecord): EventRecord | undefined {
    const hasOnlyArrivals = event.time === undefined && Boolean(event.arrivals?.length);
    if (!hasOnlyArrivals && !this.store.hasIdsFromTimes && !isIdFromTime(event.id)) {
      return undefined;
    }
    const ids = this.#byTime.candidates(event);
    if (ids.length > 1) this.#ambiguous.add(event.id);
    else if (ids.length === 0 && hasOnlyArrivals && !event.fault) this.#untimely.add(event.id);
    if (ids.length !== 1) return undefined;
    // A name made from the first arrival says less than the catalogue's.
    if (hasOnlyArrivals && isIdFromTime(event.id)) event.id = ids[0];
    return this.store.claim(ids[0]);
  }

  #addMove({ origin, polarities }: EventRecord, to: Origin): void {
    const from = origin!;
    const datumsKm = ((to.datumM ?? from.datumM ?? 0) - (from.datumM ?? to.datumM ?? 0)) / 1000;
    const km = Math.hypot(
      greatCircleBearing(from, to).distanceKm,
      to.depthKm - from.depthKm - datumsKm,
    );
    if (km < LEAST_MOVE_KM) return;
    const moves = this.#moves;
    moves.count++;
    moves.totalKm += km;
    moves.longestKm = Math.max(moves.longestKm, km);
    moves.withAngles ||= polarities.some(({ takeoff }) => takeoff !== undefined);
  }
}
