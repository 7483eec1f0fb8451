/// <reference lib="dom" />
import { type Markup, serialize, tag } from "../../drawing/markup.ts";
import { timeText } from "../../drawing/text.ts";
import { ballIcon } from "../../sphere/ball.ts";
import { eventColumns } from "../../tables/events.ts";
import { type Column, headingsOf, linesOf, usedColumns } from "../../tables/table.ts";
import { eventLink } from "../packing.ts";
import { grouped } from "../../../records/counts.ts";
import type { ResultRow } from "../../../records/result_columns.ts";
import { byId } from "./document.ts";

const PAGE_SIZE = 50;

const compareText = new Intl.Collator("en", { numeric: true }).compare;

/** The table of events: filtered, sorted, and drawn a page at a time. */
export class EventTable {
  /** The places in the run of the events that pass the filter, in the table's order. */
  order: number[] = [];
  #columns: Column<ResultRow>[];
  #sort?: { column: Column<ResultRow>; sign: number };
  #page = 0;

  constructor(private rows: ResultRow[], private onFilter: (matching: Set<number>) => void) {
    this.#columns = usedColumns(eventColumns((mechanism) => ballIcon(mechanism, 26)), rows);
    byId("filters").oninput = () => this.#arrange();
    byId("previous-page").onclick = () => this.#draw(this.#page - 1);
    byId("next-page").onclick = () => this.#draw(this.#page + 1);
    byId("table").onclick = ({ target }) => this.#clicked(target as Element);
    this.#arrange();
  }

  #clicked(target: Element): void {
    const heading = target.closest("th");
    const link = target.closest("tr")?.querySelector("a");
    if (link && !target.closest("a")) link.click();
    if (!heading?.querySelector("button")) return;
    const place = heading.cellIndex;
    const column = this.#columns[place];
    this.#sort = { column, sign: this.#sort?.column === column ? -this.#sort.sign : 1 };
    this.#arrange();
    byId("table").querySelectorAll("th")[place].querySelector("button")!.focus();
  }

  #arrange(): void {
    const words = byId<HTMLInputElement>("search").value.toLowerCase().split(/\s+/);
    const boxes = document.querySelectorAll<HTMLInputElement>("[name=grade]:checked");
    const grades = Array.from(boxes, ({ value }) => value);
    this.order = this.rows.flatMap(({ event: { id, time }, grade, reason = "" }, index) => {
      const text = `${id} ${timeText(time)} ${reason}`.toLowerCase();
      return grades.includes(grade!) && words.every((word) => text.includes(word)) ? index : [];
    });
    if (this.#sort) {
      const { column, sign } = this.#sort;
      const values = this.rows.map(column.value);
      this.order.sort((i, j) => {
        const a = values[i];
        const b = values[j];
        // Rows without a value come last either way.
        if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
        return sign * (column.numeric ? +a - +b : compareText(String(a), String(b)));
      });
    }
    this.onFilter(new Set(this.order));
    this.#draw(0);
  }

  #headings(): Markup[] {
    return headingsOf(this.#columns).map(({ attributes, children: [text] }, i) => {
      const sign = this.#sort?.column === this.#columns[i] ? this.#sort.sign : 0;
      const sort = ["descending", undefined, "ascending"][sign + 1];
      return tag("th", { ...attributes, "aria-sort": sort }, text && tag("button", {}, text));
    });
  }

  #row(index: number): Markup[] {
    const cell = ({ event }: ResultRow): Markup => tag("a", { href: eventLink(index) }, event.id);
    const linked = this.#columns.map((each) => each.heading === "Event" ? { ...each, cell } : each);
    return linesOf(linked, this.rows[index]);
  }

  #draw(page: number): void {
    this.#page = page;
    const { length } = this.order;
    const from = page * PAGE_SIZE;
    const to = Math.min(length, from + PAGE_SIZE);
    byId("table").innerHTML = serialize([
      tag("thead", {}, tag("tr", {}, this.#headings())),
      tag("tbody", {}, this.order.slice(from, to).map((index) => this.#row(index))),
    ]);
    byId("count").textContent = length === 0
      ? "No events"
      : `${grouped(from + 1)} to ${grouped(to)} of ${grouped(length)}`;
    byId<HTMLButtonElement>("previous-page").disabled = page === 0;
    byId<HTMLButtonElement>("next-page").disabled = to === length;
  }
}
