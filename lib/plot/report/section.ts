import type { SavedResult } from "../../records/saved_result.ts";
import type { Content } from "../drawing/markup.ts";

/** One part of the report, under its own heading. What it keeps of the run must stay bounded. */
export interface ReportSection {
  /** The anchor that links to it. */
  id: string;
  /** Without one, no link leads to it. */
  heading?: string;
  /** Sees each result in order. */
  add?(result: SavedResult): void;
  /** Called once, after the last result. A section that gives `undefined` is left out. */
  content(): Content | Promise<Content>;
}
