import { LIMITS } from "../../records/limits.ts";
import type { Scratch } from "../../records/source.ts";
import { detached } from "../event_faults.ts";
import type { RawRow } from "./records.ts";

/** How much of a file is sorted in memory at a time, as `sizeOf` counts it. */
const BUCKET_SIZE = 4 << 20;
const encoder = new TextEncoder(), decoder = new TextDecoder();

type StoredRow = [event: number, number: number, text: string, texts?: string[], problem?: string];

function sizeOf(row: RawRow): number {
  return row.text.length + 32;
}

/** What a first pass learns of a file's events, which are numbered in the order first seen. */
interface Census {
  numbers: Map<string, number>;
  sizes: number[];
  interleaved: boolean;
}

async function takeCensus(
  batches: AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
): Promise<Census> {
  const census: Census = { numbers: new Map(), sizes: [], interleaved: false };
  let id: string | undefined, event = 0;
  for await (const rows of batches) {
    for (const row of rows) {
      const previous = id;
      if ((id = idOf(row)) !== previous) {
        const known = census.numbers.get(id);
        event = known ?? census.sizes.push(0) - 1;
        if (known === undefined) census.numbers.set(detached(id), event);
        else census.interleaved = true;
      }
      census.sizes[event] += sizeOf(row);
    }
  }
  return census;
}

/** The bucket of each event: neighbours share one until it is full. */
function bucketsOf(sizes: number[]): Uint32Array {
  let bucket = 0, filled = 0;
  return Uint32Array.from(sizes, (size) => {
    if (filled > 0 && filled + size > BUCKET_SIZE) [bucket, filled] = [bucket + 1, 0];
    filled += size;
    return bucket;
  });
}

/** Deals the rows into buckets in scratch space, then sorts one bucket at a time. */
async function* sortByEvent(
  batches: AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
  { numbers, sizes }: Census,
  scratch: Scratch,
): AsyncGenerator<RawRow[]> {
  const file = scratch.file(), bucketOf = bucketsOf(sizes), counts = new Uint32Array(sizes.length);
  const buckets = Array.from({ length: bucketOf.at(-1)! + 1 }, () => ({
    waiting: [] as StoredRow[],
    pieces: [] as [offset: number, length: number][],
  }));
  let waitingSize = 0;
  for await (const rows of batches) {
    for (const row of rows) {
      const event = numbers.get(idOf(row)) ?? 0, { number, text, texts, problem } = row;
      // One row beyond the limit is enough to have the event refused.
      if (counts[event]++ > LIMITS.picksPerEvent) continue;
      buckets[bucketOf[event]].waiting.push(
        texts ? [event, number, "", texts, problem] : [event, number, text],
      );
      waitingSize += sizeOf(row);
    }
    if (waitingSize < BUCKET_SIZE) continue;
    for (const { waiting, pieces } of buckets.filter(({ waiting }) => waiting.length > 0)) {
      const bytes = encoder.encode(JSON.stringify(waiting.splice(0)));
      pieces.push([file.size, bytes.length]);
      file.append(bytes);
    }
    waitingSize = 0;
  }
  numbers.clear();
  for (const { waiting, pieces } of buckets) {
    yield pieces
      .flatMap((piece): StoredRow[] => JSON.parse(decoder.decode(file.read(...piece))))
      .concat(waiting.splice(0))
      .sort((a, b) => a[0] - b[0])
      .map(([, number, text, texts, problem]) => ({ number, text, texts, problem }));
  }
}

/**
 * The rows with each event's together, events in the order first seen. `open` is called twice: a
 * first pass over the ids shows whether anything has to move, and only then is `scratch` used.
 */
export async function groupByEvent(
  open: () => AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
  scratch: Scratch,
): Promise<AsyncIterable<RawRow[]>> {
  const census = await takeCensus(open(), idOf);
  return census.interleaved ? sortByEvent(open(), idOf, census, scratch) : open();
}
