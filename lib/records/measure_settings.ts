import { UsageError } from "./errors.ts";
import { defaultsOf, type OptionTable, type OptionValues, validateOptions } from "./options.ts";

/**
 * One row for each setting. The flags and their help come from it.
 *
 * @internal
 */
// deno-fmt-ignore
export const MEASURE_SETTINGS = {
  prefer: {
    default: "analyst", choices: ["analyst", "measured"], unit: "WHICH",
    help: "the first motion to use where a pick has both: analyst or measured",
  },
  minOnsetProbability: {
    default: 0.85, range: [0.5, 0.98], unit: "P",
    help: "decline a first motion that is less likely than this to be right",
  },
  pickErrorSeconds: {
    flag: "pick-error", default: 0.05, range: [0.0001, 0.5], unit: "SECONDS",
    help: "standard deviation of the P times; the onset is sought within three of them",
  },
  onsetHighPassHz: {
    default: 1, range: [0.05, 1000], unit: "HZ",
    help: "corner of the high-pass for first motions",
  },
  ratioLowHz: {
    default: 1, range: [0.05, 1000], unit: "HZ",
    help: "lower corner of the band for S/P ratios",
  },
  ratioHighHz: {
    default: 20, range: [0.1, 10_000], unit: "HZ",
    help: "upper corner of that band",
  },
  leadSeconds: {
    flag: "window-lead", default: 0.5, range: [0, 10], unit: "SECONDS",
    help: "the windows of P and S start this long before their picks",
  },
  noiseSeconds: {
    flag: "noise-window", default: 2, range: [0.01, 60], unit: "SECONDS",
    help: "length of the noise window, which ends where P's starts",
  },
  pSeconds: {
    flag: "p-window", default: 1, range: [0.001, 60], unit: "SECONDS",
    help: "P's window ends this long after its pick, or earlier where S is near",
  },
  sSeconds: {
    flag: "s-window", default: 2.5, range: [0.001, 60], unit: "SECONDS",
    help: "S's window ends this long after its pick",
  },
  vpVs: {
    default: 1.73, range: [1.2, 4], unit: "RATIO",
    help: "Vp/Vs, which predicts an S time that was not picked",
  },
  minSignalToNoise: {
    default: 3, range: [0, 1e6], unit: "N",
    help: "leave out a ratio whose P or S is fewer times the noise",
  },
  ignoredCodes: {
    flag: "ignore-codes", default: [], choices: ["network", "location", "channel"], unit: "LIST",
    help: "codes that may differ between a pick and its trace: any of network,location,channel",
  },
} as const satisfies OptionTable;

/** @internal */
type MeasureValues = OptionValues<typeof MEASURE_SETTINGS>;

/** How first motions and S/P ratios are measured: the settings of `hashfm measure`. */
export interface MeasureSettings extends MeasureValues {}

/** Lays `chosen` over the defaults. Unknown names and bad values are refused. */
export function resolveMeasureSettings(chosen: Partial<MeasureSettings>): MeasureSettings {
  const settings = {
    ...defaultsOf(MEASURE_SETTINGS),
    ...validateOptions(MEASURE_SETTINGS, chosen),
  };
  const { ratioLowHz, ratioHighHz } = settings;
  if (ratioLowHz < 0.8 * ratioHighHz) return settings;
  throw new UsageError(
    `The band from ${ratioLowHz} to ${ratioHighHz} Hz is empty or too narrow; lower ` +
      "`ratioLowHz` or raise `ratioHighHz`",
  );
}
