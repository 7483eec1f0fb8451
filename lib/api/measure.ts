// The signal code and the waveform formats load only when they are called, since `solve` needs none.

import type { MeasureFiles, MeasureOptions } from "../measure/events.ts";
import type { MeasureWriteOptions } from "../outputs/measurements.ts";
import type { MeasuredEvent, MeasureSummary } from "../records/measurement.ts";

export type { MeasureFiles, MeasureOptions, MeasureWriteOptions };

/**
 * Reads first motions and S/P ratios from seismograms, at the arrival times of the picks. Each event
 * can be solved as it is, and has short pieces of its traces for figures.
 *
 * ```ts ignore
 * const files = { picks: "arrivals.csv", waveforms: "waveforms" };
 * for await (const event of measureEvents(files, { scope })) console.log(solveEvent(event).grade);
 * ```
 */
export async function* measureEvents(
  files: MeasureFiles,
  options: MeasureOptions,
): AsyncGenerator<MeasuredEvent> {
  yield* (await import("../measure/events.ts")).measuredEvents(files, options);
}

/**
 * Writes measured events as the tables that `solve` reads, and gives their counts. The tables appear
 * whole or not at all.
 *
 * ```ts ignore
 * const events = measureEvents(files, { scope });
 * const { compared, agreed } = await writeMeasurements(events, { scope, output: "measured.csv" });
 * ```
 */
export async function writeMeasurements(
  events: AsyncIterable<MeasuredEvent> | Iterable<MeasuredEvent>,
  options: MeasureWriteOptions,
): Promise<MeasureSummary> {
  return await (await import("../outputs/measurements.ts")).writeMeasured(events, options);
}
