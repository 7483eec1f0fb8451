import alea from "npm:seedrandom@3.0.5/lib/alea.js";

function polarScale(square: number): number {
  return Math.sqrt(-2 * Math.log(square) / square);
}

/** Random numbers that depend on `key` alone. */
export class Random {
  /** From 0 up to but excluding 1. */
  readonly uniform: () => number;
  #spare = NaN;

  constructor(key: string) {
    this.uniform = alea(key);
  }

  /** Mean 0, standard deviation 1, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spare;
    this.#spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = polarScale(square);
      this.#spare = y * scale;
      return x * scale;
    }
  }
}

/** What `normal` gives in turn. The points are all drawn first, so that their logarithms overlap. */
export function keyedDeviates(key: string, count: number): Float64Array {
  const uniform = alea(key);
  const deviates = new Float64Array(count + count % 2);
  for (let i = 0; i < count;) {
    const x = deviates[i] = 2 * uniform() - 1;
    const y = deviates[i + 1] = 2 * uniform() - 1;
    const square = x * x + y * y;
    i += 2 * (Number(square < 1) & Number(square > 0));
  }
  for (let i = 0; i < count; i += 2) {
    const scale = polarScale(deviates[i] * deviates[i] + deviates[i + 1] * deviates[i + 1]);
    deviates[i] *= scale;
    deviates[i + 1] *= scale;
  }
  return deviates.subarray(0, count);
}
