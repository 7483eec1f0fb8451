import type { Origin, SensorCodes, Site } from "./event.ts";

/** Evenly spaced samples with no gap. */
export interface Trace {
  /** The time of the first sample, in milliseconds since 1970 (UTC). */
  startMs: number;
  /** Samples a second. */
  rate: number;
  /** In the file's own unit, which is usually counts. */
  samples: Float64Array;
}

/**
 * From one time to another, in milliseconds since 1970 (UTC).
 *
 * @internal
 */
export type TimeWindow = readonly [fromMs: number, toMs: number];

/** A file that can be read at any place. */
export interface ByteFile {
  readonly name: string;
  readonly size: number;
  /** Up to `length` bytes from `offset`; fewer only at the end. */
  read(offset: number, length: number): Uint8Array;
}

/** What a trace's header says besides its codes and times. Only SAC has these. */
export interface TraceHeader {
  /** Degrees down from horizontal, as in SEED: -90 records up as positive. */
  dip?: number;
  site?: Site;
  /** The depth is as it was written, which may be in metres. */
  origin?: Origin;
  originMs?: number;
  magnitude?: number;
  pTimeMs?: number;
  sTimeMs?: number;
  /** The analyst's remark on P, such as `IPU0`. */
  remark?: string;
}

/** A range of a file's bytes that contains samples of one channel, and their times. */
export interface Segment {
  codes: SensorCodes;
  rate: number;
  startMs: number;
  /** One interval after the last sample. */
  endMs: number;
  offset: number;
  endOffset: number;
  header?: TraceHeader;
}

export function endOf({ startMs, rate, samples }: Trace): number {
  return startMs + 1000 * samples.length / rate;
}

/** The number of the sample nearest to a time. It may lie outside the trace. */
export function sampleAt({ startMs, rate }: Omit<Trace, "samples">, timeMs: number): number {
  return Math.round((timeMs - startMs) * rate / 1000);
}

/** The part of a trace that lies in a window. It shares the trace's memory. */
export function cut(trace: Trace, [fromMs, toMs]: TimeWindow): Trace {
  const first = Math.max(0, sampleAt(trace, fromMs));
  const samples = trace.samples.subarray(first, Math.max(first, sampleAt(trace, toMs) + 1));
  return { startMs: trace.startMs + 1000 * first / trace.rate, rate: trace.rate, samples };
}
