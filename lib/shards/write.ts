import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Chunk, ResultWriter } from "../formats/registry/format.ts";
import { SHARD_FORMAT, SHARD_VERSION, type ShardEnding, type ShardHeading } from "./layout.ts";

/** Each block is a gzip member of its own, so that zipping needs no stream. */
const BLOCK_CHARACTERS = 1 << 18;
const encoder = new TextEncoder();

function holdsNegativeZero(value: unknown): boolean {
  if (typeof value !== "object") return Object.is(value, -0);
  if (Array.isArray(value)) return value.some(holdsNegativeZero);
  const fields = value as Record<string, unknown>;
  for (const key in fields) if (holdsNegativeZero(fields[key])) return true;
  return false;
}

/** `JSON.stringify` drops the sign of -0, which can turn an angle from -180° to 180°. */
function exactJson(value: unknown): string {
  if (!holdsNegativeZero(value)) return JSON.stringify(value);
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): unknown };
  return JSON.stringify(value, (_, field) => Object.is(field, -0) ? rawJSON("-0") : field);
}

export function shardWriter(
  heading: ShardHeading,
  endingOf: () => ShardEnding,
  isZipped: boolean,
): ResultWriter {
  const hash = createHash("sha256");
  let block = "";
  const packed = (bytes: Uint8Array): Uint8Array =>
    isZipped ? gzipSync(bytes, { level: 1 }) : bytes;
  const takeBlock = (): Uint8Array => {
    const bytes = encoder.encode(block);
    hash.update(bytes);
    block = "";
    return bytes;
  };
  const line = (value: unknown): Chunk => {
    block += `${exactJson(value)}\n`;
    return block.length < BLOCK_CHARACTERS ? "" : packed(takeBlock());
  };
  return {
    start: () => line({ format: SHARD_FORMAT, version: SHARD_VERSION, ...heading }),
    event: (result) => line({ ...result, settings: undefined, inputs: undefined }),
    end(): Uint8Array {
      const end = hash.update(block).digest("hex");
      return packed(encoder.encode(`${block}${JSON.stringify({ end, ...endingOf() })}\n`));
    },
  };
}
