// The report's script. `deno task report` bundles it into ../page_build.ts.

import type { EventRow } from "../../tables/events.ts";
import { type Columns, fromColumns, ROWS_ID } from "../packing.ts";
import { readData } from "./document.ts";
import { EventTable } from "./event_table.ts";
import { eventView } from "./event_view.ts";
import { figureTabs } from "./figure_tabs.ts";

const rows = fromColumns<EventRow>((await readData<Columns>(ROWS_ID))!);
const table = new EventTable(rows, figureTabs());
eventView(() => table.order);
