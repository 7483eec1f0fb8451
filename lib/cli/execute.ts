// What `run`, `solve`, `example` and `merge` share: make the run, write it, and say how it went.

import { type CatalogOptions, createRun, type RunSource } from "../api/runs.ts";
import { writeOutputs } from "../api/write_results.ts";
import { createScope } from "../files/scope.ts";
import type { EventResult } from "../records/result.ts";
import type { Arguments, Flags } from "./command.ts";
import { EVENT_FLAG } from "./input_flags.ts";
import { FURTHER_OUTPUT_FLAGS, outputsOf } from "./output_flags.ts";
import { RunReport, THREADS_FLAG } from "./run_report.ts";
import { settingsOf } from "./setting_flags.ts";
import { shardOf } from "./shard_flag.ts";

export const RUN_FLAGS: Flags = {
  ...FURTHER_OUTPUT_FLAGS,
  ...THREADS_FLAG,
  "quiet": { short: "q", help: "show no progress and no closing counts" },
};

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
