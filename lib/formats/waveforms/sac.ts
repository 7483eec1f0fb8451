// Binary SAC, header versions 6 and 7, in either byte order.

import { InputError } from "../../records/errors.ts";
import type { SensorCodes } from "../../records/event.ts";
import {
  type ByteFile,
  sampleAt,
  type Segment,
  type TimeWindow,
  type Trace,
  type TraceHeader,
} from "../../records/waveform.ts";
import { isFirstP } from "../events/first_arrivals.ts";
import { ordinalTimeMs, textAt, viewOf, type WaveformFormat } from "./format.ts";

const HEADER_BYTES = 632;
const UNSET = -12345;
/** Places in the header, in words of four bytes. */
// deno-fmt-ignore
const WORD = {
  delta: 0, b: 5, o: 7, a: 8, t0: 10, stla: 31, stlo: 32, stel: 33, stdp: 34, evla: 35, evlo: 36,
  evdp: 38, mag: 39, cmpaz: 57, cmpinc: 58, nzyear: 70, nvhdr: 76, npts: 79, iftype: 85,
  leven: 105, kstnm: 110, khole: 116, ka: 120, kt0: 122, kcmpnm: 150, knetwk: 152,
};
/** Version 7 repeats some words after the samples, as 64-bit floats. These are the first. */
const FOOTER = [WORD.delta, WORD.b, 6, WORD.o, WORD.a, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19];
const TIME_SERIES = 1;
/** Onset, phase, first motion and weight code, as SAC's own picker writes them: `IPU0`. */
const P_REMARK = /^[IE]?P[UDC+\-_. ]?\d?$/i;
const S_LABEL = /^([IE]?S[UDCN+\-_. ]?\d?|S[gnb])$/i;

function isLittleEndian(head: Uint8Array): boolean | undefined {
  if (head.length < HEADER_BYTES) return undefined;
  return [true, false].find((isLittle) =>
    [6, 7].includes(viewOf(head).getInt32(4 * WORD.nvhdr, isLittle))
  );
}

/** The number with fewest digits that `fits`. A 32-bit float is seldom the number it stands for. */
function shortest(value: number, fits: (rounded: number) => boolean): number | undefined {
  for (let digits = 1; digits <= 6; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (fits(rounded)) return rounded;
  }
}

function rateOf(delta: number): number {
  const isDelta = (interval: number): boolean => Math.abs(interval / delta - 1) < 1.5e-7;
  return shortest(1 / delta, (rate) => isDelta(1 / rate)) ??
    1 / (shortest(delta, isDelta) ?? delta);
}

/** The fields of a header. One that is not set is undefined. */
interface Fields {
  integer(word: number): number;
  float(word: number): number | undefined;
  text(word: number): string | undefined;
}

function fieldsOf(file: ByteFile): Fields {
  const head = file.read(0, HEADER_BYTES);
  const isLittle = isLittleEndian(head);
  const view = viewOf(head);
  const integer = (word: number): number => view.getInt32(4 * word, isLittle);
  const hasFooter = integer(WORD.nvhdr) === 7 && integer(WORD.npts) >= 0;
  const footer = hasFooter &&
    viewOf(file.read(HEADER_BYTES + 4 * integer(WORD.npts), 8 * FOOTER.length));
  return {
    integer,
    float(word): number | undefined {
      const at = 8 * FOOTER.indexOf(word);
      const value = footer && at >= 0 && at + 8 <= footer.byteLength
        ? footer.getFloat64(at, isLittle)
        : view.getFloat32(4 * word, isLittle);
      return value !== UNSET && Number.isFinite(value) ? value : undefined;
    },
    text: (word) => textAt(head, 4 * word, 8).replace(String(UNSET), "") || undefined,
  };
}

/** A letter for a component that has only its angles. */
function directionOf({ float }: Fields): string | undefined {
  const [dip, azimuth] = [dipOf(float(WORD.cmpinc)), float(WORD.cmpaz)];
  if (dip !== undefined && Math.abs(dip) === 90) return "Z";
  if (dip !== 0 || azimuth === undefined) return undefined;
  return Math.abs(Math.round(azimuth / 90)) % 2 === 0 ? "N" : "E";
}

/** Some programs write the location code after the station's: `AGE  00`. */
function codesOf(fields: Fields): SensorCodes {
  const { text } = fields;
  const [station, location] = (text(WORD.kstnm) ?? "").split(/ +/);
  return {
    network: text(WORD.knetwk),
    station,
    location: text(WORD.khole)?.replace("--", "") ?? location,
    channel: text(WORD.kcmpnm) ?? directionOf(fields),
  };
}

