// In SeisComP XML and QuakeML-RT, events, origins and picks are siblings in any order, joined by ids.
// One pass puts them into scratch space, and then each event is put together in turn.

import { LIMITS } from "../../records/limits.ts";
import type { Scratch, TextSource } from "../../records/source.ts";
import { SpillStore } from "../../records/spill_store.ts";
import { IdNumbers } from "../csv/id_numbers.ts";
import { streamRecords } from "../xml/parse.ts";
import { type Shape, XmlRecord } from "../xml/record.ts";
import type { Dialect } from "./dialect.ts";
import { LOOSE_PICKS } from "./shapes.ts";

/** An element such as `originReference`, whose own text is an id. */
const REFERENCE: Shape = { values: [""] };
const PREFERRED: Record<string, string> = {
  origin: "preferredOriginID",
  magnitude: "preferredMagnitudeID",
  focalMechanism: "preferredFocalMechanismID",
};

/** The siblings of one name, found by id or by number, and which of them an event has claimed. */
class Siblings {
  readonly #store: SpillStore<Parameters<typeof XmlRecord.fromJSON>[0]>;
  readonly #numbers = new IdNumbers();
  #claimed: Uint8Array | undefined;

  constructor(readonly file: string, readonly shape: Shape, scratch: Scratch) {
    this.#store = new SpillStore(scratch);
  }

  get count(): number {
    return this.#store.count;
  }

  /** Of several records with one id the first stands. Those with no id are all kept. */
  add(record: XmlRecord, id: string | undefined): void {
    if (this.numberOf(id) >= 0) return;
    this.#numbers.add(id ?? `\0${this.count}`);
    this.#store.add(JSON.stringify(record));
  }

  /** An id that none has gives -1. */
  numberOf(id: string | undefined): number {
    return id === undefined ? -1 : this.#numbers.find(id);
  }

  at(number: number): XmlRecord {
    return XmlRecord.fromJSON(this.#store.at(number), this.file, this.shape);
  }

  isClaimed(number: number): boolean {
    return this.#claimed?.[number] === 1;
  }

  claim(number: number): XmlRecord {
    (this.#claimed ??= new Uint8Array(this.count))[number] = 1;
    return this.at(number);
  }

  *unclaimed(): Generator<XmlRecord> {
    for (let number = 0; number < this.count; number++) {
      if (!this.isClaimed(number)) yield this.at(number);
    }
  }
}

function pickIdsOf(origin: XmlRecord): (string | undefined)[] {
  return origin.all("arrival").map((arrival) => arrival.text("pickID"));
}

/** Puts into `event` the siblings that it names. Origins come before the picks that they name. */
function withChildren(event: XmlRecord, stores: Map<string, Siblings>): XmlRecord {
  for (const [name, store] of stores) {
    const ids = [
      ...event.all(`${name}Reference`).map((reference) => reference.text("")),
      ...name === "pick" ? event.all("origin").flatMap(pickIdsOf) : [event.text(PREFERRED[name])],
    ];
    const numbers = new Set(ids.map((id) => store.numberOf(id)).filter((number) => number >= 0));
    for (const number of Uint32Array.from(numbers).sort()) event.add(name, store.claim(number));
  }
  return event;
}

/**
 * Origins that no event names, each as an event. Where the file has events, most such origins are
 * earlier locations or centroids of those, so only one with picks of its own counts.
 */
function* loneOrigins(stores: Map<string, Siblings>, hasEvents: boolean): Generator<XmlRecord> {
  const picks = stores.get("pick");
  for (const origin of stores.get("origin")!.unclaimed()) {
    const numbers = pickIdsOf(origin).map((id) => picks!.numberOf(id));
    const hasOwnPicks = numbers.some((number) => number >= 0) &&
      !numbers.some((number) => picks!.isClaimed(number));
    if (hasEvents && !hasOwnPicks) continue;
    const event = new XmlRecord(origin.file, origin.line, ["@publicID"]);
    event.keep(0, origin.text("@publicID") ?? "", origin.line);
    event.add("origin", origin);
    yield withChildren(event, stores);
  }
}

/** The first motions that no event has, in records of no more picks than an event may hold. */
function* loosePicks(picks: Siblings | undefined): Generator<XmlRecord> {
  let group: XmlRecord | undefined;
  for (const pick of picks?.unclaimed() ?? []) {
    if ((pick.text("polarity") ?? "undecidable") === "undecidable") continue;
    group ??= new XmlRecord(pick.file, pick.line, [], undefined, LOOSE_PICKS);
    group.add("pick", pick);
    if (group.all("pick").length < LIMITS.picksPerEvent) continue;
    yield group;
    group = undefined;
  }
  if (group) yield group;
}

/** The file's events in the shape `nested`. An element with a fault comes as an event of its own. */
export async function* joinFlat(
  source: TextSource,
  { root, container }: Dialect,
  nested: Required<Shape>,
  scratch: Scratch,
): AsyncGenerator<XmlRecord> {
  const event = { ...nested, records: { ...nested.records } };
  const siblings: Record<string, Shape> = { event };
  const stores = new Map<string, Siblings>();
  for (const [name, shape] of Object.entries(nested.records)) {
    event.records[`${name}Reference`] = REFERENCE;
    siblings[name] = { ...shape, streams: true };
    stores.set(name, new Siblings(source.name, shape, scratch));
  }
  const events = new Siblings(source.name, event, scratch);
  const document = { records: { [container]: { records: siblings } } };
  for await (const element of streamRecords(source, root, document)) {
    if (element.fault) yield element;
    else if (element.name === "event") events.add(element, undefined);
    else stores.get(element.name)!.add(element, element.text("@publicID"));
  }
  for (const event of events.unclaimed()) yield withChildren(event, stores);
  yield* loneOrigins(stores, events.count > 0);
  yield* loosePicks(stores.get("pick"));
}
