import type { Period } from "../records/network.ts";
import type { SensorPicks } from "./sensor_picks.ts";
import type { RatioFinding } from "./corrections.ts";
import type { SensorCheck } from "./findings.ts";
import { isUndecided, type ReversalSearch, type SensorVerdict } from "./reversals.ts";
import { LEAST_POLARITIES } from "./verdicts.ts";

/** A ray is clear of the nodal planes where the other sensors give one sign a chance of 3 in 4. */
const CLEAR = 0.5;

/** To the minute: `2024-03-01 12:00`. */
function minuteText(ms: number): string {
  return new Date(ms).toISOString().slice(0, 16).replace("T", " ");
}

export function periodText({ startMs, endMs }: Period): string {
  return startMs === undefined || endMs === undefined
    ? "throughout"
    : `from ${minuteText(startMs)} to ${minuteText(endMs)}`;
}

function polarities(count: number): string {
  return `${count} ${count === 1 ? "polarity" : "polarities"}`;
}

function tooFewText(count: number, unusedCount: number): string {
  const unused = unusedCount > 0 ? `; ${unusedCount} left out or in events with too few` : "";
  if (count + unusedCount === 0) return "no polarities";
  return `${polarities(count)} in usable events, fewer than ${LEAST_POLARITIES}${unused}`;
}

/** How many of the picks lie clear of the nodal planes, and how many of those disagree. */
function tally(picks: Int32Array, catalog: SensorPicks, search: ReversalSearch): [number, number] {
  let clear = 0;
  let against = 0;
  for (const pick of picks) {
    const predicted = search.predicted[pick];
    if (Math.abs(predicted) < CLEAR) continue;
    clear++;
    if (predicted * catalog.table.signOf(pick) < 0) against++;
  }
  return [clear, against];
}

function reasonOf(
  { verdict, ratios, picks, reversed }: SensorVerdict,
  periods: Period[],
  tallyText: (picks: Int32Array) => string,
): string {
  if (verdict === "ok") return tallyText(picks);
  if (verdict !== "reversed" && ratios!.mayBeShared) {
    return `the events are too alike to tell a fault from a bent ray: ${tallyText(picks)}`;
  }
  if (verdict === "unknown") return `too little to tell: ${tallyText(picks)}`;
  if (verdict === "suspect") {
    const doubt = !ratios!.beatsChance
      ? "noisy rather than reversed"
      : "perhaps reversed, but it could be chance";
    return `${doubt}: ${tallyText(picks)}`;
  }
  return reversed.map(({ start, end }, index) =>
    `${end - start === picks.length ? "throughout" : periodText(periods[index])}: ${
      tallyText(picks.subarray(start, end))
    }`
  ).join("; ");
}

/** Each pick counts by how surely the others predict it, and by its own reliability. */
function agreements(
  picks: Int32Array,
  search: ReversalSearch,
): Pick<SensorCheck, "agreement" | "expectedAgreement"> {
  let sum = 0;
  let sizes = 0;
  let squares = 0;
  for (const pick of picks) {
    const support = search.support(pick);
    sum += support;
    sizes += Math.abs(support);
    squares += support * support;
  }
  if (sizes === 0) return {};
  const expected = Math.min(1, search.surplus * squares / sizes);
  return { agreement: (1 + sum / sizes) / 2, expectedAgreement: (1 + expected) / 2 };
}

export function describeSensor(
  sensor: number,
  catalog: SensorPicks,
  search: ReversalSearch,
  ofRatios: RatioFinding,
): SensorCheck {
  const found = search.verdicts[sensor];
  const { verdict, ratios, picks, isTimed } = found;
  const { codes, unusedCount } = catalog.sensors[sensor];
  const reversedPeriods = found.reversed.map((stretch) => search.periodOf(found, stretch));
  const tallyText = (some: Int32Array): string => {
    const [clear, against] = tally(some, catalog, search);
    return clear === 0
      ? "no polarity lies clear of the nodal planes"
      : `${against} of ${polarities(clear)} clear of the nodal planes ${
        against === 1 ? "disagrees" : "disagree"
      }`;
  };
  return {
    ...codes,
    verdict,
    reason: ratios
      ? reasonOf(found, reversedPeriods, tallyText)
      : tooFewText(picks.length, unusedCount),
    polarityCount: picks.length,
    clearCount: tally(picks, catalog, search)[0],
    ...agreements(picks, search),
    ...ratios && { evidence: ratios.reversal / Math.LN10 },
    ...isTimed && picks.length > 0 &&
      { recorded: search.periodOf(found, { start: 0, end: picks.length }) },
    reversedPeriods,
    ...isUndecided(found) && { undecided: true },
    ...ofRatios,
  };
}
