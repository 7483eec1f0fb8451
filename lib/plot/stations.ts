import type { Station } from "../records/network.ts";
import type { SavedResult } from "../records/saved_result.ts";

/** More than any network has, and than a map can show. */
const MOST_STATIONS = 20_000;

/** The stations that picks came from, each place once. */
export class StationSet implements Iterable<Station> {
  #stations = new Map<string, Station>();

  /** Events that carry no picks add nothing. */
  static of(events: Iterable<object>): StationSet {
    const set = new StationSet();
    for (const event of events) if ("polarities" in event) set.add(event as SavedResult);
    return set;
  }

  add({ polarities, ratios }: SavedResult): void {
    for (const pick of [...polarities, ...ratios]) {
      const { station, stationLatitude: latitude, stationLongitude: longitude } = pick;
      if (latitude === undefined || longitude === undefined) continue;
      if (this.#stations.size === MOST_STATIONS) return;
      this.#stations.set(`${station} ${latitude} ${longitude}`, { station, latitude, longitude });
    }
  }

  [Symbol.iterator](): Iterator<Station> {
    return this.#stations.values();
  }
}
