import { counted, grouped } from "../records/counts.ts";
import type { SavedResult } from "../records/saved_result.ts";
import { briefResult, type BriefSavedResult } from "./events.ts";
import { MOST_POINTS } from "./figures/catalog.ts";
import { type ComparedRatio, comparedRatios } from "./figures/ratios.ts";
import { StationSet } from "./stations.ts";

/** Keeps every item, then every second, every fourth and so on, to stay within `most`. */
export class Thinned<Item> {
  items: Item[] = [];
  /** Item `i` was number `i * stride` of all. */
  stride = 1;
  seen = 0;

  constructor(private most: number) {}

  add(item: Item): void {
    if (this.seen++ % this.stride !== 0) return;
    if (this.items.push(item) <= this.most) return;
    this.items = this.items.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }
}

/** An event, with its place in the run. */
export interface SampledEvent extends BriefSavedResult {
  runIndex: number;
}

/** This many of the largest solved events are always kept, so that no main shock is missed. */
const LARGEST_KEPT = 20;

/** What the catalogue figures need of a run, in bounded memory however long it is. */
export class RunSample {
  readonly events = new Thinned<SampledEvent>(MOST_POINTS);
  readonly ratios = new Thinned<ComparedRatio>(MOST_POINTS);
  readonly stations = new StationSet();
  /** By falling magnitude. */
  readonly #largest: SampledEvent[] = [];

  add(result: SavedResult): void {
    const event = { ...briefResult(result), runIndex: this.events.seen };
    this.events.add(event);
    const least = this.#largest[LARGEST_KEPT - 1]?.magnitude ?? -Infinity;
    if (event.solutions.length > 0 && (event.magnitude ?? -Infinity) > least) {
      this.#largest.push(event);
      this.#largest.sort((a, b) => b.magnitude! - a.magnitude!).splice(LARGEST_KEPT);
    }
    for (const ratio of comparedRatios(result)) this.ratios.add(ratio);
    this.stations.add(result);
  }

  /** The even sample and the largest events, in the run's order, with a heading if that is not all. */
  drawnEvents(): { events: SampledEvent[]; title: string | undefined } {
    const events = [...new Set([...this.events.items, ...this.#largest])]
      .sort((a, b) => a.runIndex - b.runIndex);
    const title = sampleTitle(this.events, "event");
    const largest = this.#largest.length > 0 ? ", and the largest" : "";
    return { events, title: title && title + largest };
  }
}

/** The heading of a figure that shows only some of the run. */
export function sampleTitle({ stride, seen }: Thinned<unknown>, what: string): string | undefined {
  return stride > 1 ? `A sample: 1 in ${grouped(stride)} of ${counted(seen, what)}` : undefined;
}
