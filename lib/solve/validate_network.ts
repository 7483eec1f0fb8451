// Validates the lists that a program made. Readers do that for their own, with file and line.

import type { PickEdit } from "../records/edits.ts";
import { UsageError } from "../records/errors.ts";
import type { SensorCodes } from "../records/event.ts";
import { LIMITS } from "../records/limits.ts";
import { type Network, type Period, velocityPointProblem } from "../records/network.ts";
import { didYouMean } from "../records/suggest.ts";
import { codesProblem, found, outside, siteProblem } from "./validate_event.ts";

type Row = SensorCodes & Period;

/** Keys that say which sensor or period a row is for, with the ways in which they get misspelt. */
const MISSPELLINGS: [key: keyof Row, misspelt: RegExp][] = [
  ["startMs", /^(start|strat|begin|from|since|period|dates?$|t_?(0|1|beg|start)|on_?date)/i],
  ["endMs", /^(end|stop|finish|until|till|to$|to_?(ms|date|time)|t_?(2|end)|off_?date)/i],
  ["network", /^net(work|wrok)?(_?code)?$/i],
  ["location", /^loc(ation)?(_?(code|id))?$/i],
  ["channel", /^(cha|chan|channell?|chanel|comp|component)(_?code)?$/i],
];
const KNOWN_KEYS = new Set([
  ...MISSPELLINGS.map(([key]) => key),
  ...["station", "latitude", "longitude", "elevationM", "sensorDepthM", "dip", "correction"],
]);

function isDate(value: unknown): boolean {
  return value instanceof Date || typeof value === "string" && /^\d{4}[-/]\d\d?[-/]\d/.test(value);
}

/**
 * An absent key matches any sensor or time, so a misspelt one would widen its row in silence.
 * Other keys are the caller's own, such as a remark, and do no harm.
 */
function keyProblem(row: Row, list: string): string | undefined {
  const isUndated = list === "reversals" && (row.startMs ?? row.endMs) === undefined;
  for (const key in row) {
    if (KNOWN_KEYS.has(key)) continue;
    const meant = MISSPELLINGS.find(([known, misspelt]) => !(known in row) && misspelt.test(key));
    if (meant && !meant[0].endsWith("Ms")) return `unknown key ${key}. Did you mean ${meant[0]}?`;
    if (meant || isUndated && isDate(row[key as keyof Row])) {
      return `unknown key ${key}. A period is startMs and endMs, in milliseconds since 1970`;
    }
  }
}

function periodProblem(row: Row, key: keyof Period): string | undefined {
  const ms: unknown = row[key] ?? 0;
  // A Date compares as its milliseconds.
  if ((typeof ms === "number" || ms instanceof Date) && !Number.isNaN(Number(ms))) return undefined;
  return `${key} is ${found(ms)}; expected milliseconds since 1970, as Date.UTC gives them`;
}

function rowProblem(row: Row, list: string): string | undefined {
  if (typeof row.station !== "string") return `the station is ${row.station}; expected text`;
  return keyProblem(row, list) ?? codesProblem(row) ?? periodProblem(row, "startMs") ??
    periodProblem(row, "endMs");
}

function validateList<Listed extends Row>(
  list: string,
  rows: readonly Listed[] | undefined,
  valueProblem?: (row: Listed) => string | undefined,
): void {
  rows?.forEach((row, index) => {
    const problem = rowProblem(row, list) ?? valueProblem?.(row);
    if (problem) throw new UsageError(`Station ${row.station} (${list}[${index}]): ${problem}`);
  });
}

const EDIT_KEYS = [
  ...["eventId", "memberId", "station", "network", "location", "channel"],
  ...["kind", "action", "note", "place"],
];

function editProblem(edit: PickEdit, isForOneEvent: boolean): string | undefined {
  const { eventId, kind = "polarity", action } = edit;
  const unknown = Object.keys(edit).find((key) => !EDIT_KEYS.includes(key));
  if (unknown) return `unknown key ${unknown}.${didYouMean(unknown, EDIT_KEYS)}`;
  if (eventId === undefined && !isForOneEvent) return "an edit needs an eventId";
  if (kind !== "polarity" && kind !== "ratio") {
    return `the kind is ${found(kind)}; expected polarity or ratio`;
  }
  const actions = kind === "ratio" ? ["drop"] : ["up", "down", "drop"];
  if (actions.includes(action)) return undefined;
  return `the action is ${found(action)}; expected ${actions.join(" or ")}`;
}

export function validateNetwork(
  { stations, models, reversals, corrections, edits }: Network,
  isForOneEvent = false,
): void {
  validateList("edits", edits, (edit) => editProblem(edit, isForOneEvent));
  validateList(
    "stations",
    stations,
    (row) => siteProblem(row) ?? outside("the dip", row.dip ?? 0, -360, 360),
  );
  validateList("reversals", reversals);
  validateList("corrections", corrections, (row) => {
    const isDated = "startMs" in row || "endMs" in row;
    return outside("the correction", row.correction, -10, 10) ??
      (isDated ? "a correction has no period; it holds at all times" : undefined);
  });
  models?.forEach(({ name, points }, index) => {
    const refuse = (problem: string | undefined): void => {
      if (problem) throw new UsageError(`Velocity model ${name ?? index + 1}: ${problem}`);
    };
    refuse(outside("the number of points", points?.length, 1, LIMITS.modelPoints));
    points.forEach((point, i) => refuse(velocityPointProblem(point, points[i - 1])));
  });
}
