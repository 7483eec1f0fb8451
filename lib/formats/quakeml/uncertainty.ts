import type { XmlRecord } from "../xml/record.ts";

/** The paths of a quantity's children. */
export interface QuantityPaths {
  value: string;
  uncertainty: string;
  lower: string;
  upper: string;
  level: string;
}

export function quantityPaths(name: string): QuantityPaths {
  return {
    value: `${name}/value`,
    uncertainty: `${name}/uncertainty`,
    lower: `${name}/lowerUncertainty`,
    upper: `${name}/upperUncertainty`,
    level: `${name}/confidenceLevel`,
  };
}

/** Some agencies write -1 for an unknown error. */
export function knownError(record: XmlRecord, path: string): number | undefined {
  const value = record.number(path);
  return value === undefined || value < 0 ? undefined : value;
}

/** The probability that a `confidenceLevel` stands for. It is in percent, but some write 0.68. */
export function confidenceOf(record: XmlRecord, path: string): number | undefined {
  const level = record.numberIfAny(path) ?? 0;
  const probability = level < 1 ? level : level / 100;
  return probability > 0 && probability < 1 ? probability : undefined;
}

/**
 * The z for which a normal variable lies within ±z standard deviations with probability p: 1.96 for
 * 0.95. Newton's method solves p = 2 φ(z) (z + z³/3 + z⁵/(3·5) + …), where φ is the normal density
 * (Abramowitz & Stegun, 26.2.11).
 */
function intervalHalfWidth(p: number): number {
  let z = 0;
  for (let step = Infinity; step > 1e-9; z += step) {
    let series = 0;
    let term = z;
    for (let odd = 3; term > 1e-16 * series; odd += 2) {
      series += term;
      term *= z * z / odd;
    }
    step = p * Math.sqrt(Math.PI / 2) * Math.exp(z * z / 2) - series;
  }
  return z;
}

/** The same for a circle or an ellipse in the plane, where p = 1 - exp(-r²/2): 2.45 for 0.95. */
export function circleRadius(p: number): number {
  return Math.sqrt(-2 * Math.log(1 - p));
}

/** One standard deviation of a quantity. With no `confidenceLevel` the file's is that. */
export function standardDeviation(record: XmlRecord, paths: QuantityPaths): number | undefined {
  const lower = knownError(record, paths.lower);
  const upper = knownError(record, paths.upper);
  const error = knownError(record, paths.uncertainty) ??
    (lower === undefined || upper === undefined ? undefined : (lower + upper) / 2);
  const p = error && confidenceOf(record, paths.level);
  return p ? error / intervalHalfWidth(p) : error;
}
