import type { Overlay } from "../../formats/geojson/overlay.ts";
import { isWhole, type SavedResult } from "../../records/saved_result.ts";
import { type Content, tag } from "../drawing/markup.ts";
import { planeUncertainty } from "../../records/result_columns.ts";
import { MOST_POINTS } from "../figures/catalog.ts";
import { comparedRatios } from "../figures/ratios.ts";
import { RunSample, Thinned } from "../sample.ts";
import { bar, button, GAP, menu } from "./controls.ts";
import { pageElement } from "./data_element.ts";
import { mapData } from "./map_data.ts";
import type { FigureName, RatioSample } from "./packing.ts";
import type { ReportSection } from "./section.ts";

const MAP_BAR = bar(
  { id: "map-bar", hidden: "" },
  button("zoom-in", "+", { "aria-label": "Zoom in" }),
  button("zoom-out", "−", { "aria-label": "Zoom out" }),
  button("zoom-home", "Whole map"),
  button("select-view", "Select the events in view"),
  tag("span", { class: "hint" }, "Drag to move. Double-click, or hold Ctrl and scroll, to zoom."),
);

/**
 * A tab for each figure, and the data that the page draws them from. `rows` are the listed events.
 * Where the run has more, a second section maps a sample of all.
 */
export function figureSections(
  rows: SavedResult[],
  overlay?: Overlay,
): [ReportSection, ReportSection] {
  const sample = new RunSample();
  const ratios = new Thinned<RatioSample["ratios"][number]>(MOST_POINTS);
  const sampled = (): ReturnType<RunSample["drawnEvents"]> | undefined =>
    sample.events.seen > rows.length ? sample.drawnEvents() : undefined;
  const figures: ReportSection = {
    id: "figures",
    heading: "Figures",
    add(result): void {
      const row = sample.events.seen;
      sample.add(result);
      if (row >= rows.length || !isWhole(result)) return;
      for (const ratio of comparedRatios(result)) ratios.add({ ...ratio, row });
    },
    content(): Content {
      const solved = rows.filter(({ solutions }) => solutions.length > 0);
      const origins = solved.flatMap(({ origin }) => origin ?? []);
      const stations = [...sample.stations];
      const others = sampled()?.events.flatMap(({ origin }) => origin ?? []) ?? [];
      const map = mapData(origins, others, stations, overlay);
      const isTimed = solved.some(({ time }) => time);
      const hasUncertainty = solved.some(({ solutions }) =>
        planeUncertainty(solutions[0]) !== undefined
      );
      const tabs: Record<FigureName, string | false | undefined> = {
        map: map && "Map",
        network: map && stations.length > 0 && "Network",
        section: map && "Depth section",
        timeline: isTimed && "Time line",
        axes: "P and T axes",
        faulting: "Faulting type",
        quality: hasUncertainty && "Uncertainty",
        ratios: ratios.seen > 0 && "S/P ratios",
      };
      const colors = [
        solved.some(({ grade }) => grade) && "grade",
        map && "depth",
        isTimed && "time",
        "type",
      ].flatMap((name): [string, string][] => name ? [[name, name]] : []);
      return [
        bar(
          {},
          Object.entries(tabs).map(([name, label]) =>
            label && tag("button", { type: "button", "data-figure": name }, label)
          ),
          GAP,
          menu("Colour by", { id: "color-by" }, colors),
          button("save-figure", "Save SVG"),
        ),
        MAP_BAR,
        tag("div", { id: "figure", class: "figure" }),
        tag("div", { id: "choices", popover: "" }),
        map && pageElement("map", map),
        pageElement("ratios", { ratios: ratios.items, stride: ratios.stride }),
      ];
    },
  };
  const wholeRun: ReportSection = {
    id: "whole-run",
    heading: "The whole run",
    content(): Content {
      const drawn = sampled();
      return drawn && [
        tag("p", {}, "This map is of all events, also those that the report does not list."),
        tag("div", { id: "sample-figure", class: "figure" }),
        pageElement("sample", drawn),
      ];
    },
  };
  return [figures, wholeRun];
}
