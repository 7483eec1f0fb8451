// Between figures and files: what `hashfm plot` needs beside the figures themselves.

import { extname } from "node:path";
import { STANDARD_STREAM } from "../files/input.ts";
import { writeWhole } from "../files/output.ts";
import { requireScope, type Scope } from "../files/scope.ts";
import { type Overlay, readOverlay as readOverlayText } from "../formats/geojson/overlay.ts";
import { InputReader } from "../inputs/reader.ts";
import { quote, UsageError } from "../records/errors.ts";
import type { Station } from "../records/network.ts";
import type { SavedResult } from "../records/saved_result.ts";
import type { Figure } from "./drawing/figure.ts";
import { briefResult, type BriefSavedResult } from "./events.ts";
import { PNG_RULES, type PngOptions, toPng } from "./png.ts";
import { StationSet } from "./stations.ts";
import { ANY, FIGURE, RESULT, validateByRules, validateOne } from "./validate.ts";

/** What {@link writeFigure} takes. A PNG has 300 dots per inch by default. */
export interface WriteFigureOptions extends PngOptions {
  /** From `createScope`. */
  scope: Scope;
}

/**
 * Writes a figure as SVG or PNG, by the path's ending. The file appears whole or not at all, and
 * never replaces one that was read through the scope. `-` is standard output, which gets SVG.
 */
export async function writeFigure(
  path: string,
  figure: Figure,
  options: WriteFigureOptions,
): Promise<void> {
  validateOne("writeFigure", figure, FIGURE);
  requireScope(options?.scope);
  validateByRules("writeFigure", options, { ...PNG_RULES, scope: ANY });
  const { scope, scale, dpi = scale === undefined ? 300 : undefined } = options;
  const ending = path === STANDARD_STREAM ? ".svg" : extname(path).toLowerCase();
  if (ending !== ".svg" && ending !== ".png") {
    throw new UsageError(
      `The name ${quote(path)} must end in .svg or .png. For PDF or EPS, convert the SVG file`,
    );
  }
  writeWhole(scope, path, ending === ".svg" ? figure.svg : await toPng(figure, { scale, dpi }));
}

/** A GeoJSON file, for a map's `overlay`. An error gives the line and the feature that is wrong. */
export async function readOverlay(path: string, options: { scope: Scope }): Promise<Overlay> {
  requireScope(options?.scope);
  using reader = new InputReader(options.scope, () => {});
  return await readOverlayText(await reader.open(path));
}

/**
 * All that the figures of a catalogue need of a run or a selection: the events without their picks,
 * and the stations of those picks. It takes far less memory than `Array.fromAsync`.
 */
export async function collectCatalog(
  results: Iterable<SavedResult> | AsyncIterable<SavedResult>,
): Promise<{ events: BriefSavedResult[]; stations: Station[] }> {
  const events: BriefSavedResult[] = [];
  const stations = new StationSet();
  for await (const result of results) {
    validateOne("collectCatalog", result, RESULT);
    events.push(briefResult(result));
    stations.add(result);
  }
  return { events, stations: [...stations] };
}
