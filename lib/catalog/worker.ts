// The program of each extra thread. It is sent its settings, then batches of jobs to answer.

import type { VelocityModel } from "../records/network.ts";
import type { Settings } from "../records/settings.ts";
import type { Job } from "../solve/job.ts";
import { Solver } from "../solve/solver.ts";

/** A worker's first message. It replies with no answers, to say that it is ready. */
export interface WorkerSetup {
  /** The run's settings. */
  settings: Settings;
  /** The run's velocity models. */
  models?: readonly VelocityModel[];
}

interface WorkerScope {
  onmessage: (message: MessageEvent<WorkerSetup | Job[]>) => void;
  postMessage(message: unknown): void;
}

const scope = globalThis as unknown as WorkerScope;
let solver: Solver;

scope.onmessage = async ({ data }): Promise<void> => {
  if (Array.isArray(data)) return scope.postMessage(data.map((job) => solver.answer(job)));
  solver = await Solver.load(data.settings, data.models);
  scope.postMessage([]);
};
