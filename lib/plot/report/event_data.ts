import { grouped } from "../../records/counts.ts";
import type { PickEdit } from "../../records/edits.ts";
import { type SavedResult, withoutPicks } from "../../records/saved_result.ts";
import { type Content, serialize } from "../drawing/markup.ts";
import { dataElement, pageElement } from "./data_element.ts";
import { editsOf } from "./edits.ts";
import { BATCH_SIZE, batchId, type PackedResult, packResult } from "./packing.ts";

/** How much of a run a report holds. Beyond these, a browser would be slow to open it. */
export interface ReportLimits {
  /** Rows of the table. */
  events: number;
  /** Bytes of packed picks. */
  pickBytes: number;
}

export const REPORT_LIMITS: ReportLimits = { events: 20_000, pickBytes: 16e6 };

/** The rows and picks that the page's script reads. Picks are written out as they come. */
export class EventData {
  /** The listed events, without their picks. */
  readonly rows: SavedResult[] = [];
  readonly #edits: PickEdit[] = [];
  #batch: PackedResult[] = [];
  #seen = 0;
  #packed = 0;
  #bytes = 0;

  constructor(private limits: ReportLimits) {}

  /** The next piece of the file, often empty. */
  add(result: SavedResult): Content {
    this.#edits.push(...editsOf(result));
    if (this.#seen++ >= this.limits.events) return [];
    this.rows.push({ ...withoutPicks(result), place: undefined });
    if (this.#bytes >= this.limits.pickBytes) return [];
    return this.#batch.push(packResult(result)) === BATCH_SIZE ? this.#flush() : [];
  }

  #flush(): Content {
    if (this.#batch.length === 0) return [];
    const element = dataElement(batchId(this.#packed), this.#batch);
    this.#packed += this.#batch.splice(0).length;
    this.#bytes += serialize(element).length;
    return element;
  }

  /** The last piece. */
  end(): Content {
    return [this.#flush(), pageElement("rows", this.rows), pageElement("edits", this.#edits)];
  }

  /** What the limits kept out, or nothing. Ask after `end`. */
  shortfall(): string {
    const listed = this.rows.length;
    const cuts = [
      listed < this.#seen && `lists the first ${grouped(listed)} of ${grouped(this.#seen)} events`,
      this.#packed < listed &&
      `contains the picks of the first ${grouped(this.#packed)} events only`,
    ].filter(Boolean);
    if (cuts.length === 0) return "";
    return `To stay small, this report ${
      cuts.join(", and ")
    }. The counts above are of the whole run. ` +
      "For the other events, choose them with hashfm select and write a report of those.";
  }
}
