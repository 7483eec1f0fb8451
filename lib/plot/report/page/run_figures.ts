/// <reference lib="dom" />
// The figures that are of the whole run, and so follow no selection.

import type { NetworkCheck } from "../../../network/findings.ts";
import { mapFigure } from "../../figures/map.ts";
import { stationFigure } from "../../figures/stations.ts";
import { fromColumns, type MapData, type PageData } from "../packing.ts";
import { DARK, type Look, lookIn, pageData } from "./document.ts";
import { FIGURE_WIDTH } from "./figure_view.ts";

/** Draws only once the reader has scrolled near, since these can have thousands of points. */
function drawWhenSeen<Name extends keyof PageData>(
  name: Name,
  draw: (data: PageData[Name], look: Look) => { svg: string },
): void {
  const element = document.getElementById(`${name}-figure`);
  if (!element) return;
  const show = async (): Promise<void> => {
    element.innerHTML = draw((await pageData(name))!, lookIn(element, FIGURE_WIDTH)).svg;
  };
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    DARK.addEventListener("change", show);
    show();
  }, { rootMargin: "300px" });
  observer.observe(element);
  addEventListener("beforeprint", show);
}

export function showRunFigures(map: MapData | undefined): void {
  drawWhenSeen(
    "sensors",
    (sensors, look) => stationFigure({ sensors: fromColumns(sensors) } as NetworkCheck, look),
  );
  drawWhenSeen(
    "sample",
    ({ events, title }, look) =>
      mapFigure(events, { ...look, title, stations: map?.stations, overlay: map?.overlay }),
  );
}
