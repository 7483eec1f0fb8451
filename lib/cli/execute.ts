// What `run`, `solve`, `example` and `merge` share: make the run, write it, and say how it went.

import { type CatalogOptions, createRun, type RunSource } from "../api/runs.ts";
import { writeOutputs } from "../api/write_results.ts";
import { createScope } from "../files/scope.ts";
import { UsageError } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import { isShardPlace, MOST_SHARDS, type ShardPlace } from "../shards/layout.ts";
import type { Arguments, Flags } from "./command.ts";
import { EVENT_FLAG } from "./input_flags.ts";
import { FURTHER_OUTPUT_FLAGS, outputsOf } from "./output_flags.ts";
import { RunReport, THREADS_FLAG } from "./run_report.ts";
import { settingsOf } from "./setting_flags.ts";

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

export const RUN_FLAGS: Flags = {
  ...FURTHER_OUTPUT_FLAGS,
  ...THREADS_FLAG,
  "quiet": { short: "q", help: "show no progress and no closing counts" },
};

/** Whether the one output is a CSV table of solutions, which has neither sets nor settings. */
function writesOnlyCsv(args: Arguments, source: RunSource): boolean {
  const others = ["format", "acceptable", "shard", ...Object.keys(FURTHER_OUTPUT_FLAGS)];
  return "files" in source && /\.csv$/i.test(args.text("output") ?? "") &&
    !others.some((name) => args.has(name));
}

/** Gives the exit status. A `table` sees each result, and ends before the closing counts. */
export async function execute(
  args: Arguments,
  signal: AbortSignal,
  source: RunSource,
  table?: { add(result: EventResult): void; end(): void },
): Promise<number> {
  const scope = createScope("anywhere");
  const report = new RunReport(args.has("quiet"));
  const run = createRun(source, {
    ...writesOnlyCsv(args, source) && { maxListed: 0 },
    ...settingsOf(args),
    ...report.runOptions(args, table?.add),
    ...args.options<CatalogOptions>(EVENT_FLAG),
    shard: shardOf(args),
    scope,
    signal,
  });
  const written = await writeOutputs(run, outputsOf(args), { scope });
  table?.end();
  return await report.close(run, written);
}
