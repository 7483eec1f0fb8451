import type { Figure } from "../plot/drawing/figure.ts";
import { type Content, serialize, tag } from "../plot/drawing/markup.ts";
import { planeText } from "../plot/drawing/text.ts";
import { originText, sphereFigure, sphereWithPanel } from "../plot/figures/sphere.ts";
import { leftOutTable, summaryText } from "../plot/tables/summary.ts";
import { counted } from "../records/counts.ts";
import type { AcceptableSet, EventResult } from "../records/result.ts";
import { addToSummary, emptySummary, type RunSummary } from "../records/summary.ts";
import { type Displayable, displayable, type View } from "./display.ts";
import {
  type AnyMechanism,
  isMechanism,
  isResult,
  isRun,
  isSet,
  isSummary,
  listOf,
} from "./shapes.ts";
import { firstRows, knownTable, ROWS_SHOWN, table } from "./table.ts";

const NO_PICKS = { polarities: [], ratios: [] };

function mechanismView(mechanism: AnyMechanism): Figure {
  return sphereWithPanel({ ...NO_PICKS, solutions: [mechanism] }, {
    width: 460,
    title: mechanism.id && `Event ${mechanism.id}`,
    subtitle: originText(mechanism),
    description: `Mechanism ${planeText(mechanism)}`,
  });
}

function setView(acceptable: AcceptableSet): Figure {
  return sphereWithPanel({ ...NO_PICKS, solutions: [], acceptable }, {
    width: 560,
    description: counted(acceptable.count, "acceptable mechanism"),
  });
}

function summaryView(summary: RunSummary, rows?: Content): Displayable {
  const text = summaryText(summary);
  const warnings = firstRows(summary.warnings.map((Warning) => ({ Warning })), ROWS_SHOWN);
  return displayable(
    serialize([
      tag("p", {}, text),
      rows,
      summary.events > 0 && leftOutTable(summary, String),
      summary.warnings.length > 0 && warnings,
    ]),
    text,
  );
}

function catalogView(results: EventResult[]): Displayable {
  const summary = emptySummary();
  for (const result of results) addToSummary(summary, result);
  return summaryView(summary, firstRows(results, ROWS_SHOWN));
}

function runView(summary: RunSummary): Displayable {
  if (summary.events > 0) return summaryView(summary);
  const text = "No event solved so far. Collect a run's results with await Array.fromAsync(run).";
  return displayable(serialize(tag("p", {}, text)), text);
}

/** How a value shows, where it is of our own kinds. */
export function viewOf(value: object): View | undefined {
  if (isResult(value)) return () => sphereFigure(value);
  if (isMechanism(value)) return () => mechanismView(value);
  if (isSet(value)) return () => setView(value);
  if (isSummary(value)) return () => summaryView(value);
  if (isRun(value)) return () => runView(value.summary);
  if (listOf(isResult)(value)) return () => catalogView(value);
  if (knownTable(value)) return () => table(value as object[]);
}
