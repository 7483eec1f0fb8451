import type { VelocityModel, VelocityPoint } from "../records/network.ts";
import { EARTH_RADIUS_KM } from "./geodesy.ts";

/** A flat layer in which ln(velocity) is linear in depth. Depths in km, velocities in km/s. */
export interface Layer {
  top: number;
  bottom: number;
  topVelocity: number;
  bottomVelocity: number;
  /** The change of ln(velocity) a km. */
  gradient: number;
}

/** How a model becomes flat layers. */
export interface EarthShape {
  layersOf(model: VelocityModel): Layer[];
  flatDepth(depthKm: number): number;
}

/** The last velocity continues to here, just short of the centre, where flattening fails. */
const BOTTOM_KM = EARTH_RADIUS_KM - 0.1;
/** Flattening bends a gradient, so thicker ones are split. */
const THICKEST_GRADIENT_KM = 50;

/** Where rays end: at depth 0, or at the model's top if that is higher. */
export function surfaceOf({ points }: VelocityModel): number {
  return Math.min(0, points[0].depthKm);
}

/** The points from the surface to the bottom, without those inside a constant stretch. */
export function profileOf(model: VelocityModel): VelocityPoint[] {
  return [
    { depthKm: surfaceOf(model), velocity: model.points[0].velocity },
    ...model.points.filter(({ depthKm }) => depthKm < BOTTOM_KM),
    { depthKm: BOTTOM_KM, velocity: model.points.at(-1)!.velocity },
  ].filter(({ velocity }, i, all) =>
    velocity !== all[i - 1]?.velocity || velocity !== all[i + 1]?.velocity
  );
}

function layersBetween(points: VelocityPoint[]): Layer[] {
  return points.slice(1).map((below, i): Layer => {
    const above = points[i];
    return {
      top: above.depthKm,
      bottom: below.depthKm,
      topVelocity: above.velocity,
      bottomVelocity: below.velocity,
      gradient: Math.log(below.velocity / above.velocity) / (below.depthKm - above.depthKm),
    };
  }).filter(({ top, bottom }) => bottom > top);
}

export function velocityIn(layer: Layer, depth: number): number {
  if (depth === layer.bottom) return layer.bottomVelocity;
  return layer.topVelocity * Math.exp(layer.gradient * (depth - layer.top));
}

export const FLAT_EARTH: EarthShape = {
  layersOf: (model) => layersBetween(profileOf(model)),
  flatDepth: (depthKm) => depthKm,
};

function splitGradient(layer: Layer): VelocityPoint[] {
  const thickness = layer.bottom - layer.top;
  const parts = layer.gradient === 0 ? 1 : Math.ceil(thickness / THICKEST_GRADIENT_KM);
  return Array.from({ length: parts + 1 }, (_, part) => {
    const depthKm = part === parts ? layer.bottom : layer.top + thickness * part / parts;
    return { depthKm, velocity: velocityIn(layer, depthKm) };
  });
}

/** By the earth-flattening transformation, which keeps angles, times and surface distances. */
export const SPHERICAL_EARTH: EarthShape = {
  layersOf: (model) =>
    layersBetween(
      FLAT_EARTH.layersOf(model).flatMap(splitGradient).map(({ depthKm, velocity }) => ({
        depthKm: SPHERICAL_EARTH.flatDepth(depthKm),
        velocity: velocity / (1 - depthKm / EARTH_RADIUS_KM),
      })),
    ),
  flatDepth: (depthKm) => -EARTH_RADIUS_KM * Math.log1p(-depthKm / EARTH_RADIUS_KM),
};
