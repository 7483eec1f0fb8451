import type { VelocityPoint } from "../records/network.ts";
import { type Diagnostic, onSample } from "./diagnostic.ts";

/** P velocities in km/s. The crust is slower than the first, the mantle faster than the second. */
const CRUST_VELOCITY = 7.2;
const MANTLE_VELOCITY = 7.6;
/** The P velocities of water and of the upper mantle. */
const VELOCITY_RANGE = [1.4, 9];
/** No crust is thicker. */
const DEEPEST_MOHO_KM = 100;
/** A model that means gradients still crosses the Moho within this. */
const THICKEST_MOHO_KM = 8;
/** A table of layers has no more above `DEEPEST_MOHO_KM`; a sampled curve has. */
const MOST_LAYERS = 12;
/** Out to here a first P stays near the Moho, so a model of the crust will do. */
const REGIONAL_KM = 1000;

type Interval = [upper: VelocityPoint, lower: VelocityPoint];

function intervalsOf(points: VelocityPoint[]): Interval[] {
  return points.slice(1).map((lower, index) => [points[index], lower]);
}

/** A deep point that repeats the velocity above it only closes a half-space. */
function seemsInMetres(points: VelocityPoint[]): boolean {
  return intervalsOf(points).some(([upper, lower]) =>
    lower.depthKm > DEEPEST_MOHO_KM && lower.velocity < CRUST_VELOCITY &&
    lower.velocity !== upper.velocity
  );
}

/** The depths could all be velocities, and the gradient is steeper than 1 km/s in a kilometre. */
function seemsSwapped(points: VelocityPoint[]): boolean {
  const top = points[0];
  const bottom = points.at(-1)!;
  return top.depthKm >= VELOCITY_RANGE[0] && bottom.depthKm <= VELOCITY_RANGE[1] &&
    bottom.velocity - top.velocity > bottom.depthKm - top.depthKm;
}

/**
 * A few points with no step and no uniform layer between them, and no sharp Moho. Where the first
 * point is below the surface, a step may be two layers of one thickness.
 */
function seemsLayers(points: VelocityPoint[]): boolean {
  const count = points.filter(({ depthKm }) => depthKm <= DEEPEST_MOHO_KM).length;
  const showsLayers = ([upper, lower]: Interval): boolean =>
    upper.velocity === lower.velocity ||
    (upper.depthKm === lower.depthKm
      ? points[0].depthKm <= 0
      : upper.velocity < MANTLE_VELOCITY && lower.velocity >= MANTLE_VELOCITY &&
        lower.depthKm - upper.depthKm < THICKEST_MOHO_KM && lower !== points.at(-1));
  return count >= 3 && count <= MOST_LAYERS && !intervalsOf(points).some(showsLayers);
}

function likelyMistake(points: VelocityPoint[]): string | undefined {
  if (seemsInMetres(points)) {
    return `has crustal velocities deeper than ${DEEPEST_MOHO_KM} km, so its depths look like ` +
      "metres; give depths in km and P velocities in km/s";
  }
  if (seemsSwapped(points)) {
    return `starts at a depth of ${points[0].depthKm} km with ${points[0].velocity} km/s, so its ` +
      'columns look swapped; put the heading "vp top" above them if they give the tops of ' +
      'uniform layers, or "vp depth" for gradients';
  }
  if (!seemsLayers(points)) return undefined;
  const [what, heading] = points[0].depthKm > 0
    ? ["thicknesses", "thickness vp"]
    : ["tops", "top vp"];
  return `is taken as gradients between its points, but looks like the ${what} of layers; for ` +
    `uniform layers put the heading "${heading}" above its columns, and for gradients give its ` +
    "last point twice";
}

/** Several models of one run mostly share their mistake, so only the first is named. */
export const unlikelyModel: Diagnostic = onSample((_, { network: { models = [] } }) => {
  for (const [index, { name, points }] of models.entries()) {
    const mistake = likelyMistake(points);
    if (mistake) {
      return { code: "unlikely-model", message: `velocity model ${name ?? index + 1} ${mistake}` };
    }
  }
});

export const modelTooShallow: Diagnostic = onSample((sample, { network: { models = [] } }) => {
  const bottomKm = Math.min(...models.map(({ points }) => points.at(-1)!.depthKm));
  const farthestKm = sample.flatMap(({ polarities }) => polarities)
    .reduce((most, { distanceKm = 0 }) => Math.max(most, distanceKm), 0);
  if (farthestKm <= Math.max(REGIONAL_KM, 10 * bottomKm)) return undefined;
  return {
    code: "shallow-model",
    message: `stations lie over ${REGIONAL_KM} km away, but the velocity model ends at a depth ` +
      `of ${bottomKm} km, so their take-off angles are unreliable; give a deeper model, or lower ` +
      "`maxDistanceKm`",
    example: `a station at ${Math.round(farthestKm)} km`,
  };
});
