import { grouped } from "../../records/counts.ts";
import type { SavedResult } from "../../records/saved_result.ts";
import { type Attributes, type Content, type Markup, tag } from "../drawing/markup.ts";
import { gradeColor } from "../drawing/palette.ts";
import { bar, button, checkbox, GAP, menu, SAVE_EDITS } from "./controls.ts";
import type { ReportSection } from "./section.ts";

const NUMBER = { type: "number", step: "any" };
const TYPES = ["strike-slip", "normal", "reverse", "oblique"];

function field(label: string, name: string, attributes: Attributes = NUMBER): Markup {
  return tag("label", {}, `${label} `, tag("input", { name, ...attributes }));
}

function range(label: string, from: string, to: string, attributes: Attributes = NUMBER): Markup {
  const end = field("to", to, { ...attributes, "aria-label": `${label} to` });
  return tag("span", { class: "range" }, field(`${label} from`, from, attributes), end);
}

function gradeBoxes(rows: SavedResult[]): Markup[] {
  if (rows.every(({ grade }) => grade === undefined)) return [];
  const groups = [...Map.groupBy(rows, ({ grade }) => grade ?? "none")];
  return groups.sort(([a], [b]) => a < b ? -1 : 1).map(([grade, { length }]) =>
    checkbox(
      { name: "grade", value: grade, style: `accent-color:${gradeColor(grade)}` },
      `${grade === "none" ? "No grade" : grade} (${grouped(length)})`,
    )
  );
}

/** A field is offered only where some event has its value. */
function conditions(rows: SavedResult[]): Content {
  const some = (value: (row: SavedResult) => unknown): boolean =>
    rows.some((row) => value(row) !== undefined);
  const isLocated = some(({ origin }) => origin);
  return [
    menu("Faulting", { name: "type" }, [
      ["", "any"],
      ...TYPES.map((type): [string, string] => [type, type]),
    ]),
    some(({ solutions }) => solutions[0]?.radius90) && field("90 % radius up to", "max-radius"),
    some(({ counts }) => counts?.polarities) && field("Polarities at least", "min-polarities"),
    isLocated && range("Depth (km)", "min-depth", "max-depth"),
    some(({ magnitude }) => magnitude) && range("Magnitude", "min-magnitude", "max-magnitude"),
    some(({ time }) => time) && range("Date (UTC)", "from", "to", { type: "date" }),
    isLocated && field("Region", "region", { type: "text", placeholder: "west/east/south/north" }),
  ];
}

/** The filter that the figures, the table and the download all follow. */
export function selectionSection(rows: SavedResult[]): ReportSection {
  const hint = "Filter by id, time or remark";
  const search = { type: "search", id: "search", name: "search", placeholder: hint };
  return {
    id: "selection",
    content: () => [
      tag("noscript", {}, "The figures and the table need JavaScript."),
      bar(
        {},
        tag("input", { ...search, "aria-label": hint }),
        gradeBoxes(rows),
        GAP,
        tag("b", { id: "selected", role: "status" }),
        button("clear-filters", "Select all"),
        button("save-csv", "Download CSV"),
        SAVE_EDITS,
      ),
      tag("details", {}, tag("summary", {}, "More conditions"), bar({}, conditions(rows))),
    ],
  };
}
