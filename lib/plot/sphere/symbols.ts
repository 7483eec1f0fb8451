import { type Markup, tag } from "../drawing/markup.ts";
import { GREEN, SPHERE, VERMILION } from "../drawing/palette.ts";

/** What a first motion's symbol tells. Each has a shape of its own, so colour is never needed. */
export interface PickLook {
  up: boolean;
  emergent: boolean;
  wrong: boolean;
}

/** Pixels from the middle of a pick's symbol to its edge. */
export const PICK_RADIUS = 4.2;

/** The same for the cross on a wrong pick. */
export const CROSS_REACH = 6;

/** Up is filled and down open; emergent is a diamond; wrong is crossed. */
export function pickSymbol({ up, emergent, wrong }: PickLook): Markup[] {
  const color = wrong ? VERMILION : SPHERE.ink;
  const shape = (fill: string, stroke: string, width: number): Markup => {
    const paint = { fill, stroke, "stroke-width": width };
    return emergent
      ? tag("path", { d: "M0,-4L3.4,0L0,4L-3.4,0Z", ...paint })
      : tag("circle", { r: 3.5, ...paint });
  };
  const arm = CROSS_REACH;
  const d = `M-${arm},-${arm}L${arm},${arm}M-${arm},${arm}L${arm},-${arm}`;
  const cross = tag("path", { d, stroke: color, "stroke-width": 1.6 });
  return [
    // The pale edge separates neighbours, and shows a pick on the rim against a dark page.
    shape("none", SPHERE.face, 2.4),
    ...wrong ? [cross] : [],
    shape(up ? color : SPHERE.face, color, 1.1),
  ];
}

/** Pixels from the middle of a pick to the edge of the frame around it. */
export const FRAME_REACH = 7.5;

const FRAME = { fill: "none", stroke: "#7b3294", "stroke-width": 1.1 };

/** What stands around a pick that is not as its file gave it. Both may be set. */
export const FRAMES = {
  edited: tag("rect", { x: -6.5, y: -6.5, width: 13, height: 13, ...FRAME, "stroke-width": 1.6 }),
  reversed: tag("path", { d: "M-7.8,0L-3.9,-6.8H3.9L7.8,0L3.9,6.8H-3.9Z", ...FRAME }),
};

/** A pick that an edit dropped: its frame, struck through. */
export function droppedSymbol(): Markup[] {
  return [FRAMES.edited, tag("path", { d: "M-6.5,6.5L6.5,-6.5", ...FRAME })];
}

/** The patch under a pick that differs between two results. */
export function changeSymbol(r = 11): Markup {
  return tag("circle", { r, fill: "#f0e442", stroke: SPHERE.ink, "stroke-width": 0.7 });
}

/** A ring that grows with log10(S/P), over the range in which ratios are observed. */
export function ratioSymbol(logRatio: number): Markup {
  const r = 6.5 + 3.5 * Math.max(-0.5, Math.min(2.5, logRatio));
  return tag("circle", { r, fill: GREEN, "fill-opacity": 0.1, stroke: GREEN, "stroke-width": 1 });
}

export function axisSymbol(): Markup {
  const paint = { fill: SPHERE.cloud, stroke: SPHERE.face, "stroke-width": 0.8 };
  return tag("path", { d: "M-1.5,-6h3v4.5h4.5v3h-4.5v4.5h-3v-4.5h-4.5v-3h4.5z", ...paint });
}
