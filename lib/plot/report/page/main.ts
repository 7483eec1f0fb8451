// The report's script. `deno task report` bundles it into ../page_build.ts.

import { resultRows } from "../../../records/result_columns.ts";
import type { SavedResult } from "../../../records/saved_result.ts";
import { type Columns, fromColumns, ROWS_ID } from "../packing.ts";
import { readData } from "./document.ts";
import { EventTable } from "./event_table.ts";
import { eventView } from "./event_view.ts";
import { figureTabs } from "./figure_tabs.ts";

const rows = fromColumns<SavedResult>((await readData<Columns>(ROWS_ID))!).map((result) =>
  resultRows(result)[0]
);
const table = new EventTable(rows, figureTabs());
eventView(() => table.order);
