/**
 * Marks for Observable Plot, and finished figures as SVG or PNG. Only PNG and files need a permission.
 *
 * @module
 */
export type { Overlay } from "../formats/geojson/overlay.ts";
export { plot, type PlotOptions } from "./chart.ts";
export type { Figure, FigureOptions } from "./drawing/figure.ts";
export type { Theme } from "./drawing/palette.ts";
export type { BriefResult, BriefSavedResult } from "./events.ts";
export { axesFigure, type AxesOptions } from "./figures/axes.ts";
export type { BallFigureOptions, EventFigureOptions } from "./figures/balls.ts";
export { beforeAfterFigure } from "./figures/before_after.ts";
export type { Catalog } from "./figures/catalog.ts";
export type { ColorBy } from "./figures/coloring.ts";
export { faultingFigure, type FaultingOptions } from "./figures/faulting.ts";
export { kaganFigure } from "./figures/kagan.ts";
export { type MapFigure, mapFigure, type MapOptions } from "./figures/map.ts";
export type { PanelOptions } from "./figures/panels.ts";
export type { ProfileOptions } from "./figures/profile.ts";
export { qualityFigure } from "./figures/quality.ts";
export { ratioFigure } from "./figures/ratios.ts";
export { roseFigure, type RoseOptions } from "./figures/rose.ts";
export { sectionFigure, type SectionOptions } from "./figures/section.ts";
export { sheetFigure, type SheetOptions } from "./figures/sheet.ts";
export { sphereFigure, type SphereFigureOptions } from "./figures/sphere.ts";
export { stationFigure } from "./figures/stations.ts";
export { takeoffFigure } from "./figures/takeoff.ts";
export { timelineFigure } from "./figures/timeline.ts";
export { velocityFigure, type VelocityOptions } from "./figures/velocity.ts";
export { onsetFigure } from "./traces/onsets.ts";
export { traceSphereFigure } from "./traces/trace_sphere.ts";
export { beachball, type BeachballOptions, focalSphere, type FocalSphereOptions } from "./marks.ts";
export { type PngOptions, toPng } from "./png.ts";
export type { SphereOptions } from "./sphere/sphere.ts";
export {
  collectCatalog,
  readOverlay,
  writeFigure,
  type WriteFigureOptions,
} from "./figure_files.ts";
