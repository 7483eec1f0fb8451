// Finds traces by their codes and times, whatever their files are called.

import { byteFileOpener } from "../files/byte_file.ts";
import { filesUnder, isFolder } from "../files/input.ts";
import { HEAD_BYTES, type WaveformFormat } from "../formats/waveforms/format.ts";
import { MINISEED } from "../formats/waveforms/miniseed.ts";
import { SAC } from "../formats/waveforms/sac.ts";
import type { InputReader } from "../inputs/reader.ts";
import { InputError } from "../records/errors.ts";
import { type SensorCodes, sensorName } from "../records/event.ts";
import type { ByteFile, Segment, TimeWindow, Trace } from "../records/waveform.ts";
import { joinPieces } from "../signal/join.ts";

export interface WaveformFile {
  name: string;
  format: WaveformFormat;
  open(): ByteFile & Disposable;
  /** The first damage that listing the file found. */
  fault?: InputError;
}

export interface StoredSegment extends Segment {
  file: WaveformFile;
}

/** All that the files contain of one channel. */
export interface Channel extends SensorCodes {
  /** In order of their starts. */
  segments: StoredSegment[];
  longestMs: number;
}

export interface Archive {
  channels: Channel[];
  /** In the order in which they were found. */
  faults: InputError[];
  /** Files in folders that are packed with gzip, and so cannot be read in parts. */
  zipped: string[];
}

/** SAC is known by one number, which a sample of miniSEED may equal. So it is tried last. */
export function formatOf(head: Uint8Array): WaveformFormat | undefined {
  return [MINISEED, SAC].find((format) => format.detect(head));
}

export function isWaveformFile({ scope }: InputReader, path: string): boolean {
  if (path === "-" || path.startsWith("/dev/") || isFolder(scope, path)) return false;
  using file = byteFileOpener(scope, path)();
  return formatOf(file.read(0, HEAD_BYTES)) !== undefined;
}

/** Lists the files and folders. It reads every header once, and decodes nothing. */
export async function openArchive(reader: InputReader, paths: readonly string[]): Promise<Archive> {
  const channels = new Map<string, Channel>();
  const faults: InputError[] = [];
  const zipped: string[] = [];

  function add(name: string): boolean {
    const open = byteFileOpener(reader.scope, name);
    using bytes = open();
    const head = bytes.read(0, HEAD_BYTES);
    const format = formatOf(head);
    if (head[0] === 0x1f && head[1] === 0x8b) zipped.push(name);
    if (!format) return false;
    const file: WaveformFile = { name, format, open };
    for (const segment of format.scan(bytes, (fault) => file.fault ??= fault)) {
      // Archives pad a station's code with underscores, as they do in the names of files.
      const codes = { ...segment.codes, station: segment.codes.station.replace(/_+$/, "") };
      const key = sensorName(codes);
      if (!channels.has(key)) channels.set(key, { ...codes, segments: [], longestMs: 0 });
      const channel = channels.get(key)!;
      channel.segments.push({ ...segment, file });
      channel.longestMs = Math.max(channel.longestMs, segment.endMs - segment.startMs);
    }
    if (file.fault) faults.push(file.fault);
    return true;
  }

  for (const path of paths) {
    const isTree = isFolder(reader.scope, path);
    let isAnyFound = false;
    for (const name of isTree ? filesUnder(reader.scope, path) : [path]) {
      isAnyFound = add(name) || isAnyFound;
      await reader.pause();
    }
    if (isAnyFound) continue;
    throw new InputError(
      { file: path },
      `${isTree ? "no file in this folder is" : "this file is not"} miniSEED or binary SAC` +
        (zipped.length > 0 ? "; unpack gzip files first" : ""),
    );
  }
  for (const { segments } of channels.values()) segments.sort((a, b) => a.startMs - b.startMs);
  return { channels: [...channels.values()], faults, zipped };
}

/** The place of the first segment that starts after a time. */
export function segmentAfter({ segments }: Channel, timeMs: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = low + high >> 1;
    if (segments[middle].startMs <= timeMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function segmentsIn(channel: Channel, [fromMs, toMs]: TimeWindow): StoredSegment[] {
  return channel.segments
    .slice(segmentAfter(channel, fromMs - channel.longestMs), segmentAfter(channel, toMs))
    .filter(({ endMs }) => endMs > fromMs);
}

/** The unbroken traces that reach into a window. A damaged record there is an `InputError`. */
export function tracesIn(channel: Channel, [fromMs, toMs]: TimeWindow): Trace[] {
  // The sample nearest to an end of the window may lie outside it, in the next record.
  const stepMs = 1000 / channel.segments[0].rate;
  const window: TimeWindow = [fromMs - stepMs, toMs + stepMs];
  return joinPieces(
    segmentsIn(channel, window).flatMap((segment) => {
      using bytes = segment.file.open();
      return segment.file.format.decode(bytes, segment, window);
    }),
  );
}
