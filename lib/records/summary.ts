import { counted, grouped } from "./counts.ts";
import { sensorName } from "./event.ts";
import { type OmissionReason, OMISSIONS, type RejectionReason, REJECTIONS } from "./reasons.ts";
import type { EventResult, Grade } from "./result.ts";

/** For each list, the sensors of the rows that match no pick. A network's list often has some. */
export interface UnmatchedRows {
  /** In the reversal list. */
  reversals: string[];
  /** Among the station corrections. */
  corrections: string[];
  /** In the noise model. */
  noise: string[];
}

/** Counts of what a run solved and what it left out. */
export interface RunSummary {
  /** Events read. */
  events: number;
  /** Events with a solution. */
  solved: number;
  /** Events by grade. */
  grades: Record<Grade, number>;
  /** Events without a solution, by reason. */
  rejected: Partial<Record<RejectionReason, number>>;
  /** Polarities used. */
  polarities: number;
  /** Those that the reversal list flipped. */
  reversed: number;
  /** Those that an edit set. Absent where there are none. */
  edited?: number;
  /** S/P ratios used. */
  ratios: number;
  /** Those that had no station correction. */
  uncorrected: number;
  /** Polarities left out, by reason. */
  omittedPolarities: Partial<Record<OmissionReason, number>>;
  /** S/P ratios left out, by reason. */
  omittedRatios: Partial<Record<OmissionReason, number>>;
  /** The first few sensors that the station list lacks. */
  unknownSensors: string[];
  /** The least and greatest distance of the picks that were too far away. */
  tooFarKm?: [number, number];
  /** Set where rays were traced to the sensors' heights. */
  datum?: DatumSummary;
  /** Set when a run that matched its picks with its lists has ended. */
  unmatchedRows?: UnmatchedRows;
  /** A sentence on how many events the catalogue moved, and how far. Set when the run has ended. */
  relocation?: string;
  /** Remarks on the inputs, such as rows that belong to no event. */
  warnings: string[];
}

const SENSORS_NAMED = 6;

export function emptySummary(): RunSummary {
  return {
    events: 0,
    solved: 0,
    grades: { A: 0, B: 0, C: 0, D: 0, E: 0, F: 0 },
    rejected: {},
    polarities: 0,
    reversed: 0,
    ratios: 0,
    uncorrected: 0,
    omittedPolarities: {},
    omittedRatios: {},
    unknownSensors: [],
    warnings: [],
  };
}

function countOne<Key extends string>(counts: Partial<Record<Key, number>>, key: Key): void {
  counts[key] = (counts[key] ?? 0) + 1;
}

export function addToSummary(summary: RunSummary, result: EventResult): void {
  summary.events++;
  summary.grades[result.grade]++;
  if (result.rejection) countOne(summary.rejected, result.rejection.reason);
  else summary.solved++;
  countDatum(summary, result);
  summary.polarities += result.polarities.length;
  for (const { reversed, edit } of result.polarities) {
    if (reversed) summary.reversed++;
    if (edit) summary.edited = (summary.edited ?? 0) + 1;
  }
  summary.ratios += result.ratios.length;
  for (const { correction } of result.ratios) if (correction === undefined) summary.uncorrected++;
  for (const pick of result.omitted) {
    const { kind, reason, distanceKm } = pick;
    countOne(kind === "polarity" ? summary.omittedPolarities : summary.omittedRatios, reason);
    if (reason === "too-far" && distanceKm !== undefined) {
      const [least, most] = summary.tooFarKm ?? [distanceKm, distanceKm];
      summary.tooFarKm = [Math.min(least, distanceKm), Math.max(most, distanceKm)];
    }
    if (reason === "unknown-station" && summary.unknownSensors.length < SENSORS_NAMED) {
      const name = sensorName(pick);
      if (!summary.unknownSensors.includes(name)) summary.unknownSensors.push(name);
    }
  }
}

/** A sentence for each list that has rows that match no pick. */
export function describeUnmatchedRows({ unmatchedRows }: RunSummary): string[] {
  return Object.entries<string[]>({ ...unmatchedRows }).flatMap(([list, names]) => {
    const shown = names.slice(0, SENSORS_NAMED).concat(names.length > SENSORS_NAMED ? "…" : []);
    if (names.length === 0) return [];
    return `No pick matches ${counted(names.length, "sensor")} of \`${list}\` (${
      shown.join(", ")
    }).`;
  });
}

