import type { Figure } from "./drawing/figure.ts";
import { faultingFigure } from "./figures/faulting.ts";
import { mapFigure, type MapOptions } from "./figures/map.ts";
import { qualityFigure } from "./figures/quality.ts";
import { comparedRatioFigure } from "./figures/ratios.ts";
import { sectionFigure } from "./figures/section.ts";
import { timelineFigure } from "./figures/timeline.ts";
import { type RunSample, sampleTitle } from "./sample.ts";

/** Placing more names than this takes long, and few of them would find room. */
const NAMED_STATIONS = 500;

/** The figures of the whole run in the folder of plots, by name. Each is drawn when it is asked for. */
export function* runFigures(
  sample: RunSample,
  overlay: MapOptions["overlay"],
): Generator<[string, Figure]> {
  const { ratios } = sample;
  const { events, title } = sample.drawnEvents();
  const stations = [...sample.stations];
  const map = { title, stations, overlay };
  yield ["map", mapFigure(events, map)];
  if (stations.length > 0) {
    const stationNames = stations.length <= NAMED_STATIONS;
    yield ["network", mapFigure(events, { ...map, extent: "stations", stationNames })];
  }
  yield ["section", sectionFigure(events, { title })];
  yield ["timeline", timelineFigure(events, { title })];
  yield ["faulting", faultingFigure(events, { title })];
  yield ["quality", qualityFigure(events, { title })];
  if (ratios.seen > 0) {
    yield ["ratios", comparedRatioFigure(ratios.items, { title: sampleTitle(ratios, "ratio") })];
  }
}
