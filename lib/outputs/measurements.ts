// Writes what was measured, and counts it.

import { join } from "node:path";
import { Output, refuseTwins, stackUntil, writeWhole } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import {
  AMPLITUDES_TABLE,
  LEFT_OUT_TABLE,
  PICKS_TABLE,
} from "../formats/csv/write_measurements.ts";
import { UsageError } from "../records/errors.ts";
import type { MeasuredEvent, MeasureSummary } from "../records/measurement.ts";
import { didYouMean } from "../records/suggest.ts";

/** The files that `writeMeasurements` writes. `-` is standard output. */
export interface MeasureWriteOptions {
  /** The table of picks, for `solve`. */
  output?: string;
  /** The table of amplitudes, for `solve` to take as its `amplitudes`. */
  amplitudesOut?: string;
  /** A table of each reading that was declined, with the reason. */
  leftOut?: string;
  /** A folder for an SVG sheet of each event's onsets. */
  plots?: string;
  /** Whether `plots` gets each sheet as PNG too. */
  png?: boolean;
  /** From `createScope`. */
  scope: Scope;
  /** Stops the writing, and discards the tables. */
  signal?: AbortSignal;
}

const TABLES = { output: PICKS_TABLE, amplitudesOut: AMPLITUDES_TABLE, leftOut: LEFT_OUT_TABLE };

function count(summary: MeasureSummary, { fault, omitted, polarities }: MeasuredEvent): void {
  summary.events++;
  if (fault) summary.faults++;
  summary.omitted += omitted.length;
  for (const { analystPolarity, onset, ratio, isSPredicted } of polarities) {
    summary.picks++;
    if (analystPolarity !== 0) summary.analyst++;
    if (onset.polarity !== 0) summary.decided++;
    if (onset.polarity !== 0 && onset.isTurned) summary.turned++;
    if (onset.polarity * analystPolarity !== 0) summary.compared++;
    if (onset.polarity * analystPolarity > 0) summary.agreed++;
    if (ratio && !ratio.declined) summary.ratios++;
    if (ratio && !ratio.declined && isSPredicted) summary.predicted++;
    for (const [kind, reading] of [["onset", onset], ["ratio", ratio]] as const) {
      const reason = reading?.declined?.reason;
      if (reason) summary.declined[kind][reason] = (summary.declined[kind][reason] ?? 0) + 1;
    }
  }
}

/** Each sheet is written, whole, as soon as it is drawn. */
async function sheetWriter(
  scope: Scope,
  folder: string,
  png = false,
): Promise<(event: MeasuredEvent) => Promise<void>> {
  const [{ onsetFigure }, { fileNamer }, { toPng }] = await Promise.all([
    import("../plot/traces/onsets.ts"),
    import("../plot/file_names.ts"),
    import("../plot/png.ts"),
  ]);
  const nameOf = fileNamer("onsets-");
  return async (event) => {
    const path = join(folder, nameOf(event.id));
    const figure = onsetFigure(event, { width: 900 });
    writeWhole(scope, `${path}.svg`, figure.svg);
    if (png) writeWhole(scope, `${path}.png`, await toPng(figure));
  };
}

export async function writeMeasured(
  events: AsyncIterable<MeasuredEvent> | Iterable<MeasuredEvent>,
  options: MeasureWriteOptions,
): Promise<MeasureSummary> {
  requireScope(options?.scope);
  const { scope, signal, plots, png, ...paths } = options;
  const unknown = Object.keys(paths).find((name) => !Object.hasOwn(TABLES, name));
  if (unknown) {
    const hint = didYouMean(unknown, [...Object.keys(TABLES), "plots", "png"]);
    throw new UsageError(`Unknown output ${unknown}.${hint}`);
  }
  if (png && plots === undefined) throw new UsageError("`png` needs `plots: DIR`");
  const named = Object.entries(paths).filter(([, path]) => path !== undefined);
  refuseTwins(named.map(([, path]) => path));
  using stack = stackUntil(signal);
  const tables = named.map(([name, path]) => ({
    table: TABLES[name as keyof typeof TABLES],
    output: stack.use(new Output(scope, path)),
  }));
  const writeSheet = plots === undefined ? undefined : await sheetWriter(scope, plots, png);
  const summary: MeasureSummary = {
    ...{ events: 0, faults: 0, picks: 0, omitted: 0, decided: 0, turned: 0 },
    ...{ analyst: 0, compared: 0, agreed: 0, ratios: 0, predicted: 0 },
    declined: { onset: {}, ratio: {} },
  };
  for (const { table, output } of tables) output.write(table.start);
  for await (const event of events) {
    signal?.throwIfAborted();
    count(summary, event);
    for (const { table, output } of tables) await output.send([table.event(event)]);
    if (event.polarities.length > 0) await writeSheet?.(event);
  }
  for (const { output } of tables) output.flush();
  for (const { output } of tables) output.commit();
  return summary;
}
