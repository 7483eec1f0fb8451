/// <reference lib="dom" />
// The picks of the open event, on its sphere and in tables. Both let the reader mark them.

import type { PickEdit } from "../../../records/edits.ts";
import { type SensorCodes, sensorName } from "../../../records/event.ts";
import type { EventResult } from "../../../records/result.ts";
import { type Content, serialize, tag } from "../../drawing/markup.ts";
import { OMITTED_COLUMNS, polarityColumns, ratioColumns } from "../../tables/picks.ts";
import { type Column, htmlTable } from "../../tables/table.ts";
import { type Target, targetOf } from "../edits.ts";
import { byId } from "./document.ts";
import { hits } from "./hits.ts";
import type { Marks } from "./marks.ts";

type Action = PickEdit["action"];

/** A pick that can be marked. An edit gives the first motion as recorded, before any reversal. */
interface Markable {
  target: Target;
  actions: Action[];
  isReversed?: boolean;
}

const OPPOSITE = { up: "down", down: "up", drop: "drop" } as const;
const ANY: Action[] = ["up", "down", "drop"];

function markables(result: EventResult): Map<SensorCodes, Markable> {
  const found = new Map<SensorCodes, Markable>();
  const add = (pick: SensorCodes, kind: Target["kind"], isReversed?: boolean): void => {
    const actions = kind === "ratio" ? ANY.slice(2) : ANY;
    if (pick.station) {
      found.set(pick, { target: targetOf(result, pick, kind!), actions, isReversed });
    }
  };
  for (const pick of result.polarities) add(pick, "polarity", pick.reversed);
  for (const pick of result.ratios) add(pick, "ratio");
  for (const pick of result.omitted) {
    if (pick.reason === "dropped" || pick.reason === "no-polarity") add(pick, pick.kind);
  }
  return found;
}

function actionText(action: Action, { isReversed }: Markable): string {
  return isReversed && action !== "drop" ? `${action}, reversed to ${OPPOSITE[action]}` : action;
}

function pickTables(result: EventResult, all: Map<SensorCodes, Markable>): Content {
  const cell = (pick: SensorCodes): Content => {
    const markable = all.get(pick);
    const label = (what: string): Record<string, string> => (
      { "aria-label": `${what} of ${sensorName(pick)}` }
    );
    return markable && tag(
      "span",
      { "data-mark": [...all.keys()].indexOf(pick) },
      tag("select", label("Mark"), [
        tag("option", { value: "" }, "none"),
        markable.actions.map((value) => tag("option", { value }, actionText(value, markable))),
      ]),
      tag("input", { type: "text", placeholder: "Why?", ...label("Note") }),
    );
  };
  const mark: Column<SensorCodes> = { heading: "Mark", value: (pick) => all.get(pick) && "", cell };
  const part = <Pick extends SensorCodes>(
    heading: string,
    [name, ...others]: Column<Pick>[],
    picks: Pick[],
  ): Content =>
    picks.length > 0 && [
      tag("h3", {}, `${heading} (${picks.length})`),
      tag("div", { class: "wide" }, htmlTable([name, mark, ...others], picks)),
    ];
  return [
    part("Polarities", polarityColumns(result.solutions[0]), result.polarities),
    part("S/P ratios", ratioColumns(result.solutions[0]), result.ratios),
    part("Left out", OMITTED_COLUMNS, result.omitted),
  ];
}

/** A ring around each newly marked pick, with the first motion that it is to have on the sphere. */
function ringPicks(
  { polarities }: EventResult,
  newAction: (pick: SensorCodes) => Action | undefined,
): void {
  for (const symbol of byId("sphere").querySelectorAll<SVGElement>("[data-pick]")) {
    const pick = polarities[Number(symbol.dataset.pick)];
    const action = newAction(pick);
    symbol.querySelector(".mark")?.remove();
    if (!action) continue;
    const word = tag("text", { y: -13 }, pick.reversed ? OPPOSITE[action] : action);
    symbol.insertAdjacentHTML(
      "beforeend",
      serialize(tag("g", { class: "mark" }, tag("circle", { r: 9 }), word)),
    );
  }
}

/** Call it once the event's sphere is drawn. */
export function showPicks(result: EventResult, marks: Marks): void {
  const all = markables(result);
  const list = [...all.values()];
  const tables = byId("picks");
  const showMarks = (): void => {
    for (const cell of tables.querySelectorAll<HTMLElement>("[data-mark]")) {
      const mark = marks.get(list[Number(cell.dataset.mark)].target);
      cell.querySelector("select")!.value = mark?.action ?? "";
      Object.assign(cell.querySelector("input")!, { value: mark?.note ?? "", hidden: !mark });
    }
    ringPicks(result, (pick) => {
      const target = all.get(pick)?.target;
      return target && marks.isNew(target) ? marks.get(target)?.action : undefined;
    });
    const changes = list.filter(({ target }) => marks.isNew(target)).map((each) => {
      const action = marks.get(each.target)?.action;
      const { kind, memberId } = each.target;
      const name = sensorName(each.target) + (kind === "ratio" ? " S/P" : "") +
        (memberId ? ` in ${memberId}` : "");
      return `${name} ${action ? actionText(action, each) : "as in the input"}`;
    });
    byId("event-notice").textContent = changes.length === 0 ? "" : (
      `The mechanism shown is from before your marks (${changes.join("; ")}). ` +
      "To apply them, download the edits and solve again with that file."
    );
  };
  tables.innerHTML = serialize(pickTables(result, all));
  tables.oninput = ({ target }) => {
    const cell = (target as Element).closest<HTMLElement>("[data-mark]")!;
    const action = cell.querySelector("select")!.value as Action | "";
    marks.set(
      list[Number(cell.dataset.mark)].target,
      action || undefined,
      cell.querySelector("input")!.value,
    );
    showMarks();
  };
  byId("sphere").onclick = (click) => {
    const pick = result.polarities[hits(byId("sphere"), "data-pick", "> [fill=none]", click)[0]];
    const target = all.get(pick)?.target;
    if (!target) return;
    const flipped = pick.polarity > 0 === pick.reversed ? "up" : "down";
    if (!marks.isNew(target)) marks.set(target, flipped);
    else if (marks.get(target)?.action !== "drop") marks.set(target, "drop");
    else marks.set(target, pick.edit?.action);
    showMarks();
  };
  showMarks();
}
