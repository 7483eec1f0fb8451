const CHUNK_BITS = 16;
const CHUNK_LENGTH = 1 << CHUNK_BITS;

type Chunk = Int8Array | Int16Array | Int32Array | Float64Array;

/** A long list of numbers that grows without copying. Whole-number chunks count in `unit`s. */
export class Column {
  readonly #chunks: Chunk[] = [];
  readonly #kind: new (length: number) => Chunk;
  readonly #unit: number | undefined;

  /** With a `unit`, values are kept in two bytes, within 32,767 units of zero. */
  constructor(kind: new (length: number) => Chunk, unit?: number) {
    this.#kind = kind;
    this.#unit = unit;
  }

  get(index: number): number {
    return this.#chunks[index >>> CHUNK_BITS][index & (CHUNK_LENGTH - 1)] * (this.#unit ?? 1);
  }

  set(index: number, value: number): void {
    const chunk = this.#chunks[index >>> CHUNK_BITS] ??= new this.#kind(CHUNK_LENGTH);
    chunk[index & (CHUNK_LENGTH - 1)] = this.#unit === undefined
      ? value
      : Math.max(-32_767, Math.min(32_767, Math.round(value / this.#unit)));
  }
}
