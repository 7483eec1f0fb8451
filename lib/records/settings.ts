import { UsageError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { didYouMean } from "./suggest.ts";

/**
 * `standard` is HASH's method with its faults corrected, and `hash1.2` reproduces the Fortran with
 * them. `likelihood` weighs every mechanism by how well it explains the picks.
 */
export type MethodName = "hash1.2" | "standard" | "likelihood";

/** A code that can be ignored when a pick is matched with stations, reversals and corrections. */
export type IgnorableCode = "network" | "location" | "channel";

/** All that steers the science. Angles are in degrees. HASH's names are in brackets. */
export interface Settings {
  /** Default `standard`; `hash1.2` under a HASH control file. */
  method: MethodName;
  /** Whether `likelihood` first learns the noise from the catalogue. Default false. */
  learn: boolean;
  /** Keys the random trials of `standard`, with the event's id. Default 0. */
  seed: number;
  /** Spacing of the search grid (`dang`). Default 5. */
  gridSpacing: number;
  /** Sets of rays to search with, the first unperturbed (`nmc`). Default 30. */
  trials: number;
  /** Fewer polarities give grade F (`npolmin`). Default 8. */
  minPolarities: number;
  /** A wider gap gives grade E (`max_agap`). Default 90. */
  maxAzimuthalGap: number;
  /** A wider gap gives grade E (`max_pgap`). Default 60. */
  maxTakeoffGap: number;
  /** Nearer picks are left out. Default 0. */
  minDistanceKm: number;
  /** Farther picks are left out (`delmax`). Default 120. */
  maxDistanceKm: number;
  /** The expected share of wrong polarities (`badfrac`). Default 0.1. */
  badPolarityShare: number;
  /** Floor on the number of wrong polarities allowed. Default 2. */
  minPolarityAllowance: number;
  /** Polarities of a lower weight are left out. Default 0. */
  minWeight: number;
  /** The expected noise in log10(S/P) (`qbadfrac`). Default 0.3. */
  ratioNoise: number;
  /** Floor on the summed S/P misfit allowed. Default 2. */
  minRatioAllowance: number;
  /** Ratios of a lower signal-to-noise are left out (`ratmin`). Default 3. */
  minSignalToNoise: number;
  /** Mechanisms within this angle of a solution count toward it (`cangle`). Default 45. */
  clusterAngle: number;
  /** The least probability of a further solution (`prob_max`). Default 0.25. */
  minProbability: number;
  /**
   * What a solution is: the `average` of the acceptable set, as in HASH (the default), or, under
   * `standard`, the mean of all mechanisms weighed by their `likelihood`, which is nearer the truth.
   */
  estimate: "average" | "likelihood";
  /** Whether `standard` gives each solution its `radius90`. Default true. */
  radius: boolean;
  /** How many acceptable mechanisms a result lists (`maxout`). It changes no solution. Default 500. */
  maxListed: number;
  /** Standard deviation of a given take-off that has none of its own. Default 10. */
  takeoffError: number;
  /** Standard deviation of a given azimuth that has none of its own. Default 2. */
  azimuthError: number;
  /** Picks whose take-off has a larger standard deviation are left out. Default 180. */
  maxTakeoffError: number;
  /** Picks whose azimuth has a larger standard deviation are left out. Default 360. */
  maxAzimuthError: number;
  /** Stands in for a depth error that is absent or 0. Default 1. */
  verticalErrorKm: number;
  /** Stands in for an epicentre error that is absent or 0. Default 1. */
  horizontalErrorKm: number;
  /** Whether trials move the epicentre as well as the depth. Default false. */
  perturbEpicenter: boolean;
  /** Whether a sensor's second pick in one earthquake is left out. Default false. */
  dropDuplicates: boolean;
  /** Codes that need not agree between picks and lists. Default none. */
  ignoredCodes: IgnorableCode[];
  /** Whether first motions on horizontal channels are used. Default false. */
  keepHorizontals: boolean;
  /** Whether a take-off of exactly 0° or 180° is used even far from the epicentre. Default false. */
  keepVerticalTakeoffs: boolean;
  /**
   * The elevation in metres that the depths of hypocentres count from; 0 is sea level. With `flat`,
   * rays end at the model's surface. The default, `auto`, takes the datum that the format of the
   * hypocentres defines, and is `flat` where it defines none.
   */
  datum: number | "flat" | "auto";
  /** The elevation in metres that the model's depths count from. The default, `auto`, is the datum. */
  modelDatum: number | "auto";
}

export const DEFAULT_SETTINGS: Readonly<Settings> = Object.freeze({
  method: "standard",
  seed: 0,
  gridSpacing: 5,
  trials: 30,
  minPolarities: 8,
  maxAzimuthalGap: 90,
  maxTakeoffGap: 60,
  minDistanceKm: 0,
  maxDistanceKm: 120,
  badPolarityShare: 0.1,
  minPolarityAllowance: 2,
  minWeight: 0,
  ratioNoise: 0.3,
  minRatioAllowance: 2,
  minSignalToNoise: 3,
  clusterAngle: 45,
  minProbability: 0.25,
  estimate: "average",
  radius: true,
  maxListed: 500,
  takeoffError: 10,
  azimuthError: 2,
  maxTakeoffError: 180,
  maxAzimuthError: 360,
  verticalErrorKm: 1,
  horizontalErrorKm: 1,
  perturbEpicenter: false,
  dropDuplicates: false,
  ignoredCodes: [],
  keepHorizontals: false,
  keepVerticalTakeoffs: false,
  datum: "auto",
  modelDatum: "auto",
  learn: false,
});

/** Under `likelihood` the radius says what a gap costs, so no gap is too wide. */
const METHOD_DEFAULTS: Partial<Record<MethodName, Partial<Settings>>> = {
  likelihood: { maxAzimuthalGap: 360, maxTakeoffGap: 360, maxListed: 200 },
};

/** Says what a setting must be, where `value` is not that. */
export type Constraint = (value: unknown) => string | undefined;

export function between(least: number, most: number): Constraint {
  return (value): string | undefined =>
    typeof value === "number" && value >= least && value <= most
      ? undefined
      : `a number from ${least} to ${most}`;
}

export function whole(least: number, most: number): Constraint {
  return (value): string | undefined =>
    Number.isInteger(value) && !between(least, most)(value)
      ? undefined
      : `a whole number from ${least} to ${most}`;
}

export const threadsExpectation: Constraint = whole(1, 1024);

function oneOf(...choices: unknown[]): Constraint {
  return (value): string | undefined => choices.includes(value) ? undefined : choices.join(" or ");
}

function elevationOr(...words: string[]): Constraint {
  return (value): string | undefined =>
    between(-11_000, 9000)(value) && oneOf(...words)(value) &&
    `metres from -11000 to 9000, or ${words.join(" or ")}`;
}

const CONSTRAINTS: Record<keyof Settings, Constraint> = {
  method: oneOf("hash1.2", "standard", "likelihood"),
  learn: oneOf(true, false),
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  gridSpacing: between(LIMITS.finestGrid, 45),
  trials: whole(1, LIMITS.trials),
  minPolarities: whole(0, LIMITS.picksPerEvent),
  maxAzimuthalGap: between(0, 360),
  maxTakeoffGap: between(0, 360),
  minDistanceKm: between(0, 100_000),
  maxDistanceKm: between(0, 100_000),
  badPolarityShare: between(0, 1),
  minPolarityAllowance: between(0, LIMITS.picksPerEvent),
  minWeight: between(0, 1),
  ratioNoise: between(0, 10),
  minRatioAllowance: between(0, LIMITS.picksPerEvent),
  minSignalToNoise: between(0, 1e6),
  clusterAngle: between(1, 180),
  minProbability: between(0, 1),
  estimate: oneOf("average", "likelihood"),
  radius: oneOf(true, false),
  maxListed: whole(0, 1e9),
  takeoffError: between(0, 180),
  azimuthError: between(0, 360),
  maxTakeoffError: between(0, 360),
  maxAzimuthError: between(0, 360),
  verticalErrorKm: between(0, 1000),
  horizontalErrorKm: between(0, 1000),
  perturbEpicenter: oneOf(true, false),
  dropDuplicates: oneOf(true, false),
  ignoredCodes: (value) =>
    Array.isArray(value) && !value.some(oneOf("network", "location", "channel"))
      ? undefined
      : "a list of network, location and channel",
  keepHorizontals: oneOf(true, false),
  keepVerticalTakeoffs: oneOf(true, false),
  datum: elevationOr("flat", "auto"),
  modelDatum: elevationOr("auto"),
};

/** What the setting must be ("a number from 1 to 45"), where `value` is not that. */
export function settingExpectation(name: keyof Settings, value: unknown): string | undefined {
  return CONSTRAINTS[name](value);
}

/** Lays each of `layers` over the defaults in turn. Unknown names and bad values are refused. */
export function resolveSettings(...layers: Partial<Settings>[]): Settings {
  const given: Partial<Settings> = {};
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer))) {
    if (!Object.hasOwn(CONSTRAINTS, name)) {
      throw new UsageError(`Unknown option ${name}.${didYouMean(name, Object.keys(CONSTRAINTS))}`);
    }
    if (value === undefined) continue;
    const expected = settingExpectation(name as keyof Settings, value);
    if (expected) throw new UsageError(`${name} is ${value}; expected ${expected}`);
    Object.assign(given, { [name]: value });
  }
  const settings = {
    ...DEFAULT_SETTINGS,
    ...METHOD_DEFAULTS[given.method ?? "standard"],
    ...given,
  };
  if (settings.learn && settings.method !== "likelihood") {
    throw new UsageError(`Learning the noise needs the method likelihood, not ${settings.method}`);
  }
  if (settings.estimate === "likelihood" && settings.method === "hash1.2") {
    throw new UsageError("The likelihood estimate needs the method standard, not hash1.2");
  }
  return settings;
}
