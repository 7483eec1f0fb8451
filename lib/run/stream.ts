import { nextTurn } from "../files/turns.ts";
import type { EventRecord } from "../records/event.ts";
import type { EventResult } from "../records/result.ts";
import type { Settings } from "../records/settings.ts";
import { assemble } from "../solve/assemble.ts";
import { METHODS } from "../solve/methods.ts";
import { type Selection, Selector } from "../solve/select.ts";
import type { Inputs } from "../inputs/inputs.ts";
import { type PoolOptions, SolverPool } from "./pool.ts";
import type { Answering } from "./threads.ts";
import type { Sensors } from "../solve/sensors.ts";

/** The work in a batch, as rays searched on the 5° grid: about 16 ordinary events. */
const BATCH_RAYS = 36_000;
/** What any event counts for, which also bounds the memory of a batch of quick ones. */
const EVENT_OVERHEAD_RAYS = 1000;
/** More work than this, or a model of more points, can take a good part of a second. */
const LONG_RAYS = 120_000;
const LONG_MODEL_POINTS = 200;

/** How a stream of events is solved. None of it changes a result. */
export interface StreamOptions extends PoolOptions {
  /** Solves only the events, counted from 0, that this accepts. */
  only?(index: number, id: string): boolean;
  sensors: Sensors;
}

/** Results in the input's order, and the share of the input that had been read with them. */
export interface Batch {
  results: EventResult[];
  share: number | undefined;
}

interface Pending {
  selections: Selection[];
  share: number | undefined;
  /** Whether solving it may take so long that this thread would not hear Ctrl-C. */
  isLong: boolean;
}

/** In rays searched on the 5° grid. The grid's size goes as the cube of its fineness. */
function workOf({ polarities, ratios }: EventRecord, settings: Settings): number {
  // The likelihood has no trials on the grid, and takes about as long as four.
  const { trials, gridSpacing } = settings.method === "likelihood"
    ? { trials: 4, gridSpacing: 5 }
    : settings;
  const rays = (polarities.length + 2 * (ratios?.length ?? 0)) * trials;
  return EVENT_OVERHEAD_RAYS + rays * (5 / gridSpacing) ** 3;
}

async function* selections(
  inputs: Inputs,
  settings: Settings,
  { only, sensors, warn }: StreamOptions,
): AsyncGenerator<Pending> {
  const selector = new Selector(settings, inputs.network, sensors);
  const { sharesStream } = METHODS[settings.method];
  const isSlowToTrace = inputs.network.models?.some(({ points }) =>
    points.length > LONG_MODEL_POINTS
  );
  let selected: Selection[] = [];
  let work = 0;
  let index = 0;
  const take = (): Pending => {
    const isLong = isSlowToTrace || work > LONG_RAYS;
    const pending = { selections: selected, share: inputs.share(), isLong };
    selected = [];
    work = 0;
    return pending;
  };
  for await (const event of inputs.events) {
    if (only?.(index++, event.id) ?? true) {
      selected.push(selector.select(event));
      work += workOf(event, settings);
    } else {
      // Under HASH's one stream of random numbers, an event that is passed over still draws its own.
      if (sharesStream) selector.select(event);
      else selector.passOver(event);
      work++;
    }
    if (work >= BATCH_RAYS) yield take();
  }
  selector.edits?.report(warn, true);
  if (selected.length > 0) yield take();
}

async function finished({ selections, share, answers }: Pending & Answering): Promise<Batch> {
  const inOrder = (await answers).values();
  const results = selections.map(({ result, job }) =>
    job ? assemble(result, inOrder.next().value!) : result
  );
  return { results, share };
}

/** Reads, solves and hands on as it goes, never more than a few batches ahead of its reader. */
export async function* solveBatches(
  inputs: Inputs,
  settings: Settings,
  options: StreamOptions,
): AsyncGenerator<Batch> {
  const { signal } = options;
  const underWay: (Pending & Answering)[] = [];
  signal?.throwIfAborted();
  using pool = new SolverPool({ settings, models: inputs.network.models }, options);
  await pool.start();
  for await (const pending of selections(inputs, settings, options)) {
    const jobs = pending.selections.flatMap(({ job }) => job ?? []);
    underWay.push({ ...pending, ...pool.answer(jobs, pending.share, pending.isLong) });
    await nextTurn();
    signal?.throwIfAborted();
    while (underWay.length >= pool.capacity || underWay[0]?.isDone()) {
      yield await finished(underWay.shift()!);
    }
  }
  for (const pending of underWay) yield await finished(pending);
}
