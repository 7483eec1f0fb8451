import type { EventResult } from "../records/result.ts";
import { median } from "../records/quantile.ts";
import { type DiagnosedRun, type Diagnostic, onSample } from "./diagnostic.ts";

/** A summit can rise this far above the highest station. */
const SUMMIT_KM = 1;
/** Few earthquakes are deeper than this, and a network that records them is wide. */
const DEEP_KM = 50;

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

/** All rays would leave within about 20° of the vertical, which leaves the mechanism open. */
export const depthsInMetres: Diagnostic = onSample((sample, { network }) => {
  const depths = depthsOf(sample);
  if (!network.models?.length || depths.length === 0 || median(depths) < DEEP_KM) return undefined;
  const farthestKm = sample.flatMap(({ polarities, omitted }) => [...polarities, ...omitted])
    .reduce((most, { distanceKm = 0 }) => Math.max(most, distanceKm), 0);
  if (farthestKm === 0 || 3 * farthestKm > median(depths)) return undefined;
  return {
    code: "unlikely-depths",
    message: "the hypocentres lie far deeper than the network is wide, so the depths look like " +
      "metres, which gives wrong mechanisms; give them in km, or head a table's column depth_m",
    example: `the median depth is ${Math.round(median(depths))} km, and the farthest station is ` +
      `at ${Math.round(farthestKm)} km`,
  };
});
