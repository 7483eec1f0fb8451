import { createHash } from "node:crypto";
import { basename } from "node:path";
import { nextTurn } from "../../files/turns.ts";
import type { ResultWriter, WriteContext } from "../../formats/registry/format.ts";
import type { Overlay } from "../../formats/geojson/overlay.ts";
import { describeDatum } from "../../records/datum.ts";
import { addToSummary, emptySummary } from "../../records/summary.ts";
import { VERSION } from "../../version.ts";
import { type Content, serialize, tag } from "../drawing/markup.ts";
import { summaryText } from "../tables/summary.ts";
import { EventData, REPORT_LIMITS, type ReportLimits } from "./event_data.ts";
import { eventsSection } from "./events_section.ts";
import { figuresSection } from "./figures_section.ts";
import { PAGE_SCRIPT } from "./page_build.ts";
import { leftOutSection, settingsSection } from "./run_sections.ts";
import type { ReportSection } from "./section.ts";
import { stationsSection } from "./stations_section.ts";
import { STYLE } from "./style.ts";
import { withFlags } from "../../records/option_names.ts";

const WARNINGS_SHOWN = 8;
const TITLE = "Focal mechanisms";

const FILES_NAMED = 5;

function filesText(files: string[]): string {
  const more = files.length > FILES_NAMED ? " and others" : "";
  return files.length > 0 ? `Picks from ${files.slice(0, FILES_NAMED).join(", ")}${more}. ` : "";
}

function head(): string {
  // The browser itself then refuses any request, and any script but ours.
  const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; " +
    `script-src 'sha256-${createHash("sha256").update(PAGE_SCRIPT).digest("base64")}'`;
  const elements = serialize([
    tag("meta", { charset: "utf-8" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("link", { rel: "icon", href: "data:," }),
    tag("title", {}, `${TITLE} · hashfm`),
  ]);
  return `<head>${elements}<style>${STYLE}</style></head>`;
}

/** One HTML file that needs no network. `limits` bound both its size and the writer's memory. */
export function reportWriter(
  { settings, knownSettings = settings, warnings = [], withModels = false, overlay }:
    & WriteContext
    & {
      overlay?: Overlay;
    },
  limits: ReportLimits = REPORT_LIMITS,
): ResultWriter {
  const summary = emptySummary();
  const data = new EventData(limits);
  const files = new Set<string>();
  const sections: ReportSection[] = [
    figuresSection(data, overlay),
    eventsSection(summary),
    stationsSection(settings),
    leftOutSection(summary),
    settingsSection(knownSettings),
  ];
  return {
    start: () => `<!doctype html>\n<html lang="en">${head()}<body>\n`,
    event(result): string {
      addToSummary(summary, result);
      if (result.place && files.size <= FILES_NAMED) files.add(basename(result.place.file));
      for (const section of sections) section.add?.(result);
      return serialize(data.add(result));
    },
    async end(): Promise<string> {
      const lastData = data.end();
      const shortfall = data.shortfall();
      const datum = describeDatum(summary, withModels);
      const shown: (ReportSection & { body: Content })[] = [];
      for (const section of sections) {
        await nextTurn();
        const body = await section.content();
        if (body !== undefined) shown.push({ ...section, body });
      }
      const page = [
        tag(
          "header",
          {},
          tag("h1", {}, TITLE),
          tag("p", {}, summaryText(summary)),
          tag("p", {}, filesText([...files]), `Method ${settings.method}, hashfm ${VERSION}.`),
          datum !== undefined && tag("p", {}, datum),
          shortfall !== "" && tag("p", { class: "notice" }, shortfall),
          warnings.slice(0, WARNINGS_SHOWN).map((text) =>
            tag("p", { class: "notice" }, `Warning: ${withFlags(text)}`)
          ),
          warnings.length > WARNINGS_SHOWN &&
            tag(
              "p",
              { class: "notice" },
              `The run gave ${warnings.length - WARNINGS_SHOWN} more warnings.`,
            ),
          tag("nav", {}, shown.map(({ id, heading }) => tag("a", { href: `#${id}` }, heading))),
        ),
        tag(
          "main",
          {},
          shown.map(({ id, heading, body }) =>
            tag("section", { id }, tag("h2", {}, heading), body)
          ),
        ),
      ];
      return `${
        serialize([lastData, page])
      }\n<script type="module">${PAGE_SCRIPT}</script></body></html>\n`;
    },
  };
}
