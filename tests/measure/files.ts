// Writers of every waveform format, so that tests need no stored file.

import { checksum } from "../../lib/formats/waveforms/miniseed_header.ts";
import { formatOf } from "../../lib/measure/archive.ts";
import { sensorName } from "../../lib/records/event.ts";
import { joinPieces } from "../../lib/signal/join.ts";

export const START_MS = Date.UTC(2024, 1, 29, 23, 59, 50);
export const CODES = { network: "SY", station: "ABC", location: "00", channel: "HHZ" };
export const ENCODINGS = {
  int16: 1,
  int24: 2,
  int32: 3,
  float32: 4,
  float64: 5,
  steim1: 10,
  steim2: 11,
};

export function concat(parts) {
  return new Uint8Array(parts.flatMap((part) => [...part]));
}

/** For each encoding: the differences in a word, their bits, the word's code and its top two bits. */
const PACKINGS = {
  10: [[4, 8, 1], [2, 16, 2], [1, 32, 3]],
  11: [[7, 4, 3, 2], [6, 5, 3, 1], [5, 6, 3, 0], [4, 8, 1], [3, 10, 2, 3], [2, 15, 2, 2], [
    1,
    30,
    2,
    1,
  ]],
};

function steim(samples, encoding, isLittle) {
  const view = new DataView(new ArrayBuffer(64 * Math.ceil((samples.length + 2) / 15)));
  view.setInt32(4, samples[0], isLittle);
  view.setInt32(8, samples.at(-1), isLittle);
  const left = Array.from(samples, (sample, i) => i === 0 ? 0 : sample - samples[i - 1]);
  for (let word = 3; left.length > 0; word += word % 16 === 15 ? 2 : 1) {
    const [count, bits, code, top] = PACKINGS[encoding].find(([count, bits]) =>
      count <= left.length && left.slice(0, count).every((d) => Math.abs(d) < 2 ** (bits - 1))
    );
    const taken = left.splice(0, count);
    if (top === undefined) {
      taken.forEach((d, i) => view[`setInt${bits}`](4 * word + i * bits / 8, d, isLittle));
    } else {
      const packed = taken.reduce((sum, d) => sum << bits | d & 2 ** bits - 1, 0);
      view.setInt32(4 * word, top << 30 | packed, isLittle);
    }
    const frame = 64 * Math.floor(word / 16);
    view.setInt32(frame, view.getInt32(frame, isLittle) | code << 30 - 2 * (word % 16), isLittle);
  }
  return new Uint8Array(view.buffer);
}

function encoded(samples, encoding, isLittle) {
  if (encoding >= 10) return steim(samples, encoding, isLittle);
  const [size, type] =
    [[2, "Int16"], [4, "Int32"], [4, "Int32"], [4, "Float32"], [8, "Float64"]][encoding - 1];
  const view = new DataView(new ArrayBuffer(size * samples.length));
  samples.forEach((sample, i) => view[`set${type}`](size * i, sample, isLittle));
  const bytes = new Uint8Array(view.buffer);
  return encoding === 2 ? bytes.filter((_, i) => i % 4 !== (isLittle ? 3 : 0)) : bytes;
}

function clockOf(timeMs) {
  const time = new Date(Math.floor(timeMs));
  const year = time.getUTCFullYear();
  const day = 1 + Math.floor((time - Date.UTC(year, 0)) / 86_400_000);
  return [year, day, time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds(), timeMs % 1000];
}

function setClock(bytes, at, timeMs, isLittle) {
  const [year, day, hour, minute, second, ms] = clockOf(timeMs);
  new DataView(bytes.buffer).setUint16(at, year, isLittle);
  new DataView(bytes.buffer).setUint16(at + 2, day, isLittle);
  bytes.set([hour, minute, second], at + 4);
  return ms;
}

function record2(codes, { startMs, rate, samples }, options) {
  const { encoding = 11, isLittle = false, correctionMs = 0, isApplied = false } = options;
  const { network, station, location, channel } = codes;
  const bytes = new Uint8Array(encoding === 5 ? 1024 : 512);
  const view = new DataView(bytes.buffer);
  const id = station.padEnd(5) + location.padEnd(2) + channel + network;
  new TextEncoder().encodeInto(`000001D ${id}`, bytes);
  const ms = setClock(bytes, 20, startMs, isLittle);
  [10 * ms, samples.length, rate, 1].forEach((n, i) => view.setUint16(28 + 2 * i, n, isLittle));
  bytes[36] = isApplied ? 2 : 0;
  bytes[39] = 1;
  view.setInt32(40, 10 * correctionMs, isLittle);
  [64, 48, 1000].forEach((n, i) => view.setUint16(44 + 2 * i, n, isLittle));
  bytes.set([encoding, isLittle ? 0 : 1, Math.log2(bytes.length)], 52);
  bytes.set(encoded(samples, encoding, isLittle), 64);
  return bytes;
}

