import { InputError, type Place } from "./errors.ts";
import type { EventRecord } from "./event.ts";
import { IdNumbers } from "./id_numbers.ts";
import type { Scratch, ScratchFile } from "./source.ts";

/** Each stored piece starts with the offset of the id's previous piece, then its own length. */
const HEADER_BYTES = 12;
const NONE = -1;
const FLUSH_BYTES = 1 << 16;
const encoder = new TextEncoder(), decoder = new TextDecoder();

type StoredRecord = Omit<EventRecord, "fault"> & { fault?: { place: Place; problem: string } };

/** `event` with `more`'s picks after its own. Of two headers or faults, `event`'s stands. */
export function mergeRecords(event: EventRecord, more: EventRecord[]): EventRecord {
  const all = [event, ...more];
  const first = <Key extends keyof EventRecord>(key: Key): EventRecord[Key] | undefined =>
    all.find((record) => record[key] !== undefined)?.[key];
  return {
    id: event.id,
    time: first("time"),
    origin: first("origin"),
    magnitude: first("magnitude"),
    place: first("place"),
    fault: first("fault"),
    polarities: all.flatMap((record) => record.polarities),
    ratios: first("ratios") && all.flatMap((record) => record.ratios ?? []),
  };
}

/**
 * Records kept in scratch space and found by id, so that files in different orders can be joined.
 * Records of one id are merged. Memory holds only an index, of about 50 bytes an id.
 */
export class EventStore {
  #file: ScratchFile;
  #unflushed = new Uint8Array(FLUSH_BYTES);
  #unflushedBytes = 0;
  #entries = new IdNumbers();
  #lastPieces = new Float64Array(32);
  #claimed = new Uint8Array(32);

  constructor(scratch: Scratch) {
    this.#file = scratch.file();
  }

  add(record: EventRecord): void {
    let entry = this.#entries.find(record.id);
    if (entry === NONE) entry = this.#newEntry(record.id);
    const fault = record.fault && { place: record.fault.place, problem: record.fault.problem };
    const json = JSON.stringify({ ...record, fault });
    // A UTF-16 unit takes at most three bytes.
    const room = HEADER_BYTES + 3 * json.length;
    if (this.#unflushedBytes + room > this.#unflushed.length) this.#flush();
    if (room > this.#unflushed.length) this.#unflushed = new Uint8Array(room);
    const start = this.#unflushedBytes;
    const { written } = encoder.encodeInto(json, this.#unflushed.subarray(start + HEADER_BYTES));
    const header = new DataView(this.#unflushed.buffer, start);
    header.setFloat64(0, this.#lastPieces[entry]);
    header.setUint32(8, written);
    this.#lastPieces[entry] = this.#file.size + start;
    this.#unflushedBytes += HEADER_BYTES + written;
  }

  /** The record of this id, which then counts as claimed. */
  claim(id: string): EventRecord | undefined {
    const entry = this.#entries.find(id);
    if (entry === NONE) return undefined;
    this.#claimed[entry] = 1;
    return this.#read(entry).find((record) => record.id === id);
  }

  /** The records that nothing has claimed, in the order first seen. */
  *unclaimed(): Generator<EventRecord> {
    for (let entry = 0; entry < this.#entries.count; entry++) {
      if (!this.#claimed[entry]) yield* this.#read(entry);
    }
  }

  /** One record, unless two ids share a hash. */
  #read(entry: number): EventRecord[] {
    this.#flush();
    const pieces: EventRecord[] = [];
    for (let offset = this.#lastPieces[entry]; offset !== NONE;) {
      const header = new DataView(this.#file.read(offset, HEADER_BYTES).buffer);
      const json = decoder.decode(this.#file.read(offset + HEADER_BYTES, header.getUint32(8)));
      const { fault, ...record }: StoredRecord = JSON.parse(json);
      pieces.push(
        fault ? { ...record, fault: new InputError(fault.place, fault.problem) } : record,
      );
      offset = header.getFloat64(0);
    }
    if (pieces.length === 1) return pieces;
    const byId = Map.groupBy(pieces.reverse(), (piece) => piece.id);
    return Array.from(byId.values(), ([first, ...rest]) => mergeRecords(first, rest));
  }

  #flush(): void {
    if (this.#unflushedBytes > 0) {
      this.#file.append(this.#unflushed.subarray(0, this.#unflushedBytes));
    }
    this.#unflushedBytes = 0;
  }

  #newEntry(id: string): number {
    const entry = this.#entries.add(id);
    if (entry === this.#claimed.length) {
      this.#lastPieces = new Float64Array(this.#lastPieces.buffer.transfer(16 * entry));
      this.#claimed = new Uint8Array(this.#claimed.buffer.transfer(2 * entry));
    }
    this.#lastPieces[entry] = NONE;
    return entry;
  }
}
