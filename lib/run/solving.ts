import type { DiagnosedRun } from "../diagnostics/diagnostic.ts";
import { Diagnostics } from "../diagnostics/diagnostics.ts";
import { nextTurn } from "../files/turns.ts";
import type { Inputs } from "../inputs/inputs.ts";
import { WantedIds } from "../records/ids.ts";
import type { Settings } from "../records/settings.ts";
import { type Batch, solveBatches, type StreamOptions } from "./stream.ts";
import { Sensors } from "../solve/sensors.ts";
import type { RunSummary } from "../records/summary.ts";

/** A first pass over the events. What it learns goes into the run's network. */
async function learnNoise(
  inputs: Inputs,
  settings: Settings,
  { sensors, signal, warn }: StreamOptions,
): Promise<void> {
  const { NoiseLearner } = await import("../network/learn.ts");
  const learner = new NoiseLearner(settings, inputs.network, sensors);
  for await (const event of await inputs.eventsAgain()) {
    learner.add(event);
    await nextTurn();
    signal?.throwIfAborted();
  }
  inputs.network.noise = await learner.learn(() => signal?.throwIfAborted());
  if (inputs.network.noise) return;
  const { describeNoise } = await import("../network/describe_noise.ts");
  warn("nothing-learned", describeNoise(undefined).join(" "));
}

/** Solves a run's events, and warns of input that is legal but unlikely. */
export async function* solveAndDiagnose(
  inputs: Inputs,
  run: Omit<DiagnosedRun, "network" | "sensors">,
  { summary, eventIds, ...how }: Omit<StreamOptions, "sensors"> & {
    summary: RunSummary;
    eventIds?: readonly string[];
  },
): AsyncGenerator<Batch> {
  const sensors = new Sensors(inputs.network, run.settings.ignoredCodes);
  const options = { ...how, sensors };
  const wanted = eventIds && new WantedIds(eventIds);
  if (wanted) options.only = (_, id) => wanted.has(id);
  if (run.settings.learn) await learnNoise(inputs, run.settings, options);
  const diagnostics = new Diagnostics({ ...run, network: inputs.network, sensors }, options.warn);
  for await (const batch of solveBatches(inputs, run.settings, options)) {
    diagnostics.add(batch.results);
    yield batch;
  }
  diagnostics.finish();
  wanted?.report(options.warn);
  // The other rows may match picks of the events that were not solved.
  if (!wanted) summary.unmatchedRows = sensors.unmatchedRows();
}
