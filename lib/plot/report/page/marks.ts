/// <reference lib="dom" />
import { editsText } from "../../../formats/csv/write_edits.ts";
import { counted } from "../../../records/counts.ts";
import type { PickEdit } from "../../../records/edits.ts";
import type { Target } from "../edits.ts";
import { download } from "./document.ts";

function keyOf({ eventId, memberId, network, station, location, channel, kind }: Target): string {
  return JSON.stringify([eventId, memberId, network, station, location, channel, kind]);
}

function byKey(edits: PickEdit[]): Map<string, PickEdit> {
  return new Map(edits.map((edit) => [keyOf(edit), edit]));
}

/**
 * The reader's marks. They start as the edits that the results were solved with, so that one
 * download carries those of every round.
 */
export class Marks {
  readonly #solvedWith: Map<string, PickEdit>;
  readonly #storeName: string;
  readonly #buttons = document.querySelectorAll<HTMLButtonElement>(".save-edits");
  #marks: Map<string, PickEdit>;

  /** `report` tells this report from others in the browser's store. */
  constructor(solvedWith: PickEdit[], report: string) {
    this.#solvedWith = byKey(solvedWith);
    this.#marks = byKey(solvedWith);
    this.#storeName = `hashfm marks 1 ${report}`;
    for (const button of this.#buttons) {
      button.onclick = () => download("edits.csv", editsText([...this.#marks.values()]));
    }
    this.#load();
    // The report may be open in another tab too.
    addEventListener("storage", () => this.#load());
  }

  #load(): void {
    try {
      const stored = localStorage.getItem(this.#storeName);
      if (stored) this.#marks = byKey(JSON.parse(stored));
    } catch {
      // A browser may give a page no store; `set` then guards the marks.
    }
    this.#showCount();
  }

  #showCount(): void {
    for (const button of this.#buttons) {
      button.hidden = this.#marks.size + this.#solvedWith.size === 0;
      button.textContent = `Download ${counted(this.#marks.size, "edit")}`;
    }
  }

  get(target: Target): PickEdit | undefined {
    return this.#marks.get(keyOf(target));
  }

  /** Whether the pick's mark is not the one that its result was solved with. */
  isNew(target: Target): boolean {
    return this.get(target)?.action !== this.#solvedWith.get(keyOf(target))?.action;
  }

  /** No action takes the mark away. */
  set(target: Target, action: PickEdit["action"] | undefined, note = this.get(target)?.note): void {
    if (action) this.#marks.set(keyOf(target), { ...target, action, note: note || undefined });
    else this.#marks.delete(keyOf(target));
    this.#showCount();
    try {
      localStorage.setItem(this.#storeName, JSON.stringify([...this.#marks.values()]));
    } catch {
      // The marks would be lost with the page, so the browser is to ask before it leaves.
      onbeforeunload = (leaving) => leaving.preventDefault();
    }
  }
}
