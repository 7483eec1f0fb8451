import type { Verdict } from "./findings.ts";
import { logMean, type Looks, type Observed } from "./looks.ts";
import { bestStretches, evidenceOfFault, type Stretch, total } from "./stretches.ts";

/** The chance that a network of sound sensors has any called reversed is at most this. */
const FALSE_ALARM_RATE = 0.05;
/** Logarithms of the likelihood ratios that make a sensor suspect, and that clear it. */
const SUSPICION = Math.log(20);
const CLEARANCE = Math.log(100);
export const LEAST_POLARITIES = 5;

/**
 * The chance that a family's ray or mechanism changes at a given time. A choice, which `deno task
 * accuracy refit` compares with others on planted reversals.
 */
const PRIOR_CHANGE_CHANCE = 0.1;
/**
 * The limit for a reversal is a bound that holds for any data. The ratio of the looks keeps to the
 * false alarm rate with a limit that is this many times lower. A choice, which `deno task accuracy
 * refit` compares with others on planted reversals.
 */
const MARGIN_OF_LOOKS = 3;

/** The logarithms of likelihood ratios against a sound sensor, were all picks independent. */
interface IndependentRatios {
  /** Of a reversal, at any time. */
  reversal: number;
  /** Of a reversal throughout. */
  throughout: number;
  /** Of first motions that are mere chance, at any time. */
  chance: number;
  /** Where a reversal would have been, and how well that explains the picks. */
  stretches: Stretch[];
  stretchesFit: number;
  /** Where mere chance would have been. */
  chanceStretches: Stretch[];
}

/** The same, allowing for the errors that the picks of a look share. */
export interface LikelihoodRatios
  extends Pick<IndependentRatios, "reversal" | "throughout" | "chance" | "stretches"> {
  /** What is compared with the limit for calling a sensor reversed. */
  proof: number;
  /** A dead or noisy channel disagrees half of the time, and flipping it would fix nothing. */
  beatsChance: boolean;
  /** Whether the picks show a fault far more clearly where each is taken for new evidence. */
  mayBeShared: boolean;
}

/**
 * Each of `supports`, from -1 to 1, is such that a sound sensor would give that pick with chance
 * (1 + support) / 2, going by the other sensors. Near a nodal plane it is near 0, and says nothing.
 */
export function likelihoodRatios(supports: Float64Array, isInOrder: boolean): IndependentRatios {
  const reversed = supports.map((support) => Math.log((1 - support) / (1 + support)));
  const random = supports.map((support) => -Math.log1p(support));
  const throughout = total(reversed);
  if (!isInOrder) {
    const stretches = [{ start: 0, end: supports.length }];
    const ofChance = { chance: total(random), chanceStretches: stretches };
    return { reversal: throughout, throughout, stretches, stretchesFit: throughout, ...ofChance };
  }
  const reversal = evidenceOfFault(reversed);
  const cost = 1 + Math.log(supports.length);
  let { stretches, sum } = bestStretches(reversed, cost);
  // The sum over all stretches can be convincing where no single one pays its full cost.
  for (let less = 0.9 * cost; stretches.length === 0 && reversal > SUSPICION; less *= 0.9) {
    ({ stretches } = bestStretches(reversed, less));
  }
  const chance = evidenceOfFault(random);
  const chanceStretches = bestStretches(random, cost).stretches;
  return { reversal, throughout, chance, stretches, stretchesFit: sum, chanceStretches };
}

/**
 * A fault must also be the best explanation of the looks, in which a bent ray or another mechanism
 * may explain many picks at once. So each ratio is the lesser of two: that of independent picks,
 * which allows for the search through time, and that of the looks, for the stretches that it found.
 */
