import type { EventResult } from "../records/result.ts";
import { median } from "../records/quantile.ts";
import { type DiagnosedRun, type Diagnostic, onSample } from "./diagnostic.ts";

/** A summit can rise this far above the highest station. */
const SUMMIT_KM = 1;

function depthsOf(sample: readonly EventResult[]): number[] {
  return sample.flatMap(({ origin }) => origin?.depthKm ?? []);
}

/** Whether rays are traced, almost no depth is positive, and most sources would be in the air. */
export function seemsNegativeDown(sample: readonly EventResult[], run: DiagnosedRun): boolean {
  const { network: { models, stations = [] }, settings: { datum } } = run;
  const depths = depthsOf(sample);
  if (!models?.length || depths.length === 0) return false;
  if (depths.filter((depthKm) => depthKm > 0).length > 0.1 * depths.length) return false;
  const datumM = typeof datum === "number" ? datum : 0;
  const highestM = stations.reduce((most, row) => Math.max(most, row.elevationM ?? most), datumM);
  return -median(depths) > (highestM - datumM) / 1000 + SUMMIT_KM;
}

export const negativeDepths: Diagnostic = onSample((sample, run) => {
  if (!seemsNegativeDown(sample, run)) return undefined;
  return {
    code: "negative-depths",
    message: "the depths put the hypocentres high above the stations, so they seem to be " +
      "negative down, which gives wrong mechanisms; change their sign, or, if the sources do lie " +
      "above sea level, give the stations' elevations and `datum`",
    example: `the median depth is ${Number(median(depthsOf(sample)).toFixed(2))} km`,
  };
});
