/// <reference lib="dom" />
import { grouped } from "../../../records/counts.ts";
import { type ResultRow, resultRows } from "../../../records/result_columns.ts";
import type { SavedResult } from "../../../records/saved_result.ts";
import { type Markup, serialize, tag } from "../../drawing/markup.ts";
import { ballIcon } from "../../sphere/ball.ts";
import { eventColumns } from "../../tables/events.ts";
import { type Column, headingsOf, linesOf, usedColumns } from "../../tables/table.ts";
import { address, addressWith, go } from "./address.ts";
import { byId } from "./document.ts";
import { linkTo } from "./links.ts";

const PAGE_SIZE = 50;

const compareText = new Intl.Collator("en", { numeric: true }).compare;

/** The keys that move among the headings and among the rows, so that each is one tab stop. */
const MOVES: Record<string, [among: string, step: number]> = {
  ArrowLeft: ["th button", -1],
  ArrowRight: ["th button", 1],
  ArrowUp: ["td a", -1],
  ArrowDown: ["td a", 1],
};

/** The table of the selected events: sorted, and drawn a page at a time. */
export class EventTable {
  readonly #element = byId("table");
  readonly #columns: Column<ResultRow>[];
  readonly #rows: ResultRow[];
  /** All rows in the order of the last sort, which a change of filter leaves as it is. */
  #sorted?: { by: string; rows: number[] };

  constructor(private results: SavedResult[]) {
    this.#rows = results.map((result) => resultRows(result)[0]);
    this.#columns = usedColumns(eventColumns((mechanism) => ballIcon(mechanism, 26)), this.#rows);
    this.#element.onclick = (click) => this.#clicked(click);
    this.#element.onkeydown = (press) => this.#move(press);
    addEventListener("resize", () => this.#fit());
  }

  /** All rows, in the order that the address asks for: `sort=Rake`, or `sort=-Rake` to fall. */
  get order(): number[] {
    const by = address().get("sort") ?? "";
    if (this.#sorted?.by === by) return this.#sorted.rows;
    const rows = [...this.results.keys()];
    const column = this.#columns.find(({ heading }) => by && heading === by.replace(/^-/, ""));
    if (column) {
      const sign = by.startsWith("-") ? -1 : 1;
      const values = this.#rows.map(column.value);
      rows.sort((i, j) => {
        const [a, b] = [values[i], values[j]];
        // Rows without a value come last either way.
        if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
        return sign * (column.numeric ? +a - +b : compareText(String(a), String(b)));
      });
    }
    return (this.#sorted = { by, rows }).rows;
  }

  #clicked(click: MouseEvent): void {
    const target = click.target as Element;
    const row = target.closest("tbody")?.dataset.row;
    if (row !== undefined && !click.ctrlKey && !click.metaKey) {
      click.preventDefault();
      return go(linkTo(this.results, Number(row)), { step: true });
    }
    const heading = target.closest("th")?.textContent;
    if (!heading) return;
    go({ sort: address().get("sort") === heading ? `-${heading}` : heading, page: "" });
    this.#element.querySelector<HTMLElement>("[aria-sort] button")!.focus();
  }

  #move(press: KeyboardEvent): void {
    if (!(press.key in MOVES) || press.altKey) return;
    const [among, step] = MOVES[press.key];
    const stops = [...this.#element.querySelectorAll<HTMLElement>(among)];
    const place = stops.indexOf(press.target as HTMLElement);
    if (place < 0 || !stops[place + step]) return;
    press.preventDefault();
    stops.forEach((stop, i) => stop.tabIndex = i === place + step ? 0 : -1);
    stops[place + step].focus();
  }

  #headings(): Markup[] {
    const by = address().get("sort");
    const headings = headingsOf(this.#columns);
    const sortOf = ({ children: [text] }: Markup): string | undefined =>
      by === text ? "ascending" : by === `-${text}` ? "descending" : undefined;
    const stop = headings.find(sortOf) ?? headings.find(({ children: [text] }) => text);
    return headings.map((heading) => {
      const { attributes, children: [text] } = heading;
      const button = { type: "button", tabindex: heading === stop ? 0 : -1 };
      const sort = { "aria-sort": sortOf(heading) };
      return tag("th", { ...attributes, ...sort }, text && tag("button", button, text));
    });
  }

  #event(row: number, isFirst: boolean): Markup {
    const lines = linesOf(this.#columns, this.#rows[row]);
    (lines[0].children as Markup[]).forEach((cell, i) => {
      const { heading } = this.#columns[i];
      cell.attributes["data-label"] = heading || undefined;
      if (heading !== "Event") return;
      const href = addressWith(linkTo(this.results, row), new URLSearchParams());
      cell.children = [tag("a", { href, tabindex: isFirst ? 0 : -1 }, cell.children)];
    });
    return tag("tbody", { "data-row": row }, lines);
  }

  /** Where the columns are wider than the window, each event's cells wrap instead. */
  #fit(): void {
    const { classList, parentElement } = this.#element;
    classList.remove("wrapped");
    classList.toggle("wrapped", this.#element.offsetWidth > parentElement!.clientWidth);
  }

  show(rows: number[]): void {
    const pages = Math.ceil(rows.length / PAGE_SIZE);
    const page = Math.max(1, Math.min(pages, Math.floor(Number(address().get("page"))) || 1));
    const from = (page - 1) * PAGE_SIZE;
    const shown = rows.slice(from, from + PAGE_SIZE);
    this.#element.innerHTML = serialize([
      tag("thead", {}, tag("tr", {}, this.#headings())),
      shown.map((row, i) => this.#event(row, i === 0)),
    ]);
    this.#fit();
    byId("count").textContent = rows.length === 0
      ? "No events"
      : `${grouped(from + 1)} to ${grouped(from + shown.length)} of ${grouped(rows.length)}`;
    for (const [id, to] of [["previous-page", page - 1], ["next-page", page + 1]] as const) {
      const button = byId<HTMLButtonElement>(id);
      button.hidden = pages < 2;
      button.disabled = to < 1 || to > pages;
      button.onclick = () => go({ page: String(to) });
    }
  }
}