export function withSharedErrors(
  independent: IndependentRatios,
  picks: Int32Array,
  looks: Looks,
  observed: Observed,
): LikelihoodRatios {
  const { reversal, chance, stretches, stretchesFit, chanceStretches } = independent;
  const ofSensor = looks.of(picks);
  // A fault that is not throughout could have been found in any run of the families of repeaters.
  const families = ofSensor.filter((look) => look.length > 1 && looks.areRepeaters(look)).length;
  const runs = Math.max(1, families * (families + 1) / 2);
  /** For a fault that multiplies the picks of the stretches by `factor`. */
  const ratioOf = (faulty: Stretch[], factor: number): number => {
    const inside = new Set(faulty.flatMap(({ start, end }) => [...picks.subarray(start, end)]));
    const undone: Observed = (row) => (inside.has(row) ? factor : 1) * observed(row);
    let ratio = inside.size < picks.length ? -faulty.length * Math.log(runs) : 0;
    for (const look of ofSensor.filter((look) => look.some((row) => inside.has(row)))) {
      const parts = [...Map.groupBy(look, (row) => inside.has(row)).values()];
      const [withFault, without] = [undone, observed].map((values) => {
        const whole = looks.logLikelihood(look, values);
        if (parts.length === 1) return whole;
        const apart = looks.logLikelihood(parts[0], values) + looks.logLikelihood(parts[1], values);
        return logMean([whole, apart], [1 - PRIOR_CHANGE_CHANCE, PRIOR_CHANGE_CHANCE]);
      });
      ratio += withFault - without;
    }
    return ratio;
  };
  const whole = [{ start: 0, end: picks.length }];
  const throughout = ratioOf(whole, -1);
  const ofStretches = reversal > 0 ? ratioOf(stretches, -1) : reversal;
  const ofLooks = Math.max(ofStretches, throughout);
  const shared = {
    reversal: Math.min(reversal, ofLooks),
    proof: Math.min(reversal, ofLooks + Math.log(MARGIN_OF_LOOKS)),
    throughout,
    stretches: throughout > Math.max(0, ofStretches) ? whole : stretches,
    chance: chanceStretches.length > 0 ? Math.min(chance, ratioOf(chanceStretches, 0)) : chance,
  };
  const beatsChance = Math.max(reversal, stretchesFit) > chance;
  const doubt = Math.max(0, shared.reversal, shared.chance);
  const isClear = !beatsChance && doubt > SUSPICION;
  const mayBeShared = !isClear && Math.max(reversal, chance) > doubt + SUSPICION;
  return { ...shared, beatsChance, mayBeShared };
}

/**
 * What a reversal's evidence must reach, given that of all the sensors tested. The first to be
 * called needs odds of the sensors' number over the false alarm rate, the second half that, and so
 * on (Wang & Ramdas, 2022). The bound holds though the sensors' tests depend on each other.
 */
function provingEvidence(tested: LikelihoodRatios[]): number {
  const needed = (rank: number): number => Math.log(tested.length / FALSE_ALARM_RATE / rank);
  const falling = tested.filter(({ beatsChance }) => beatsChance).map(({ proof }) => proof)
    .sort((a, b) => b - a);
  return needed(Math.max(1, 1 + falling.findLastIndex((value, at) => value >= needed(at + 1))));
}

/** A sensor with too few polarities has no ratios. */
export function verdictsOf(tested: (LikelihoodRatios | undefined)[]): Verdict[] {
  const limit = provingEvidence(tested.filter((ratios) => ratios !== undefined));
  return tested.map((ratios) => {
    if (!ratios) return "unknown";
    const { reversal, chance, throughout } = ratios;
    if (ratios.proof > Math.max(limit, SUSPICION) && ratios.beatsChance) return "reversed";
    const doubt = Math.max(reversal, chance);
    if (doubt > SUSPICION) return "suspect";
    if (ratios.mayBeShared) return "unknown";
    // Among many picks a poor stretch is to be expected. Among few it leaves the matter open.
    return -throughout > CLEARANCE * Math.max(1, 2 * doubt) ? "ok" : "unknown";
  });
}
