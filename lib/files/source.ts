import { HashfmError, InputError } from "../records/errors.ts";
import type { Line, Scratch, TextSource } from "../records/source.ts";
import { accessError } from "./access.ts";
import { concatBytes, decodeText, detectEncoding, splitAtLineEnds, splitLines } from "./decode.ts";
import { nextTurn, takeTurn } from "./turns.ts";

const CHUNK_BYTES = 1 << 16;
const TURN_BYTES = 1 << 21;

/** Where a source's bytes come from. */
export interface ByteSupply {
  name: string;
  sizeBytes?: number;
  /** Whether `open` can be called more than once. */
  repeatable: boolean;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** `sizeBytes` spares each small file of a large folder two buffers of full size. */
export function* readFileChunks(
  path: string,
  name: string,
  sizeBytes = Infinity,
): Generator<Uint8Array> {
  try {
    using file = Deno.openSync(path);
    for (let left = sizeBytes;;) {
      // One byte more shows whether the file has grown.
      const chunk = new Uint8Array(left < 0 ? CHUNK_BYTES : Math.min(CHUNK_BYTES, left + 1));
      const length = file.readSync(chunk);
      if (length === null) return;
      left -= length;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw accessError(error, "read", name);
  }
}

/** The first `length` bytes or more, and a stream that still starts with them. */
async function peek(
  chunks: AsyncGenerator<Uint8Array>,
  length: number,
): Promise<{ start: Uint8Array; ended: boolean; all: AsyncGenerator<Uint8Array> }> {
  const parts: Uint8Array[] = [];
  let ended = false;
  for (let held = 0; held < length && !ended;) {
    const next = await chunks.next();
    if (next.done) ended = true;
    else held += parts[parts.push(next.value) - 1].length;
  }
  const start = concatBytes(parts);
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return { start, ended, all: all() };
}

async function* unzipIfGzip(
  raw: AsyncGenerator<Uint8Array>,
  file: string,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const { start, all } = await peek(raw, 2);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return yield* all;
  // Unlike DecompressionStream, zlib reads files of several members, which `cat a.gz b.gz` makes.
  const [{ createGunzip }, { pipeline, Readable }] = await Promise.all([
    import("node:zlib"),
    import("node:stream"),
  ]);
  try {
    const zipped = Readable.from(all, { objectMode: false });
    yield* pipeline(zipped, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof HashfmError) throw error;
    throw new InputError({ file }, `the gzip data is cut or damaged (${(error as Error).message})`);
  }
}

/** Reads the start of an input to learn its encoding. `scratch` keeps a stream that must replay. */
export async function openSource(
  supply: ByteSupply,
  scratch: Scratch,
  signal?: AbortSignal,
): Promise<TextSource> {
  const { name, sizeBytes, repeatable } = supply;
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    let total = 0;
    for await (const chunk of supply.open()) {
      bytesRead = total += chunk.length;
      yield chunk;
    }
  }
  /** Turns go by the unzipped bytes, since a small gzip can hold gigabytes. */
  async function* unzipped(): AsyncGenerator<Uint8Array> {
    let total = 0;
    for await (const chunk of unzipIfGzip(counted(), name, signal)) {
      total += chunk.length;
      await (total % TURN_BYTES < chunk.length ? takeTurn() : nextTurn());
      signal?.throwIfAborted();
      yield chunk;
    }
  }
  const firstPass = unzipped();
  const { start, ended, all } = await peek(firstPass, CHUNK_BYTES);
  if (repeatable) await firstPass.return(undefined);
  const encoding = detectEncoding(start);
  const head = splitAtLineEnds((await Array.fromAsync(decodeText([start], encoding))).join(""));
  // A cut line would mislead detection. A very long one is kept: XML may stand on a single line.
  const isCutShort = !ended && head.length > 1 && head.at(-1)!.length < CHUNK_BYTES / 4;
  if (head.at(-1) === "" || isCutShort) head.pop();

  let spent = false;
  function bytes(): AsyncIterable<Uint8Array> {
    if (repeatable) return unzipped();
    if (spent) throw new InputError({ file: name }, "a stream cannot be read twice; use a file");
    spent = true;
    return all;
  }
  const source: TextSource = {
    name,
    head,
    encoding,
    sizeBytes,
    get bytesRead(): number {
      return bytesRead;
    },
    bytes,
    text: (): AsyncIterable<string> => decodeText(bytes(), encoding),
    lines: (): AsyncIterable<Line[]> => splitLines(source.text(), name),
    async replayable(): Promise<TextSource> {
      if (repeatable) return source;
      const copy = scratch.file();
      for await (const chunk of bytes()) copy.append(chunk);
      function* open(): Generator<Uint8Array> {
        for (let at = 0; at < copy.size; at += CHUNK_BYTES) yield copy.read(at, CHUNK_BYTES);
      }
      return openSource({ name, sizeBytes: copy.size, repeatable: true, open }, scratch, signal);
    },
  };
  return source;
}

/** Text or bytes in memory, as a supply. */
export function memorySupply(name: string, content: string | Uint8Array): ByteSupply {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  function* open(): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }
  return { name, sizeBytes: bytes.length, repeatable: true, open };
}
