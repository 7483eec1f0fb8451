// Sorts a catalogue's events into families whose first motions are alike at the same sensors. Such
// events have like mechanisms and like rays, so what is wrong in one is wrong in the others too.
// The picks are compared, and not the mechanisms, since those scatter widely where picks are few.

import { DEFAULT_SETTINGS } from "../records/settings.ts";
import type { StoredCatalog, StoredEvent } from "./sensor_picks.ts";

/** A family's number fits in a byte. */
export const MOST_FAMILIES = 255;
const PASSES = 3;
/** 1 - 2b, for the default share b of wrong polarities. */
const RELIABILITY = 1 - 2 * DEFAULT_SETTINGS.badPolarityShare;
/**
 * Families whose patterns correlate this well are joined. A choice, which `deno task accuracy
 * refit` compares with others on planted reversals.
 */
const JOINING_CORRELATION = 0.8;

/** What one family's events recorded at one sensor. */
class Tally {
  readonly family: number;
  #count = 0;
  #sum = 0;
  /** Drawn toward 0 where the events are few. */
  meanSign = 0;
  /** ln(2 p), where p is the chance that the family's next event is up here, or down. */
  ofUp = 0;
  ofDown = 0;

  constructor(family: number) {
    this.family = family;
  }

  add(sign: number, times: 1 | -1): void {
    this.#count += times;
    this.#sum += times * sign;
    this.meanSign = RELIABILITY * this.#sum / (this.#count + 1);
    this.ofUp = Math.log1p(this.meanSign);
    this.ofDown = Math.log1p(-this.meanSign);
  }
}

/** A mixture of patterns of signs. A family's prior chance is in proportion to its size. */
class Mixture {
  readonly sizes: number[] = [];
  readonly #catalog: StoredCatalog;
  /** By sensor, for the families that it has picked. */
  readonly #tallies: Tally[][] = [];
  /** By family, then by sensor. */
  readonly #ofFamilies: Map<number, Tally>[] = [];

  constructor(catalog: StoredCatalog) {
    this.#catalog = catalog;
  }

  add(event: StoredEvent, family: number, times: 1 | -1): void {
    this.sizes[family] = (this.sizes[family] ?? 0) + times;
    this.#forEachPick(event, (sensor, sign) => {
      const tallies = this.#ofFamilies[family] ??= new Map();
      if (!tallies.has(sensor)) {
        tallies.set(sensor, new Tally(family));
        (this.#tallies[sensor] ??= []).push(tallies.get(sensor)!);
      }
      tallies.get(sensor)!.add(sign, times);
    });
  }

  /** A family with no event stands for a new one, and counts as if it had one. */
  likeliestFamily(event: StoredEvent, bySize: boolean): number {
    const scores = new Float64Array(Math.min(MOST_FAMILIES, this.sizes.length + 1))
      .map((_, family) => bySize ? Math.log(this.sizes[family] || 1) : 0);
    this.#forEachPick(event, (sensor, sign) => {
      for (const { family, ofUp, ofDown } of this.#tallies[sensor] ?? []) {
        scores[family] += sign > 0 ? ofUp : ofDown;
      }
    });
    return scores.indexOf(Math.max(...scores));
  }

  /** Of two families' mean signs, each sensor counting by how well both families know it. */
  correlation(one: number, other: number): number {
    let products = 0;
    let sizes = RELIABILITY ** 2;
    for (const [sensor, { meanSign }] of this.#ofFamilies[one]) {
      const product = meanSign * (this.#ofFamilies[other].get(sensor)?.meanSign ?? 0);
      products += product;
      sizes += Math.abs(product);
    }
    return products / sizes;
  }

  #forEachPick({ sets }: StoredEvent, visit: (sensor: number, sign: number) => void): void {
    const { table } = this.#catalog;
    for (let row = sets[0].start; row < sets[0].firstRatio; row++) {
      const sensor = table.sensors.get(row);
      if (sensor >= 0) visit(sensor, table.signOf(row));
    }
  }
}

/** For each family, the largest one that it resembles. A split family would be counted twice. */
export function joined(mixture: Pick<Mixture, "sizes" | "correlation">): number[] {
  const { sizes } = mixture;
  const kept: number[] = [];
  const targets: number[] = [];
  for (const family of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const like = kept.find((other) => mixture.correlation(family, other) >= JOINING_CORRELATION);
    if (like === undefined) kept.push(family);
    targets[family] = like ?? family;
  }
  return targets;
}

/** The family of each row's event. Yields after each event, so that the caller can pause. */
export function* findFamilies(catalog: StoredCatalog): Generator<void, Uint8Array> {
  const { events, table } = catalog;
  const mixture = new Mixture(catalog);
  const ofEvents = new Uint8Array(events.length);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [at, event] of events.entries()) {
      if (pass > 0) mixture.add(event, ofEvents[at], -1);
      // In the first pass, a family that came early must not draw the others in by its size.
      mixture.add(event, ofEvents[at] = mixture.likeliestFamily(event, pass > 0), 1);
      yield;
    }
  }
  const targets = joined(mixture);
  const ofRows = new Uint8Array(table.count);
  events.forEach(({ sets }, at) =>
    ofRows.fill(targets[ofEvents[at]], sets[0].start, sets.at(-1)!.end)
  );
  return ofRows;
}
