// deno task bench csv [ROWS]
// Times our splitter of CSV rows against csv-parse, on a table of picks with no quotes.

import { Buffer } from "node:buffer";
import { parse } from "npm:csv-parse@7.0.3/sync";
import { ScratchSpace } from "../../lib/files/scratch.ts";
import { memorySupply, openSource } from "../../lib/files/source.ts";
import { findHeader } from "../../lib/formats/csv/header.ts";
import { RowSplitter } from "../../lib/formats/csv/records.ts";
import { ARGS, inTurns, type Time, timeOf } from "./support/timer.ts";

const ROUNDS = 5;
const PICKS_PER_EVENT = 30;

const rowCount = Number(ARGS[0] ?? 300_000);
const rows = Array.from({ length: rowCount }, (_, row) => {
  const event = Math.floor(row / PICKS_PER_EVENT);
  return `${event},XX,S${row % 97},--,HHZ,${row % 3 ? 1 : -1},${row % 180}.5,${row % 360}.25\n`;
});
const bytes = Buffer.from(
  `event_id,network,station,location,channel,p_polarity,takeoff,azimuth\n${rows.join("")}`,
);

/**
 * Each makes the reader's two passes over the bytes: one for the events' ids, which shows whether
 * rows must be sorted, and one for all cells. It gives the number of cells that it saw.
 */
const SPLITTERS: Record<string, () => Promise<number> | number> = {
  async hashfm(): Promise<number> {
    const source = await openSource(memorySupply("picks", bytes), new ScratchSpace());
    const splitter = new RowSplitter(source.name, findHeader(source.head)!);
    let cells = 0;
    for await (const batch of splitter.rows(source.lines())) {
      for (const row of batch) if (splitter.cell(row, 0)) cells++;
    }
    for await (const batch of splitter.rows(source.lines())) {
      for (const row of batch) cells += splitter.cells(row).texts.length;
    }
    return cells;
  },
  "csv-parse"(): number {
    let cells = 0;
    parse(bytes, { from_line: 2, on_record: (record) => void (record[0] && cells++) });
    parse(bytes, { from_line: 2, on_record: (record) => void (cells += record.length) });
    return cells;
  },
};

const timed = (name: string) => (): Promise<Time> =>
  timeOf(async () => {
    const cells = await SPLITTERS[name]();
    if (cells !== (1 + 8) * rowCount) throw new Error(`${name} found ${cells} cells`);
  });
const names = Object.keys(SPLITTERS);
for (const [at, { cpuSeconds }] of (await inTurns(ROUNDS, ...names.map(timed))).entries()) {
  console.log(`${names[at]}: ${(1e6 * cpuSeconds / rowCount).toFixed(2)} µs of processor a row`);
}
