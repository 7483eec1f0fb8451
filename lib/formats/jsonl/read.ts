import { InputError, type Place, quote } from "../../records/errors.ts";
import { LIMITS } from "../../records/limits.ts";
import type { EventResult } from "../../records/result.ts";
import { savedAt } from "../../records/saved_result.ts";
import type { Line, TextSource } from "../../records/source.ts";
import { isObject, type Members } from "../geojson/features.ts";
import { FORMAT_NAME, FORMAT_VERSION } from "./write.ts";

/** A line holds a whole event, so the usual limit on its length is far too low. */
const LINE_LENGTH = 500 * LIMITS.picksPerEvent;

async function* longLines(source: TextSource): AsyncGenerator<Line> {
  let text = "";
  let number = 1;
  let afterReturn = false;
  for await (const piece of source.text()) {
    const parts = piece.slice(afterReturn && piece[0] === "\n" ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = piece.endsWith("\r");
    for (const part of parts.slice(0, -1)) {
      yield { text: text + part, number: number++ };
      text = "";
    }
    text += parts.at(-1);
    if (text.length > LINE_LENGTH) {
      const problem = `the line is longer than the limit of ${LINE_LENGTH} characters`;
      throw new InputError({ file: source.name, line: number }, problem);
    }
  }
  yield { text: text.replace("\x1a", ""), number };
}

function parseObject(text: string, place: Place): Members {
  try {
    const value: unknown = JSON.parse(text);
    if (isObject(value)) return value;
  } catch {
    // Refused below, in our own words.
  }
  throw new InputError(place, `found ${quote(text)}; expected one whole JSON object. Is it cut?`);
}

function validateHeading({ format, version }: Members, place: Place): void {
  if (format === "hashfm-shard") {
    throw new InputError(place, "this is one shard of a run; join the shards with hashfm merge");
  }
  if (format !== FORMAT_NAME) {
    throw new InputError(place, `expected a first line with "format":"${FORMAT_NAME}"`);
  }
  if (version === FORMAT_VERSION) return;
  const found = typeof version === "number" ? `format version ${version}` : "no version number";
  throw new InputError(
    place,
    `found ${found}; this hashfm reads version ${FORMAT_VERSION}. A newer one may read it`,
  );
}

function hasNumbers(value: unknown, ...names: string[]): boolean {
  return isObject(value) && names.every((name) => Number.isFinite(value[name]));
}

/** The first field that is not as hashfm writes it. */
function brokenField(fields: Members): string | undefined {
  const { id, time, origin, magnitude, solutions } = fields;
  const isSolution = (solution: Members): boolean =>
    hasNumbers(solution, "strike", "dip", "rake") && typeof solution.grade === "string";
  const isList = (picks: unknown): boolean => Array.isArray(picks) && picks.every(isObject);
  const sound = {
    id: typeof id === "string",
    time: time === undefined || typeof time === "string" && !Number.isNaN(Date.parse(time)),
    origin: origin === undefined || hasNumbers(origin, "latitude", "longitude", "depthKm"),
    magnitude: magnitude === undefined || Number.isFinite(magnitude),
    solutions: Array.isArray(solutions) && solutions.every(isSolution),
    polarities: isList(fields.polarities),
    ratios: isList(fields.ratios),
    omitted: isList(fields.omitted),
  };
  return Object.entries(sound).find(([, isSound]) => !isSound)?.[0];
}

/** The results as they were written, with their settings. Files joined end to end are read too. */
export async function* readResults(source: TextSource): AsyncGenerator<EventResult> {
  let heading: Members | undefined;
  for await (const { text, number } of longLines(source)) {
    if (text.trim() === "") continue;
    const place = { file: source.name, line: number };
    const fields = parseObject(text, place);
    if (!heading || "format" in fields) {
      validateHeading(fields, place);
      heading = fields;
      continue;
    }
    const broken = brokenField(fields);
    if (broken) throw new InputError(place, `the field "${broken}" is missing or damaged`);
    fields.settings ??= heading.settings;
    yield savedAt(fields as unknown as EventResult, place);
  }
}