/** By SAC's custom, `a` is P and `t0` is S. A label overrules that, and `t1` to `t9` need one. */
function arrivalsOf({ float, text }: Fields): { p?: number; s?: number; remark?: string } {
  const marks = Array.from({ length: 11 }, (_, i) => ({
    seconds: float(i === 0 ? WORD.a : WORD.t0 + i - 1),
    label: text(WORD.ka + 2 * i) ?? ["P", float(WORD.a) === undefined ? "" : "S"][i] ?? "",
  })).filter(({ seconds }) => seconds !== undefined);
  const p = marks.find(({ label }) => P_REMARK.test(label) || isFirstP(label));
  const s = marks.find(({ label }) => S_LABEL.test(label));
  return { p: p?.seconds, s: s?.seconds, remark: p?.label.match(P_REMARK)?.[0] };
}

/**
 * `cmpinc` counts from straight up, but some files have SEED's -90 for up, and some have 0 on every
 * component. So the caller trusts a channel's letter before this.
 */
function dipOf(cmpinc: number | undefined): number | undefined {
  return cmpinc === undefined || cmpinc === -90 ? cmpinc : cmpinc - 90;
}

function headerOf(fields: Fields, referenceMs: number): TraceHeader {
  const { float } = fields;
  const timeOf = (seconds: number | undefined): number | undefined =>
    seconds === undefined || Math.abs(seconds) > 1e9 ? undefined : referenceMs + 1000 * seconds;
  const positionAt = (word: number): { latitude: number; longitude: number } | undefined => {
    const [latitude = NaN, longitude = NaN] = [float(word), float(word + 1)];
    const isPosition = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 &&
      (latitude !== 0 || longitude !== 0);
    return isPosition ? { latitude, longitude: (longitude + 540) % 360 - 180 } : undefined;
  };
  const [site, epicenter, depthKm] = [
    positionAt(WORD.stla),
    positionAt(WORD.evla),
    float(WORD.evdp),
  ];
  const { p, s, remark } = arrivalsOf(fields);
  return {
    dip: dipOf(float(WORD.cmpinc)),
    site: site && { ...site, elevationM: float(WORD.stel), sensorDepthM: float(WORD.stdp) },
    origin: epicenter && depthKm !== undefined ? { ...epicenter, depthKm } : undefined,
    originMs: timeOf(float(WORD.o)),
    magnitude: float(WORD.mag),
    pTimeMs: timeOf(p),
    sTimeMs: timeOf(s),
    remark,
  };
}

function scan(file: ByteFile, onDamage: (fault: InputError) => void): Segment[] {
  const fields = fieldsOf(file);
  const { integer, float } = fields;
  const [year, day, hour, minute, second, ms] = [0, 1, 2, 3, 4, 5].map((i) =>
    integer(WORD.nzyear + i)
  );
  const referenceMs = ordinalTimeMs(year, day, hour, minute, second) + (ms === UNSET ? 0 : ms);
  const [count, delta = 0, begin = NaN] = [integer(WORD.npts), float(WORD.delta), float(WORD.b)];
  const endOffset = HEADER_BYTES + 4 * count;
  const codes = codesOf(fields);
  const problems: [isFound: boolean, problem: string][] = [
    [
      ![TIME_SERIES, UNSET].includes(integer(WORD.iftype)) || integer(WORD.leven) === 0,
      "it is not an evenly sampled time series (iftype, leven)",
    ],
    [!(delta > 1e-9 && delta < 1e6), `the sample interval (delta) is ${delta}`],
    [!(Math.abs(begin) < 1e9 && referenceMs < Infinity), "it has no valid start time (nzyear, b)"],
    [count <= 0 || endOffset > file.size, `it does not contain its ${count} samples (npts)`],
    [!codes.station, "it names no station (kstnm)"],
    [!codes.channel, "it names no component (kcmpnm, or cmpinc and cmpaz)"],
  ];
  const problem = problems.find(([isFound]) => isFound)?.[1];
  if (problem) {
    onDamage(new InputError({ file: file.name }, `the SAC file cannot be used: ${problem}`));
    return [];
  }
  const rate = rateOf(delta);
  const startMs = referenceMs + 1000 * begin;
  const endMs = startMs + 1000 * count / rate;
  const header = headerOf(fields, referenceMs);
  return [{ codes, rate, startMs, endMs, offset: HEADER_BYTES, endOffset, header }];
}

function decode(file: ByteFile, segment: Segment, [fromMs, toMs]: TimeWindow): Trace[] {
  const { rate, offset, endOffset } = segment;
  const isLittle = isLittleEndian(file.read(0, HEADER_BYTES));
  const first = Math.max(0, sampleAt(segment, fromMs));
  const end = Math.min((endOffset - offset) / 4, sampleAt(segment, toMs) + 1);
  if (end <= first) return [];
  const data = viewOf(file.read(offset + 4 * first, 4 * (end - first)));
  const samples = new Float64Array(data.byteLength >> 2);
  for (let i = 0; i < samples.length; i++) samples[i] = data.getFloat32(4 * i, isLittle);
  return [{ startMs: segment.startMs + 1000 * first / rate, rate, samples }];
}

export const SAC: WaveformFormat = {
  detect: (head) => isLittleEndian(head) !== undefined,
  scan,
  decode,
};
