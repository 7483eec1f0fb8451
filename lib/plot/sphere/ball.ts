import { type DoubleCouple, doubleCoupleOf, type Plane } from "../../mechanism/planes.ts";
import { type Markup, SVG_NAMESPACE, tag } from "../drawing/markup.ts";
import { gradeColor, SPHERE } from "../drawing/palette.ts";
import { planeText } from "../drawing/text.ts";
import { nodalPath, shadingPath } from "./projection.ts";

/** The disc about (0, 0), shaded with the fill of the element that holds it. */
export function quadrants(couple: DoubleCouple, radius: number): Markup[] {
  return [
    tag("circle", { r: radius, fill: SPHERE.face, stroke: "none" }),
    tag("path", {
      d: shadingPath(couple, radius),
      "fill-rule": "evenodd",
      stroke: "none",
    }),
  ];
}

/** A beachball about (0, 0). It takes its fill and stroke from the element that holds it. */
export function ball(couple: DoubleCouple, radius: number): Markup[] {
  return [
    ...quadrants(couple, radius),
    tag("path", { d: nodalPath(couple, radius), fill: "none" }),
    tag("circle", { r: radius, fill: "none" }),
  ];
}

/** A beachball as a picture of its own, in the colour of its grade. */
export function ballIcon(mechanism: Plane & { grade?: string }, size: number): Markup {
  return tag("svg", {
    xmlns: SVG_NAMESPACE,
    width: size,
    height: size,
    viewBox: `${-size / 2} ${-size / 2} ${size} ${size}`,
    role: "img",
    "aria-label": planeText(mechanism),
    fill: gradeColor(mechanism.grade),
    stroke: SPHERE.ink,
    "stroke-width": 0.7,
  }, ball(doubleCoupleOf(mechanism), size / 2 - 1));
}
