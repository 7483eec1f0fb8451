import type { InputError } from "../../records/errors.ts";
import type { ByteFile, Segment, TimeWindow, Trace } from "../../records/waveform.ts";

/** A format of seismograms. Files are large, so they are first listed and then read in parts. */
export interface WaveformFormat {
  /** Whether a file that starts with these bytes is of this format. It never throws. */
  detect(head: Uint8Array): boolean;
  /** Lists what the file contains, and decodes no sample. */
  scan(file: ByteFile, onDamage: (fault: InputError) => void): Segment[];
  /** The pieces of a segment that reach into a window. A damaged one is an `InputError`. */
  decode(file: ByteFile, segment: Segment, window: TimeWindow): Trace[];
}

/** How many bytes `detect` wants. */
export const HEAD_BYTES = 8192;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A field of text, without the spaces or zero bytes that pad it. */
export function textAt(bytes: Uint8Array, at: number, length: number): string {
  let text = "";
  for (let i = at; i < at + length && bytes[i]; i++) text += String.fromCharCode(bytes[i]);
  return text.trim();
}

/** Milliseconds since 1970, or NaN where a field is out of range. A leap second is allowed. */
export function ordinalTimeMs(
  year: number,
  day: number,
  hour: number,
  minute: number,
  second: number,
): number {
  const isTime = year >= 1900 && year <= 2100 && day >= 1 && day <= 366 &&
    hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
  return isTime ? Date.UTC(year, 0, day, hour, minute, second) : NaN;
}
