import { sampleAt, type Trace } from "../records/waveform.ts";

/** Pieces whose rates differ by less than this share belong to one trace. */
const RATE_TOLERANCE = 1e-4;
const LEAST_CORRELATION = 0.99;

/** A trace that is being put together. `last` is its latest piece, with any overlap. */
interface Chain {
  last: Trace;
  startMs: number;
  parts: Float64Array[];
}

/** How many samples of `piece` the chain has already, or undefined where it does not follow on. */
function overlapWith({ last }: Chain, piece: Trace): number | undefined {
  const first = sampleAt(last, piece.startMs);
  const overlap = last.samples.length - first;
  if (overlap < 0 || Math.abs(piece.rate / last.rate - 1) > RATE_TOLERANCE) return undefined;
  const repeats = piece.samples.subarray(0, overlap)
    .every((sample, i) => sample === last.samples[first + i]);
  return repeats ? overlap : undefined;
}

/**
 * Joins pieces of one channel, given in any order. A gap of half a sample or more starts a new
 * trace, and so does an overlap whose samples differ.
 */
export function joinPieces(pieces: Trace[]): Trace[] {
  const chains: Chain[] = [];
  for (const piece of pieces.toSorted((a, b) => a.startMs - b.startMs)) {
    const chain = chains.findLast((chain) => overlapWith(chain, piece) !== undefined);
    if (!chain) {
      chains.push({ last: piece, startMs: piece.startMs, parts: [piece.samples] });
      continue;
    }
    const rest = piece.samples.subarray(overlapWith(chain, piece));
    if (rest.length === 0) continue;
    chain.parts.push(rest);
    chain.last = piece;
  }
  return chains.map(({ last: { rate }, startMs, parts }) => {
    if (parts.length === 1) return { startMs, rate, samples: parts[0] };
    const samples = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
    parts.reduce((at, part) => (samples.set(part, at), at + part.length), 0);
    return { startMs, rate, samples };
  });
}

/** Whether two traces of one window are copies but for an offset, a trend or a gain. */
export function areAlike(a: Trace, b: Trace): boolean {
  let [product, aEnergy, bEnergy] = [0, 0, 0];
  for (let i = 1; i < Math.min(a.samples.length, b.samples.length); i++) {
    const [x, y] = [a.samples[i] - a.samples[i - 1], b.samples[i] - b.samples[i - 1]];
    product += x * y;
    aEnergy += x * x;
    bEnergy += y * y;
  }
  return product >= LEAST_CORRELATION * Math.sqrt(aEnergy * bEnergy);
}
