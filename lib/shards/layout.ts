// A shard is JSON Lines: a heading, a result for every Nth event of the input, and an ending.

import type { FormatOptions } from "../formats/registry/format.ts";
import type { Settings } from "../records/settings.ts";
import type { Warning } from "../records/warnings.ts";
import type { UnmatchedRows } from "../records/summary.ts";

export const SHARD_FORMAT = "hashfm-shard";
/** Rises when a field is removed or changes its meaning; not when one is added. */
export const SHARD_VERSION = 1;
/** A merge holds all of them open at once. It is also as many as Slurm's arrays take by default. */
export const MOST_SHARDS = 1000;

/** Shard `number` of `count` holds the input's events `number`, `number + count` and so on, from 1. */
export interface ShardPlace {
  /** From 1 to `count`. */
  number: number;
  /** How many shards the run has, at most 1,000. */
  count: number;
}

/** A file or folder that a run read. */
export interface ShardInput {
  /** `picks`, `stations`, `control` and so on. */
  role: string;
  /** As results and messages name it. */
  name: string;
  /** From the shard's own folder. Absent for standard input and pipes. */
  path?: string;
  isFolder?: boolean;
  /** Of the unzipped content. */
  sha256: string;
}

/** The first line, after `format` and `version`. */
export interface ShardHeading {
  /** The version of the program. */
  hashfm: string;
  shard: ShardPlace;
  /** With the options that say how the inputs are read. */
  settings: Settings & FormatOptions & { inputFormat?: string };
  inputs: ShardInput[];
  /** The control file's text, which says what the outputs are. */
  control?: string;
  withRatios: boolean;
}

/** The last line, after `end`, which is the SHA-256 of all lines before it. */
export interface ShardEnding {
  /** In the whole input, not in this shard. */
  events: number;
  warnings: readonly string[];
  /** The same as data. Releases before 1.2.0 wrote none. */
  warningRecords?: readonly Warning[];
  unmatchedRows?: UnmatchedRows;
  relocation?: string;
}

export function isShardPlace(place: ShardPlace | null): boolean {
  const { number = NaN, count = NaN } = place ?? {};
  return [number, count].every(Number.isInteger) && 1 <= number && number <= count &&
    count <= MOST_SHARDS;
}

export function describeShard({ number, count }: ShardPlace): string {
  return `shard ${number} of ${count}`;
}
