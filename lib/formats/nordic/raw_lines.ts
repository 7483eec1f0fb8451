import { Buffer } from "node:buffer";
import type { Encoding, TextSource } from "../../records/source.ts";

/** The same line ends as readers see, so that lines have the same numbers. */
const LINE = /[^\r\n]*(?:\r{0,2}\n|\r)|[^\r\n]+/g;

/** Bytes as a string of one character for each byte or UTF-16 unit: `toBytes` restores them all. */
function toUnits(bytes: Uint8Array, encoding: Encoding): string {
  const buffer = Buffer.from(bytes);
  if (encoding === "utf-8") return buffer.toString("latin1");
  return (encoding === "utf-16be" ? buffer.swap16() : buffer).toString("utf16le");
}

export function toBytes(units: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return Buffer.from(units, "latin1");
  const bytes = Buffer.from(units, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** A raw line's text, for telling its kind: no byte-order mark, line end or no-break space. */
export function bareText(raw: string): string {
  return raw.replace(/^(\xef\xbb\xbf|\ufeff)/, "").split(/[\r\n]/, 1)[0].replace(/\xc2?\xa0/g, " ");
}

/** A file's lines as they stand, line ends included, taken one at a time. */
export class RawLines {
  readonly source: TextSource;
  /** How many lines have been taken. */
  taken = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #lines: string[] = [];
  #next = 0;
  #unfinished = "";
  #oddByte: Uint8Array = new Uint8Array();

  constructor(source: TextSource) {
    this.source = source;
    this.#chunks = source.bytes()[Symbol.asyncIterator]();
  }

  /** Takes lines until `stops` says that one must stay, or the file ends. */
  async takeUntil(stops: (raw: string) => boolean): Promise<string[]> {
    const lines: string[] = [];
    while (this.#next < this.#lines.length || await this.#fill()) {
      if (stops(this.#lines[this.#next])) break;
      lines.push(this.#lines[this.#next++]);
      this.taken++;
    }
    return lines;
  }

  /** Half a UTF-16 unit at the end of a file that was cut. */
  get oddByte(): Uint8Array {
    return this.#oddByte;
  }

  async #fill(): Promise<boolean> {
    const { encoding } = this.source;
    for (this.#lines = [], this.#next = 0; this.#lines.length === 0;) {
      const chunk = await this.#chunks.next();
      if (chunk.done) {
        if (this.#unfinished !== "") this.#lines = [this.#unfinished];
        this.#unfinished = "";
        break;
      }
      const bytes = Buffer.concat([this.#oddByte, chunk.value]);
      const whole = encoding === "utf-8" ? bytes.length : bytes.length & ~1;
      this.#oddByte = bytes.subarray(whole);
      const text = this.#unfinished + toUnits(bytes.subarray(0, whole), encoding);
      this.#lines = text.match(LINE) ?? [];
      // The last line may go on in the next chunk.
      this.#unfinished = this.#lines.pop() ?? "";
    }
    return this.#lines.length > 0;
  }
}