function record3(
  { network, station, location, channel },
  { startMs, rate, samples },
  { encoding = 11 },
) {
  const id = new TextEncoder().encode(["FDSN:" + network, station, location, ...channel].join("_"));
  const extra = new TextEncoder().encode('{"FDSN":{}}');
  const data = encoded(samples, encoding, encoding < 10);
  const bytes = concat([[77, 83, 3], new Uint8Array(37), id, extra, data]);
  const view = new DataView(bytes.buffer);
  view.setUint32(4, 1e6 * setClock(bytes, 8, startMs, true), true);
  bytes[15] = encoding;
  view.setFloat64(16, rate, true);
  view.setUint32(24, samples.length, true);
  bytes.set([1, id.length, extra.length], 32);
  view.setUint32(36, data.length, true);
  view.setUint32(28, checksum(bytes), true);
  return bytes;
}

/** Records of 100 samples each. */
export function records(codes, { startMs, rate, samples }, options = {}) {
  return Array.from(
    { length: Math.ceil(samples.length / 100) },
    (_, i) =>
      (options.version === 3 ? record3 : record2)(codes, {
        startMs: startMs + 100_000 * i / rate,
        rate,
        samples: samples.subarray(100 * i, 100 * i + 100),
      }, options),
  );
}

const FLOATS = {
  delta: 0,
  b: 5,
  o: 7,
  a: 8,
  t0: 10,
  t1: 11,
  t2: 12,
  stla: 31,
  stlo: 32,
  stel: 33,
  evla: 35,
  evlo: 36,
  evdp: 38,
  mag: 39,
  cmpaz: 57,
  cmpinc: 58,
};
const TEXTS = {
  kstnm: 440,
  khole: 464,
  ka: 480,
  kt0: 488,
  kt1: 496,
  kt2: 504,
  kcmpnm: 600,
  knetwk: 608,
};

/** `fields` go by SAC's own names. Times count from the first sample. */
export function sacBytes(codes, { startMs, rate, samples }, { isLittle = true, ...fields } = {}) {
  const { station: kstnm, network: knetwk, location: khole, channel: kcmpnm } = codes;
  const all = { delta: 1 / rate, b: 0, kstnm, knetwk, khole, kcmpnm, ...fields };
  const bytes = concat([new Uint8Array(632), encoded(samples, 4, isLittle)]);
  const view = new DataView(bytes.buffer);
  const integers = { 76: all.nvhdr ?? 6, 79: samples.length, 85: 1, 105: 1 };
  clockOf(startMs).forEach((field, i) => integers[70 + i] = field);
  for (let word = 0; word < 70; word++) view.setFloat32(4 * word, -12345, isLittle);
  for (let word = 70; word < 110; word++) {
    view.setInt32(4 * word, integers[word] ?? -12345, isLittle);
  }
  new TextEncoder().encodeInto("-12345  ".repeat(24), bytes.subarray(440));
  for (const [name, value] of Object.entries(all)) {
    if (value === undefined) continue;
    if (name in FLOATS) view.setFloat32(4 * FLOATS[name], value, isLittle);
    if (name in TEXTS) new TextEncoder().encodeInto(value.padEnd(8), bytes.subarray(TEXTS[name]));
  }
  return bytes;
}

/** All that some bytes contain: their segments, faults and joined traces. */
export function decoded(bytes, window = [-Infinity, Infinity]) {
  let bytesRead = 0;
  const read = (offset, length) => {
    const part = bytes.subarray(offset, offset + length);
    bytesRead += part.length;
    return part;
  };
  const file = { name: "test", size: bytes.length, read };
  const format = formatOf(bytes.subarray(0, 8192));
  const faults = [];
  const segments = format?.scan(file, (fault) => faults.push(fault)) ?? [];
  const traces = [...Map.groupBy(segments, ({ codes }) => sensorName(codes)).values()].flatMap((
    own,
  ) =>
    joinPieces(own.flatMap((segment) => format.decode(file, segment, window)))
      .map((trace) => ({ codes: own[0].codes, ...trace }))
  );
  return { segments, faults, traces, bytesRead };
}
