import { changesOf } from "../../records/edits.ts";
import type { EventHeader } from "../../records/event.ts";
import { isWhole, type SavedResult } from "../../records/saved_result.ts";
import { addToSummary, emptySummary, leftOut } from "../../records/summary.ts";
import {
  compose,
  type Figure,
  type FigureOptions,
  indented,
  type Layout,
  PADDING,
  stacked,
  widthOf,
} from "../drawing/figure.ts";
import { moved, tag, translate } from "../drawing/markup.ts";
import { SPHERE } from "../drawing/palette.ts";
import { fitText, fixed, listText, timeText } from "../drawing/text.ts";
import { LABEL_MARGIN } from "../sphere/labels.ts";
import { panel, PANEL_WIDTH } from "../sphere/panel.ts";
import { CLOUD_SIZE, sphere, type SphereData, type SphereOptions } from "../sphere/sphere.ts";
import { ANY, RESULT, validateOne, validateOptions } from "../validate.ts";
import { placeText } from "./geography.ts";

/** How one event is drawn. */
export interface SphereFigureOptions extends FigureOptions, SphereOptions {}

export function originText({ time, origin, magnitude }: Partial<EventHeader>): string {
  return [
    time && `${timeText(time)} UTC`,
    origin && placeText(origin),
    origin && `depth ${fixed(origin.depthKm, 1)} km`,
    magnitude !== undefined && `M ${fixed(magnitude, 1)}`,
  ].filter(Boolean).join(" · ");
}

function omissionText(result: SavedResult): string {
  if (!isWhole(result)) return "\nNo picks are drawn, since the file does not contain them.";
  const summary = emptySummary();
  addToSummary(summary, { ...result, rejection: undefined });
  const parts = leftOut(summary).map(({ count, what, cause }) => `${count} ${what}, ${cause}`);
  return parts.length > 0 ? `\nLeft out: ${parts.join("; ")}.` : "";
}

/** Each edit and each reversal. Dropped picks are named too, since their rays may not be known. */
function changesText(result: SavedResult): string {
  const { edit = [], reversal = [] } = Object.groupBy(changesOf(result), ({ kind }) => kind);
  const edits = edit.map(({ pick, text }) =>
    `${pick.station}${"kind" in pick && pick.kind === "ratio" ? " S/P" : ""} ${
      fitText(text, 11, 400)
    }`
  );
  const reversed = [...new Set(reversal.map(({ pick }) => pick.station))];
  return (edits.length > 0 ? `\nEdits: ${listText(edits)}.` : "") +
    (reversed.length > 0 ? `\nReversed: ${listText(reversed)}.` : "");
}

/** A sphere with its panel beside it, or below it in a narrow figure. */
export function sphereWithPanel(
  data: SphereData,
  layout: Omit<Layout, "body"> & SphereOptions,
): Figure {
  const width = widthOf(layout);
  const beside = width >= 460;
  const side = width - 2 * PADDING - (beside ? PANEL_WIDTH + 8 : 0);
  const globe = {
    content: tag(
      "g",
      { transform: translate(PADDING + side / 2, side / 2), fill: SPHERE.shade },
      sphere(data, side / 2 - LABEL_MARGIN, layout),
    ),
    height: side,
  };
  const left = beside ? width - PADDING - PANEL_WIDTH : (width - PANEL_WIDTH) / 2;
  const facts = indented(panel(data, layout.cloud ?? CLOUD_SIZE), left);
  const top = Math.max(0, (side - facts.height) / 2);
  return compose({
    ...layout,
    body: beside
      ? {
        content: [globe.content, moved(0, top, facts.content)],
        height: Math.max(side, facts.height),
      }
      : stacked([globe, facts], 4),
    note: [
      "Lower hemisphere, equal area.",
      data.solutions.length > 0 && "Shaded: up (compression).",
      data.polarities.length + data.ratios.length > 0 &&
      "Up-going rays are folded through the centre.",
      layout.note,
    ].filter(Boolean).join(" "),
  });
}

/** One event: its focal sphere with picks, figures and legend, or why it has no solution. */
export function sphereFigure(result: SavedResult, options: SphereFigureOptions = {}): Figure {
  validateOptions("sphereFigure", options, { stationNames: ANY, cloud: ANY });
  validateOne("sphereFigure", result, RESULT);
  return sphereWithPanel(result, {
    ...options,
    title: options.title ?? `Event ${result.id}`,
    description: `Focal sphere of event ${result.id}`,
    subtitle: originText(result),
    note: changesText(result) + omissionText(result),
  });
}
