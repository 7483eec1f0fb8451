/// <reference lib="dom" />
import { grouped } from "../../../records/counts.ts";
import { isWhole, type SavedResult } from "../../../records/saved_result.ts";
import { sphereFigure } from "../../figures/sphere.ts";
import { fileNamer } from "../../file_names.ts";
import { BATCH_SIZE, batchId, type PackedResult, unpackResult } from "../packing.ts";
import { address, go } from "./address.ts";
import { byId, download, lookIn, unpacked } from "./document.ts";
import { linkedRow, linkTo } from "./links.ts";
import type { Marks } from "./marks.ts";
import { showPicks } from "./pick_review.ts";

const WIDTH = 800;

/** The event that the page's address names, in a dialog. */
export class EventView {
  readonly #dialog = byId<HTMLDialogElement>("event");
  readonly #names = byId<HTMLInputElement>("station-names");
  readonly #steps: Record<string, HTMLButtonElement> = {
    ArrowLeft: byId("previous-event"),
    ArrowRight: byId("next-event"),
  };
  #row?: number;
  /** Counts the calls of `show`, so that a slow one cannot undo a later one. */
  #turn = 0;

  constructor(private results: SavedResult[], private marks: Marks) {
    addEventListener("keydown", ({ key, altKey, target }) => {
      const isTyping = (target as Element).matches("select, [type=text]");
      if (this.#dialog.open && !altKey && !isTyping) this.#steps[key]?.click();
    });
    byId("close-event").onclick = () => this.#dialog.close();
    this.#dialog.onclose = () => this.#dialog.open || go({ event: "", nth: "" });
  }

  /** The steps go through the selection, or through all where it gives the event no neighbour. */
  #offerSteps(row: number | undefined, selected: number[], all: number[]): void {
    const rows = selected.length > 1 && selected.includes(row!) ? selected : all;
    const place = rows.indexOf(row!);
    const among = rows.length < all.length ? " selected" : "";
    byId("event-place").textContent = place < 0
      ? ""
      : `${grouped(place + 1)} of ${grouped(rows.length)}${among}`;
    Object.values(this.#steps).forEach((button, i) => {
      const neighbor = place < 0 ? undefined : rows[place + 2 * i - 1];
      button.disabled = neighbor === undefined;
      button.onclick = () => go(linkTo(this.results, neighbor!));
    });
  }

  #draw(result: SavedResult): void {
    const options = { stationNames: this.#names.checked };
    byId("sphere").innerHTML =
      sphereFigure(result, { ...options, ...lookIn(byId("sphere"), WIDTH) }).svg;
    byId("save-event").onclick = () =>
      download(
        `${fileNamer("event-")(result.id)}.svg`,
        sphereFigure(result, { ...options, width: WIDTH }).svg,
      );
  }

  /** `selected` and `all` are rows in the table's order. */
  async show(selected: number[], all: number[]): Promise<void> {
    const turn = ++this.#turn;
    const id = address().get("event");
    if (id === null) return this.#dialog.close();
    const row = linkedRow(this.results, address());
    const batch = row === undefined ? undefined : await unpacked<PackedResult[]>(batchId(row));
    if (turn !== this.#turn) return;
    const packed = batch?.[row! % BATCH_SIZE];
    const result = packed ? unpackResult(packed) : this.results[row!] as SavedResult | undefined;
    const isNew = !this.#dialog.open || row !== this.#row;
    this.#row = row;
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#offerSteps(row, selected, all);
    const hasPicks = result !== undefined && isWhole(result);
    byId("sphere-bar").hidden = !hasPicks;
    byId("save-event").hidden = !result;
    byId("sphere").onclick = null;
    for (const part of ["sphere", "picks"]) byId(part).replaceChildren();
    if (result) this.#draw(result);
    if (hasPicks) showPicks(result, this.marks);
    else {
      byId("event-notice").textContent = !result
        ? `This report lists no event with the id ${id}.`
        : packed
        ? "The input gives no picks for this event."
        : "To stay small, this report does not contain this event's picks.";
    }
    if (isNew) this.#dialog.scrollTop = 0;
  }
}
