import { InputError, quote } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import type { Scratch } from "../../records/source.ts";
import { SpillStore } from "../../records/spill_store.ts";
import { IdNumbers } from "./id_numbers.ts";
import type { RawRow } from "./records.ts";

/** How much of a file is sorted in memory at a time, in characters and a surcharge for each row. */
const BUCKET_SIZE = 1 << 20;
const ROW_SURCHARGE = 32;
/** A bucket goes to scratch space in pieces of this many characters. */
const PIECE_SIZE = 1 << 13;

/** An event over the limit is skipped. At this size, about a second in, the run stops instead. */
const HOPELESS_ROWS = 15 * LIMITS.picksPerEvent;

type StoredRow = [number: number, text: string, texts?: string[], problem?: string];

/** What a first pass learns of a file's events. */
interface Census {
  numbers: IdNumbers;
  sizes: number[];
  interleaved: boolean;
}

async function takeCensus(
  batches: AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
  file: string,
): Promise<Census> {
  const numbers = new IdNumbers();
  const sizes: number[] = [];
  const counts: number[] = [];
  let id: string | undefined;
  let event = 0;
  let interleaved = false;
  for await (const rows of batches) {
    for (const row of rows) {
      const previous = id;
      if ((id = idOf(row)) !== previous) {
        event = numbers.find(id);
        if (event >= 0) interleaved = true;
        else {
          event = numbers.add(id);
          sizes[event] = counts[event] = 0;
        }
      }
      if (++counts[event] > HOPELESS_ROWS) {
        throw new InputError(
          { file, line: row.number },
          `event ${quote(id)} has far more rows than the limit of ${LIMITS.picksPerEvent} picks`,
        );
      }
      sizes[event] += row.text.length + ROW_SURCHARGE;
    }
  }
  return { numbers, sizes, interleaved };
}

/** The bucket of each event: neighbours share one until it is full. */
function bucketsOf(sizes: number[]): Uint32Array {
  let bucket = 0;
  let filled = 0;
  return Uint32Array.from(sizes, (size) => {
    if (filled > 0 && filled + size > BUCKET_SIZE) [bucket, filled] = [bucket + 1, 0];
    filled += size;
    return bucket;
  });
}

/** The numbers of a bucket's pieces in the store, and the JSON of its rows since the last piece. */
interface Bucket {
  pieces: number[];
  rows: string;
}

/**
 * Deals the rows into buckets in scratch space, and gives the pieces of each. The census, which is
 * large, is not kept.
 */
async function dealt(
  batches: AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
  { numbers, sizes }: Census,
  store: SpillStore<StoredRow[]>,
): Promise<number[][]> {
  const bucketOf = bucketsOf(sizes);
  const counts = new Uint32Array(sizes.length);
  const buckets = Array.from(
    { length: bucketOf.at(-1)! + 1 },
    (): Bucket => ({ pieces: [], rows: "" }),
  );
  const spill = (bucket: Bucket): number[] => {
    bucket.pieces.push(store.add(`[${bucket.rows.slice(1)}]`));
    bucket.rows = "";
    return bucket.pieces;
  };
  for await (const rows of batches) {
    for (const row of rows) {
      const event = Math.max(0, numbers.find(idOf(row)));
      const { number, text, texts, problem } = row;
      // One row beyond the limit is enough to have the event refused.
      if (counts[event]++ > LIMITS.picksPerEvent) continue;
      const bucket = buckets[bucketOf[event]];
      bucket.rows += `,${JSON.stringify(texts ? [number, "", texts, problem] : [number, text])}`;
      if (bucket.rows.length > PIECE_SIZE) spill(bucket);
    }
  }
  return buckets.map(spill);
}

/** Sorts one bucket at a time. */
async function* sortByEvent(
  buckets: number[][],
  store: SpillStore<StoredRow[]>,
  idOf: (row: RawRow) => string,
): AsyncGenerator<RawRow[]> {
  for (const pieces of buckets) {
    const stored = pieces.flatMap((piece) => store.at(piece));
    const rows = stored.map(([number, text, texts, problem]) => ({ number, text, texts, problem }));
    yield* Map.groupBy(rows, idOf).values();
  }
}

/**
 * The rows with each event's together, events in the order first seen. `open` is called twice: a
 * first pass over the ids shows whether anything has to move, and only then is `scratch` used.
 */
export async function groupByEvent(
  open: () => AsyncIterable<RawRow[]>,
  idOf: (row: RawRow) => string,
  file: string,
  scratch: Scratch,
): Promise<AsyncIterable<RawRow[]>> {
  const census = await takeCensus(open(), idOf, file);
  if (!census.interleaved) return open();
  const store = new SpillStore<StoredRow[]>(scratch);
  return sortByEvent(await dealt(open(), idOf, census, store), store, idOf);
}
