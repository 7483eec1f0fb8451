import { type DoubleCouple, doubleCoupleOf, type Plane } from "../../mechanism/planes.ts";
import { type Markup, SVG_NAMESPACE, tag } from "../drawing/markup.ts";
import { gradeColor, SPHERE } from "../drawing/palette.ts";
import { planeText } from "../drawing/text.ts";
import { shadingPath } from "./projection.ts";

/** A beachball about (0, 0). It takes its fill and stroke from the element that holds it. */
export function ball(couple: DoubleCouple, radius: number): Markup[] {
  return [
    tag("circle", { r: radius, fill: SPHERE.face }),
    tag("path", {
      d: shadingPath(couple, radius),
      "fill-rule": "evenodd",
      "stroke-linejoin": "round",
    }),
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
