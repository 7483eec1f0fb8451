// A series holds, for each of a sensor's picks in order of time, the natural logarithm of how much
// likelier that pick is with some fault than with none.

/** The picks from `start` up to but excluding `end`. */
export interface Stretch {
  start: number;
  end: number;
}

/**
 * The prior chances that a fault lasts throughout, and that it covers only a first or last part. A
 * choice, which `deno task accuracy refit` compares with others on planted reversals.
 */
const PRIOR_THROUGHOUT = 0.3;
const PRIOR_AT_ONE_END = 0.1;
/**
 * A passing fault lasts about this many picks, or four times as many, and so on, equally often. A
 * choice, which `deno task accuracy refit` compares with others on planted reversals.
 */
const SHORTEST_MEAN_LENGTH = 24;

function logSum(a: number, b: number): number {
  const gap = Math.abs(a - b);
  return Math.max(a, b) + (gap < 30 ? Math.log1p(Math.exp(-gap)) : 0);
}

export function total(series: Float64Array): number {
  return series.reduce((sum, value) => sum + value, 0);
}

/** Averaged over every start, and over lengths that are geometric with this mean. */
function passingEvidence(series: Float64Array, meanLength: number): number {
  const stop = -Math.log(meanLength);
  const go = Math.log1p(-1 / meanLength);
  let open = -Infinity;
  let closed = -Infinity;
  for (const value of series) {
    closed = logSum(closed, open + stop);
    open = logSum(open + go, 0) + value;
  }
  return logSum(closed, open) - Math.log(series.length);
}

function endEvidence(series: Float64Array): number {
  const whole = total(series);
  let before = 0;
  let sum = -Infinity;
  for (const value of series) {
    sum = logSum(sum, whole - before);
    before += value;
    sum = logSum(sum, before);
  }
  return sum - Math.log(2 * series.length);
}

/**
 * The logarithm of the likelihood ratio, averaged over when the fault might have been. A sound
 * sensor gives a ratio whose mean is 1, so it reaches N at most one time in N, however many
 * stretches were looked at.
 */
export function evidenceOfFault(series: Float64Array): number {
  let passing = -Infinity;
  let scales = 0;
  for (let mean = SHORTEST_MEAN_LENGTH; scales === 0 || mean < series.length; mean *= 4) {
    passing = logSum(passing, passingEvidence(series, mean));
    scales++;
  }
  return logSum(
    logSum(
      total(series) + Math.log(PRIOR_THROUGHOUT),
      endEvidence(series) + Math.log(PRIOR_AT_ONE_END),
    ),
    passing + Math.log((1 - PRIOR_THROUGHOUT - PRIOR_AT_ONE_END) / scales),
  );
}

/** The stretches with the greatest sum, where each change of state between picks costs `cost`. */
export function bestStretches(
  series: Float64Array,
  cost: number,
): { stretches: Stretch[]; sum: number } {
  const ENTERED = 1;
  const LEFT = 2;
  const changes = new Uint8Array(series.length);
  let inside = 0;
  let outside = 0;
  series.forEach((value, index) => {
    if (outside - cost > inside) [inside, changes[index]] = [outside - cost, ENTERED];
    else if (inside - cost > outside) [outside, changes[index]] = [inside - cost, LEFT];
    inside += value;
  });
  const stretches: Stretch[] = [];
  let end = inside > outside ? series.length : undefined;
  for (let index = series.length - 1; index >= 0; index--) {
    if (end === undefined) end = changes[index] === LEFT ? index : undefined;
    else if (changes[index] === ENTERED || index === 0) {
      stretches.push({ start: index, end });
      end = undefined;
    }
  }
  return { stretches: stretches.reverse(), sum: Math.max(inside, outside) };
}
