import { type Markup, tag } from "./markup.ts";
import { GREY } from "./palette.ts";

/** Pixels, with y down the page. */
export interface Point {
  x: number;
  y: number;
}

export interface Disc extends Point {
  radius: number;
}

/** A rectangle about its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export function boxAround({ x, y, radius }: Disc): Box {
  return { x, y, width: 2 * radius, height: 2 * radius };
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width &&
    2 * Math.abs(a.y - b.y) < a.height + b.height;
}

export function contains(outer: Box, inner: Box): boolean {
  return 2 * Math.abs(outer.x - inner.x) <= outer.width - inner.width &&
    2 * Math.abs(outer.y - inner.y) <= outer.height - inner.height;
}

export function nearestPoint(box: Box, to: Point): Point {
  const clamp = (value: number, middle: number, size: number): number =>
    Math.max(middle - size / 2, Math.min(middle + size / 2, value));
  return { x: clamp(to.x, box.x, box.width), y: clamp(to.y, box.y, box.height) };
}

/** Directions on ever wider rings, so that the first free place is also about the nearest. */
function* rings(first: number, last: number): Generator<[gap: number, cos: number, sin: number]> {
  for (let gap = first; gap <= last; gap += 4) {
    const count = gap < 16 ? 12 : 24;
    for (let step = 0; step < count; step++) {
      const angle = 2 * Math.PI * step / count;
      yield [gap, Math.cos(angle), -Math.sin(angle)];
    }
  }
}

/** The free place nearest to `anchor`, within `reach`, for a label. It is added to `taken`. */
export function placeLabel(
  anchor: Disc,
  { width, height, reach }: { width: number; height: number; reach: number },
  taken: Box[],
  allowed: (box: Box) => boolean,
): Box | undefined {
  const lean = (component: number): number => Math.max(-0.5, Math.min(0.5, component));
  for (const [gap, cos, sin] of rings(anchor.radius + 1.5, reach)) {
    const x = anchor.x + gap * cos + lean(cos) * width;
    const y = anchor.y + gap * sin + lean(sin) * height;
    const box = { x, y, width, height };
    if (!allowed(box) || taken.some((other) => overlap(box, other))) continue;
    taken.push(box);
    return box;
  }
}

/** The most discs that are moved apart. */
export const MOST_SPREAD = 150;

/** More points than this are drawn small and faint, so that the discs stand out. */
export const CROWD = 1000;

const FARTHEST_LEADER = 140;

/**
 * A place for each disc in turn that covers no other disc, nor another's true position; undefined
 * where there is none. Unless `mayMove`, as in a crowd, a disc has its true place or none.
 */
export function spreadDiscs(discs: Disc[], frame: Box, mayMove: boolean): (Disc | undefined)[] {
  const reach = mayMove ? Math.min(FARTHEST_LEADER, frame.width / 4) : 0;
  const taken: Disc[] = [];
  function* candidates(disc: Disc): Generator<Disc> {
    yield disc;
    for (const [gap, cos, sin] of rings(disc.radius + 7, reach)) {
      yield { x: disc.x + gap * cos, y: disc.y + gap * sin, radius: disc.radius };
    }
  }
  return discs.map((disc) => {
    const isFree = (place: Disc): boolean =>
      contains(frame, boxAround(place)) &&
      taken.every((other) =>
        distance(place, other) > place.radius + other.radius + (mayMove ? 1.5 : 0.3)
      ) &&
      (!mayMove ||
        discs.every((other) => other === disc || distance(place, other) > place.radius + 2));
    const place = candidates(disc).find(isFree);
    if (place) taken.push(place);
    return place;
  });
}

/** The line from a point to what had to be drawn away from it. */
export function leader(from: Point, to: Point): Markup {
  const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  return tag("line", { ...ends, stroke: GREY, "stroke-width": 0.7 });
}
