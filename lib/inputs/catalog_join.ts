import { greatCircleBearing } from "../rays/geodesy.ts";
import { counted, grouped } from "../records/counts.ts";
import { quote } from "../records/errors.ts";
import { type EventRecord, isIdFromTime, type Origin, type Site } from "../records/event.ts";
import type { Network, Station } from "../records/network.ts";
import { median } from "../records/quantile.ts";
import type { Warn } from "../records/warnings.ts";
import type { EventStore } from "./event_store.ts";

/** Two locations of one earthquake differ by less than this in origin time. */
const ORIGIN_TOLERANCE_MS = 3000;
/** A P wave goes about 1,500 km in this time. */
const LONGEST_TRAVEL_MS = 200_000;
/** A first P lies between these speeds in km/s, give or take `ORIGIN_TOLERANCE_MS`. */
const [SLOWEST, FASTEST] = [4, 9];
/** A station of unknown position is taken to be no farther than this. */
const LOCAL_KM = 120;

/** Phase cards and summary lines have no ids. This finds the catalogue's events that fit by time. */
class TimeJoin {
  readonly #catalog: EventStore;
  readonly #stations: readonly Station[];
  /** Both are made when first needed: most runs join by id alone. */
  #listed: { timeMs: number; id: string }[] | undefined;
  #sites: Map<string, Site> | undefined;

  constructor(catalog: EventStore, stations: readonly Station[] = []) {
    this.#catalog = catalog;
    this.#stations = stations;
  }

  /** The ids of the events, not yet claimed, that fit this one's origin time or its P arrivals. */
  candidates(event: EventRecord): string[] {
    if (event.time !== undefined) {
      const originMs = Date.parse(event.time);
      // Two events that both have ids of their own are told apart by those.
      return this.#between(originMs - ORIGIN_TOLERANCE_MS, originMs + ORIGIN_TOLERANCE_MS)
        .map(({ id }) => id).filter((id) => isIdFromTime(id) || isIdFromTime(event.id));
    }
    const arrivals = event.arrivals?.filter(({ phase }) => phase === "P") ?? [];
    if (arrivals.length === 0) return [];
    this.#sites ??= new Map(this.#stations.map((site) => [site.station, site]));
    const middleMs = median(arrivals.map(({ timeMs }) => timeMs));
    // Most arrivals must fit, not all: a station's clock can be wrong.
    return this.#between(middleMs - LONGEST_TRAVEL_MS, middleMs + ORIGIN_TOLERANCE_MS)
      .filter((listed) =>
        2 * arrivals.filter(({ station, timeMs }) => this.#fits(listed, station, timeMs)).length >
          arrivals.length
      ).map(({ id }) => id);
  }

  #fits({ time, origin }: EventRecord, station: string, arrivalMs: number): boolean {
    const site = this.#sites!.get(station);
    const pathKm = site && origin &&
      Math.hypot(greatCircleBearing(origin, site).distanceKm, origin.depthKm);
    const travelMs = arrivalMs - Date.parse(time!);
    return travelMs >= 1000 * (pathKm ?? 0) / FASTEST - ORIGIN_TOLERANCE_MS &&
      travelMs <= 1000 * (pathKm ?? LOCAL_KM) / SLOWEST + ORIGIN_TOLERANCE_MS;
  }

  #between(fromMs: number, toMs: number): EventRecord[] {
    const listed = this.#listed ??= this.#catalog.records().filter(({ time }) => time !== undefined)
      .map(({ id, time }) => ({ id, timeMs: Date.parse(time!) })).toArray()
      .sort((a, b) => a.timeMs - b.timeMs);
    let at = 0;
    for (let end = listed.length; at < end;) {
      const middle = (at + end) >>> 1;
      if (listed[middle].timeMs < fromMs) at = middle + 1;
      else end = middle;
    }
    const ids = new Set<string>();
    for (; at < listed.length && listed[at].timeMs <= toMs; at++) ids.add(listed[at].id);
    return [...ids].flatMap((id) => this.#catalog.peekUnclaimed(id) ?? []);
  }
}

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

  /** Call this once, after the last event. Gives a sentence on the events that moved, if any did. */
  report(warn: Warn): string | undefined {
    const { count, totalKm, longestKm, withAngles } = this.#moves;
    const ofAll = (part: number): string => `${grouped(part)} of ${counted(this.#count, "event")}`;
    if (withAngles && !this.#hasModels) {
      warn(
        "moved-events",
        "the catalogue moves events, but the picks' angles are still those from the old " +
          "hypocentres; give `stations` and `models` to trace the rays from the new ones",
      );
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
    if (count === 0) return undefined;
    const distance = count === 1
      ? kilometres(longestKm)
      : `${kilometres(totalKm / count)} on average and ${kilometres(longestKm)} at most`;
    return `The catalogue moved ${ofAll(count)}, by ${distance}.`;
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
