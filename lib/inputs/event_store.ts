import { InputError, type Place } from "../records/errors.ts";
import { type EventRecord, isIdFromTime, mergeRecords } from "../records/event.ts";
import { certainId, plainId } from "../records/ids.ts";
import type { Scratch } from "../records/source.ts";
import { SpillStore } from "../records/spill_store.ts";

type StoredRecord = Omit<EventRecord, "fault"> & { fault?: { place: Place; problem: string } };

/** One stored record, and its number in the store. */
interface Piece {
  number: number;
  record: EventRecord;
}

/** The id of an event, and stored ids that look like it but may mean other events. */
export interface UnsureMatch {
  id: string;
  stored: string[];
  /** Set where another spelling of the id had already been given the stored record. */
  isShared: boolean;
}

/** FNV-1a. Ids that share a hash are told apart once their records are read. */
function hashOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** Stands for an id, and is never 0. */
function markOf(id: string): number {
  return hashOf(id) || 1;
}

/**
 * Records kept in scratch space and found by id, so that files in different orders can be joined.
 * All are added before any is claimed. Records of one id are merged. Memory holds only an index,
 * of 20 bytes a record.
 */
export class EventStore {
  /** The first claim that could not be matched with certainty. */
  unsure: UnsureMatch | undefined;
  /** Whether some record has no id of its own. */
  hasIdsFromTimes = false;
  readonly #store: SpillStore<StoredRecord>;
  /** Each piece's number, and the hash of its `plainId`. The first claim sorts them by the hash. */
  #index = new Uint32Array(64);
  /** For each piece, a mark of the id that claimed it, or 0. */
  #claimed: Uint32Array | undefined;

  constructor(scratch: Scratch) {
    this.#store = new SpillStore(scratch);
  }

  add(record: EventRecord): void {
    const fault = record.fault && { place: record.fault.place, problem: record.fault.problem };
    this.hasIdsFromTimes ||= isIdFromTime(record.id);
    const number = this.#store.add(JSON.stringify({ ...record, fault }));
    if (2 * number === this.#index.length) {
      this.#index = new Uint32Array(this.#index.buffer.transfer(2 * this.#index.byteLength));
    }
    this.#index.set([number, hashOf(plainId(record.id))], 2 * number);
  }

  /**
   * The record of this id, which then counts as claimed. Another spelling of the id, such as `7.0`
   * for `7`, serves where it is the only one and no other id has claimed it.
   */
  claim(id: string): EventRecord | undefined {
    const claimed = this.#close();
    const plain = plainId(id);
    const pieces = this.#piecesWith(hashOf(plain)).filter(({ record }) =>
      record.id === id || plainId(record.id) === plain
    );
    if (pieces.length === 0) return undefined;
    const stored = pieces.map(({ record }) => record.id);
    const match = certainId(id, stored);
    const own = pieces.filter(({ record }) => record.id === match);
    const isTaken = own.some(({ number }) => claimed[number] && claimed[number] !== markOf(id));
    if (match === undefined || isTaken) {
      this.unsure ??= { id, stored: [...new Set(stored)], isShared: match === id };
      if (match !== id) return undefined;
    }
    return this.#merged(own, id);
  }

  /** The records that nothing has claimed, in the order first seen. */
  *unclaimed(): Generator<EventRecord> {
    const claimed = this.#close();
    for (let number = 0; number < claimed.length; number++) {
      if (claimed[number]) continue;
      const { id } = this.#store.at(number);
      const pieces = this.#piecesWith(hashOf(plainId(id)));
      yield this.#merged(pieces.filter(({ record }) => record.id === id), id);
    }
  }

  /** Every piece as it was added. None is claimed by this. */
  *records(): Generator<EventRecord> {
    for (let number = 0; number < this.#store.count; number++) yield this.#read(number).record;
  }

  /** The first piece of exactly this id, unless it has been claimed. */
  peekUnclaimed(id: string): EventRecord | undefined {
    const claimed = this.#close();
    const piece = this.#piecesWith(hashOf(plainId(id))).find(({ record }) => record.id === id);
    return piece && !claimed[piece.number] ? piece.record : undefined;
  }

  /** Ends the adding, and gives the marks of what has been claimed. */
  #close(): Uint32Array {
    if (this.#claimed) return this.#claimed;
    // A pair of numbers sorts as one little-endian number: by the second, then the first.
    new BigUint64Array(this.#index.buffer, 0, this.#store.count).sort();
    return this.#claimed = new Uint32Array(this.#store.count);
  }

  /** In the order added. */
  #piecesWith(hash: number): Piece[] {
    const index = this.#index;
    const pieces: Piece[] = [];
    let entry = 0;
    for (let end = this.#store.count; entry < end;) {
      const middle = (entry + end) >>> 1;
      if (index[2 * middle + 1] < hash) entry = middle + 1;
      else end = middle;
    }
    for (; entry < this.#store.count && index[2 * entry + 1] === hash; entry++) {
      pieces.push(this.#read(index[2 * entry]));
    }
    return pieces;
  }

  #merged(pieces: Piece[], claimer: string): EventRecord {
    for (const { number } of pieces) this.#claimed![number] = markOf(claimer);
    const [first, ...more] = pieces.map(({ record }) => record);
    return more.length > 0 ? mergeRecords(first, more) : first;
  }

  #read(number: number): Piece {
    const { fault, ...rest } = this.#store.at(number);
    const record = fault ? { ...rest, fault: new InputError(fault.place, fault.problem) } : rest;
    return { number, record };
  }
}
