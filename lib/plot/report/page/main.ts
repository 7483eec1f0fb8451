/// <reference lib="dom" />
// The report's script. `deno task report` bundles it into ../page_build.ts.

import { solutionWriter } from "../../../formats/csv/write_solutions.ts";
import { unpackLine } from "../packing.ts";
import { address, go, onAddress } from "./address.ts";
import { byId, DARK, download, lookIn, pageData } from "./document.ts";
import { EventTable } from "./event_table.ts";
import { EventView } from "./event_view.ts";
import { FIGURE_WIDTH, FigureView } from "./figure_view.ts";
import { filterKey, showFilters, watchFilters } from "./filters.ts";
import { fromOldLink } from "./links.ts";
import { Marks } from "./marks.ts";
import { showRunFigures } from "./run_figures.ts";
import { type Selection, selector } from "./selection.ts";
import { setAtlas } from "./stand_ins/atlas.ts";

const [results = [], map, ratios, edits = []] = await Promise.all([
  pageData("rows"),
  pageData("map"),
  pageData("ratios"),
  pageData("edits"),
]);
const { coasts = [], land = [], borders = [] } = map?.atlas ?? {};
setAtlas({
  coasts: coasts.map(unpackLine),
  land: land.map(unpackLine),
  borders: borders.map(unpackLine),
});

const select = selector(results);
const table = new EventTable(results);
const figure = new FigureView(results, { map, ratios });
const event = new EventView(results, new Marks(edits, byId("report").dataset.name!));

const names = byId<HTMLInputElement>("station-names");

let selection: Selection;
/** The selected rows, in the table's order. */
let listed: number[];

const keys = new Map<string, string>();

/** Whether anything that a part depends on differs from the last time that it asked. */
function hasChanged(part: string, ...needs: unknown[]): boolean {
  const last = keys.get(part);
  return keys.set(part, JSON.stringify(needs)).get(part) !== last;
}

function show(): void {
  const oldLink = fromOldLink(results, address());
  if (oldLink) return go({ [[...address().keys()][0]]: "", ...oldLink });
  const filter = filterKey();
  const named = (...names: string[]): unknown[] => names.map((name) => address().get(name));
  if (hasChanged("selection", filter)) {
    showFilters();
    selection = select(address());
    byId("selected").textContent = selection.text;
  }
  if (hasChanged("table", filter, named("sort", "page"))) {
    const selected = new Set(selection.rows);
    listed = table.order.filter((row) => selected.has(row));
    table.show(listed);
  }
  const look = lookIn(byId("figure"), FIGURE_WIDTH);
  if (hasChanged("figure", filter, named("figure", "zoom", "color"), look)) {
    figure.show(selection.rows);
  }
  // Not at each resize: a phone's keyboard causes one, and would close while a note is typed.
  if (hasChanged("event", filter, named("sort", "event", "nth"), look, names.checked)) {
    event.show(listed, table.order);
  }
}

byId("save-csv").onclick = () => {
  const ownColumns = new Set(results.flatMap(({ columns = {} }) => Object.keys(columns)));
  const writer = solutionWriter({ ownColumns: [...ownColumns] });
  download(
    "events.csv",
    writer.start() + listed.map((row) => writer.event(results[row])).join(""),
  );
};
// Following these links would put a section's name in the place of the view's address.
for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a")) {
  link.onclick = (click) => {
    click.preventDefault();
    byId(link.hash.slice(1)).scrollIntoView();
  };
}
watchFilters();
names.onchange = show;
onAddress(show);
addEventListener("resize", show);
DARK.addEventListener("change", show);
show();
showRunFigures(map);
