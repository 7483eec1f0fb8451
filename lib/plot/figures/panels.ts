// Figures with a panel for each group of events.

import type * as Plot from "npm:@observablehq/plot@0.6.19";
import { grouped } from "../../records/counts.ts";
import { UsageError } from "../../records/errors.ts";
import { byValues, type Groupable, groupingOf } from "../../records/groups.ts";
import { panel } from "../chart.ts";
import { type FigureOptions, PADDING, stacked, widthOf } from "../drawing/figure.ts";
import type { Block } from "../drawing/legend.ts";
import { moved, tag } from "../drawing/markup.ts";
import { fitText } from "../drawing/text.ts";
import type { SolvedEvent } from "../events.ts";
import type { MechanismRecord } from "../../records/event.ts";
import type { Rules } from "../validate.ts";

/** How a figure is split into panels. */
export interface PanelOptions {
  /**
   * Draws a panel for each group of events, 24 at most. It is `depth`, `magnitude`, `time`, `grade`,
   * `type`, or a column of the table that was read. Limits between groups follow a colon, as in
   * `depth:5/10` or `time:2019-07-06`; by default they are round values. A function gives the name
   * of each event's group, or undefined to leave the event out.
   */
  by?: string | ((event: MechanismRecord, index: number) => string | number | undefined);
}

export const PANEL_RULES: Rules<PanelOptions> = {
  by: (value) =>
    ["string", "function"].includes(typeof value)
      ? undefined
      : "a name such as depth, or a function",
};

const MOST_PANELS = 24;
const LEAST_WIDTH = 160;

/** The events of one panel. */
export interface Group {
  label: string;
  events: SolvedEvent[];
}

/** The groups, and what an event needs to be in one. Without `by` there is one, with no label. */
export function groupsOf(
  events: SolvedEvent[],
  { by }: PanelOptions,
): { groups: Group[]; members: SolvedEvent[]; needs: string } {
  if (by === undefined) {
    const groups = events.length > 0 ? [{ label: "", events }] : [];
    return { groups, members: events, needs: "a mechanism" };
  }
  const { needs, keyOf, groupsOf } = typeof by === "string" ? groupingOf(by) : byValues(
    "a group",
    (event: Groupable) => by(event as SolvedEvent, (event as SolvedEvent).index) ?? undefined,
  );
  const keyed = events.map((event) => ({ event, key: keyOf(event)! }))
    .filter(({ key }) => key !== undefined);
  const { labels, labelOf } = groupsOf(keyed.map(({ key }) => key));
  if (labels.length > MOST_PANELS) {
    throw new UsageError(
      `\`by\` makes ${
        grouped(labels.length)
      } groups, but a figure has at most ${MOST_PANELS} panels`,
    );
  }
  // A grade or a column's value does not say by itself what it is.
  const name = typeof by === "string" && !/^(type$|(depth|magnitude|time)(:|$))/.test(by)
    ? `${by} `
    : "";
  const members = Map.groupBy(keyed, ({ key }) => labelOf(key));
  return {
    groups: labels.map((label) => ({
      label: name + label,
      events: members.get(label)!.map(({ event }) => event),
    })),
    members: keyed.map(({ event }) => event),
    needs,
  };
}

/** How `count` panels share the figure's width. Rows are about equally full. */
export function gridOf(
  count: number,
  figure: FigureOptions,
  most: number,
): { columns: number; width: number } {
  const inner = widthOf(figure) - (count > 1 ? PADDING : 0);
  const rows = Math.ceil(count / Math.max(2, Math.floor(inner / LEAST_WIDTH)));
  const columns = Math.ceil(count / rows);
  return { columns, width: Math.floor(Math.min(most, inner / columns)) };
}

/** A plot with the lines that stand above it. */
export interface Panel {
  heading: string;
  count: number;
  plot: Plot.PlotOptions;
}

/** The panels in rows, lettered from (a). A single one without a heading stands alone. */
export function panelGrid(
  panels: Panel[],
  { columns, width }: { columns: number; width: number },
  figure: FigureOptions,
): Block {
  const blocks = panels.map(({ heading, count, plot }, i): Block => {
    const body = panel(plot, { width, theme: figure.theme });
    if (heading === "") return body;
    // A range of times is too long for one line of a narrow panel.
    const name = `(${String.fromCharCode(97 + i)}) ${heading}`;
    const parts = fitText(name, 12, width - 10) === name ? [name] : name.split(/ (?=to )/, 2);
    const lines = [...parts, `n = ${grouped(count)}`].map((line, row) =>
      tag("text", {
        x: PADDING / 2,
        y: 12 + 14 * row,
        "font-size": 11,
        "font-weight": row < parts.length ? "bold" : undefined,
      }, fitText(line, 12, width - 10))
    );
    return stacked([{ content: lines, height: 14 * parts.length + 4 }, body], 0);
  });
  const left = (widthOf(figure) - columns * width) / 2;
  const rows = Array.from({ length: Math.ceil(blocks.length / columns) }, (_, row): Block => {
    const cells = blocks.slice(row * columns, (row + 1) * columns);
    const height = Math.max(...cells.map((cell) => cell.height));
    const content = cells.map((cell, i) =>
      moved(left + i * width, height - cell.height, cell.content)
    );
    return { content, height };
  });
  return stacked(rows, 6);
}
