import { didYouMean } from "./suggest.ts";
import { UsageError } from "./errors.ts";
import { defaultsOf, type OptionTable, type OptionValues, validateOptions } from "./options.ts";

export const SYNTHETIC_FORMATS = [
  "csv",
  "hash1",
  "hash2",
  "hypoinverse",
  "nordic",
  "quakeml",
] as const;

export type SyntheticFormat = (typeof SYNTHETIC_FORMATS)[number];

/**
 * Angles, depths and heights stop where HASH's columns do. At one event a minute, the
 * last still falls before 2050, where hash1's years of two digits end.
 *
 * @internal
 */
// deno-fmt-ignore
export const SYNTHETIC_SETTINGS = {
  events: {
    default: 100, range: [1, 10_000_000], whole: true, unit: "N",
    help: "number of earthquakes",
  },
  seed: {
    default: 0, range: [0, 9_007_199_254_740_991], whole: true, unit: "N",
    help: "seed of the network, the earthquakes and the noise",
  },
  picks: {
    default: 30, range: [1, 10_000], whole: true, unit: "N",
    help: "number of polarities in each event",
  },
  ratios: {
    default: 0, range: [0, 10_000], whole: true, unit: "N",
    help: "number of S/P ratios in each event",
  },
  badPolarityShare: {
    flag: "bad-polarities", default: 0.1, range: [0, 1], unit: "SHARE",
    help: "chance that a polarity is wrong",
  },
  takeoffError: {
    default: 10, range: [0, 90], unit: "DEG",
    help: "noise in the given take-offs",
  },
  azimuthError: {
    default: 2, range: [0, 90], unit: "DEG",
    help: "noise in the given azimuths",
  },
  verticalErrorKm: {
    flag: "vertical-error", default: 1, range: [0, 20], unit: "KM",
    help: "noise in the depths",
  },
  ratioNoise: {
    default: 0.3, range: [0, 1], unit: "LOG10",
    help: "noise in log10(S/P)",
  },
  stationCount: {
    default: 70, range: [1, 10_000], whole: true, unit: "N",
    help: "number of stations; there are never fewer than an event has picks",
  },
  networkRadiusKm: {
    flag: "network-radius", default: 100, range: [0.5, 300], unit: "KM",
    help: "greatest distance of a station from the centre",
  },
  minDepthKm: {
    flag: "min-depth", default: 5, range: [0, 50], unit: "KM",
    help: "least depth of an earthquake below the ground",
  },
  maxDepthKm: {
    flag: "max-depth", default: 18, range: [0, 50], unit: "KM",
    help: "greatest depth of an earthquake below the ground",
  },
  topographyM: {
    flag: "topography", default: 0, range: [0, 6000], unit: "METRES",
    help: "height of a volcano under the network",
  },
  boreholeShare: {
    flag: "boreholes", default: 0, range: [0, 1], unit: "SHARE",
    help: "share of the sensors that lie in boreholes",
  },
  boreholeDepthM: {
    flag: "borehole-depth", default: 2000, range: [0, 9000], unit: "METRES",
    help: "depth of the deepest borehole; the shallowest is a tenth as deep",
  },
  waveforms: {
    default: false,
    help: "also write seismograms and arrival times, for measure (about 1 MB an event)",
  },
} as const satisfies OptionTable;

/** What a synthetic catalogue is like: the options of `hashfm synth`. Noise is one standard deviation. */
export interface SyntheticSettings extends SyntheticValues {}

/** @internal */
type SyntheticValues = OptionValues<typeof SYNTHETIC_SETTINGS>;

export const SYNTHETIC_DEFAULTS: Readonly<SyntheticSettings> = defaultsOf(SYNTHETIC_SETTINGS);

/** Lays `chosen` over the defaults. Unknown names and bad values are refused. */
export function resolveSynthetic(chosen: Partial<SyntheticSettings>): SyntheticSettings {
  const settings = { ...SYNTHETIC_DEFAULTS, ...validateOptions(SYNTHETIC_SETTINGS, chosen) };
  const { minDepthKm, maxDepthKm } = settings;
  if (minDepthKm > maxDepthKm) {
    throw new UsageError(
      `The least depth, ${minDepthKm} km, is more than the greatest, ${maxDepthKm} km; give both`,
    );
  }
  return settings;
}

export function syntheticFormat(name: string): SyntheticFormat {
  const format = SYNTHETIC_FORMATS.find((known) => known === String(name).toLowerCase());
  if (format) return format;
  const hint = didYouMean(String(name), [...SYNTHETIC_FORMATS]);
  throw new UsageError(`\`format\` is ${name}; expected ${SYNTHETIC_FORMATS.join(", ")}.${hint}`);
}
