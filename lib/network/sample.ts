import { PickTable } from "./pick_table.ts";
import type { StoredCatalog, StoredEvent } from "./sensor_picks.ts";

/** The noise is learned from at most this many picks, and from at least about half as many. */
export const MOST_PICKS = 200_000;

export function pickCountOf(events: StoredEvent[]): number {
  return events.reduce((sum, { sets }) => sum + sets.at(-1)!.end - sets[0].start, 0);
}

/**
 * Every event, or every second, fourth and so on: the most that hold no more than `most` picks, but
 * never none. Their rows are copied to a new table, so that the old one can be freed.
 */
export function evenSample(catalog: StoredCatalog, most: number): StoredCatalog & { step: number } {
  let { events } = catalog;
  let step = 1;
  while (events.length > 1 && pickCountOf(events) > most) {
    const fewer = events.filter(({ index }) => index % (2 * step) === 0);
    if (fewer.length === 0) break;
    events = fewer;
    step *= 2;
  }
  const { sensors, settings, times } = catalog;
  if (step === 1) return { table: catalog.table, events, sensors, settings, times, step };
  const table = new PickTable();
  const copies = events.map((event): StoredEvent => {
    const shift = table.count - event.sets[0].start;
    for (let row = event.sets[0].start; row < event.sets.at(-1)!.end; row++) {
      table.addRowOf(catalog.table, row);
    }
    const sets = event.sets.map(({ start, firstRatio, end }) => ({
      start: start + shift,
      firstRatio: firstRatio + shift,
      end: end + shift,
    }));
    return { ...event, sets };
  });
  return { table, events: copies, sensors, settings, times, step };
}
