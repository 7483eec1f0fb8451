import { wrongChance } from "../likelihood/input.ts";
import { counted, grouped } from "../records/counts.ts";
import { sensorName } from "../records/event.ts";
import { type NoiseModel, repeatLines, type SensorNoise } from "../records/noise.ts";
import { quantile } from "../records/quantile.ts";
import { periodText } from "./describe.ts";
import { LEAST_TO_LEARN } from "./fit_noise.ts";

/** A sensor whose share of wrong polarities lies between these says almost nothing. */
const IGNORED_FROM = 0.35;
const IGNORED_TO = 0.65;
const SENSORS_NAMED = 10;

function percent(share: number): string {
  return `${Math.round(100 * share)} %`;
}

/** The busiest sensors are named first. */
function sensorsLine(
  opening: string,
  sensors: SensorNoise[],
  remark = (row: SensorNoise): string => ` (${percent(row.wrongShare!)})`,
): string[] {
  if (sensors.length === 0) return [];
  const named = sensors.toSorted((a, b) => (b.polarityCount ?? 0) - (a.polarityCount ?? 0))
    .slice(0, SENSORS_NAMED).map((row) => sensorName(row) + remark(row));
  const more = sensors.length - named.length;
  const rest = more > 0 ? ` and ${grouped(more)} more` : "";
  return [`${opening}: ${named.join(", ")}${rest}.`];
}

function polarityLines(
  { sensors, classes, wrongShare = 0, takeoffScatter = 0 }: NoiseModel,
): string[] {
  const judged = sensors.filter((row) => row.wrongShare !== undefined);
  const shares = judged.map((row) => Math.min(row.wrongShare!, 1 - row.wrongShare!));
  const [low, typical, high] = [0.1, 0.5, 0.9].map((part) =>
    shares.length > 0 ? quantile(shares, part) : wrongShare
  );
  const range = percent(low) === percent(high)
    ? ""
    : `, and most sensors have ${Math.round(100 * low)} to ${percent(high)}`;
  const byClass = classes.map(({ name, weight }) =>
    `${name}, ${percent(wrongChance(typical, weight))}`
  );
  return [
    `A typical sensor has ${percent(typical)} wrong polarities${range}.`,
    ...classes.length > 1 ? [`By kind of pick: ${byClass.join("; ")}.`] : [],
    `Take-off angles scatter by ${takeoffScatter.toFixed(0)}° on top of their own errors.`,
    ...sensorsLine(
      "Flipped as reversed, with the share that is wrong",
      judged.filter((row) => row.wrongShare! > 0.5),
    ),
    ...sensorsLine(
      "Flipped for a period",
      sensors.filter(({ reversedPeriods }) => reversedPeriods?.length),
      ({ reversedPeriods }) => ` (${reversedPeriods!.map(periodText).join("; ")})`,
    ),
    ...sensorsLine(
      "Not flipped, since the catalogue cannot tell a fault from a bent ray or another mechanism",
      sensors.filter(({ undecided }) => undecided),
      () => "",
    ),
    ...sensorsLine(
      "All but ignored, with the share that is wrong",
      judged.filter((row) => row.wrongShare! >= IGNORED_FROM && row.wrongShare! <= IGNORED_TO),
    ),
  ];
}

function ratioLines({ sensors, ratioSpread }: NoiseModel): string[] {
  const corrections = sensors.flatMap(({ ratioCorrection }) => ratioCorrection ?? []);
  if (ratioSpread === undefined || corrections.length === 0) return [];
  const [least, most] = [0, 1].map((part) => quantile(corrections, part).toFixed(2));
  return [
    `S/P ratios have a spread of ${ratioSpread.toFixed(2)} in log10, after corrections of ` +
    `${least} to ${most} at ${counted(corrections.length, "sensor")}.`,
  ];
}

/** What was learned, in a few sentences. With no model, that there was too little to learn from. */
export function describeNoise(noise: NoiseModel | undefined): string[] {
  if (!noise) {
    const { polarities, earthquakes } = LEAST_TO_LEARN;
    return [
      "There is too little data to learn the noise, so the settings are kept. It takes at least " +
      `${polarities} polarities from named stations, in at least ${earthquakes} earthquakes.`,
    ];
  }
  const { polarityCount = 0, ratioCount } = noise;
  const ratios = ratioCount ? ` and ${counted(ratioCount, "S/P ratio")}` : "";
  return [
    `Learned the noise from ${counted(polarityCount, "polarity", "polarities")}${ratios}.`,
    ...repeatLines(noise),
    ...polarityLines(noise),
    ...ratioLines(noise),
  ];
}
