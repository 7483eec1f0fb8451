/// <reference lib="dom" />
import type { Bounds } from "../../basemap/view.ts";
import type { Box, Point } from "../../drawing/placement.ts";
import { kmPerDegreeEast } from "../../figures/geography.ts";
import { WIDEST_MAP } from "../packing.ts";
import { byId } from "./document.ts";

/** A drawn map: its frame in degrees, and in the pixels of its SVG. */
export interface Frame {
  bounds: Bounds;
  box: Box;
}

/** About ten metres. */
const LEAST_DEGREES = 1e-4;

/** A press that moves less than this, in pixels, is a click. */
const LEAST_DRAG = 4;

export function boundsText({ west, east, south, north }: Bounds): string {
  return [west, east, south, north].map((degrees) => +degrees.toFixed(6)).join("/");
}

export function parseBounds(text: string | null): Bounds | undefined {
  const [west, east, south, north] = text?.split("/").map(Number) ?? [];
  return west < east && south < north ? { west, east, south, north } : undefined;
}

/** The frame made `factor` times as wide, with what lay at the pixel `from` now at `to`. */
function moved({ bounds, box }: Frame, factor: number, from: Point, to: Point): Bounds {
  const { west, east, south, north } = bounds;
  const share = ({ x, y }: Point): Point => ({
    x: (x - box.x) / box.width,
    y: (box.y - y) / box.height,
  });
  const middle = { x: (west + east) / 2, y: (south + north) / 2 };
  const tall = factor * (north - south);
  const y = middle.y + share(from).y * (north - south) - share(to).y * tall;
  // The frame keeps its shape in km, so it spans more degrees nearer a pole.
  const wide = Math.min(
    WIDEST_MAP,
    factor * (east - west) * kmPerDegreeEast(middle.y) / kmPerDegreeEast(y),
  );
  const x = middle.x + share(from).x * (east - west) - share(to).x * wide;
  return { west: x - wide / 2, east: x + wide / 2, south: y - tall / 2, north: y + tall / 2 };
}

/** The bounds pushed back within the limits, or undefined where they are too large or too small. */
export function keptWithin(bounds: Bounds, limits: Bounds): Bounds | undefined {
  const { west, east, south, north } = bounds;
  const fits = east - west <= Math.min(WIDEST_MAP + LEAST_DEGREES, limits.east - limits.west) &&
    north - south <= limits.north - limits.south && north - south >= LEAST_DEGREES;
  const dx = Math.max(0, limits.west - west) + Math.min(0, limits.east - east);
  const dy = Math.max(0, limits.south - south) + Math.min(0, limits.north - north);
  if (!fits || Math.abs((south + north) / 2 + dy) > 90) return undefined;
  return { west: west + dx, east: east + dx, south: south + dy, north: north + dy };
}

/**
 * Zooms and pans the map in `element`. `frame` gives undefined while another figure is shown.
 * `onClick` gets the clicks that were no drags.
 */
export function zoomable(
  element: HTMLElement,
  frame: () => Frame | undefined,
  onMove: (bounds: Bounds) => void,
  onClick: (click: MouseEvent) => void,
): void {
  const inSvg = ({ clientX, clientY }: MouseEvent): Point =>
    new DOMPoint(clientX, clientY)
      .matrixTransform(element.querySelector("svg")!.getScreenCTM()!.inverse());
  const zoom = (factor: number, about?: Point): void => {
    const now = frame();
    if (now) onMove(moved(now, factor, about ?? now.box, about ?? now.box));
  };
  byId("zoom-in").onclick = () => zoom(0.5);
  byId("zoom-out").onclick = () => zoom(2);
  element.ondblclick = (click) => zoom(0.5, inSvg(click));
  // The wheel alone must still scroll the page. A pinch on a touchpad arrives with Ctrl.
  element.addEventListener("wheel", (wheel) => {
    if (!frame() || !(wheel.ctrlKey || wheel.metaKey)) return;
    wheel.preventDefault();
    zoom(2 ** Math.max(-0.5, Math.min(0.5, wheel.deltaY / 50)), inSvg(wheel));
  }, { passive: false });
  let press: { frame: Frame; at: Point } | undefined;
  let isDrag = false;
  element.onpointerdown = (down) => {
    const now = frame();
    press = now && { frame: now, at: inSvg(down) };
    isDrag = false;
  };
  element.onpointermove = (move) => {
    if (!press || move.buttons !== 1) return;
    const to = inSvg(move);
    isDrag ||= Math.hypot(to.x - press.at.x, to.y - press.at.y) >= LEAST_DRAG;
    if (!isDrag) return;
    // Each move replaces the SVG under the pointer.
    element.setPointerCapture(move.pointerId);
    onMove(moved(press.frame, 1, press.at, to));
  };
  element.onpointerup = () => press = undefined;
  element.onclick = (click) => isDrag || onClick(click);
}
