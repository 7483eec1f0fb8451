import assert from "node:assert/strict";
import { doubleCoupleOf } from "../../lib/mechanism/planes.ts";
import { pRadiation, predictedShLogRatio, rayVector } from "../../lib/mechanism/radiation.ts";
import { median } from "../../lib/records/quantile.ts";
import { kaganAngle, solveEvent } from "../../mod.ts";
import { assertNear } from "../support/checks.ts";

/** Aki and Richards (2002), equations 4.89 and 4.91. Their take-off counts from straight down. */
function shOverP({ strike, dip, rake }, azimuth, takeoff) {
  const [d, r, f, i] = [dip, rake, azimuth - strike, 180 - takeoff].map((angle) =>
    angle * Math.PI / 180
  );
  const { sin, cos } = Math;
  const p = cos(r) * sin(d) * sin(i) ** 2 * sin(2 * f) - cos(r) * cos(d) * sin(2 * i) * cos(f) +
    sin(r) * sin(2 * d) * (cos(i) ** 2 - sin(i) ** 2 * sin(f) ** 2) +
    sin(r) * cos(2 * d) * sin(2 * i) * sin(f);
  const sh = cos(r) * cos(d) * cos(i) * sin(f) + cos(r) * sin(d) * sin(i) * cos(2 * f) +
    sin(r) * cos(2 * d) * cos(i) * cos(f) - sin(r) * sin(2 * d) * sin(i) * sin(2 * f) / 2;
  return 4.9 * Math.abs(sh / p);
}

const RAYS = Array.from({ length: 12 }, (_, at) => ({
  station: `S${at}`,
  azimuth: (7 + 137.5 * at) % 360,
  takeoff: 42 + (31 * at) % 95,
}));
const PLANES = Array.from({ length: 9 }, (_, at) => ({
  strike: 41 * at,
  dip: 25 + (23 * at) % 60,
  rake: (83 * at) % 360 - 170,
}));

Deno.test("the radiation of SH is the textbook's", () => {
  for (const { azimuth, takeoff } of RAYS) {
    const predicted = predictedShLogRatio(
      doubleCoupleOf(PLANES[2]),
      rayVector(azimuth, takeoff),
      azimuth,
    );
    assertNear(predicted, Math.log10(shOverP(PLANES[2], azimuth, takeoff)), 1e-9);
  }
});

Deno.test("ratios that are marked as SH give better mechanisms than if taken for the whole S", () => {
  const solved = (isSh) =>
    PLANES.map((plane) =>
      solveEvent({
        id: "a",
        polarities: RAYS.map((ray) => ({
          ...ray,
          polarity: Math.sign(
            pRadiation(doubleCoupleOf(plane), rayVector(ray.azimuth, ray.takeoff)),
          ),
        })),
        ratios: RAYS.map((ray) => ({
          ...ray,
          isSh,
          ratio: shOverP(plane, ray.azimuth, ray.takeoff),
        })),
      }, { method: "likelihood" })
    );
  const [marked, whole] = [true, undefined].map(solved);
  const error = (results) =>
    median(results.map(({ solutions }, at) => kaganAngle(solutions[0], PLANES[at])));
  assert.ok(error(marked) < 0.7 * error(whole), `${error(marked)} against ${error(whole)}`);
  marked[0].ratios.forEach(({ logRatio, shToS }, at) => {
    assert.ok(shToS >= 0);
    assertNear(logRatio - shToS, whole[0].ratios[at].logRatio, 1e-12);
  });
});
