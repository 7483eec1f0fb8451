import { grouped } from "../../records/counts.ts";
import type { EventResult } from "../../records/result.ts";
import { type SavedResult, withoutPicks } from "../../records/saved_result.ts";
import { type Content, serialize } from "../drawing/markup.ts";
import { dataElement } from "./data_element.ts";
import {
  BATCH_SIZE,
  batchId,
  type PackedResult,
  packResult,
  ROWS_ID,
  toColumns,
} from "./packing.ts";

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
  #rows: SavedResult[] = [];
  #batch: PackedResult[] = [];
  #seen = 0;
  #packed = 0;
  #bytes = 0;

  constructor(private limits: ReportLimits) {}

  /** The next piece of the file, often empty. */
  add(result: EventResult): Content {
    if (this.#seen++ >= this.limits.events) return [];
    this.#rows.push(withoutPicks(result));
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
    return [this.#flush(), dataElement(ROWS_ID, toColumns(this.#rows))];
  }

  isListed(index: number): boolean {
    return index < this.#rows.length;
  }

  /** What the limits kept out, or nothing. Ask after `end`. */
  shortfall(): string {
    const listed = this.#rows.length;
    const cuts = [
      listed < this.#seen && `lists the first ${grouped(listed)} of ${grouped(this.#seen)} events`,
      this.#packed < listed && `holds the picks of the first ${grouped(this.#packed)} events only`,
    ].filter(Boolean);
    if (cuts.length === 0) return "";
    return `To stay small, this report ${cuts.join(", and ")}. Its counts are of the whole run, ` +
      "and the run's other outputs hold every event.";
  }
}
