import { counted, grouped } from "../../records/counts.ts";
import { type LeftOut, leftOut, type RunSummary } from "../../records/summary.ts";
import { type Content, tag } from "../drawing/markup.ts";
import { htmlTable, numberColumn, textColumn } from "./table.ts";
import { withFlags } from "../../records/option_names.ts";

/** What a run solved and used, in two sentences. */
export function summaryText(summary: RunSummary): string {
  const { events, solved, grades, polarities, reversed, ratios, uncorrected } = summary;
  if (events === 0) return "The catalogue has no events.";
  const byGrade = Object.entries(grades).filter(([, count]) => count > 0)
    .map(([grade, count]) => `${grouped(count)} ${grade}`);
  const aside = (count: number, what: string): string =>
    count > 0 ? ` (${grouped(count)} ${what})` : "";
  const used = [
    counted(polarities, "polarity", "polarities") + aside(reversed, "reversed"),
    ratios > 0 && counted(ratios, "S/P ratio") + aside(uncorrected, "with no station correction"),
  ];
  return `${counted(events, "event")}, ${grouped(solved)} solved; grades ${byGrade.join(", ")}. ` +
    `Used: ${used.filter(Boolean).join(" and ")}.`;
}

/** How many events and picks were left out, by reason. `reword` may add the command's flags. */
export function leftOutTable(
  summary: RunSummary,
  reword: (remedy: string) => string = withFlags,
): Content {
  const rows = leftOut(summary);
  if (rows.length === 0) return tag("p", {}, "No event or pick was left out.");
  return htmlTable<LeftOut>([
    numberColumn("Left out", ({ count }) => count, (count) => grouped(count!)),
    textColumn("What", ({ what }) => what),
    textColumn("Why", ({ cause }) => cause),
    textColumn("Option that changes it", ({ remedy }) => remedy && reword(remedy)),
  ], rows);
}
