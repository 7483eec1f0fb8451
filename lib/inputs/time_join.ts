// Phase cards and summary lines have no event ids, so such files are joined by time.

import { greatCircleBearing } from "../rays/geodesy.ts";
import { type EventRecord, isIdFromTime, type Site } from "../records/event.ts";
import type { Station } from "../records/network.ts";
import { median } from "../records/quantile.ts";
import type { EventStore } from "./event_store.ts";

/** Two locations of one earthquake differ by less than this in origin time. */
const ORIGIN_TOLERANCE_MS = 3000;
/** A P wave goes about 1,500 km in this time. */
const LONGEST_TRAVEL_MS = 200_000;
/** A first P lies between these speeds in km/s, give or take `ORIGIN_TOLERANCE_MS`. */
const [SLOWEST, FASTEST] = [4, 9];
/** A station of unknown position is taken to be no farther than this. */
const LOCAL_KM = 120;

/** Finds the catalogue's events that could be an event of the picks, by their times. */
export class TimeJoin {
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
