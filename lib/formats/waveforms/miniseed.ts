import { InputError } from "../../records/errors.ts";
import { sensorName } from "../../records/event.ts";
import type { ByteFile, Segment, TimeWindow, Trace } from "../../records/waveform.ts";
import { decodeSamples, RecordFault } from "./encodings.ts";
import { HEAD_BYTES, viewOf, type WaveformFormat } from "./format.ts";
import { checksum, codesOf, headerAt, type RecordHeader } from "./miniseed_header.ts";

const CHUNK_BYTES = 1 << 18;
/** A segment ends at this many bytes of its own, so that a window needs little more than itself. */
const SEGMENT_BYTES = 1 << 16;
/** What fills the space between records: zeros, spaces, and the digits of a sequence number. */
const FILLER = /[\0 \d\r\n]/;

/**
 * Calls `visit` for each record in a range of the file. After bytes that are no record it looks for
 * the next one, and tells `onDamage` where they started.
 */
function walk(
  file: ByteFile,
  [from, to]: [number, number],
  visit: (header: RecordHeader, offset: number, bytes: () => Uint8Array) => void,
  onDamage?: (offset: number) => void,
): void {
  let isLost = false;
  for (let start = from; start < to;) {
    const chunk = file.read(start, Math.min(CHUNK_BYTES, to - start));
    if (chunk.length === 0) return;
    const view = viewOf(chunk);
    // A header near the end of a chunk is left for the next one, which has all its blockettes.
    const end = chunk.length === CHUNK_BYTES ? CHUNK_BYTES - HEAD_BYTES : chunk.length;
    let at = 0;
    while (at < end) {
      const header = headerAt(chunk, view, at);
      if (header && start + at + header.length <= to) {
        const [first, offset] = [at, start + at];
        at += header.length;
        isLost = false;
        const isInChunk = at <= chunk.length;
        visit(
          header,
          offset,
          () => isInChunk ? chunk.subarray(first, at) : file.read(offset, header.length),
        );
      } else {
        if (!isLost && !FILLER.test(String.fromCharCode(chunk[at]))) {
          isLost = true;
          onDamage?.(start + at);
        }
        at++;
      }
    }
    start += at;
  }
}

/** Records of text, such as a log, have no rate. */
function hasSamples({ count, rate, encoding }: RecordHeader): boolean {
  return count > 0 && rate > 0 && encoding !== 0;
}

function endOfRecord({ startMs, count, rate }: RecordHeader): number {
  return startMs + 1000 * count / rate;
}

function scan(file: ByteFile, onDamage: (fault: InputError) => void): Segment[] {
  const segments: Segment[] = [];
  const open = new Map<string, { segment: Segment; bytes: number }>();
  walk(file, [0, file.size], (header, offset) => {
    if (!hasSamples(header)) return;
    const { id, startMs, rate, length } = header;
    let last = open.get(id);
    if (!last || last.bytes >= SEGMENT_BYTES || Math.abs(startMs - last.segment.endMs) > 1000) {
      const codes = last?.segment.codes ?? codesOf(header);
      const segment = { codes, rate, startMs, endMs: startMs, offset, endOffset: offset };
      segments.push(segment);
      open.set(id, last = { segment, bytes: 0 });
    }
    last.bytes += length;
    last.segment.startMs = Math.min(last.segment.startMs, startMs);
    last.segment.endMs = Math.max(last.segment.endMs, endOfRecord(header));
    last.segment.endOffset = offset + length;
  }, (offset) =>
    onDamage(
      new InputError(
        { file: file.name },
        `the record near byte ${offset} is cut short, or its header is damaged`,
      ),
    ));
  return segments;
}

function samplesOf(header: RecordHeader, record: Uint8Array): Float64Array {
  if (record.length < header.length) throw new RecordFault("the file has become shorter");
  if (header.version === 3 && checksum(record) !== viewOf(record).getUint32(28, true)) {
    throw new RecordFault("its checksum is wrong");
  }
  const data = viewOf(record.subarray(header.dataOffset));
  return decodeSamples(data, header.encoding, header.count, header.isLittle);
}

function decode(file: ByteFile, segment: Segment, [fromMs, toMs]: TimeWindow): Trace[] {
  const pieces: Trace[] = [];
  const name = sensorName(segment.codes);
  walk(file, [segment.offset, segment.endOffset], (header, offset, bytes) => {
    const { startMs, rate } = header;
    if (!hasSamples(header) || startMs > toMs || endOfRecord(header) < fromMs) return;
    if (sensorName(codesOf(header)) !== name) return;
    try {
      pieces.push({ startMs, rate, samples: samplesOf(header, bytes()) });
    } catch (error) {
      if (!(error instanceof RecordFault)) throw error;
      throw new InputError(
        { file: file.name },
        `the record of ${name} at byte ${offset} cannot be read: ${error.message}`,
      );
    }
  });
  return pieces;
}

/** Versions 2 and 3, with any mixture of channels and record lengths. */
export const MINISEED: WaveformFormat = {
  // Where the first record is damaged, the second still shows the format.
  detect: (head) =>
    [0, 128, 256, 512, 1024, 2048, 4096].some((at) => headerAt(head, viewOf(head), at)),
  scan,
  decode,
};
