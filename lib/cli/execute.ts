// What `run`, `solve` and `example` share: from a plan to its outputs and the closing account.

import { openInputs } from "../catalog/inputs.ts";
import type { Reading } from "../catalog/reading.ts";
import { Run, threadsExpectation } from "../catalog/run.ts";
import { checkOutputs, drain, fileSink, type ResultSink } from "../catalog/sinks.ts";
import { STANDARD_STREAM } from "../files/input.ts";
import { ANYWHERE } from "../files/scope.ts";
import type { OutputFile, OutputFormat, RunPlan } from "../formats/format.ts";
import { UsageError } from "../records/errors.ts";
import { resolveSettings } from "../records/settings.ts";
import { Account, showProgress } from "./account.ts";
import type { Arguments, Flags } from "./command.ts";
import { plotSink, REPORT } from "./figures.ts";
import { cleanedUpOnSignal } from "./interrupt.ts";
import { settingsOf } from "./setting_flags.ts";

export const RUN_FLAGS: Flags = {
  "report": { value: "FILE.html", help: "one page with map, table and spheres, for use offline" },
  "plots": { value: "DIR", help: "an SVG figure for each event, and for the catalogue" },
  "png": { help: "with --plots, PNG as well" },
  "left-out": { value: "FILE", help: "CSV of each event and pick left out, with the reason" },
  "threads": { value: "N", help: "default one a core, where the work repays it" },
  "quiet": { short: "q", help: "no progress and no closing counts" },
};

const LEFT_OUT: OutputFormat = {
  name: "left-out",
  extensions: [".csv"],
  create: async () => (await import("../formats/left_out.ts")).LEFT_OUT_WRITER,
};

export function outputIfNamed(path: string | undefined, format: OutputFormat): OutputFile[] {
  return path === undefined ? [] : [{ path, format }];
}

/** Gives the exit status. `extraSinks` see the results too. */
export async function execute(
  args: Arguments,
  planOf: (reading: Reading) => RunPlan | Promise<RunPlan>,
  extraSinks: ResultSink[] = [],
): Promise<number> {
  const isQuiet = args.has("quiet"), chosen = settingsOf(args);
  let plan!: RunPlan;
  using stack = cleanedUpOnSignal();
  const run = stack.use(
    new Run(ANYWHERE, async (reading) => {
      plan = await planOf(reading);
      const rereadsPicks = plan.outputs.some(({ format }) => format.rereadsPicks);
      return {
        settings: resolveSettings(plan.settings, chosen),
        inputs: await openInputs(reading, plan.inputs, rereadsPicks),
      };
    }, {
      threads: args.number("threads", threadsExpectation),
      onProgress: isQuiet ? undefined : showProgress,
    }),
  );
  const account = new Account(run.summary);
  stack.defer(() => account.sayWarnings());
  await run.open();

  const outputs = [
    ...plan.outputs,
    ...outputIfNamed(args.text("report"), REPORT),
    ...outputIfNamed(args.text("left-out"), LEFT_OUT),
  ];
  const paths = outputs.map(({ path }) => path), plots = args.text("plots") ?? plan.plots;
  if (args.has("png") && !plots) throw new UsageError("--png needs --plots DIR");
  checkOutputs(paths, run.reading.paths);
  const sinks = outputs.map((output): ResultSink => stack.use(fileSink(ANYWHERE, output)));
  if (plots) sinks.push(await plotSink(plots, args.has("png"), run.reading.paths));
  await drain(run, [account, ...sinks, ...extraSinks]);
  account.close(
    [...paths.filter((path) => path !== STANDARD_STREAM), ...plots ? [plots] : []],
    isQuiet,
  );
  return account.hasFaults ? 1 : 0;
}
