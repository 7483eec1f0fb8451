import { grouped } from "./counts.ts";
import { EMERGENT_WEIGHT, type PolarityPick, type SensorCodes } from "./event.ts";
import type { Period } from "./network.ts";

/** The noise of one sensor, or of the whole network. What is absent is taken from the level above. */
export interface NoiseLevels {
  /** The share of wrong polarities among picks of weight 1. Above 0.5 the sensor is reversed. */
  wrongShare?: number;
  /** Subtracted from log10(S/P), in place of any listed correction. */
  ratioCorrection?: number;
  /** The standard deviation of log10(S/P) on a known ray. */
  ratioSpread?: number;
  /** How many polarities this was learned from. It changes no result. */
  polarityCount?: number;
  /** How many S/P ratios this was learned from. It changes no result. */
  ratioCount?: number;
}

/** The noise of one sensor. */
export interface SensorNoise extends SensorCodes, NoiseLevels {
  /** Whether `wrongShare` was measured after a reversal list that names the sensor. */
  afterReversals?: boolean;
  /** Its polarities are flipped in these periods. `wrongShare` holds once that is done. */
  reversedPeriods?: Period[];
  /** Set where the catalogue could not tell a fault from a bent ray. It changes no result. */
  undecided?: boolean;
}

/** The weight of one class of polarities. It replaces the picks' own weights. */
export interface ClassWeight {
  /** Such as `impulsive`, `emergent code 1` or `weight 0.6 to 0.8`. */
  name: string;
  /** The odds of a wrong polarity are the sensor's, raised to this power. */
  weight: number;
  /** How many polarities this was learned from. It changes no result. */
  polarityCount?: number;
}

/**
 * How noisy a network's picks are, for the method `likelihood`. Its own levels hold for the sensors
 * that it does not list. Plain data: it survives `JSON.stringify`.
 */
export interface NoiseModel extends NoiseLevels {
  /** Degrees, added in quadrature to the standard deviation of every take-off angle. */
  takeoffScatter?: number;
  /** How many independent polarities those of like events were worth. It changes no result. */
  effectiveCount?: number;
  /** By onset and weight code, or by the picker's score. */
  classes: ClassWeight[];
  /** In order of name. */
  sensors: SensorNoise[];
}

/** What a class of polarities is told by. */
export type PickQuality = Pick<
  PolarityPick,
  "emergent" | "weight" | "qualityCode" | "timeWeightCode"
>;

/** Automatic pickers crowd their scores near 1, so the bands are narrower there. */
const WEIGHT_EDGES = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95, 1];
/** Higher weight codes are in this one's class. */
const LAST_CODE = 4;
const ONSET_CLASSES = ["impulsive", "emergent"].flatMap((onset) =>
  Array.from({ length: LAST_CODE + 1 }, (_, code) => code > 0 ? `${onset} code ${code}` : onset)
);

/** The names of the classes. A band of weights includes its upper end. */
export const PICK_CLASSES: readonly string[] = [
  ...ONSET_CLASSES,
  ...WEIGHT_EDGES.slice(1).map((top, band) => `weight ${WEIGHT_EDGES[band]} to ${top}`),
];

/** The position of a pick's class in `PICK_CLASSES`. */
export function pickClassOf(
  { emergent, weight, qualityCode, timeWeightCode }: PickQuality,
): number {
  if (weight === undefined) {
    const code = Math.max(0, Math.min(LAST_CODE, Math.ceil(qualityCode ?? timeWeightCode ?? 0)));
    return (emergent ? LAST_CODE + 1 : 0) + (code || 0);
  }
  let band = 0;
  while (weight > WEIGHT_EDGES[band + 1]) band++;
  return ONSET_CLASSES.length + band;
}

/** What a pick counts for where no noise model says. */
export function ownWeightOf({ emergent, weight }: PickQuality): number {
  return weight ?? (emergent ? EMERGENT_WEIGHT : 1);
}

/** The least and the most that each number of a noise model may be. */
export const NOISE_RANGES = {
  wrongShare: [0, 1],
  weight: [0, 10],
  takeoffScatter: [0, 180],
  ratioCorrection: [-10, 10],
  ratioSpread: [0, 10],
} as const;

/** A network that is reversed as a whole cannot be told from one that is not. */
export const MOST_WRONG_IN_NETWORK = 0.5;

function rangeProblem(row: object, path: string): string | undefined {
  for (const [name, [least, most]] of Object.entries(NOISE_RANGES)) {
    const value: unknown = (row as Record<string, unknown>)[name];
    if (value === undefined || typeof value === "number" && value >= least && value <= most) {
      continue;
    }
    return `${path}.${name} is ${value}; expected a number from ${least} to ${most}`;
  }
}

function arePeriods(periods: Period[]): boolean {
  return Array.isArray(periods) &&
    periods.every((period) =>
      period && (period.startMs ?? -Infinity) <= (period.endMs ?? Infinity)
    );
}

/** What is wrong with a noise model that a program gave, or undefined. */
export function noiseProblem(noise: NoiseModel): string | undefined {
  if (!Array.isArray(noise?.sensors) || !Array.isArray(noise.classes)) {
    return "noise must be a noise model with lists of sensors and classes, such as await readNoise(…)";
  }
  if (noise.wrongShare! > MOST_WRONG_IN_NETWORK) {
    return `noise.wrongShare is ${noise.wrongShare}; expected at most ${MOST_WRONG_IN_NETWORK}`;
  }
  const ofSensors = noise.sensors.map((row, at) =>
    typeof row?.station !== "string"
      ? `noise.sensors[${at}] has no station`
      : arePeriods(row.reversedPeriods ?? [])
      ? rangeProblem(row, `noise.sensors[${at}]`)
      : `noise.sensors[${at}].reversedPeriods must be a list of { startMs, endMs }, in that order of time`
  );
  const ofClasses = noise.classes.map((row, at) =>
    PICK_CLASSES.includes(row?.name)
      ? rangeProblem(row, `noise.classes[${at}]`)
      : `noise.classes[${at}].name is ${row?.name}; expected one of: ${PICK_CLASSES.join(", ")}`
  );
  return [rangeProblem(noise, "noise"), ...ofSensors, ...ofClasses].find(Boolean);
}

/** A catalogue is mostly repeats where this many polarities count as one. */
const MOSTLY_REPEATS = 5;

/** Says so where repeats of like events are most of the catalogue. */
export function repeatLines({ polarityCount = 0, effectiveCount }: NoiseModel): string[] {
  if (!(effectiveCount! < polarityCount / MOSTLY_REPEATS)) return [];
  return [
    `The events are so alike that their polarities count as about ${grouped(effectiveCount!)} ` +
    "independent ones. They say little about reversed sensors, rays and S/P corrections.",
  ];
}
