// The headers of miniSEED 2 (SEED 2.4 manual, chapter 8) and miniSEED 3 (FDSN, 2023).

import type { SensorCodes } from "../../records/event.ts";
import { STEIM1, STEIM2 } from "./encodings.ts";
import { ordinalTimeMs, textAt } from "./format.ts";

export interface RecordHeader {
  version: 2 | 3;
  /** The codes as they are written. */
  id: string;
  startMs: number;
  rate: number;
  count: number;
  encoding: number;
  /** The byte order of the samples. */
  isLittle: boolean;
  dataOffset: number;
  length: number;
}

const FIXED_BYTES = 48;
const FIXED_BYTES_3 = 40;
/** Far above any real record. It bounds what a damaged length can make us read. */
const MOST_BYTES = 1 << 24;
const CORRECTION_APPLIED = 2;
const QUALITY_LETTERS = Array.from("DRQM", (letter) => letter.charCodeAt(0));

function timeAt(view: DataView, at: number, isLittle: boolean): number {
  return ordinalTimeMs(
    view.getUint16(at, isLittle),
    view.getUint16(at + 2, isLittle),
    view.getUint8(at + 4),
    view.getUint8(at + 5),
    view.getUint8(at + 6),
  );
}

/** A negative number stands for its reciprocal. */
function factor(value: number): number {
  return value < 0 ? -1 / value : value;
}

function version2(bytes: Uint8Array, view: DataView, at: number): RecordHeader | undefined {
  // Only the date shows the header's byte order.
  let startMs = timeAt(view, at + 20, false);
  const isLittle = Number.isNaN(startMs);
  if (isLittle) startMs = timeAt(view, at + 20, true);
  startMs += view.getUint16(at + 28, isLittle) / 10;
  if (!(bytes[at + 36] & CORRECTION_APPLIED)) startMs += view.getInt32(at + 40, isLittle) / 10;
  let rate = factor(view.getInt16(at + 32, isLittle)) * factor(view.getInt16(at + 34, isLittle));
  let layout: number | undefined;
  // Each blockette names the next, which must lie after it.
  let next = view.getUint16(at + 46, isLittle);
  for (let least = FIXED_BYTES; next >= least && at + next + 8 <= bytes.length;) {
    const blockette = at + next;
    const type = view.getUint16(blockette, isLittle);
    if (type === 100) rate = view.getFloat32(blockette + 4, isLittle);
    if (type === 1000) layout = blockette;
    if (type === 1001) startMs += view.getInt8(blockette + 5) / 1000;
    least = next + 4;
    next = view.getUint16(blockette + 2, isLittle);
  }
  if (layout === undefined || bytes[layout + 6] < 6) return undefined;
  return {
    version: 2,
    id: String.fromCharCode.apply(null, bytes.subarray(at + 8, at + 20) as unknown as number[]),
    startMs,
    rate,
    count: view.getUint16(at + 30, isLittle),
    encoding: bytes[layout + 4],
    isLittle: bytes[layout + 5] === 0,
    dataOffset: view.getUint16(at + 44, isLittle),
    length: 2 ** bytes[layout + 6],
  };
}

function version3(bytes: Uint8Array, view: DataView, at: number): RecordHeader {
  const encoding = bytes[at + 15];
  const dataOffset = FIXED_BYTES_3 + bytes[at + 33] + view.getUint16(at + 34, true);
  return {
    version: 3,
    id: textAt(bytes, at + FIXED_BYTES_3, bytes[at + 33]),
    startMs: timeAt(view, at + 8, true) + view.getUint32(at + 4, true) / 1e6,
    rate: factor(view.getFloat64(at + 16, true)),
    count: view.getUint32(at + 24, true),
    encoding,
    isLittle: encoding !== STEIM1 && encoding !== STEIM2,
    dataOffset,
    length: dataOffset + view.getUint32(at + 36, true),
  };
}

/** The header of the record that starts at `at`, or undefined where none does. */
export function headerAt(bytes: Uint8Array, view: DataView, at: number): RecordHeader | undefined {
  if (at + FIXED_BYTES > bytes.length) return undefined;
  const header = bytes[at] === 0x4d && bytes[at + 1] === 0x53 && bytes[at + 2] === 3
    ? version3(bytes, view, at)
    : QUALITY_LETTERS.includes(bytes[at + 6])
    ? version2(bytes, view, at)
    : undefined;
  const isSound = header && Number.isFinite(header.startMs + header.rate) &&
    header.length <= MOST_BYTES && header.dataOffset <= header.length;
  return isSound ? header : undefined;
}

export function codesOf({ version, id }: RecordHeader): SensorCodes {
  if (version === 3) {
    const [network, station = id, location, ...channel] = id.replace(/^FDSN:/, "").split("_");
    return { network: network || undefined, station, location, channel: channel.join("") };
  }
  const field = (from: number, to: number): string => id.slice(from, to).replace(/[\0 ]/g, "");
  return {
    network: field(10, 12) || undefined,
    station: field(0, 5),
    location: field(5, 7).replace("--", ""),
    channel: field(7, 10),
  };
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value >>> 1 ^ (value & 1 ? 0x82f63b78 : 0);
  return value;
});

/** The CRC-32C of a miniSEED 3 record, in which the checksum's own four bytes count as zero. */
export function checksum(record: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < record.length; i++) {
    crc = CRC_TABLE[(crc ^ (i >= 28 && i < 32 ? 0 : record[i])) & 255] ^ crc >>> 8;
  }
  return ~crc >>> 0;
}
