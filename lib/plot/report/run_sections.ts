import { resolveSettings, type Settings } from "../../records/settings.ts";
import type { RunSummary } from "../../records/summary.ts";
import { type Content, tag } from "../drawing/markup.ts";
import { leftOutTable } from "../tables/summary.ts";
import type { ReportSection } from "./section.ts";

/** Counts of what the run left out, and why. */
export function leftOutSection(summary: RunSummary): ReportSection {
  return {
    id: "left-out",
    heading: "Left out",
    content: () =>
      summary.events > 0 ? tag("div", { class: "wide" }, leftOutTable(summary)) : undefined,
  };
}

/** Every known setting of the run, with those that differ from its method's defaults marked. */
export function settingsSection(settings: Partial<Settings>): ReportSection {
  const text = (value: unknown): string => String(value) || "none";
  const defaults = { ...resolveSettings({ method: settings.method }), method: settings.method };
  const entry = ([name, value]: [string, unknown]): Content => {
    const usual = text(defaults[name as keyof Settings]);
    const used = text(value);
    const shown = used === usual ? used : [tag("b", {}, used), ` (default ${usual})`];
    return tag("div", {}, tag("dt", {}, name), tag("dd", {}, shown));
  };
  const known = Object.entries(settings);
  const unknown = "The input does not say which settings these results were solved with.";
  return {
    id: "settings",
    heading: "Settings",
    content: () => [
      tag("dl", {}, known.map(entry)),
      known.every(([name]) => name === "method") && tag("p", {}, unknown),
    ],
  };
}
