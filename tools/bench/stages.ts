// Milliseconds an event, by stage, on one thread: deno task bench stages [CONTROL...]
// With no arguments it times the built-in examples. Each figure is the least of several passes,
// which leaves out compiling and whatever else the machine was doing.

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { readPlan } from "../../lib/inputs/control.ts";
import { openInputs } from "../../lib/inputs/inputs.ts";
import { InputReader } from "../../lib/inputs/reader.ts";
import { ANYWHERE } from "../../lib/files/scope.ts";
import { resolveSettings } from "../../lib/records/settings.ts";
import { gridOf } from "../../lib/search/grid.ts";
import { preferredOfLatestSearch, searchGrid } from "../../lib/search/kernel.ts";
import { assemble } from "../../lib/solve/assemble.ts";
import { preferredIn } from "../../lib/solve/by_acceptable_set.ts";
import { searchProblem } from "../../lib/solve/data.ts";
import { METHODS } from "../../lib/solve/methods.ts";
import { Selector } from "../../lib/solve/select.ts";
import { Solver } from "../../lib/solve/solver.ts";
import { printHeading, printRow } from "../accuracy/tables.ts";
import { ARGS, startTimer, type Time } from "./support/timer.ts";

const PASSES = 25;
const STAGES = ["read", "select", "trials", "search", "average", "solve", "write"] as const;
type Stage = typeof STAGES[number];

/** Keeps the least time of each step of each event. */
class Stopwatch {
  readonly #least = new Map<Stage, number[]>(STAGES.map((stage) => [stage, []]));

  note(stage: Stage, event: number, { seconds }: Time): void {
    const least = this.#least.get(stage)!;
    least[event] = Math.min(least[event] ?? Infinity, 1000 * seconds);
  }

  time<Value>(stage: Stage, event: number, work: () => Value): Value {
    const elapsed = startTimer();
    const value = work();
    this.note(stage, event, elapsed());
    return value;
  }

  total(stage: Stage): number {
    return this.#least.get(stage)!.reduce((sum, ms) => sum + ms, 0);
  }
}

/** Gives the number of events. The lists are read once in a run, so they are not counted. */
async function pass(control: string, watch: Stopwatch): Promise<number> {
  using reader = new InputReader(ANYWHERE, () => {});
  const plan = await readPlan(reader, control);
  const settings = resolveSettings(plan.settings);
  const { network, events: unread } = await openInputs(reader, plan.inputs);
  const elapsed = startTimer();
  const events = await Array.fromAsync(unread);
  watch.note("read", 0, elapsed());
  const selector = new Selector(settings, network);
  const solver = await Solver.load(settings, network.models);
  const context = {
    settings,
    withRatios: events[0].ratios !== undefined,
    warn: console.warn,
    pickSources: async function* (): AsyncGenerator<never> {},
  };
  const writers = await Promise.all(plan.outputs.map(({ format }) => format.create(context)));
  events.forEach((event, index) => {
    selector.select(event);
    const { result, job } = watch.time("select", index, () => selector.select(event));
    if (!job) return;
    assemble(result, watch.time("solve", index, () => solver.answer(job)));
    const { data, trials } = watch.time("trials", index, () => solver.tracer.traced(job));
    if (result.rejection) return;
    watch.time(
      "search",
      index,
      () => searchGrid(gridOf(settings.gridSpacing), searchProblem(data, trials, settings)),
    );
    const method = METHODS[settings.method];
    watch.time("average", index, () => preferredIn(method, settings, preferredOfLatestSearch));
    // The first time, a writer also spells lines that a long run has long had ready.
    for (let round = 0; round < 2; round++) {
      watch.time("write", index, () => writers.map((writer) => writer.event(result)));
    }
  });
  return events.length;
}

const builtIn = [1, 2, 3, 4, 5].map((number) =>
  fileURLToPath(new URL(`../../fixtures/example${number}.inp`, import.meta.url))
);
const columns = ["Read", "Select", "Trials", "Search", "Average", "Rest", "Write", "All"];
printHeading("Milliseconds an event", "Control file", ...columns);
for (const control of ARGS.length > 0 ? ARGS : builtIn) {
  const watch = new Stopwatch();
  let events = 0;
  for (let done = 0; done < PASSES; done++) events = await pass(control, watch);
  const [read, select, trials, search, average, solve, write] = STAGES.map((stage) =>
    watch.total(stage) / events
  );
  const rest = Math.max(0, solve - trials - search - average);
  const row = [read, select, trials, search, average, rest, write, read + select + solve + write];
  printRow(basename(control), ...row.map((ms) => ms.toFixed(3)));
}
