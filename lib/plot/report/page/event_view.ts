/// <reference lib="dom" />
import type { EventResult } from "../../../records/result.ts";
import { type Content, serialize, tag } from "../../drawing/markup.ts";
import { sphereFigure } from "../../figures/sphere.ts";
import { fileNamer } from "../../file_names.ts";
import { OMITTED_COLUMNS, polarityColumns, ratioColumns } from "../../tables/picks.ts";
import { type Column, htmlTable } from "../../tables/table.ts";
import {
  BATCH_SIZE,
  batchId,
  eventLink,
  linkedIndex,
  type PackedResult,
  unpackResult,
} from "../packing.ts";
import { byId, readData, saveSvg } from "./document.ts";

function pickTables({ polarities, ratios, omitted, solutions: [best] }: EventResult): Content {
  const part = <Pick>(heading: string, columns: Column<Pick>[], picks: Pick[]): Content =>
    picks.length > 0 && [
      tag("h3", {}, `${heading} (${picks.length})`),
      tag("div", { class: "wide" }, htmlTable(columns, picks)),
    ];
  return [
    part("Polarities", polarityColumns(best), polarities),
    part("S/P ratios", ratioColumns(best), ratios),
    part("Left out", OMITTED_COLUMNS, omitted),
  ];
}

function draw(result: EventResult | undefined): void {
  byId<HTMLButtonElement>("save-event").disabled = !result;
  if (!result) {
    byId("sphere").textContent = "To stay small, this report does not hold this event's picks.";
    byId("picks").replaceChildren();
    return;
  }
  const stationNames = byId<HTMLInputElement>("station-names").checked;
  const width = Math.max(320, Math.min(800, innerWidth - 80));
  const { svg } = sphereFigure(result, { stationNames, width });
  byId("sphere").innerHTML = svg;
  byId("picks").innerHTML = serialize(pickTables(result));
  byId("save-event").onclick = () => saveSvg(fileNamer("event-")(result.id), svg);
}

/** Shows the event that the page's address names. `order` gives the table's, to step through. */
export function eventView(order: () => number[]): void {
  const dialog = byId<HTMLDialogElement>("event");
  const steps = {
    ArrowLeft: byId<HTMLButtonElement>("previous-event"),
    ArrowRight: byId<HTMLButtonElement>("next-event"),
  };
  const show = async (): Promise<void> => {
    const index = linkedIndex(location.hash);
    if (index === undefined) return dialog.close();
    const packed = (await readData<PackedResult[]>(batchId(index)))?.[index % BATCH_SIZE];
    if (index !== linkedIndex(location.hash)) return;
    draw(packed && unpackResult(packed));
    const place = order().indexOf(index);
    for (const [button, step] of [[steps.ArrowLeft, -1], [steps.ArrowRight, 1]] as const) {
      const neighbor = place < 0 ? undefined : order()[place + step];
      button.disabled = neighbor === undefined;
      button.onclick = () => location.replace(eventLink(neighbor!));
    }
    if (!dialog.open) dialog.showModal();
  };
  addEventListener("hashchange", show);
  addEventListener("keydown", ({ key, altKey }) => {
    if (dialog.open && !altKey && key in steps) steps[key as keyof typeof steps].click();
  });
  byId("station-names").onchange = show;
  byId("close-event").onclick = () => dialog.close();
  dialog.onclose = () => {
    if (dialog.open || linkedIndex(location.hash) === undefined) return;
    history.replaceState(null, "", location.href.split("#")[0]);
  };
  show();
}
