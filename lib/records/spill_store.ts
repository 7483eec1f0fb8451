import type { Scratch, ScratchFile } from "./source.ts";

const FLUSH_BYTES = 1 << 16;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * The one store for what may not fit in memory: JSON texts that wait in scratch space, numbered
 * from 0 in the order added. Memory holds only their offsets, at 8 bytes each.
 */
export class SpillStore<Item> {
  count = 0;
  readonly #file: ScratchFile;
  /** Where each item starts in the file, and where the last ends. */
  #offsets = new Float64Array(64);
  #unflushed = new Uint8Array(FLUSH_BYTES);
  #unflushedBytes = 0;

  constructor(scratch: Scratch) {
    this.#file = scratch.file();
  }

  /** Keeps the JSON text of an item, and gives its number. */
  add(json: string): number {
    // A UTF-16 unit takes at most three bytes.
    const room = 3 * json.length;
    if (this.#unflushedBytes + room > this.#unflushed.length) this.#flush();
    if (room > this.#unflushed.length) this.#unflushed = new Uint8Array(room);
    const { written } = encoder.encodeInto(json, this.#unflushed.subarray(this.#unflushedBytes));
    this.#unflushedBytes += written;
    if (this.count + 1 === this.#offsets.length) {
      this.#offsets = new Float64Array(this.#offsets.buffer.transfer(2 * this.#offsets.byteLength));
    }
    this.#offsets[this.count + 1] = this.#offsets[this.count] + written;
    return this.count++;
  }

  at(number: number): Item {
    this.#flush();
    const start = this.#offsets[number];
    return JSON.parse(decoder.decode(this.#file.read(start, this.#offsets[number + 1] - start)));
  }

  #flush(): void {
    if (this.#unflushedBytes === 0) return;
    this.#file.append(this.#unflushed.subarray(0, this.#unflushedBytes));
    this.#unflushedBytes = 0;
  }
}
