import type { DoubleCouple } from "../../mechanism/planes.ts";
import {
  combine,
  cross,
  dot,
  RADIANS_PER_DEGREE,
  scale,
  type Vector,
} from "../../mechanism/vector.ts";
import { pair, pixels } from "../drawing/markup.ts";
import type { Point } from "../drawing/placement.ts";

const DOWN: Vector = [0, 0, 1];

/** Lambert's equal-area projection about straight down, with north up the page. */
function equalArea([north, east, down]: Vector, radius: number): Point {
  const factor = radius / Math.sqrt(1 + down);
  return { x: east * factor, y: -north * factor };
}

/** Where a ray lies on the lower hemisphere. One that goes up is folded through the centre. */
export function project(ray: Vector, radius: number): Point {
  return equalArea(ray[2] < 0 ? scale(ray, -1) : ray, radius);
}

/** Where `pole` leans, and the strike and down-dip directions of the plane normal to it. */
function frameOf(pole: Vector): { lean: Vector; strike: Vector; downDip: Vector } {
  const tilt = Math.hypot(pole[0], pole[1]);
  const lean: Vector = tilt < 1e-9 ? [1, 0, 0] : [pole[0] / tilt, pole[1] / tilt, 0];
  return { lean, strike: cross(DOWN, lean), downDip: combine(-pole[2], lean, tilt, DOWN) };
}

const CURVES = 4;

/** The plane normal to `pole`, from rim to rim, as Bézier curves good to 0.1 % of the radius. */
function planePath(pole: Vector, radius: number): string {
  const { strike, downDip } = frameOf(pole);
  const step = Math.PI / CURVES;
  const handle = 4 / 3 * Math.tan(step / 4);
  const nudge = 1e-4;
  const at = (angle: number): Point =>
    equalArea(combine(Math.cos(angle), strike, Math.sin(angle), downDip), radius);
  const control = (angle: number, side: number): string => {
    const here = at(angle);
    const next = at(angle + nudge);
    const reach = side * handle / nudge;
    return pair({ x: here.x + reach * (next.x - here.x), y: here.y + reach * (next.y - here.y) });
  };
  let path = `M${pair(at(0))}C${control(0, 1)} `;
  for (let curve = 1; curve <= CURVES; curve++) {
    path += `${curve > 1 ? "S" : ""}${control(curve * step, -1)} ${pair(at(curve * step))}`;
  }
  return path;
}

/** The outline of the rays within 90° of `pole`: along its plane, and back along the rim. */
function capPath(pole: Vector, radius: number): string {
  const { lean, strike } = frameOf(pole);
  const rimTo = (end: Vector): string =>
    `A${pixels(radius)},${pixels(radius)} 0 0 1 ${pair(equalArea(end, radius))}`;
  return `${planePath(pole, radius)}${rimTo(lean)}${rimTo(strike)}Z`;
}

/**
 * The quadrants where first motions are up, to be filled by the even-odd rule. They are the rays in
 * just one of two caps, which needs no special case for flat or upright planes.
 */
export function shadingPath({ normal, slip }: DoubleCouple, radius: number): string {
  return capPath(normal, radius) + capPath(scale(slip, -1), radius);
}

export function nodalPath({ normal, slip }: DoubleCouple, radius: number): string {
  return planePath(normal, radius) + planePath(slip, radius);
}

/** The rays at `angle` degrees from `axis`. The line breaks where it crosses the rim. */
export function conePath(axis: Vector, angle: number, radius: number): string {
  const { strike, downDip } = frameOf(axis);
  const opening = angle * RADIANS_PER_DEGREE;
  const steps = 180;
  let path = "";
  let wasUp: boolean | undefined;
  for (let step = 0; step <= steps; step++) {
    const turn = 2 * Math.PI * step / steps;
    const outward = combine(Math.cos(turn), strike, Math.sin(turn), downDip);
    const ray = combine(Math.cos(opening), axis, Math.sin(opening), outward);
    const isUp = ray[2] < 0;
    path += `${isUp === wasUp ? "L" : "M"}${pair(project(ray, radius))}`;
    wasUp = isUp;
  }
  return path;
}

/** Turns a mechanism so that it projects as the far hemisphere of a section along `azimuth`. */
export function seenInSection({ normal, slip }: DoubleCouple, azimuth: number): DoubleCouple {
  const angle = azimuth * RADIANS_PER_DEGREE;
  const right: Vector = [Math.cos(angle), Math.sin(angle), 0];
  const away = cross(right, DOWN);
  const turn = (vector: Vector): Vector => [-vector[2], dot(vector, right), dot(vector, away)];
  return { normal: turn(normal), slip: turn(slip) };
}
