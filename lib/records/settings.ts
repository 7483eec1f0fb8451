import { UsageError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import {
  columnOf,
  defaultsOf,
  type Option,
  type OptionValues,
  validateOptions,
} from "./options.ts";

/**
 * `standard` is HASH's method with its faults corrected, and `hash1.2` reproduces the Fortran with
 * them. `likelihood` weighs every mechanism by how well it explains the picks.
 */
export type MethodName = "hash1.2" | "standard" | "likelihood";

/** A code that can be ignored when a pick is matched with stations, reversals and corrections. */
export type IgnorableCode = "network" | "location" | "channel";

/** What a run must have for a setting to have an effect. See `diagnostics/unused_settings.ts`. */
export type Need =
  | "limits"
  | "distances"
  | "ratios"
  | "weights"
  | "weightCodes"
  | "givenAngles"
  | "tracedRays"
  | "movedEpicenter"
  | "lists";

/** A row of `SETTINGS`. */
export interface Setting extends Option {
  /** The methods that it affects. The default is all. */
  methods?: readonly MethodName[];
  needs?: readonly Need[];
  likelihoodDefault?: Option["default"];
  /** Its name in the control files of HASH and SKHASH. */
  control?: string;
  /** Its value under a control file, which keeps its own program's rules. */
  controlDefault?: Option["default"];
}

/**
 * All that steers the science, in the order in which results state it.
 *
 * @internal
 */
// deno-fmt-ignore
export const SETTINGS = {
  method: {
    default: "standard", choices: ["hash1.2", "standard", "likelihood"], unit: "NAME",
    help:
      "standard averages the mechanisms that fit, as HASH does; likelihood weighs every mechanism by how well it explains the picks; hash1.2 follows the Fortran, with its faults",
  },
  seed: {
    default: 0, range: [0, 9_007_199_254_740_991], whole: true, unit: "N",
    methods: ["standard", "likelihood"],
    help: "seed of the random trials",
  },
  gridSpacing: {
    flag: "grid", default: 5, range: [LIMITS.finestGrid, 45], unit: "DEG", control: "dang",
    help: "spacing of the grid of mechanisms",
  },
  trials: {
    default: 30, range: [1, LIMITS.trials], whole: true, unit: "N", control: "nmc",
    help: "number of sets of rays, varied within their errors",
  },
  minPolarities: {
    default: 8, range: [0, LIMITS.picksPerEvent], whole: true, unit: "N", control: "npolmin",
    needs: ["limits"],
    help: "an event with fewer polarities gets grade F",
  },
  maxAzimuthalGap: {
    default: 90, range: [0, 360], unit: "DEG", likelihoodDefault: 360, control: "max_agap",
    needs: ["limits"],
    help: "an event with a wider gap in azimuth gets grade E",
  },
  maxTakeoffGap: {
    default: 60, range: [0, 360], unit: "DEG", likelihoodDefault: 360, control: "max_pgap",
    needs: ["limits"],
    help: "an event with a wider gap in take-off angle gets grade E",
  },
  minDistanceKm: {
    flag: "min-distance", default: 0, range: [0, 100_000], unit: "KM", control: "delmin",
    needs: ["limits", "distances"],
    help: "leave out picks that are nearer",
  },
  maxDistanceKm: {
    flag: "max-distance", default: 120, range: [0, 100_000], unit: "KM", control: "delmax",
    needs: ["limits", "distances"],
    help: "leave out picks that are farther",
  },
  badPolarityShare: {
    flag: "bad-polarities", default: 0.1, range: [0, 1], unit: "SHARE", control: "badfrac",
    help: "share of the polarities that you expect to be wrong",
  },
  minPolarityAllowance: {
    default: 2, range: [0, LIMITS.picksPerEvent], unit: "N", control: "badmin",
    methods: ["hash1.2", "standard"],
    help: "a mechanism may always have this many wrong polarities",
  },
  minWeight: {
    default: 0, range: [0, 1], unit: "W", control: "min_polarity_weight", needs: ["weights"],
    help: "leave out polarities of a lower weight",
  },
  ratioNoise: {
    default: 0.3, range: [0, 10], unit: "LOG10", control: "qbadfrac", needs: ["ratios"],
    help: "noise that you expect in log10(S/P)",
  },
  minRatioAllowance: {
    default: 2, range: [0, LIMITS.picksPerEvent], unit: "LOG10", control: "qbadmin",
    methods: ["hash1.2", "standard"], needs: ["ratios"],
    help: "a mechanism may always have this summed S/P misfit",
  },
  minSignalToNoise: {
    default: 3, range: [0, 1e6], unit: "N", control: "ratmin", needs: ["ratios"],
    help: "leave out S/P ratios with a lower signal-to-noise ratio",
  },
  clusterAngle: {
    default: 45, range: [1, 180], unit: "DEG", control: "cangle",
    help: "mechanisms within this angle count toward a solution",
  },
  minProbability: {
    default: 0.25, range: [0, 1], unit: "P", control: "prob_max",
    help: "give a further solution only if it is at least this probable",
  },
  estimate: {
    default: "average", choices: ["average", "likelihood"], unit: "NAME",
    methods: ["hash1.2", "standard"],
    help:
      "the solution that standard gives: the average of the mechanisms that fit, or the mean of all by their likelihood",
  },
  radius: {
    flag: "no-radius", default: true, methods: ["standard", "likelihood"],
    help: "do not compute the 90 % confidence radius",
  },
  maxListed: {
    default: 500, range: [0, 1e9], whole: true, unit: "N", likelihoodDefault: 200,
    control: "maxout",
    help: "acceptable mechanisms to keep for each event; it changes no solution",
  },
  takeoffError: {
    default: 10, range: [0, 180], unit: "DEG", control: "default_takeoff_uncert",
    needs: ["givenAngles"],
    help: "error of a take-off angle, where the file states none",
  },
  azimuthError: {
    default: 2, range: [0, 360], unit: "DEG", control: "default_azimuth_uncert",
    needs: ["givenAngles"],
    help: "error of an azimuth, where the file states none",
  },
  maxTakeoffError: {
    default: 180, range: [0, 360], unit: "DEG", control: "pmax",
    help: "leave out picks with a larger take-off error",
  },
  maxAzimuthError: {
    default: 360, range: [0, 360], unit: "DEG", control: "azmax",
    help: "leave out picks with a larger azimuth error",
  },
  verticalErrorKm: {
    flag: "vertical-error", default: 1, range: [0, 1000], unit: "KM",
    control: "default_vert_uncert_km", needs: ["tracedRays"],
    help: "error of a depth, where the file states none or 0",
  },
  horizontalErrorKm: {
    flag: "horizontal-error", default: 1, range: [0, 1000], unit: "KM",
    control: "default_horz_uncert_km", needs: ["tracedRays", "movedEpicenter"],
    help: "error of an epicentre, where the file states none or 0",
  },
  perturbEpicenter: {
    default: false, needs: ["tracedRays"],
    help: "let the trials move the epicentre as well as the depth",
  },
  dropDuplicates: {
    default: false,
    help: "use only the first pick of each sensor in an event",
  },
  ignoredCodes: {
    flag: "ignore-codes", default: [], choices: ["network", "location", "channel"], unit: "LIST",
    needs: ["lists"],
    help: "codes that may differ between a pick and the lists: any of network,location,channel",
  },
  keepHorizontals: {
    default: false, controlDefault: true,
    help: "use first motions on horizontal channels too",
  },
  keepVerticalTakeoffs: {
    default: false, controlDefault: true, needs: ["givenAngles"],
    help: "use take-offs of exactly 0 or 180 at any distance",
  },
  datum: {
    default: "auto", range: [-11_000, 9000], unit: "METRES", choices: ["flat", "auto"],
    controlDefault: "flat", needs: ["tracedRays"],
    help:
      "elevation that depths count from: 0 is sea level, flat ignores heights, and auto follows the format of the hypocentres or else is flat",
  },
  modelDatum: {
    default: "auto", range: [-11_000, 9000], unit: "METRES", choices: ["auto"],
    needs: ["tracedRays"],
    help: "elevation that the model's depths count from; auto is the datum",
  },
  learn: {
    default: false,
    help: "first learn each sensor's noise from the catalogue; this implies the method likelihood",
  },
  maxWeightCode: {
    default: "auto", range: [0, 9], whole: true, unit: "N", choices: ["auto"], needs: ["weightCodes"],
    help: "leave out polarities of a higher weight code; auto is 1, but keeps all of a Nordic file",
  },
} as const satisfies Record<string, Setting>;

/**
 * All that steers the science. Angles are in degrees, and errors are standard deviations. The
 * manual's reference gives the meaning, range and default of each.
 */
export interface Settings extends SettingValues {}

/** @internal */
type SettingValues = OptionValues<typeof SETTINGS>;

export const SETTING_ROWS = Object.entries(SETTINGS) as [keyof Settings, Setting][];

export const DEFAULT_SETTINGS: Readonly<Settings> = Object.freeze(defaultsOf(SETTINGS));

/** The setting that each variable of a control file stands for. */
export const CONTROL_NAMES: ReadonlyMap<string, keyof Settings> = new Map(
  SETTING_ROWS.flatMap(([name, { control }]) => control ? [[control, name]] : []),
);

export const CONTROL_DEFAULTS: Partial<Settings> = columnOf(SETTINGS, "controlDefault");

const LIKELIHOOD_DEFAULTS = columnOf(SETTINGS, "likelihoodDefault");

/** It changes no result, so it is not among the settings. */
export const THREADS: Option = {
  default: 1,
  range: [1, 1024],
  whole: true,
  unit: "N",
  help: "number of threads (default: one per core; small runs use one)",
};

/** Lays each of `layers` over the defaults in turn. Unknown names and bad values are refused. */
export function resolveSettings(...layers: Partial<Settings>[]): Settings {
  const given = validateOptions(SETTINGS, ...layers);
  const settings = {
    ...DEFAULT_SETTINGS,
    ...given.method === "likelihood" && LIKELIHOOD_DEFAULTS,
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
