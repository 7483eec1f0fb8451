import type { InputFile, InputFiles } from "../formats/registry/format.ts";
import { InputError, quote } from "../records/errors.ts";
import type { EventRecord } from "../records/event.ts";
import type { Scratch } from "../records/source.ts";
import { EventStore, type UnsureMatch } from "./event_store.ts";
import { onRays, withAmplitudes, withCatalog } from "./join.ts";
import { adapted, type PickFiles } from "./pick_files.ts";
import type { InputReader } from "./reader.ts";

const RECORDS_A_PAUSE = 2000;
/** How many of the first events are looked for again in later pick files. */
const IDS_KEPT = 5000;

async function stored(
  reader: InputReader,
  events: AsyncIterable<EventRecord>,
  scratch: Scratch = reader.scratch,
): Promise<EventStore> {
  const store = new EventStore(scratch);
  let count = 0;
  for await (const event of events) {
    store.add(event);
    if (++count % RECORDS_A_PAUSE === 0) await reader.pause();
  }
  return store;
}

async function* sideEvents(
  reader: InputReader,
  kind: "amplitudes" | "catalog",
  files: InputFile[],
): AsyncGenerator<EventRecord> {
  for (const file of files) {
    for await (const event of adapted(await reader.read(kind, file), file)) {
      const ratios = kind === "amplitudes" ? event.ratios : undefined;
      yield { ...event, polarities: [], ratios, arrivals: undefined };
    }
  }
}

function describeUnsure({ id, stored, isShared }: UnsureMatch, what: string): string {
  const remedy = "write each id in the same way in all files";
  if (isShared) {
    return `event ${quote(id)} and an earlier event whose id differs only in spelling are given ` +
      `the same ${what}, which is wrong if they are two earthquakes; ${remedy}`;
  }
  const alike = stored.slice(0, 3).map(quote).join(" and ");
  return `event ${quote(id)} is not matched with ${alike} among the ${what}, since it is not ` +
    `certain that they are one event; ${remedy}`;
}

/** Says how many records no pick belongs to. One that could not be read is passed on as a fault. */
async function* unclaimed(
  reader: InputReader,
  store: EventStore | undefined,
  what: string,
): AsyncGenerator<EventRecord> {
  let count = 0;
  let first: EventRecord | undefined;
  for (const record of store?.unclaimed() ?? []) {
    if (record.fault) yield record;
    else if (!record.leftOut) [count, first] = [count + 1, first ?? record];
    if (count % RECORDS_A_PAUSE === RECORDS_A_PAUSE - 1) await reader.pause();
  }
  if (store?.unsure) reader.warn("unmatched-events", describeUnsure(store.unsure, what));
  if (!first) return;
  const events = count === 1
    ? `event ${quote(first.id)}`
    : `${count} events, such as ${quote(first.id)}`;
  reader.warn("unmatched-events", `no picks were found for the ${what} of ${events}`, {
    file: first.place?.file ?? what,
  });
}

/** Files that are solved one after another must not share an event. */
async function* warningOfSplitEvents(
  reader: InputReader,
  events: AsyncIterable<EventRecord>,
): AsyncGenerator<EventRecord> {
  let fileOfId: Map<string, string> | undefined = new Map();
  for await (const event of events) {
    const file = event.leftOut || event.fault ? undefined : event.place?.file;
    const earlier = fileOfId?.get(event.id);
    if (file !== undefined && earlier !== undefined && earlier !== file) {
      fileOfId = undefined;
      reader.warn(
        "split-event",
        `event ${quote(event.id)} is in both ${earlier} and ${file}, and is solved once for ` +
          "each; an event's picks must stand in one file",
      );
    } else if (file !== undefined && fileOfId && fileOfId.size < IDS_KEPT) {
      fileOfId.set(event.id, file);
    }
    yield event;
  }
}

export async function* pickEvents(
  reader: InputReader,
  picks: PickFiles,
  files: InputFiles,
  scratch: Scratch,
): AsyncGenerator<EventRecord> {
  async function* inTurn(): AsyncGenerator<EventRecord> {
    for (const file of picks.files) yield* picks.events(file);
  }
  if (!files.stacked && !files.rays) {
    return yield* picks.files.length > 1 ? warningOfSplitEvents(reader, inTurn()) : inTurn();
  }
  const store = await stored(reader, inTurn(), scratch);
  if (!files.rays) return yield* store.unclaimed();
  for await (const rays of await reader.read("rays", files.rays)) {
    yield onRays(rays, store.claim(rays.id));
  }
  for (const event of store.unclaimed()) yield onRays(undefined, event);
  if (store.unsure) reader.warn("unmatched-events", describeUnsure(store.unsure, "picks"));
}

export async function* joinedEvents(
  reader: InputReader,
  picks: AsyncIterable<EventRecord>,
  files: InputFiles,
): AsyncGenerator<EventRecord> {
  const amplitudes = files.amplitudes &&
    await stored(reader, sideEvents(reader, "amplitudes", files.amplitudes));
  const catalog = files.catalog && new (await import("./catalog_join.ts")).CatalogJoin(
    await stored(reader, sideEvents(reader, "catalog", [files.catalog])),
    reader.network,
  );
  let count = 0;
  for await (const event of picks) {
    count++;
    yield withCatalog(amplitudes ? withAmplitudes(event, amplitudes) : event, catalog);
  }
  if (count === 0) {
    throw new InputError({ file: files.picks[0].path }, "no event was found; expected picks");
  }
  yield* unclaimed(reader, amplitudes, "amplitudes");
  reader.relocation = catalog?.report(reader.warn);
  yield* unclaimed(reader, catalog?.store, "hypocentres");
}
