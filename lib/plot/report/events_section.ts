import { type Markup, tag } from "../drawing/markup.ts";
import { bar, button, checkbox, GAP, SAVE_EDITS } from "./controls.ts";
import type { ReportSection } from "./section.ts";

function eventDialog(): Markup {
  return tag(
    "dialog",
    { id: "event", "aria-label": "Event" },
    bar(
      {},
      button("previous-event", "← Previous"),
      button("next-event", "Next →"),
      tag("span", { id: "event-place" }),
      GAP,
      button("save-event", "Save SVG"),
      button("close-event", "Close", { autofocus: "" }),
    ),
    tag("div", { id: "sphere", class: "figure" }),
    bar(
      { id: "sphere-bar" },
      checkbox({ id: "station-names" }, "Station names"),
      tag(
        "span",
        { class: "hint" },
        "Click a pick once to flip it, twice to drop it, and again to undo.",
      ),
    ),
    tag("div", { id: "picks" }),
    // Last, so that the sphere does not move between two clicks on a pick.
    bar({ class: "bar notice" }, tag("span", { id: "event-notice", role: "status" }), SAVE_EDITS),
  );
}

/** The frame of the table of events, and of the view of one. The page's script fills them. */
export const EVENTS_SECTION: ReportSection = {
  id: "events",
  heading: "Events",
  content: () => [
    bar(
      {},
      tag("span", { id: "count" }),
      GAP,
      button("previous-page", "Previous page"),
      button("next-page", "Next page"),
    ),
    tag("div", { class: "wide" }, tag("table", { id: "table" })),
    eventDialog(),
  ],
};
