// The encodings of samples in miniSEED (SEED 2.4 manual, blockette 1000 and appendix B).

/** What is wrong with a record. The caller adds the file and the place. */
export class RecordFault extends Error {}

export const INT32 = 3;
export const STEIM1 = 10;
export const STEIM2 = 11;

type SampleReader = (data: DataView, at: number, isLittle: boolean) => number;

function int24(data: DataView, at: number, isLittle: boolean): number {
  return data.getInt8(isLittle ? at + 2 : at) << 16 |
    data.getUint16(isLittle ? at : at + 1, isLittle);
}

const PLAIN: Record<number, [bytes: number, read: SampleReader]> = {
  1: [2, (data, at, isLittle) => data.getInt16(at, isLittle)],
  2: [3, int24],
  [INT32]: [4, (data, at, isLittle) => data.getInt32(at, isLittle)],
  4: [4, (data, at, isLittle) => data.getFloat32(at, isLittle)],
  5: [8, (data, at, isLittle) => data.getFloat64(at, isLittle)],
};

const FRAME_BYTES = 64;
const MOST_IN_A_WORD = 7;
/** The bits of each difference in a Steim 2 word, by its code (2 or 3) and its top two bits. */
const STEIM2_BITS = [0, 30, 15, 10, 6, 5, 4, 0];

/**
 * A frame has 16 words, of which the first gives each a code of two bits. The words contain the
 * differences between samples. The first frame also gives the first and the last sample.
 */
function steim(data: DataView, count: number, isLittle: boolean, isSecond: boolean): Float64Array {
  const differences = new Int32Array(count + MOST_IN_A_WORD);
  let found = 0;
  for (let frame = 0; frame + FRAME_BYTES <= data.byteLength; frame += FRAME_BYTES) {
    const codes = data.getUint32(frame, isLittle);
    for (let place = frame === 0 ? 3 : 1; place < 16 && found < count; place++) {
      const at = frame + 4 * place;
      const code = codes >>> 30 - 2 * place & 3;
      if (code === 0) continue;
      const word = data.getInt32(at, isLittle);
      if (code === 1) {
        for (let i = 0; i < 4; i++) differences[found++] = data.getInt8(at + i);
      } else if (isSecond) {
        const bits = STEIM2_BITS[4 * (code - 2) + (word >>> 30)];
        if (bits === 0) throw new RecordFault("a Steim 2 word has an impossible code");
        for (let top = 30 - 30 % bits; top > 0; top -= bits) {
          differences[found++] = word << 32 - top >> 32 - bits;
        }
      } else if (code === 2) {
        for (let i = 0; i < 4; i += 2) differences[found++] = data.getInt16(at + i, isLittle);
      } else differences[found++] = word;
    }
  }
  if (found < count) throw new RecordFault(`it contains ${found} of its ${count} samples`);
  const samples = new Float64Array(count);
  let value = samples[0] = data.getInt32(4, isLittle);
  for (let i = 1; i < count; i++) samples[i] = value = value + differences[i] | 0;
  if (value !== data.getInt32(8, isLittle)) {
    throw new RecordFault("its samples do not add up to the last sample that it states");
  }
  return samples;
}

export function decodeSamples(
  data: DataView,
  encoding: number,
  count: number,
  isLittle: boolean,
): Float64Array {
  const isSteim = encoding === STEIM1 || encoding === STEIM2;
  if (!isSteim && !PLAIN[encoding]) {
    throw new RecordFault(
      `its encoding is number ${encoding}; expected Steim 1 or 2, integers or floats`,
    );
  }
  const [bytes, read] = PLAIN[encoding] ?? [4 / MOST_IN_A_WORD];
  if (count * bytes > data.byteLength) {
    throw new RecordFault(`${count} samples cannot fit in its ${data.byteLength} bytes`);
  }
  if (isSteim) return steim(data, count, isLittle, encoding === STEIM2);
  const samples = new Float64Array(count);
  for (let i = 0; i < count; i++) samples[i] = read(data, i * bytes, isLittle);
  return samples;
}
