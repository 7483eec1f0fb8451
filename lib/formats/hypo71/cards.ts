import type { EventRecord, PolarityPick } from "../../records/event.ts";
import type { TextSource } from "../../records/source.ts";
import { type Arrival, EventLines, finishUnlocated } from "../events/event_lines.ts";
import { numberField, readTime, timeFields, withShortYear } from "../fields/column_fields.ts";
import { Columns, polarityOfLetter } from "../fields/columns.ts";

const P_TIME = withShortYear(timeFields([10, 12, 14, 16, 18, 20], 5, 2));
/** They count from the P arrival's minute, and so may pass 60. */
const S_SECONDS = numberField("the seconds of the S arrival", [32, 36], 2, -99, 999);
const WEIGHT = numberField("the weight code", [8, 8]);

/** Most cards have an onset and `P`. Some name the phase instead, as `PG` or just `G`. */
function phaseOf(columns: Columns): string {
  const remark = columns.text(5, 6).toUpperCase().replace(/^[IE]/, "");
  if (remark.includes("S")) return "S";
  return /^P?[GNB]$/.test(remark) ? `P${remark.at(-1)}` : "P";
}

function readCard(columns: Columns): Arrival {
  const pSeconds = columns.required(P_TIME.second);
  const seconds = Date.parse(readTime(columns, P_TIME)) / 1000;
  const sSeconds = columns.optional(S_SECONDS);
  const qualityCode = columns.number(WEIGHT);
  const motion = columns.char(7);
  const pick: PolarityPick = {
    station: columns.text(1, 4),
    polarity: polarityOfLetter(motion),
    // HYPO71's + and - are its poor readings.
    emergent: /e/i.test(columns.char(5)) || qualityCode > 0 || "+-".includes(motion),
    qualityCode,
    line: columns.line.number,
  };
  const hasS = sSeconds !== undefined && (sSeconds !== 0 || /s/i.test(columns.text(37, 39)));
  return {
    pick,
    phase: phaseOf(columns),
    seconds: () => seconds,
    sSeconds: () => hasS ? seconds - pSeconds + sSeconds : undefined,
  };
}

/** A card with a blank station ends an event. */
export async function* readCards(source: TextSource): AsyncGenerator<EventRecord> {
  const file = source.name;
  let current: EventLines | undefined;
  for await (const lines of source.lines()) {
    for (let { text, number } of lines) {
      if (text[0] === "#") continue;
      if (text.slice(0, 4).trim() === "") {
        if (current) yield finishUnlocated(current);
        current = undefined;
        // Files that lack their last line end, once joined, have a card behind the blank one.
        const joined = text.search(/.{5}P.{3}[ \d]{10}[ \d]{2}\.\d\d/);
        if (joined < 0) continue;
        text = text.slice(joined);
      }
      const columns = new Columns(file, { text, number });
      current ??= new EventLines(file, number, { withArrivals: true });
      current.addPick(columns.text(1, 4), number, () => readCard(columns));
    }
  }
  if (current) yield finishUnlocated(current);
}