/** One line of the account of what was left out. */
export interface LeftOut {
  count: number;
  /** "events", "P picks" or "S/P ratios", in the singular where the count is 1. */
  what: string;
  cause: string;
  remedy?: string;
}

function omissionDetail(summary: RunSummary, reason: OmissionReason): string {
  if (reason === "unknown-station") {
    const more = summary.unknownSensors.length === SENSORS_NAMED ? ", …" : "";
    return ` (${summary.unknownSensors.join(", ")}${more})`;
  }
  if (reason !== "too-far" || !summary.tooFarKm) return "";
  return ` (${[...new Set(summary.tooFarKm.map(Math.round))].join(" to ")} km)`;
}

/** Events, then picks, each with the commonest reason first. */
export function leftOut(summary: RunSummary): LeftOut[] {
  const byCount = <Key extends string>(counts: Partial<Record<Key, number>>): [Key, number][] =>
    (Object.entries(counts) as [Key, number][]).sort((a, b) => b[1] - a[1]);
  // Names and distances are kept for both kinds of pick together, so they are given once.
  const detail = (counts: RunSummary["omittedRatios"], reason: OmissionReason): string =>
    counts === summary.omittedRatios && summary.omittedPolarities[reason]
      ? ""
      : omissionDetail(summary, reason);
  const picks = (counts: RunSummary["omittedRatios"], noun: string): LeftOut[] =>
    byCount(counts).map(([reason, count]) => ({
      count,
      // An S pick is left out too, and is no P pick.
      what: (reason === "not-first-p" ? noun.replace(/^P /, "") : noun) + (count === 1 ? "" : "s"),
      cause: OMISSIONS[reason].cause + detail(counts, reason),
      remedy: OMISSIONS[reason].remedy,
    }));
  return [
    ...byCount(summary.rejected).map(([reason, count]) => ({
      count,
      what: count === 1 ? "event" : "events",
      ...REJECTIONS[reason],
    })),
    ...picks(summary.omittedPolarities, "P pick"),
    ...picks(summary.omittedRatios, "S/P ratio"),
  ];
}

/** The datums of the solved events whose rays were traced to the sensors' heights. */
export interface DatumSummary {
  /** How many events they are. */
  events: number;
  /** The lowest and highest datum of their hypocentres, in metres above sea level. */
  hypocenterM: [number, number];
  /** The same for the velocity models. */
  modelM: [number, number];
}

function widen(range: [number, number], value: number): void {
  range[0] = Math.min(range[0], value);
  range[1] = Math.max(range[1], value);
}

function countDatum(summary: RunSummary, { datum, rejection }: EventResult): void {
  if (!datum || rejection) return;
  const { hypocenterM, modelM } = datum;
  summary.datum ??= {
    events: 0,
    hypocenterM: [hypocenterM, hypocenterM],
    modelM: [modelM, modelM],
  };
  summary.datum.events++;
  widen(summary.datum.hypocenterM, hypocenterM);
  widen(summary.datum.modelM, modelM);
}

/** "sea level", "an elevation of -1500 m" or "elevations of 200 to 710 m". */
export function describeElevation(lowestM: number, highestM: number = lowestM): string {
  if (lowestM !== highestM) return `elevations of ${lowestM} to ${highestM} m`;
  return lowestM === 0 ? "sea level" : `an elevation of ${lowestM} m`;
}

/** Says which datum a run used. `hasModels` is false where no ray can have been traced. */
export function describeDatum(
  { solved, datum }: RunSummary,
  hasModels: boolean,
): string | undefined {
  if (!datum) {
    return hasModels && solved > 0
      ? "Datum: flat. Traced rays end at the model's surface."
      : undefined;
  }
  const hypocenters = describeElevation(...datum.hypocenterM);
  const model = describeElevation(...datum.modelM);
  const datums = model === hypocenters
    ? hypocenters
    : `${hypocenters} for hypocentres, and ${model} for the model`;
  const share = datum.events < solved
    ? ` for ${grouped(datum.events)} of the ${grouped(solved)} solved events, and not for the rest`
    : "";
  return `Datum: ${datums}. Rays end at the sensors' heights${share}.`;
}
