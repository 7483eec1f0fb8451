import { basename } from "node:path";
import { counted, grouped } from "../../records/counts.ts";
import { planeUncertainty } from "../../records/result_columns.ts";
import { isWhole, type SavedResult } from "../../records/saved_result.ts";

const FILES_NAMED = 5;

/** What a result can lack. */
const LACKS: [what: string, lacks: (result: SavedResult) => boolean][] = [
  ["picks", (result) => !isWhole(result)],
  ["grade", ({ grade }) => grade === undefined],
  [
    "uncertainty",
    ({ solutions: [best] }) => best && (planeUncertainty(best) ?? best.radius90) === undefined,
  ],
  ["location", ({ solutions: [best], origin }) => best && !origin],
  ["origin time", ({ solutions: [best], time }) => best && !time],
];

/** Where the results come from, and what they lack. A saved file may hold only a part of each. */
export class Contents {
  #events = 0;
  #solved = 0;
  readonly #lacking = LACKS.map(() => 0);
  readonly #files = new Set<string>();
  readonly #methods = new Set<string>();

  add(result: SavedResult): void {
    const { place, method, solutions } = result;
    this.#events++;
    if (solutions.length > 0) this.#solved++;
    LACKS.forEach(([, lacks], i) => this.#lacking[i] += lacks(result) ? 1 : 0);
    if (place && this.#files.size <= FILES_NAMED) this.#files.add(basename(place.file));
    if (method && this.#methods.size < FILES_NAMED) this.#methods.add(method);
  }

  get hasAllPicks(): boolean {
    return this.#lacking[0] === 0;
  }

  countText(): string {
    return `${counted(this.#events, "event")}, ${grouped(this.#solved)} with a mechanism.`;
  }

  sourceText(): string {
    const files = [...this.#files].slice(0, FILES_NAMED).join(", ");
    const more = this.#files.size > FILES_NAMED ? " and others" : "";
    const methods = [...this.#methods].join(", ");
    return (files && `${this.hasAllPicks ? "Picks" : "Read"} from ${files}${more}. `) +
      (methods && `Method ${methods}. `);
  }

  /** Empty where nothing is lacking. */
  lackText(): string {
    const parts = LACKS.flatMap(([what], i) => {
      const count = this.#lacking[i];
      return count === 0
        ? []
        : `no ${what}${count < this.#events ? ` for ${counted(count, "event")}` : ""}`;
    });
    if (parts.length === 0) return "";
    return `The input gives ${
      new Intl.ListFormat("en-GB").format(parts)
    }. What needs these is not shown.` +
      (this.hasAllPicks ? "" : " Only results saved as JSON Lines (.jsonl) keep their picks.");
  }
}
