import type { SensorCodes } from "../../records/event.ts";
import { MS_PER_DAY } from "../../records/time.ts";
import type { Trace } from "../../records/waveform.ts";
import { INT32 } from "./encodings.ts";
import { viewOf } from "./format.ts";

const LENGTH_EXPONENT = 10;
const RECORD_BYTES = 2 ** LENGTH_EXPONENT;
const DATA_OFFSET = 64;
const RECORD_SAMPLES = (RECORD_BYTES - DATA_OFFSET) / 4;

/** A trace as miniSEED 2, in 32-bit integers. Its rate must be a whole number. */
export function miniseedBytes(codes: SensorCodes, { startMs, rate, samples }: Trace): Uint8Array {
  const { station, location = "", channel = "", network = "" } = codes;
  const id = station.padEnd(5) + location.padEnd(2) + channel.padEnd(3) + network.padEnd(2);
  const bytes = new Uint8Array(Math.ceil(samples.length / RECORD_SAMPLES) * RECORD_BYTES);
  for (let number = 0; number * RECORD_SAMPLES < samples.length; number++) {
    const record = bytes.subarray(number * RECORD_BYTES);
    const view = viewOf(record);
    const part = samples.subarray(number * RECORD_SAMPLES, (number + 1) * RECORD_SAMPLES);
    const tenthsOfMs = Math.round(10 * (startMs + 1000 * number * RECORD_SAMPLES / rate));
    const time = new Date(Math.floor(tenthsOfMs / 10));
    const year = time.getUTCFullYear();
    new TextEncoder().encodeInto(`${String(number + 1).padStart(6, "0")}D ${id}`, record);
    view.setUint16(20, year);
    view.setUint16(22, 1 + Math.floor((time.getTime() - Date.UTC(year, 0)) / MS_PER_DAY));
    record.set([time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds()], 24);
    [tenthsOfMs % 10_000, part.length, rate, 1].forEach((field, i) =>
      view.setUint16(28 + 2 * i, field)
    );
    // One blockette, number 1000, follows the fixed header.
    record[39] = 1;
    [DATA_OFFSET, 48, 1000, 0].forEach((field, i) => view.setUint16(44 + 2 * i, field));
    record.set([INT32, 1, LENGTH_EXPONENT], 52);
    part.forEach((sample, i) => view.setInt32(DATA_OFFSET + 4 * i, Math.round(sample)));
  }
  return bytes;
}
