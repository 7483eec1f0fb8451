import { isShardPlace, MOST_SHARDS, type ShardPlace } from "../shards/layout.ts";
import { UsageError } from "../records/errors.ts";
import type { Arguments, Flags } from "./command.ts";
import { FURTHER_OUTPUT_FLAGS } from "./output_flags.ts";

export const SHARD_FLAG: Flags = {
  shard: {
    value: "I/N",
    help: "solve only part I of N, such as 1/4; hashfm merge joins the parts",
  },
};

/** The shard that the command line asks for, if any. */
export function shardOf(args: Arguments): ShardPlace | undefined {
  const text = args.text("shard");
  if (text === undefined) return undefined;
  const [number, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!isShardPlace({ number, count })) {
    throw new UsageError(
      `--shard is ${text}; expected I/N such as 1/4, with I from 1 to N and N at most ${MOST_SHARDS}`,
    );
  }
  const flag = ["format", "acceptable", ...Object.keys(FURTHER_OUTPUT_FLAGS)]
    .find((name) => args.has(name));
  if (!flag) return { number, count };
  throw new UsageError(`A shard is the only output of --shard; give --${flag} to hashfm merge`);
}
