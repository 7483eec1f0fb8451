// Which events an address selects. The conditions are those of `hashfm select`.

import type { FaultingType } from "../../../mechanism/faulting_type.ts";
import { type Conditions, conditionTests } from "../../../records/conditions.ts";
import { counted, grouped } from "../../../records/counts.ts";
import { UsageError } from "../../../records/errors.ts";
import type { SavedResult } from "../../../records/saved_result.ts";
import { timeText } from "../../drawing/text.ts";

export interface Selection {
  /** The rows that pass, in the run's order. */
  rows: number[];
  /** How many passed, and how many were left out only because they lack a value. */
  text: string;
}

function conditionsOf(address: URLSearchParams): Conditions {
  const text = (name: string): string | undefined => address.get(name) || undefined;
  const number = (name: string): number | undefined => text(name) ? Number(text(name)) : undefined;
  const range = <End>(from?: End, to?: End): [End | undefined, End | undefined] | undefined =>
    from === undefined && to === undefined ? undefined : [from, to];
  return {
    maxRadius: number("max-radius"),
    minPolarities: number("min-polarities"),
    depthKm: range(number("min-depth"), number("max-depth")),
    magnitude: range(number("min-magnitude"), number("max-magnitude")),
    time: range(text("from"), text("to")),
    types: text("type") ? [text("type") as FaultingType] : undefined,
    region: text("region")?.split("/").map(Number) as Conditions["region"],
  };
}

/** Makes the function that selects among the results. */
export function selector(results: SavedResult[]): (address: URLSearchParams) => Selection {
  const texts = results.map(({ id, time, rejection, solutions: { length } }) => {
    const remark = length > 1 ? `${length} solutions` : rejection?.message ?? "";
    return `${id} ${timeText(time)} ${remark}`.toLowerCase();
  });
  const select = (address: URLSearchParams): Selection => {
    const words = (address.get("search") ?? "").toLowerCase().split(/\s+/);
    const hidden = address.getAll("hide");
    const tests = conditionTests(conditionsOf(address));
    const rows: number[] = [];
    let lacking = 0;
    results.forEach((result, row) => {
      if (hidden.includes(result.grade ?? "none")) return;
      if (!words.every((word) => texts[row].includes(word))) return;
      const answers = tests.map(({ test }) => test(result));
      if (answers.includes(false)) return;
      if (answers.includes(undefined)) lacking++;
      else rows.push(row);
    });
    const lack = `${counted(lacking, "other lacks", "others lack")} a value that the filter needs.`;
    const count = `${grouped(rows.length)} of ${counted(results.length, "event")} selected.`;
    return { rows, text: lacking > 0 ? `${count} ${lack}` : count };
  };
  return (address) => {
    try {
      return select(address);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { rows: [], text: `No event is selected: ${error.message.replaceAll("`", "")}` };
    }
  };
}
