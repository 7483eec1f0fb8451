/// <reference lib="dom" />
import { type Markup, serialize, tag } from "../../drawing/markup.ts";
import { timeText } from "../../drawing/text.ts";
import { ballIcon } from "../../sphere/ball.ts";
import { eventColumns, type EventRow } from "../../tables/events.ts";
import { cellsOf, cellStyle, type Column, usedColumns } from "../../tables/table.ts";
import { eventLink } from "../packing.ts";
import { grouped } from "../../../records/counts.ts";
import { byId } from "./document.ts";

const PAGE_SIZE = 50;

const compareText = new Intl.Collator("en", { numeric: true }).compare;

/** The table of events: filtered, sorted, and drawn a page at a time. */
export class EventTable {
  /** The places in the run of the events that pass the filter, in the table's order. */
  order: number[] = [];
  #columns: Column<EventRow>[];
  #sort?: { column: Column<EventRow>; sign: number };
  #page = 0;

  constructor(private rows: EventRow[], private onFilter: (matching: Set<number>) => void) {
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
    this.order = this.rows.flatMap(({ id, time, grade, remark = "" }, index) => {
      const text = `${id} ${timeText(time)} ${remark}`.toLowerCase();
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

  #heading(column: Column<EventRow>): Markup {
    const sign = this.#sort?.column === column ? this.#sort.sign : 0;
    return tag(
      "th",
      { style: cellStyle(column), "aria-sort": ["descending", undefined, "ascending"][sign + 1] },
      column.heading !== "" && tag("button", { type: "button" }, column.heading),
    );
  }

  #row(index: number): Markup {
    const cells = cellsOf(this.#columns, this.rows[index]);
    this.#columns.forEach(({ heading }, i) => {
      const cell = cells[i];
      if (heading === "Event") {
        cell.children = [tag("a", { href: eventLink(index) }, cell.children)];
      }
      if (heading === "Remark") cell.attributes.class = "remark";
    });
    return tag("tr", {}, cells);
  }

  #draw(page: number): void {
    this.#page = page;
    const { length } = this.order;
    const from = page * PAGE_SIZE;
    const to = Math.min(length, from + PAGE_SIZE);
    byId("table").innerHTML = serialize([
      tag("thead", {}, tag("tr", {}, this.#columns.map((column) => this.#heading(column)))),
      tag("tbody", {}, this.order.slice(from, to).map((index) => this.#row(index))),
    ]);
    byId("count").textContent = length === 0
      ? "No events"
      : `${grouped(from + 1)} to ${grouped(to)} of ${grouped(length)}`;
    byId<HTMLButtonElement>("previous-page").disabled = page === 0;
    byId<HTMLButtonElement>("next-page").disabled = to === length;
  }
}
