import { Output } from "../files/output.ts";
import type { Scope } from "../files/scope.ts";
import type {
  Chunk,
  OutputFile,
  OutputFormat,
  ResultWriter,
  WriteContext,
} from "../formats/registry/format.ts";
import { ClosedPipe, describePlace, HashfmError } from "../records/errors.ts";
import type { EventResult } from "../records/result.ts";
import { isWhole, type SavedResult } from "../records/saved_result.ts";

/** Takes results, in order. */
export interface ResultSink {
  start?(context: WriteContext): Promise<void>;
  add(results: SavedResult[]): Promise<void>;
  /** Writes all that is left, so that `commit` can hardly fail. */
  end(): Promise<void>;
  commit?(): void;
}

function refuseWhereLacking({ name, lacks }: OutputFormat, result: SavedResult): void {
  const lack = lacks ? lacks(result) : "each event's picks and acceptable mechanisms";
  if (lack === undefined) return;
  const where = result.place ? describePlace(result.place) : `event ${result.id}`;
  throw new HashfmError(
    `The output ${name} needs ${lack}, which ${where} does not give. Only JSON Lines keeps all ` +
      "of a result: solve into a file that ends in .jsonl, and select from that",
  );
}

/** Disposing of it before `commit` leaves nothing half-written. */
export function fileSink(
  scope: Scope,
  { path, format, keepExisting }: OutputFile,
): ResultSink & Disposable {
  const output = new Output(scope, path, keepExisting);
  let writer: ResultWriter;
  return {
    async start(context): Promise<void> {
      writer = await format.create(context);
      output.write(await writer.start?.() ?? "");
    },
    async add(results): Promise<void> {
      const chunks: Chunk[] = [];
      for (const result of results) {
        if (!isWhole(result)) refuseWhereLacking(format, result);
        const chunk = writer.event(result as EventResult);
        chunks.push(chunk instanceof Promise ? await chunk : chunk);
      }
      await output.send(chunks);
    },
    async end(): Promise<void> {
      await output.send([await writer.end?.() ?? ""]);
      output.flush();
    },
    commit: () => output.commit(),
    [Symbol.dispose]: () => output[Symbol.dispose](),
  };
}

/**
 * Writes results into sinks. None is committed until all have been written to the end. A pipe that
 * its reader closes ends the work only where no other output is being written.
 */
export async function drain(
  batches: AsyncIterable<SavedResult[]>,
  sinks: ResultSink[],
  contextOf: (first: SavedResult | undefined) => WriteContext,
): Promise<void> {
  const open = new Set(sinks);
  const toEach = async (action: (sink: ResultSink) => void | Promise<void>): Promise<void> => {
    for (const sink of open) {
      try {
        await action(sink);
      } catch (error) {
        open.delete(sink);
        if (!(error instanceof ClosedPipe && open.size > 0)) throw error;
      }
    }
  };
  let context: WriteContext | undefined;
  const start = (first?: SavedResult): Promise<void> => {
    context = contextOf(first);
    return toEach((sink) => sink.start?.(context!));
  };
  for await (const results of batches) {
    if (results.length === 0) continue;
    if (!context) await start(results[0]);
    await toEach((sink) => sink.add(results));
  }
  if (!context) await start();
  await toEach((sink) => sink.end());
  await toEach((sink) => sink.commit?.());
}
