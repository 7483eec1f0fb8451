import { grouped } from "../../records/counts.ts";
import type { RunSummary } from "../../records/summary.ts";
import { type Content, type Markup, tag } from "../drawing/markup.ts";
import { gradeColor } from "../drawing/palette.ts";
import type { ReportSection } from "./section.ts";

function button(id: string, label: string): Markup {
  return tag("button", { type: "button", id }, label);
}

function checkbox(attributes: Markup["attributes"], label: Content): Markup {
  return tag("label", {}, tag("input", { type: "checkbox", checked: "", ...attributes }), label);
}

function filters({ grades }: RunSummary): Markup {
  const hint = "Filter by id, time or remark";
  return tag(
    "div",
    { id: "filters", class: "bar" },
    tag("input", { type: "search", id: "search", placeholder: hint, "aria-label": hint }),
    Object.entries(grades).filter(([, count]) => count > 0).map(([grade, count]) =>
      checkbox(
        { name: "grade", value: grade, style: `accent-color:${gradeColor(grade)}` },
        `${grade} (${grouped(count)})`,
      )
    ),
    tag("span", { id: "count", class: "aside", role: "status" }),
    button("previous-page", "Previous"),
    button("next-page", "Next"),
  );
}

function eventDialog(): Markup {
  return tag(
    "dialog",
    { id: "event", "aria-label": "Event" },
    tag(
      "div",
      { class: "bar" },
      button("previous-event", "← Previous"),
      button("next-event", "Next →"),
      checkbox({ id: "station-names" }, "Station names"),
      tag("span", { class: "aside" }),
      button("save-event", "Save SVG"),
      button("close-event", "Close"),
    ),
    tag("div", { id: "sphere", class: "figure" }),
    tag("div", { id: "picks" }),
  );
}

/** The frame of the table of events, and of the view of one. The page's script fills them. */
export function eventsSection(summary: RunSummary): ReportSection {
  return {
    id: "events",
    heading: "Events",
    content: () => [
      tag("noscript", {}, "The figures and the table need JavaScript."),
      filters(summary),
      tag("div", { class: "wide" }, tag("table", { id: "table" })),
      eventDialog(),
    ],
  };
}
