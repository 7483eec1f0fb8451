import { didYouMean } from "./suggest.ts";
import { UsageError } from "./errors.ts";
import { between, type Constraint, whole } from "./settings.ts";

export const SYNTHETIC_FORMATS = [
  "csv",
  "hash1",
  "hash2",
  "hypoinverse",
  "nordic",
  "quakeml",
] as const;

export type SyntheticFormat = (typeof SYNTHETIC_FORMATS)[number];

/** What a synthetic catalogue is like. Noise is one standard deviation. */
export interface SyntheticSettings {
  /** How many earthquakes. Default 100. */
  events: number;
  /** Keys the network, the earthquakes and the noise. Default 0. */
  seed: number;
  /** Polarities of each event. Default 30. */
  picks: number;
  /** S/P ratios of each event. Default 0. */
  ratios: number;
  /** The chance that a polarity is wrong. Default 0.1. */
  badPolarityShare: number;
  /** Noise in the given take-offs, in degrees. Default 10. */
  takeoffError: number;
  /** Noise in the given azimuths, in degrees. Default 2. */
  azimuthError: number;
  /** Noise in the depths. Default 1. */
  verticalErrorKm: number;
  /** Noise in log10(S/P). Default 0.3. */
  ratioNoise: number;
  /** How many stations. There are never fewer than an event has picks. Default 70. */
  stationCount: number;
  /** Stations lie within this distance of the centre. Default 100. */
  networkRadiusKm: number;
  /** The shallowest earthquake, below the ground. Default 5. */
  minDepthKm: number;
  /** The deepest earthquake, below the ground. Default 18. */
  maxDepthKm: number;
  /** The height of a volcano that fills the network and rises from sea level. Default 0. */
  topographyM: number;
  /** The share of the sensors that lie in boreholes. Default 0. */
  boreholeShare: number;
  /** The deepest borehole. The shallowest is a tenth as deep. Default 2000. */
  boreholeDepthM: number;
}

export const SYNTHETIC_DEFAULTS: Readonly<SyntheticSettings> = {
  events: 100,
  seed: 0,
  picks: 30,
  ratios: 0,
  badPolarityShare: 0.1,
  takeoffError: 10,
  azimuthError: 2,
  verticalErrorKm: 1,
  ratioNoise: 0.3,
  stationCount: 70,
  networkRadiusKm: 100,
  minDepthKm: 5,
  maxDepthKm: 18,
  topographyM: 0,
  boreholeShare: 0,
  boreholeDepthM: 2000,
};

const MOST_STATIONS = 10_000;

/** Angles, depths and heights stop where HASH's columns do. */
export const SYNTHETIC_CHECKS: Record<keyof SyntheticSettings, Constraint> = {
  // At one a minute, the last still falls before 2050, where hash1's years of two digits end.
  events: whole(1, 10_000_000),
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  picks: whole(1, MOST_STATIONS),
  ratios: whole(0, MOST_STATIONS),
  badPolarityShare: between(0, 1),
  takeoffError: between(0, 90),
  azimuthError: between(0, 90),
  verticalErrorKm: between(0, 20),
  ratioNoise: between(0, 1),
  stationCount: whole(1, MOST_STATIONS),
  networkRadiusKm: between(0.5, 300),
  minDepthKm: between(0, 50),
  maxDepthKm: between(0, 50),
  topographyM: between(0, 6000),
  boreholeShare: between(0, 1),
  boreholeDepthM: between(0, 9000),
};

/** Lays `chosen` over the defaults. Unknown names and bad values are refused. */
export function resolveSynthetic(chosen: Partial<SyntheticSettings>): SyntheticSettings {
  const settings = { ...SYNTHETIC_DEFAULTS };
  for (const [name, value] of Object.entries(chosen) as [keyof SyntheticSettings, number][]) {
    if (!Object.hasOwn(SYNTHETIC_CHECKS, name)) {
      throw new UsageError(`Unknown option ${name}.${didYouMean(name, Object.keys(settings))}`);
    }
    if (value === undefined) continue;
    const expected = SYNTHETIC_CHECKS[name](value);
    if (expected) throw new UsageError(`${name} is ${value}; expected ${expected}`);
    settings[name] = value;
  }
  const { minDepthKm, maxDepthKm } = settings;
  if (minDepthKm > maxDepthKm) {
    throw new UsageError(
      `The least depth, ${minDepthKm} km, is more than the greatest, ${maxDepthKm} km; give both`,
    );
  }
  return settings;
}

/** `option` is what the caller calls it, for the message. */
export function syntheticFormat(name: string, option: string): SyntheticFormat {
  const format = SYNTHETIC_FORMATS.find((known) => known === String(name).toLowerCase());
  if (format) return format;
  const hint = didYouMean(String(name), [...SYNTHETIC_FORMATS]);
  throw new UsageError(`${option} is ${name}; expected ${SYNTHETIC_FORMATS.join(", ")}.${hint}`);
}
