import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { InputError, quote } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import type { TextSource } from "../records/source.ts";
import {
  describeShard,
  SHARD_FORMAT,
  SHARD_VERSION,
  type ShardEnding,
  type ShardHeading,
} from "./layout.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const FIRST_WORDS = `{"format":"${SHARD_FORMAT}","version":`;

/** A shard that is known to be whole. */
export interface Shard {
  file: string;
  heading: ShardHeading;
  ending: ShardEnding;
}

/** As bytes, since a line can be far longer than other formats allow, and most are only hashed. */
async function* byteLines(source: TextSource): AsyncGenerator<Buffer> {
  let parts: Uint8Array[] = [];
  const take = (): Buffer => {
    const line = Buffer.concat(parts);
    parts = [];
    return line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line;
  };
  for await (const bytes of source.bytes()) {
    const chunk = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      parts.push(chunk.subarray(start, end));
      const line = take();
      if (line.length > 0) yield line;
    }
    parts.push(chunk.subarray(start));
  }
  const last = take();
  if (last.length > 0) yield last;
}

function parsed<Fields>(line: Buffer | undefined): Partial<Fields> {
  try {
    return JSON.parse(line?.toString() ?? "") ?? {};
  } catch {
    return {};
  }
}

function validateFirstWords({ name: file, head: [first = ""], encoding }: TextSource): void {
  if (encoding !== "utf-8") {
    throw new InputError(
      { file },
      "it is in UTF-16, as PowerShell's > saves text; write shards with `output: FILE`",
    );
  }
  // A shard that was cut within these words is told so later.
  if (FIRST_WORDS.startsWith(first)) return;
  if (!first.startsWith(FIRST_WORDS)) {
    throw new InputError(
      { file, line: 1 },
      `found ${quote(first)}; expected a shard, as written with \`shard\``,
    );
  }
  const version = parseInt(first.slice(FIRST_WORDS.length));
  if (version === SHARD_VERSION || Number.isNaN(version)) return;
  throw new InputError(
    { file, line: 1 },
    `found shard version ${version}; this hashfm reads version ${SHARD_VERSION}. A newer one may read it`,
  );
}

/** Reads a shard through, and refuses one that is cut or has changed since it was written. */
export async function validateShard(source: TextSource): Promise<Shard> {
  validateFirstWords(source);
  const file = source.name;
  const hash = createHash("sha256");
  let first: Buffer | undefined;
  let last: Buffer | undefined;
  for await (const line of byteLines(source)) {
    if (last) hash.update(last).update("\n");
    first ??= line;
    last = line;
  }
  const heading = parsed<ShardHeading>(first);
  const { end, ...ending } = parsed<ShardEnding & { end: string }>(last);
  const isEnding = Number.isInteger(ending.events) && Array.isArray(ending.warnings);
  if (end === hash.digest("hex") && isEnding && heading.shard) {
    return { file, heading: heading as ShardHeading, ending: ending as ShardEnding };
  }
  const problem = end === undefined
    ? "is cut: its last line is missing"
    : "is damaged: it has changed since it was written";
  const shard = heading.shard ? describeShard(heading.shard) : "the shard";
  throw new InputError({ file }, `${shard} ${problem}; run it again`);
}

/** The results of a shard that `validateShard` has passed. */
export async function* shardResults(source: TextSource): AsyncGenerator<EventResult> {
  let isHeading = true;
  for await (const line of byteLines(source)) {
    const fields = parsed<EventResult>(line);
    if (!isHeading && fields.solutions) yield fields as EventResult;
    isHeading = false;
  }
}
