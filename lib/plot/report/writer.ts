import { createHash } from "node:crypto";
import { nextTurn } from "../../files/turns.ts";
import type { Overlay } from "../../formats/geojson/overlay.ts";
import type { ResultWriter, WriteContext } from "../../formats/registry/format.ts";
import { withFlags } from "../../records/option_names.ts";
import { isWhole, type SavedResult } from "../../records/saved_result.ts";
import { addToSummary, describeDatum, emptySummary } from "../../records/summary.ts";
import { VERSION } from "../../version.ts";
import { type Content, serialize, tag } from "../drawing/markup.ts";
import { summaryText } from "../tables/summary.ts";
import { Contents } from "./contents.ts";
import { EventData, REPORT_LIMITS, type ReportLimits } from "./event_data.ts";
import { EVENTS_SECTION } from "./events_section.ts";
import { figureSections } from "./figures_section.ts";
import { libraryScripts, type Script } from "./libraries.ts";
import { PAGE_SCRIPT } from "./page_build.ts";
import { leftOutSection, settingsSection } from "./run_sections.ts";
import type { ReportSection } from "./section.ts";
import { selectionSection } from "./selection_section.ts";
import { stationsSection } from "./stations_section.ts";
import { STYLE } from "./style.ts";

const WARNINGS_SHOWN = 8;
const TITLE = "Focal mechanisms";

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

function head(scripts: Script[]): string {
  // The browser itself then refuses any request, and any script but these.
  const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; " +
    `script-src ${scripts.map(({ text }) => `'sha256-${digest(text)}'`).join(" ")}`;
  const elements = serialize([
    tag("meta", { charset: "utf-8" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("link", { rel: "icon", href: "data:," }),
    tag("title", {}, `${TITLE} · hashfm`),
  ]);
  return `<head>${elements}<style>${STYLE}</style></head>`;
}

function notices(texts: string[], warnings: readonly string[]): Content {
  const more = warnings.length - WARNINGS_SHOWN;
  return [
    ...texts,
    ...warnings.slice(0, WARNINGS_SHOWN).map((text) => `Warning: ${withFlags(text)}`),
    more > 0 ? `The run gave ${more} more warnings.` : "",
  ].filter(Boolean).map((text) => tag("p", { class: "notice" }, text));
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
  /** Of the results that have their picks. */
  const summary = emptySummary();
  const contents = new Contents();
  const data = new EventData(limits);
  const [figures, wholeRun] = figureSections(data.rows, overlay);
  const sections: ReportSection[] = [
    selectionSection(data.rows),
    figures,
    EVENTS_SECTION,
    wholeRun,
    stationsSection(settings),
    leftOutSection(summary),
    settingsSection(knownSettings),
  ];
  let scripts: Script[];
  return {
    async start(): Promise<string> {
      scripts = [...await libraryScripts(), { text: PAGE_SCRIPT, isModule: true }];
      return `<!doctype html>\n<html lang="en">${head(scripts)}<body>\n`;
    },
    event(result: SavedResult): string {
      if (isWhole(result)) addToSummary(summary, result);
      contents.add(result);
      // First, so that the sections know whether the event is listed.
      const piece = data.add(result);
      for (const section of sections) section.add?.(result);
      return serialize(piece);
    },
    async end(): Promise<string> {
      const lastData = serialize(data.end());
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
          tag("p", {}, contents.hasAllPicks ? summaryText(summary) : contents.countText()),
          tag("p", {}, contents.sourceText(), `Written by hashfm ${VERSION}.`),
          datum !== undefined && tag("p", {}, datum),
          notices([data.shortfall(), contents.lackText()], warnings),
          tag(
            "nav",
            {},
            shown.map(({ id, heading }) => heading && tag("a", { href: `#${id}` }, heading)),
          ),
        ),
        tag(
          "main",
          // The browser keeps the reader's marks under this name.
          { id: "report", "data-name": digest(lastData) },
          shown.map(({ id, heading, body }) =>
            tag("section", { id }, heading && tag("h2", {}, heading), body)
          ),
        ),
      ];
      const code = scripts.map(({ text, isModule }) =>
        `\n<script${isModule ? ' type="module"' : ""}>${text}</script>`
      );
      return `${lastData}${serialize(page)}${code.join("")}</body></html>\n`;
    },
  };
}
