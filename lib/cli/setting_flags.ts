import { parseNumber } from "../formats/fields/columns.ts";
import { UsageError } from "../records/errors.ts";
import { DEFAULT_SETTINGS, settingExpectation, type Settings } from "../records/settings.ts";
import { didYouMean } from "../records/suggest.ts";
import type { Arguments, Flags } from "./command.ts";

/** Each setting's flag: its name, what help calls its value (none for a switch), and its help. */
const FLAGS: Record<keyof Settings, [name: string, value: string | undefined, help: string]> = {
  method: [
    "method",
    "NAME",
    "standard averages the mechanisms that fit, as HASH does; likelihood weighs every " +
    "mechanism, and has no gap limits unless you give them; hash1.2 follows the Fortran",
  ],
  learn: [
    "learn",
    undefined,
    "first learn each sensor's noise from the catalogue (implies --method likelihood)",
  ],
  seed: ["seed", "N", "seed of the random trials"],
  gridSpacing: ["grid", "DEG", "spacing of the grid of mechanisms"],
  trials: ["trials", "N", "number of sets of rays, varied within their errors"],
  minPolarities: ["min-polarities", "N", "an event with fewer polarities gets grade F"],
  maxAzimuthalGap: [
    "max-azimuthal-gap",
    "DEG",
    "an event with a wider gap in azimuth gets grade E",
  ],
  maxTakeoffGap: [
    "max-takeoff-gap",
    "DEG",
    "an event with a wider gap in take-off angle gets grade E",
  ],
  minDistanceKm: ["min-distance", "KM", "leave out picks that are nearer"],
  maxDistanceKm: ["max-distance", "KM", "leave out picks that are farther"],
  badPolarityShare: [
    "bad-polarities",
    "SHARE",
    "share of the polarities that you expect to be wrong",
  ],
  minPolarityAllowance: [
    "min-polarity-allowance",
    "N",
    "a mechanism may always have this many wrong polarities",
  ],
  minWeight: ["min-weight", "W", "leave out polarities of a lower weight"],
  ratioNoise: ["ratio-noise", "LOG10", "noise that you expect in log10(S/P)"],
  minRatioAllowance: [
    "min-ratio-allowance",
    "LOG10",
    "a mechanism may always have this summed S/P misfit",
  ],
  minSignalToNoise: [
    "min-signal-to-noise",
    "N",
    "leave out S/P ratios with a lower signal-to-noise ratio",
  ],
  clusterAngle: ["cluster-angle", "DEG", "mechanisms within this angle count toward a solution"],
  minProbability: [
    "min-probability",
    "P",
    "give a further solution only if it is at least this probable",
  ],
  estimate: [
    "estimate",
    "NAME",
    "the solution that standard gives: average (the default), or likelihood",
  ],
  radius: ["no-radius", undefined, "do not compute the 90 % confidence radius"],
  maxListed: ["max-listed", "N", "acceptable mechanisms to keep for each event"],
  takeoffError: ["takeoff-error", "DEG", "error of a take-off angle, where the file states none"],
  azimuthError: ["azimuth-error", "DEG", "error of an azimuth, where the file states none"],
  maxTakeoffError: ["max-takeoff-error", "DEG", "leave out picks with a larger take-off error"],
  maxAzimuthError: ["max-azimuth-error", "DEG", "leave out picks with a larger azimuth error"],
  verticalErrorKm: ["vertical-error", "KM", "error of a depth, where the file states none"],
  horizontalErrorKm: [
    "horizontal-error",
    "KM",
    "error of an epicentre, where the file states none",
  ],
  perturbEpicenter: [
    "perturb-epicenter",
    undefined,
    "let the trials move the epicentre as well as the depth",
  ],
  dropDuplicates: [
    "drop-duplicates",
    undefined,
    "use only the first pick of each sensor in an event",
  ],
  ignoredCodes: [
    "ignore-codes",
    "LIST",
    "codes that may differ between a pick and the lists: any of network,location,channel",
  ],
  keepHorizontals: ["keep-horizontals", undefined, "use first motions on horizontal channels too"],
  keepVerticalTakeoffs: [
    "keep-vertical-takeoffs",
    undefined,
    "use take-offs of exactly 0 or 180 at any distance",
  ],
  datum: [
    "datum",
    "METRES",
    "elevation that depths count from: 0 is sea level, and flat ignores heights",
  ],
  modelDatum: [
    "model-datum",
    "METRES",
    "elevation that the model's depths count from (default: the datum)",
  ],
};

const ENTRIES = Object.entries(FLAGS) as [keyof Settings, (typeof FLAGS)["method"]][];

/** Under a control file the defaults are that file's, so help shows none. */
export function settingFlags(withDefaults: boolean): Flags {
  return Object.fromEntries(ENTRIES.map(([setting, [name, value, help]]) => {
    const standard = DEFAULT_SETTINGS[setting];
    const isShown = withDefaults && typeof standard === "number";
    return [name, { value, help: isShown ? `${help} (default: ${standard})` : help }];
  }));
}

/** The settings that the command line gives. A switch turns its setting from the default. */
export function settingsOf(args: Arguments): Partial<Settings> {
  const given = ENTRIES.filter(([, [name]]) => args.has(name));
  return Object.fromEntries(given.map(([setting, [name]]) => {
    const standard = DEFAULT_SETTINGS[setting];
    const text = args.text(name)!;
    if (typeof standard === "boolean") return [setting, !standard];
    if (typeof standard === "number") {
      return [
        setting,
        args.number(name, (value) => settingExpectation(setting, value)),
      ];
    }
    const value = Array.isArray(standard) ? text.split(",") : parseNumber(text) ?? text;
    const expected = settingExpectation(setting, value);
    if (!expected) return [setting, value];
    throw new UsageError(
      `--${name} is ${text}; expected ${expected}.${didYouMean(text, expected.split(/[ ,]+/))}`,
    );
  }));
}
