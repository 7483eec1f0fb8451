import { grouped } from "./counts.ts";
import type { EventResult } from "./result.ts";

/** The datums of the solved events whose rays were traced to the sensors' heights. */
export interface DatumSummary {
  /** How many events they are. */
  events: number;
  /** The lowest and highest datum of their hypocentres, in metres above sea level. */
  hypocenterM: [number, number];
  /** The same for the velocity models. */
  modelM: [number, number];
}

/** The part of a run's summary that this file keeps. */
interface Counts {
  solved: number;
  datum?: DatumSummary;
}

function widen(range: [number, number], value: number): void {
  range[0] = Math.min(range[0], value);
  range[1] = Math.max(range[1], value);
}

export function countDatum(summary: Counts, { datum, rejection }: EventResult): void {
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
export function describeDatum({ solved, datum }: Counts, hasModels: boolean): string | undefined {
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
