/** A line of an input, without its line end. */
export interface Line {
  text: string;
  /** Counts from 1. */
  number: number;
  /** Set on a last line that has no line end. */
  isUnended?: boolean;
}

/** How an input's bytes stand for text. With `utf-8`, a line that is not valid UTF-8 is Latin-1. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/**
 * An opened input, unzipped and decoded. A file can be read any number of times; standard input and
 * pipes only once, unless `replayable` is asked for first.
 */
export interface TextSource {
  /** The name to give in messages. */
  readonly name: string;
  /** The first 64 kB or so, in whole lines unless one is longer, for telling the format. */
  readonly head: readonly string[];
  readonly encoding: Encoding;
  /** The size on disk, where known. */
  readonly sizeBytes?: number;
  /** How many bytes on disk the latest pass has read. */
  readonly bytesRead: number;
  /** The unzipped bytes as they are, byte-order mark included. */
  bytes(): AsyncIterable<Uint8Array>;
  /** The text in pieces, without byte-order mark and with line ends as they are. */
  text(): AsyncIterable<string>;
  /** The lines, in batches because waiting for each one is slow. Blank lines are included. */
  lines(): AsyncIterable<Line[]>;
  /** A source of the same text that can be read again and again. */
  replayable(): Promise<TextSource>;
}

/** Room on disk for what does not fit in memory. It is cleared when the run ends. */
export interface Scratch {
  /** A new, empty file. */
  file(): ScratchFile;
}

/** A temporary file. */
export interface ScratchFile {
  /** Bytes written so far. */
  readonly size: number;
  append(bytes: Uint8Array): void;
  /** Up to `length` bytes from `offset`; fewer only at the end. */
  read(offset: number, length: number): Uint8Array;
}
