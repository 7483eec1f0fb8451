/** A number in `lib` that was fitted to data, and how to fit it again. */
export interface FittedConstant {
  /** From the project's root. The file has one line `const NAME = NUMBER;`. */
  file: string;
  name: string;
  /** The values to try beside the present one, in rising order. */
  candidates: number[];
  /** What `loss` measures, in a few words. */
  criterion: string;
  /** The best value makes this least. It runs in a copy of the project that has the value to try. */
  loss(): number | Promise<number>;
  /** A test that must fail with the first and with the last candidate. `filter` is part of its name. */
  guard: { file: string; filter?: string };
}
