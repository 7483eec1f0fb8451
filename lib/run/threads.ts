import { fileURLToPath } from "node:url";
import { isGranted, permissionFlag } from "../files/access.ts";
import { HashfmError } from "../records/errors.ts";
import type { Answer, Job } from "../solve/job.ts";
import type { WorkerSetup } from "./worker.ts";

/** Packing and bundling turn `.ts` into `.js`. */
const PROGRAM = new URL(
  import.meta.url.endsWith(".ts") ? "./worker.ts" : "./worker.js",
  import.meta.url,
);

/** A worker needs no permission. Deno ends any program that says so without an unstable flag. */
function confinement(): Pick<WorkerOptions, "deno"> {
  try {
    // The flag cannot be detected, so hashfm's deno.json maps this name in "scopes". Like
    // "unstable", and unlike "imports", that counts only where the file is the program's own.
    import.meta.resolve("hashfm-worker-options");
    return { deno: { permissions: "none" } };
  } catch {
    return {};
  }
}

/** The flag that Deno needs before it starts a worker, where that is not granted. */
export function missingWorkerFlag(): string | undefined {
  if (PROGRAM.protocol !== "file:" || Deno.build.standalone) return undefined;
  const folder = fileURLToPath(new URL("..", PROGRAM));
  return isGranted("read", fileURLToPath(PROGRAM)) ? undefined : permissionFlag("read", folder);
}

/** Numbers that a worker shares with the main thread. */
export interface SharedState {
  /** 1 once the worker is ready, and 1 more for each batch. */
  finished: Int32Array;
  /** 1 once its answers are no longer wanted. */
  stopped: Int32Array;
}

/** A batch's answers, and whether waiting for them would be brief. */
export interface Answering {
  answers: Answer[] | Promise<Answer[]>;
  isDone(): boolean;
}

/** A thread that answers batches of jobs, in the order sent. */
export class SolverThread implements Disposable {
  readonly #worker: Worker = new Worker(PROGRAM, { type: "module", ...confinement() });
  readonly #waiting: PromiseWithResolvers<Answer[]>[] = [];
  /** Replies are heard only when this thread waits, so the worker also counts them in here. */
  readonly #finished = new Int32Array(new SharedArrayBuffer(4));
  readonly #stopped = new Int32Array(new SharedArrayBuffer(4));
  readonly #disposed = new AbortController();
  #sent = 1;
  #failure: unknown;

  /** When `signal` aborts, all that wait for the thread get its reason. */
  constructor(setup: WorkerSetup, signal: AbortSignal | undefined) {
    const fail = (failure: unknown): void => {
      this.#failure = failure;
      for (const { reject } of this.#waiting.splice(0)) reject(failure);
    };
    signal?.addEventListener("abort", () => fail(signal.reason), { signal: this.#disposed.signal });
    this.#worker.onmessage = ({ data }): void => this.#waiting.shift()?.resolve(data);
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      const cause = event.message.split("\n")[0];
      fail(new HashfmError(`A worker thread died (${cause}); \`threads: 1\` runs without any`));
    };
    const shared: SharedState = { finished: this.#finished, stopped: this.#stopped };
    this.#worker.postMessage([setup, shared]);
  }

  get isReady(): boolean {
    return this.#finishedCount() > 0;
  }

  /** How many batches it has yet to answer. */
  get load(): number {
    return this.#sent - Math.max(1, this.#finishedCount());
  }

  #finishedCount(): number {
    if (this.#failure) throw this.#failure;
    return Atomics.load(this.#finished, 0);
  }

  answer(jobs: Job[]): Answering {
    const answers = Promise.withResolvers<Answer[]>();
    this.#waiting.push(answers);
    this.#worker.postMessage({ jobs });
    const number = ++this.#sent;
    // A failure is thrown where the batch is awaited, in its turn.
    answers.promise.catch(() => {});
    return { answers: answers.promise, isDone: () => Atomics.load(this.#finished, 0) >= number };
  }

  [Symbol.dispose](): void {
    this.#disposed.abort();
    // A terminated worker would still finish its batch, and keep the process alive until then.
    Atomics.store(this.#stopped, 0, 1);
    this.#worker.terminate();
  }
}
