import type { Job } from "../solve/job.ts";
import { Solver } from "../solve/solver.ts";
import { type Answering, missingWorkerFlag, SolverThread } from "./threads.ts";
import type { WorkerSetup } from "./worker.ts";
import type { Warn } from "../records/warnings.ts";

/** A worker is kept this many batches ahead, so that it never waits while this thread solves. */
const BATCHES_AHEAD = 3;
/** This thread may solve this many more while an earlier batch is still with a worker. */
const OWN_BATCHES = 9;
/** More workers are worth their start once this much solving seems to lie ahead. */
const WORTH_A_WORKER_MS = 400;

/** How many threads may solve, and what stops them. */
export interface PoolOptions {
  /** This one is counted. The default is at most one per core. */
  threads?: number;
  signal?: AbortSignal;
  warn: Warn;
}

function leastLoaded(workers: SolverThread[]): SolverThread | undefined {
  const loads = workers.map(({ load }) => load);
  return workers[loads.indexOf(Math.min(...loads))];
}

/**
 * Solves on this thread and on workers. This thread also reads and writes, so it solves only
 * while every worker is busy; and by default it adds workers only for as long as that happens.
 * A long batch always goes to a worker, so that this thread can hear Ctrl-C meanwhile.
 */
export class SolverPool implements Disposable {
  readonly #setup: WorkerSetup;
  readonly #signal: AbortSignal | undefined;
  readonly #threads: number;
  readonly #canStartWorkers: boolean;
  readonly #workers: SolverThread[] = [];
  #solver: Solver | undefined;
  #ownMs = 0;

  constructor(setup: WorkerSetup, { threads, signal, warn }: PoolOptions) {
    const flag = missingWorkerFlag();
    if (flag && threads !== undefined && threads > 1) {
      warn("one-thread", `Only one thread is used: to start more, Deno needs ${flag}`);
    }
    this.#setup = setup;
    this.#signal = signal;
    this.#canStartWorkers = !flag;
    this.#threads = flag ? 1 : threads ?? navigator.hardwareConcurrency;
    if (threads) this.#grow(this.#threads - 1);
  }

  /** Makes this thread ready to solve. Workers are starting meanwhile. */
  async start(): Promise<void> {
    this.#solver = await Solver.load(this.#setup.settings, this.#setup.models);
  }

  /** How many batches may be under way at once. */
  get capacity(): number {
    const beside = Math.min(this.#workers.length, this.#threads - 1);
    return beside === 0 ? 1 : OWN_BATCHES + (BATCHES_AHEAD + 1) * beside;
  }

  /** `share` is that of the input which has been read. */
  answer(jobs: Job[], share = 1, isLong = false): Answering {
    if (jobs.length === 0) return { answers: [], isDone: () => true };
    if (isLong && this.#canStartWorkers) {
      // This thread then only waits, so one more worker takes its place.
      if (leastLoaded(this.#workers)?.load !== 0) {
        this.#grow(Math.min(this.#threads, this.#workers.length + 1));
      }
      return leastLoaded(this.#workers)!.answer(jobs);
    }
    const ready = this.#workers.slice(0, this.#threads - 1).filter(({ isReady }) => isReady);
    const worker = leastLoaded(ready);
    if (worker && worker.load < BATCHES_AHEAD) return worker.answer(jobs);
    const areAllReady = ready.length === this.#workers.length;
    // A run is expected to go on for at least as long as it has.
    const aheadMs = this.#ownMs * Math.min(8, Math.max(1, (1 - share) / share));
    if (aheadMs > WORTH_A_WORKER_MS) {
      this.#grow(Math.min(this.#threads - 1, 2 * this.#workers.length || 1));
    }
    const start = performance.now();
    const answers = jobs.map((job) => this.#solver!.answer(job));
    if (areAllReady) this.#ownMs += performance.now() - start;
    return { answers, isDone: () => true };
  }

  #grow(count: number): void {
    while (this.#workers.length < count) {
      this.#workers.push(new SolverThread(this.#setup, this.#signal));
    }
    this.#ownMs = 0;
  }

  [Symbol.dispose](): void {
    for (const worker of this.#workers.splice(0)) worker[Symbol.dispose]();
  }
}
