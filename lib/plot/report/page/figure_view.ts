/// <reference lib="dom" />
import { wrapAzimuth } from "../../../mechanism/vector.ts";
import { counted } from "../../../records/counts.ts";
import type { SavedResult } from "../../../records/saved_result.ts";
import type { Bounds } from "../../basemap/view.ts";
import { serialize, tag } from "../../drawing/markup.ts";
import { originText } from "../../figures/sphere.ts";
import { ballIcon } from "../../sphere/ball.ts";
import type { FigureName } from "../packing.ts";
import { address, go } from "./address.ts";
import { byId, download, lookIn } from "./document.ts";
import { type Drawing, FIGURES } from "./figures.ts";
import { hits } from "./hits.ts";
import { linkTo } from "./links.ts";
import { boundsText, type Frame, keptWithin, parseBounds, zoomable } from "./zoom.ts";

export const FIGURE_WIDTH = 860;

/** More dots would make a change of filter slow. Zooming shows the rest. */
const MOST_DOTS = 5000;

/** More events than this under one click are better told apart by zooming or filtering. */
const MOST_CHOICES = 200;

/** As the filter takes a region: between 180°W and 180°E, and no farther than the poles. */
function regionText({ west, east, south, north }: Bounds): string {
  const wrapped = (longitude: number): number => wrapAzimuth(longitude + 180) - 180;
  return boundsText({
    ...east - west < 360 ? { west: wrapped(west), east: wrapped(east) } : { west: -180, east: 180 },
    south: Math.max(-90, south),
    north: Math.min(90, north),
  });
}

/** The figure whose tab is pressed, drawn from the selected events. */
export class FigureView {
  readonly #element = byId("figure");
  readonly #tabs = [...document.querySelectorAll<HTMLElement>("[data-figure]")];
  readonly #colors = byId<HTMLSelectElement>("color-by");
  #rows: number[] = [];
  #frame?: Frame;
  /** Pixels above the map: enough for a usual legend, and for the tallest so far. */
  #legendRoom = 76;

  constructor(private results: SavedResult[], private data: Pick<Drawing, "map" | "ratios">) {
    for (const tab of this.#tabs) tab.onclick = () => go({ figure: tab.dataset.figure });
    this.#colors.onchange = () => go({ color: this.#colors.value });
    byId("zoom-home").onclick = () => go({ zoom: "" });
    byId("select-view").onclick = () => go({ region: regionText(this.#frame!.bounds), page: "" });
    byId("save-figure").onclick = () => {
      const drawing = {
        ...this.#drawing(),
        look: { width: FIGURE_WIDTH, theme: "light" } as const,
      };
      download(`${this.#name}.svg`, FIGURES[this.#name](drawing).svg);
    };
    zoomable(this.#element, () => this.#frame, (bounds) => {
      const kept = keptWithin(bounds, data.map!.limits);
      if (kept) go({ zoom: boundsText(kept) });
    }, (click) => this.#clicked(click));
  }

  get #name(): FigureName {
    const names = this.#tabs.map(({ dataset }) => dataset.figure as FigureName);
    return names.find((name) => name === address().get("figure")) ?? names[0];
  }

  #drawing(): Drawing {
    const { map } = this.data;
    const zoom = parseBounds(address().get("zoom"));
    return {
      ...this.data,
      events: this.#rows.map((row) => this.results[row]),
      rows: this.#rows,
      look: lookIn(this.#element, FIGURE_WIDTH),
      balls: { colorBy: this.#colors.value as Drawing["balls"]["colorBy"] },
      zoom: zoom && map && keptWithin(zoom, map.limits),
    };
  }

  #open(row: number): void {
    go(linkTo(this.results, row), { step: true });
  }

  /** Opens the event under the click. Where there are several, the reader chooses. */
  #clicked(click: MouseEvent): void {
    const rows = hits(this.#element, "data-row", "circle", click);
    if (rows.length < 2) return rows.forEach((row) => this.#open(row));
    const list = byId("choices");
    const nearest = rows.length > MOST_CHOICES ? `; these are the nearest ${MOST_CHOICES}` : "";
    list.innerHTML = serialize([
      tag("p", {}, `${counted(rows.length, "event")} lie here${nearest}.`),
      rows.slice(0, MOST_CHOICES).map((row) => {
        const { id, time, magnitude, grade, solutions: [best] } = this.results[row];
        const text = tag("span", {}, tag("b", {}, id), ` ${originText({ time, magnitude })}`);
        return tag(
          "button",
          { type: "button", value: row },
          ballIcon({ ...best, grade }, 22),
          text,
        );
      }),
    ]);
    list.onclick = ({ target }) => {
      const row = (target as Element).closest("button")?.value;
      if (row === undefined) return;
      list.hidePopover();
      this.#open(Number(row));
    };
    list.showPopover();
    const within = (at: number, room: number): string => `${Math.max(0, Math.min(at + 8, room))}px`;
    list.style.left = within(click.clientX, innerWidth - list.offsetWidth - 20);
    list.style.top = within(click.clientY, innerHeight - list.offsetHeight - 4);
    list.scrollTop = 0;
  }

  show(rows: number[]): void {
    this.#rows = rows;
    this.#colors.value = address().get("color") ?? "";
    if (this.#colors.selectedIndex < 0) this.#colors.selectedIndex = 0;
    const drawing = this.#drawing();
    drawing.balls.href = (_, index) => `#${rows[index]}`;
    drawing.balls.mostPoints = MOST_DOTS;
    const { svg, view } = FIGURES[this.#name](drawing);
    // As links, the events would each be a tab stop, and a click would go to the topmost.
    this.#element.innerHTML = svg.replace(/ href="#(\d+)"/g, ' data-row="$1"');
    this.#frame = view;
    // The legend's height changes with the events in view, and the map must not jump with it.
    const top = view ? view.box.y - view.box.height / 2 : this.#legendRoom;
    this.#legendRoom = Math.max(this.#legendRoom, top);
    this.#element.style.paddingTop = `${this.#legendRoom - top}px`;
    this.#element.classList.toggle("zoomed", Boolean(view && drawing.zoom));
    byId("map-bar").hidden = !view;
    byId<HTMLButtonElement>("zoom-home").disabled = !drawing.zoom;
    this.#colors.disabled = ["axes", "quality", "ratios"].includes(this.#name);
    for (const tab of this.#tabs) tab.ariaPressed = String(tab.dataset.figure === this.#name);
  }
}
