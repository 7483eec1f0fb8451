// Diagnostics of the angles that came with the picks. Traced rays do not use those.

import { wrapAzimuth } from "../mechanism/vector.ts";
import { greatCircleBearing } from "../rays/geodesy.ts";
import { quote } from "../records/errors.ts";
import { sensorName } from "../records/event.ts";
import type { EventResult, PolarityObservation } from "../records/result.ts";
import { type DiagnosedRun, type Diagnostic, onEachEvent, onSample } from "./diagnostic.ts";

/** Fewer rays could go against a rule by chance. */
const LEAST_RAYS = 8;
const LEAST_CORRELATION = 0.25;
const LEAST_T = 4;
/** A relocation of the epicentre can turn the azimuth to a nearer station by any angle. */
const NEAREST_KM = 2;
const AZIMUTH_TOLERANCE = 30;

/** Mistaken conventions, each with the true azimuth as a function of the given one. */
const AZIMUTH_MISTAKES: [trueAzimuth: (given: number) => number, message: string][] = [
  [
    (given) => given + 180,
    "are 180° from those of the station list, so they seem to be back-azimuths, from station to " +
    "source; add 180° to them",
  ],
  [
    (given) => 90 - given,
    "seem to count anticlockwise from east, as the station list shows; give them clockwise from " +
    "north",
  ],
  [
    (given) => given * 180 / Math.PI,
    "seem to be in radians, as the station list shows; give them in degrees",
  ],
];

export function hasModels({ network }: DiagnosedRun): boolean {
  return Boolean(network.models?.length);
}

/**
 * The correlation r of take-off with ln(1 + distance in km), each less its event's mean, and the
 * degrees of freedom f that it has.
 */
function takeoffTrend(sample: readonly EventResult[]): { r: number; f: number } {
  let xx = 0;
  let yy = 0;
  let xy = 0;
  let f = -1;
  for (const { polarities } of sample) {
    const picks = polarities.filter(({ distanceKm }) => distanceKm !== undefined);
    const x = lessTheirMean(picks.map(({ distanceKm }) => Math.log1p(distanceKm!)));
    const y = lessTheirMean(picks.map(({ takeoff }) => takeoff));
    for (let i = 0; i < picks.length; i++) {
      xx += x[i] * x[i];
      yy += y[i] * y[i];
      xy += x[i] * y[i];
    }
    f += Math.max(0, picks.length - 1);
  }
  return { r: xy / Math.sqrt(xx * yy), f };
}

function lessTheirMean(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/**
 * The take-off from straight up grows with distance. A fall must be clear, and beyond chance by
 * Student's t = r √(f / (1 - r²)).
 */
export const wrongPole: Diagnostic = onSample((sample, run) => {
  if (hasModels(run)) return undefined;
  const { r, f } = takeoffTrend(sample);
  const isFalling = r < -LEAST_CORRELATION && f * r * r > LEAST_T ** 2 * (1 - r * r);
  if (f + 2 < LEAST_RAYS || !isFalling) return undefined;
  return {
    code: "takeoff-pole",
    message: "the rays to nearer stations point more steeply down, so the take-off angles seem " +
      "to count from the wrong pole, which gives wrong mechanisms; unless the sensors lie below " +
      'the sources, give `takeoffFrom: "up"` if the file has the smallest angles at the nearest ' +
      "stations, and down if it has the largest there",
  };
});

/** A pick, and the azimuth from its epicentre to its station's position. */
interface ListedRay {
  pick: PolarityObservation;
  listedAzimuth: number;
}

function listedRays({ polarities, origin }: EventResult): ListedRay[] {
  return polarities.flatMap((pick) => {
    const { stationLatitude: latitude, stationLongitude: longitude, member } = pick;
    const from = member?.origin ?? origin;
    if (!from || latitude === undefined || longitude === undefined) return [];
    const { distanceKm, azimuth } = greatCircleBearing(from, { latitude, longitude });
    return distanceKm < NEAREST_KM ? [] : [{ pick, listedAzimuth: azimuth }];
  });
}

export const azimuthsAgainstStations: Diagnostic = onSample((sample, run) => {
  const rays = hasModels(run) ? [] : sample.flatMap(listedRays);
  const disagreeing = (trueAzimuth: (given: number) => number): ListedRay[] =>
    rays.filter(({ pick, listedAzimuth }) =>
      Math.abs(wrapAzimuth(trueAzimuth(pick.azimuth) - listedAzimuth + 180) - 180) >
        AZIMUTH_TOLERANCE
    );
  const wrong = disagreeing((given) => given);
  if (rays.length < LEAST_RAYS || wrong.length <= rays.length / 2) return undefined;
  const mistake = AZIMUTH_MISTAKES.find(([azimuth]) =>
    disagreeing(azimuth).length <= 0.2 * rays.length
  )?.[1] ??
    "mostly contradict the station list; check the order and the signs of latitude and " +
      "longitude in the stations and the hypocentres";
  const [{ pick, listedAzimuth }] = wrong;
  return {
    code: "unlikely-azimuths",
    message: `the picks' azimuths ${mistake}`,
    example: `${sensorName(pick)} has ${Math.round(pick.azimuth)}°, but lies at ` +
      `${Math.round(listedAzimuth)}°`,
  };
});

/** Selection keeps a take-off of 0 or 180 where no distance speaks against it. */
export const repeatedVerticalRays: Diagnostic = onEachEvent(({ id, polarities }, run) => {
  if (hasModels(run) || run.settings.keepVerticalTakeoffs) return undefined;
  let first: PolarityObservation | undefined;
  for (const pick of polarities) {
    if (pick.takeoff !== 0 && pick.takeoff !== 180) continue;
    first ??= pick;
    if (pick.station === first.station) continue;
    return {
      code: "vertical-rays",
      message: "several stations of one event have a take-off of exactly 0 or 180, which is used " +
        "as a vertical ray but may stand for an unknown angle; leave unknown angles empty, or " +
        "give `keepVerticalTakeoffs` if the rays are vertical",
      example: `${first.station} and ${pick.station} in event ${quote(id)}`,
    };
  }
});
